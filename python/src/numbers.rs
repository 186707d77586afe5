//! Exact numbers, from Python and to it.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple};
use u1anomaly::charges::Row;
use u1anomaly::{BigInt, BigRational};

use crate::jobs::refused;

/// A list of exact numbers. `_numbers.py` says what else than a list of integers may stand for one.
pub fn numbers(values: &Bound<PyAny>) -> PyResult<Vec<BigRational>> {
    if values.is_exact_instance_of::<PyList>() || values.is_exact_instance_of::<PyTuple>() {
        let small = |item: PyResult<Bound<PyAny>>| {
            let value: i64 = item.ok()?.cast_exact::<PyInt>().ok()?.extract().ok()?;
            Some(BigRational::from_integer(value.into()))
        };
        let mut all = Vec::with_capacity(values.len()?);
        all.extend(values.try_iter()?.map_while(small));
        if all.len() == values.len()? {
            return Ok(all);
        }
    }
    if let Ok(text) = values.cast::<PyString>() {
        return Ok(text.to_cow()?.parse::<Row>().map_err(refused)?.numbers());
    }
    let ratios = values.py().import("u1anomaly._numbers")?.call_method1("ratios", (values,))?;
    Ok(ratios.extract::<Vec<(BigInt, BigInt)>>()?.into_iter().map(BigRational::from).collect())
}

pub fn to_python<'py>(py: Python<'py>, value: &BigInt) -> PyResult<Bound<'py, PyAny>> {
    // The general conversion goes through bytes, which takes several times as long.
    i64::try_from(value).map_or_else(|_| value.into_bound_py_any(py), |it| it.into_bound_py_any(py))
}

pub fn list<'py>(py: Python<'py>, values: &[BigInt]) -> PyResult<Vec<Bound<'py, PyAny>>> {
    values.iter().map(|value| to_python(py, value)).collect()
}

/// An integer from its digits. Python's own `int` refuses more than a few thousand.
#[pyfunction]
pub fn integer<'py>(py: Python<'py>, digits: &str) -> PyResult<Bound<'py, PyAny>> {
    to_python(py, &digits.parse().map_err(refused)?)
}
