//! The calls whose results reach Python as the command's JSON and text.

use std::path::PathBuf;

use pyo3::prelude::*;
use u1anomaly::paper::{self, Form};
use u1anomaly::{Check, Error, Family, Input, Method, claims};

use crate::jobs::{refused, run};
use crate::shown::{Shown, shown};

/// The content of a file, or its path.
#[derive(FromPyObject)]
pub enum Given {
    Text(String),
    File(PathBuf),
}

impl Given {
    fn open(self, name: &str) -> Result<Input<'static>, Error> {
        match self {
            Self::Text(text) => Ok(Input::text(name, text)),
            Self::File(path) => Input::file(path),
        }
    }
}

#[pyfunction]
pub fn verify(py: Python, n: (usize, usize)) -> PyResult<Shown> {
    run(py, move |watcher| {
        Ok(shown(&paper::verify_range(n.0..=n.1, Check::ALL, Method::Auto, watcher)?))
    })
}

/// The report, and its LaTeX.
#[pyfunction]
pub fn formulas(py: Python, n: usize, form: &str) -> PyResult<(Shown, String)> {
    let form = match form {
        "compact" => Form::Compact,
        "expanded" => Form::Expanded,
        "collected" => Form::Collected,
        _ => return Err(refused("form is \"compact\", \"expanded\" or \"collected\"")),
    };
    let family = Family::new(n).map_err(refused)?;
    run(py, move |_| {
        let formulas = paper::formulas(family, form)?;
        Ok((shown(&formulas), formulas.latex(None, false)))
    })
}

#[pyfunction]
pub fn prove(
    py: Python,
    text: Given,
    assume: Vec<String>,
    n: Option<(usize, usize)>,
    strict: bool,
    effort: u32,
) -> PyResult<Shown> {
    let mut options = claims::Options::default();
    (options.assume, options.n) = (assume, n.map(|(first, last)| first..=last));
    (options.strict, options.effort) = (strict, effort);
    run(py, move |watcher| {
        Ok(shown(&claims::prove(vec![text.open("claims")?], &options, watcher)?))
    })
}
