//! The calls whose results reach Python as the command's JSON and text.

use std::path::PathBuf;

use pyo3::prelude::*;
use u1anomaly::model::Model;
use u1anomaly::paper::{self, Form, System};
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

/// The claims, the assumptions, the first and last n, whether to be strict, the effort, and the
/// file of a model to assume.
type Claims = (Given, Vec<String>, Option<(usize, usize)>, bool, u32, Option<String>);

/// The report, and the certificate if one is wanted and all is proved.
#[pyfunction]
pub fn prove(py: Python, claims: Claims, certificate: bool) -> PyResult<(Shown, Option<String>)> {
    let (text, assume, n, strict, effort, model) = claims;
    let mut options = claims::Options::default();
    (options.assume, options.n) = (assume, n.map(|(first, last)| first..=last));
    (options.strict, options.effort, options.certificate) = (strict, effort, certificate);
    run(py, move |watcher| {
        let premises = |text| Model::read(Input::text("model.toml", text))?.premises();
        options.premises = model.map(premises).transpose()?;
        let report = claims::prove(vec![text.open("claims")?], &options, watcher)?;
        Ok((shown(&report), report.certificate))
    })
}

#[pyfunction]
pub fn certify(py: Python, n: usize, format: &str) -> PyResult<String> {
    let (family, system) = (Family::new(n).map_err(refused)?, system(format)?);
    run(py, move |watcher| paper::certify(family, system, watcher))
}

#[pyfunction]
pub fn recheck(py: Python, certificate: Given) -> PyResult<Shown> {
    run(py, |watcher| Ok(shown(&paper::recheck(certificate.open("certificate")?, watcher)?)))
}

/// A certificate, as a file for another system to check.
#[pyfunction]
pub fn export(py: Python, certificate: String, format: &str) -> PyResult<String> {
    let system = system(format)?;
    if system == System::Recheck {
        return Ok(certificate);
    }
    run(py, move |watcher| paper::export(Input::text("certificate", certificate), system, watcher))
}

fn system(format: &str) -> PyResult<System> {
    Ok(match format {
        "json" => System::Recheck,
        "coq" => System::Coq,
        "singular" => System::Singular,
        "form" => System::Form,
        "sympy" => System::Sympy,
        _ => return Err(refused(r#"format is "json", "coq", "singular", "form" or "sympy""#)),
    })
}
