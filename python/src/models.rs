//! A model, and what follows from it.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use u1anomaly::{Error, Input, model};

use crate::census::{Found, Listing};
use crate::jobs::{refused, run};
use crate::shown::{Shown, shown};

/// Far past the reader's own limit, whose message a longer file still gets.
const MAX_FILE_BYTES: u64 = 64 << 20;

/// The name and the content of a file, so that a model outlives its file.
#[pyfunction]
pub fn model_file(py: Python, path: PathBuf) -> PyResult<(String, Vec<u8>)> {
    let (name, is_file) = (path.display().to_string(), path.is_file());
    let read = move || {
        let mut bytes = Vec::new();
        File::open(&path)?.take(MAX_FILE_BYTES).read_to_end(&mut bytes).map(|_| bytes)
    };
    // A pipe may never end, so Ctrl-C must be heard.
    let content = if is_file { read() } else { run(py, move |_| Ok(read()))? };
    let content = content.map_err(|cause| refused(format!("cannot read {name}: {cause}")))?;
    Ok((name, content))
}

#[pyfunction]
pub fn read_model(py: Python, name: String, content: PyBackedBytes) -> PyResult<Model> {
    Model::judged(py, move || model::Model::read(Input::stream(&name, &*content)))
}

#[pyclass(frozen, module = "u1anomaly._core")]
pub struct Model {
    report: Arc<model::Report>,
    #[pyo3(get)]
    shown: Shown,
}

impl Model {
    fn judged(
        py: Python,
        make: impl FnOnce() -> Result<model::Model, Error> + Send + 'static,
    ) -> PyResult<Self> {
        run(py, |watcher| {
            let report = make()?.anomalies(watcher)?;
            Ok(Self { shown: shown(&report), report: report.into() })
        })
    }
}

#[pymethods]
impl Model {
    fn to_toml(&self) -> String {
        self.report.model().to_toml().into()
    }

    fn latex(&self, py: Python, for_mathjax: bool) -> PyResult<String> {
        let report = self.report.clone();
        run(py, move |_| Ok(if for_mathjax { report.mathjax() } else { report.latex() }))
    }

    fn certificate(&self, py: Python) -> PyResult<String> {
        let report = self.report.clone();
        let certificate = run(py, move |_| report.certificate())?;
        certificate.ok_or_else(|| refused("there is no certificate unless every anomaly vanishes"))
    }

    fn solve(&self, py: Python) -> PyResult<Solution> {
        let report = self.report.clone();
        run(py, move |watcher| {
            let solution = report.solve(watcher)?;
            Ok(Solution { shown: shown(&solution), solution: solution.into() })
        })
    }

    /// The solutions, and the number of charges in each.
    fn census(&self, py: Python, max_charge: u32) -> PyResult<(Listing, usize)> {
        let report = self.report.clone();
        let listing = run(py, move |watcher| report.model().census(max_charge)?.list(watcher))?;
        let width = listing.width();
        Ok((Listing(Found::OfModel(listing)), width))
    }
}

#[pyclass(frozen, module = "u1anomaly._core")]
pub struct Solution {
    solution: Arc<model::Solution>,
    #[pyo3(get)]
    shown: Shown,
}

#[pymethods]
impl Solution {
    fn latex(&self, py: Python, for_mathjax: bool) -> PyResult<String> {
        let solution = self.solution.clone();
        run(py, move |_| Ok(if for_mathjax { solution.mathjax() } else { solution.latex() }))
    }

    fn certificate(&self, py: Python) -> PyResult<String> {
        let solution = self.solution.clone();
        run(py, move |_| solution.certificate())
    }
}
