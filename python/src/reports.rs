//! The calls whose results reach Python as the command's JSON and text.

use std::fmt::Display;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use serde::Serialize;
use u1anomaly::paper::{self, Form};
use u1anomaly::{Check, Error, Family, Input, Method, claims};

use crate::census::{Found, Listing};
use crate::jobs::{refused, run};

/// A report's JSON and its text.
pub type Shown = (String, String);

pub fn shown(report: &(impl Serialize + Display)) -> Shown {
    (json(report), report.to_string())
}

pub fn json(report: &impl Serialize) -> String {
    serde_json::to_string(report).expect("a report has only string keys")
}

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

#[pyclass(frozen, module = "u1anomaly._core")]
pub struct Model(Arc<u1anomaly::model::Report>);

#[pyfunction]
pub fn model(py: Python, path: PathBuf) -> PyResult<Model> {
    run(py, |watcher| u1anomaly::model::Model::read(Input::file(path)?)?.anomalies(watcher))
        .map(|report| Model(report.into()))
}

#[pymethods]
impl Model {
    /// The report, its LaTeX for a paper, and its LaTeX for MathJax.
    fn report(&self, py: Python) -> (Shown, String, String) {
        py.detach(|| (shown(&*self.0), self.0.latex(), self.0.mathjax()))
    }

    /// The same of the solution.
    fn solve(&self, py: Python) -> PyResult<(Shown, String, String)> {
        let report = self.0.clone();
        run(py, move |watcher| {
            let solution = report.solve(watcher)?;
            Ok((shown(&solution), solution.latex(), solution.mathjax()))
        })
    }

    /// The solutions, and the number of charges in each.
    fn census(&self, py: Python, max_charge: u32) -> PyResult<(Listing, usize)> {
        let report = self.0.clone();
        let listing = run(py, move |watcher| report.model().census(max_charge)?.list(watcher))?;
        let width = listing.width();
        Ok((Listing(Found::OfModel(listing)), width))
    }
}
