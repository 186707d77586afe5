//! The calls on one set of charges, and on an array of them.

use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use rayon::prelude::*;
use u1anomaly::charges::{self, CheckReport, GenerateReport, InvertReport, Row};
use u1anomaly::{BigInt, BigRational, Error, Parameters};

use crate::jobs::{refused, run};
use crate::numbers::{list, numbers, to_python};
use crate::shown::{Shown, shown};

type Object<'py> = Bound<'py, PyAny>;

/// Runs `job` on two lists. On a few small numbers it is over sooner than a thread could start.
fn on_lists<T: Send + 'static>(
    lists: [&Object; 2],
    job: fn(&[BigRational], &[BigRational]) -> Result<T, Error>,
) -> PyResult<T> {
    let (first, second) = (numbers(lists[0])?, numbers(lists[1])?);
    let is_small = |value: &BigRational| value.numer().bits() + value.denom().bits() < 1024;
    if first.len() + second.len() <= 24 && first.iter().chain(&second).all(is_small) {
        return job(&first, &second).map_err(refused);
    }
    run(lists[0].py(), move |_| job(&first, &second))
}

/// The charges at some parameters, and whether they are chiral.
#[pyclass(frozen, eq, module = "u1anomaly")]
#[derive(PartialEq)]
pub struct Generated {
    parameters: Parameters<BigInt>,
    merger: charges::Generated,
}

impl Generated {
    /// This costs more than the merger, and a scan seldom asks for it.
    fn report(&self) -> PyResult<GenerateReport> {
        GenerateReport::new(self.parameters.clone()).map_err(refused)
    }
}

#[pymethods]
impl Generated {
    #[getter]
    fn n(&self) -> usize {
        self.merger.charges.charges().len()
    }

    #[getter]
    fn k<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        list(py, &self.parameters.k)
    }

    #[getter]
    fn l<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        list(py, &self.parameters.l)
    }

    #[getter]
    fn s_plus<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        to_python(py, &self.merger.s_plus)
    }

    #[getter]
    fn s_minus<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        to_python(py, &self.merger.s_minus)
    }

    /// The merger, in the paper's order.
    #[getter]
    fn charges<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        list(py, self.merger.charges.charges())
    }

    #[getter]
    fn gcd<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        to_python(py, &self.merger.charges.gcd())
    }

    /// The coprime charges by decreasing size, the first one positive.
    #[getter]
    fn canonical<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        list(py, self.merger.charges.canonical().charges())
    }

    #[getter]
    fn chiral(&self) -> bool {
        self.merger.charges.is_chiral()
    }

    /// Why the set is not chiral.
    #[getter]
    fn notes(&self) -> PyResult<Vec<String>> {
        Ok(self.report()?.notes)
    }

    fn __repr__(&self) -> PyResult<String> {
        Ok(self.report()?.to_string().trim_end().into())
    }

    /// Pickles as its parameters, so that it can return from another process.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, Lists<'py>)> {
        Ok((py.import("u1anomaly")?.getattr("generate")?, (self.k(py)?, self.l(py)?)))
    }
}

type Lists<'py> = (Vec<Object<'py>>, Vec<Object<'py>>);

/// The charges at the integer parameters k and l, whose lengths decide n.
///
/// Even n = 2m + 2 takes m values of each. Odd n = 2m + 3 takes m + 1 of k and m of l.
#[pyfunction]
pub fn generate(k: &Object, l: &Object) -> PyResult<Generated> {
    let merged = on_lists([k, l], |k, l| {
        let parameters = charges::parameters(k, l)?;
        Ok(charges::generate(&parameters).map(|merger| Generated { parameters, merger }))
    });
    merged?.map_err(refused)
}

fn row(charges: &[BigRational]) -> Result<Row, Error> {
    // The reader has the message for a list with no charges.
    if charges.is_empty() { "".parse() } else { Ok(Row::new(charges)) }
}

#[pyfunction]
pub fn check(charges: &Object, scalars: &Object) -> PyResult<Shown> {
    on_lists([charges, scalars], |z, scalars| Ok(shown(&CheckReport::new(row(z)?, scalars))))
}

#[pyfunction]
pub fn invert(charges: &Object, smallest: bool) -> PyResult<Shown> {
    if smallest {
        let z = numbers(charges)?;
        return run(charges.py(), move |_| Ok(shown(&InvertReport::smallest(row(&z)?))));
    }
    let nothing = pyo3::types::PyList::empty(charges.py());
    on_lists([charges, &nothing], |z, _| Ok(shown(&InvertReport::new(row(z)?))))
}

#[pyfunction]
pub fn massless(charges: &Object, scalars: &Object) -> PyResult<usize> {
    on_lists([charges, scalars], |z, scalars| Ok(Row::new(z).massless(scalars)))
}

/// The count for each `width` charges. Both are 64-bit integers in this machine's byte order.
#[pyfunction]
pub fn massless_rows<'py>(
    py: Python<'py>,
    charges: pyo3::pybacked::PyBackedBytes,
    width: std::num::NonZeroUsize,
    scalars: Vec<i64>,
) -> PyResult<Bound<'py, PyByteArray>> {
    let counts = run(py, move |_| {
        let count = |row: &mut Vec<i64>, bytes: &[u8]| {
            row.clear();
            row.extend(bytes.as_chunks().0.iter().copied().map(i64::from_ne_bytes));
            charges::massless(row, &scalars) as i64
        };
        let rows = charges.par_chunks(width.get().saturating_mul(8));
        Ok(rows.map_init(Vec::new, count).collect::<Vec<_>>())
    })?;
    // NumPy takes this memory over, so we need not link with it.
    PyByteArray::new_with(py, size_of_val(counts.as_slice()), |bytes| {
        let slots = bytes.as_chunks_mut().0.iter_mut();
        slots.zip(&counts).for_each(|(slot, count)| *slot = count.to_ne_bytes());
        Ok(())
    })
}
