//! A model, and what follows from it.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use u1anomaly::Input;

use crate::census::{Found, Listing};
use crate::jobs::run;
use crate::shown::{Shown, shown};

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
