//! The solutions that a census found, of a pure U(1) or of a model.

use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use u1anomaly::Family;
use u1anomaly::charges::census as pure;
use u1anomaly::model::census as of_model;

use crate::jobs::{refused, run};
use crate::shown::json;

pub enum Found {
    Pure(pure::Listing),
    OfModel(of_model::Listing),
}

#[pyclass(frozen, module = "u1anomaly._core")]
pub struct Listing(pub Found);

#[pyfunction]
pub fn census(py: Python, n: usize, max_charge: u32, include_composite: bool) -> PyResult<Listing> {
    let search =
        pure::Search::new(Family::new(n).map_err(refused)?, max_charge).map_err(refused)?;
    let search = search.include_composite(include_composite);
    run(py, move |watcher| search.list(watcher)).map(Found::Pure).map(Listing)
}

#[pymethods]
impl Listing {
    fn __len__(&self) -> usize {
        match &self.0 {
            Found::Pure(listing) => listing.len(),
            Found::OfModel(listing) => listing.len(),
        }
    }

    /// Every charge of every solution, as 64-bit integers.
    fn charges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyByteArray>> {
        let charges = py.detach(|| match &self.0 {
            Found::Pure(listing) => listing.charges(),
            Found::OfModel(listing) => listing.charges(),
        });
        to_bytes(py, &charges)
    }

    fn records(&self) -> Records {
        Records(match &self.0 {
            Found::Pure(listing) => batches(listing.records()),
            Found::OfModel(listing) => batches(listing.records()),
        })
    }
}

/// Gives the records as JSON arrays of many at a time.
#[pyclass(module = "u1anomaly._core")]
pub struct Records(Batches);

type Batches = Box<dyn Iterator<Item = String> + Send + Sync>;

fn batches<T: serde::Serialize>(
    mut records: impl Iterator<Item = T> + Send + Sync + 'static,
) -> Batches {
    Box::new(std::iter::from_fn(move || {
        let batch: Vec<T> = records.by_ref().take(1024).collect();
        (!batch.is_empty()).then(|| json(&batch))
    }))
}

#[pymethods]
impl Records {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self) -> Option<String> {
        self.0.next()
    }
}

/// Memory that NumPy can take over, so that we need not link with it.
pub fn to_bytes<'py>(py: Python<'py>, values: &[i64]) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, size_of_val(values), |bytes| {
        let slots = bytes.as_chunks_mut().0.iter_mut();
        slots.zip(values).for_each(|(slot, value)| *slot = value.to_ne_bytes());
        Ok(())
    })
}
