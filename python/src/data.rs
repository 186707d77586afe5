//! The tables of a model, from Python's dicts and to them.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyInt, PyList};
use u1anomaly::model::Data;

use crate::jobs::refused;
use crate::numbers::to_python;

/// Reads what `_data.plain` gives.
pub fn data(value: &Bound<PyAny>) -> PyResult<Data> {
    Ok(if let Ok(table) = value.cast::<PyDict>() {
        let entries = table.iter().map(|(key, item)| Ok((key.extract()?, data(&item)?)));
        Data::Table(entries.collect::<PyResult<_>>()?)
    } else if let Ok(list) = value.cast::<PyList>() {
        Data::List(list.iter().map(|item| data(&item)).collect::<PyResult<_>>()?)
    } else if let Ok(flag) = value.cast::<PyBool>() {
        Data::Flag(flag.is_true())
    } else if value.is_instance_of::<PyInt>() {
        Data::Integer(value.extract::<i64>().map(Into::into).or_else(|_| value.extract())?)
    } else {
        Data::Text(value.extract()?)
    })
}

pub fn object<'py>(py: Python<'py>, data: &Data) -> PyResult<Bound<'py, PyAny>> {
    match data {
        Data::Integer(whole) => to_python(py, whole),
        Data::Text(text) => text.into_bound_py_any(py),
        Data::Flag(flag) => flag.into_bound_py_any(py),
        Data::List(items) => {
            let items: PyResult<Vec<_>> = items.iter().map(|item| object(py, item)).collect();
            items?.into_bound_py_any(py)
        }
        Data::Table(entries) => {
            let table = PyDict::new(py);
            entries.iter().try_for_each(|(key, item)| table.set_item(key, object(py, item)?))?;
            Ok(table.into_any())
        }
        _ => Err(refused("the model has a value that Python cannot hold")),
    }
}
