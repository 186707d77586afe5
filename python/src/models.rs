//! A model, and what follows from it.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::json;
use u1anomaly::model::census::Column;
use u1anomaly::model::general::General;
use u1anomaly::{Error, Input, model};

use crate::census::{Assignments, assignments};
use crate::data::{data, object};
use crate::jobs::{refused, run};
use crate::numbers::numbers;
use crate::shown::{Shown, json, shown};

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

#[pyfunction]
pub fn build_model(tables: &Bound<PyAny>) -> PyResult<Model> {
    let data = data(tables)?;
    Model::judged(tables.py(), move || model::Model::from_data(&data))
}

#[pyclass(frozen, module = "u1anomaly._core")]
pub struct Model {
    pub model: Arc<model::Model>,
    /// The anomalies, or why there are none to give: a field has a range of copies.
    report: Result<Arc<model::Report>, String>,
    #[pyo3(get)]
    shown: Shown,
}

/// The keywords of `Model.census`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct CensusOptions {
    max_charge: u32,
    denominator: u32,
    max_scalar_charge: Option<u32>,
    fewest: bool,
    massive: bool,
    limit: Option<u64>,
}

impl Model {
    /// One job does it all, since a scan of models would otherwise spend its time starting threads.
    fn judged(
        py: Python,
        make: impl FnOnce() -> Result<model::Model, Error> + Send + 'static,
    ) -> PyResult<Self> {
        run(py, |watcher| {
            let model = Arc::new(make()?);
            match model.anomalies(watcher) {
                Ok(report) => Ok(Self { shown: shown(&report), report: Ok(report.into()), model }),
                Err(error) if model.fields().iter().any(|field| field.optional.is_some()) => {
                    let shown =
                        (json(&json!({ "warnings": model.warnings() })), model.to_toml().into());
                    let fix = "In Python, use `.census(…)`, or fix the copies with `.subs(…)`.";
                    Ok(Self { shown, report: Err(format!("{error}. {fix}")), model })
                }
                Err(error) => Err(error),
            }
        })
    }

    fn report(&self) -> PyResult<Arc<model::Report>> {
        self.report.clone().map_err(refused)
    }
}

#[pymethods]
impl Model {
    /// Why it has no anomalies, if it has none.
    #[getter]
    fn refusal(&self) -> Option<&String> {
        self.report.as_ref().err()
    }

    #[getter]
    fn unknowns(&self) -> Vec<&str> {
        self.model.unknowns().collect()
    }

    fn to_toml(&self, py: Python) -> PyResult<String> {
        let model = self.model.clone();
        run(py, move |_| Ok(model.to_toml().into()))
    }

    fn to_data<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let model = self.model.clone();
        object(py, &run(py, move |_| Ok(model.to_data()))?)
    }

    /// `record` is JSON, as the census writes it.
    fn subs(&self, py: Python, record: &str) -> PyResult<Self> {
        let record: serde_json::Value = serde_json::from_str(record).map_err(refused)?;
        let model = self.model.clone();
        Self::judged(py, move || model.with_solution(&record))
    }

    /// Each field that a census would list, with the flat name of each of its copies.
    fn flat_names(&self, py: Python) -> PyResult<Vec<(String, Vec<String>)>> {
        let model = self.model.clone();
        run(py, move |_| {
            let Ok(search) = model.census(1) else { return Ok(Vec::new()) };
            let mut names = search.flat_names().into_iter();
            let of_field = |column: &Column| {
                let names = names.by_ref().take(column.width()).collect();
                column.copies.map(|_| (column.name.clone(), names))
            };
            Ok(search.columns().iter().filter_map(of_field).collect())
        })
    }

    fn latex(&self, py: Python, for_mathjax: bool) -> PyResult<String> {
        let report = self.report()?;
        run(py, move |_| Ok(if for_mathjax { report.mathjax() } else { report.latex() }))
    }

    fn certificate(&self, py: Python) -> PyResult<String> {
        let report = self.report()?;
        let certificate = run(py, move |_| report.certificate())?;
        certificate.ok_or_else(|| refused("there is no certificate unless every anomaly vanishes"))
    }

    fn solve(&self, py: Python) -> PyResult<Solution> {
        let report = self.report()?;
        run(py, move |watcher| {
            let solution = report.solve(watcher)?;
            Ok(Solution { shown: shown(&solution), solution: solution.into() })
        })
    }

    fn terms(&self, py: Python, max_dimension: u32, ignore: Vec<String>) -> PyResult<Terms> {
        let report = self.report()?;
        let mut options = model::terms::Options::up_to(max_dimension);
        options.ignore = ignore;
        run(py, move |watcher| {
            let terms = report.model().terms(&options, watcher)?;
            Ok(Terms { shown: shown(&terms), terms: terms.into() })
        })
    }

    fn census<'py>(&self, py: Python<'py>, options: CensusOptions) -> PyResult<Assignments<'py>> {
        let model = self.model.clone();
        let search = run(py, move |_| {
            let mut search = model.census(options.max_charge)?.denominator(options.denominator)?;
            if let Some(max_charge) = options.max_scalar_charge {
                search = search.max_scalar_charge(max_charge)?;
            }
            if let Some(solutions) = options.limit {
                search = search.limit(solutions);
            }
            search.fewest(options.fewest).massive(options.massive)
        })?;
        assignments(py, search)
    }
}

#[pyclass(frozen, module = "u1anomaly._core")]
pub struct Terms {
    terms: Arc<model::terms::Terms>,
    #[pyo3(get)]
    shown: Shown,
}

#[pymethods]
impl Terms {
    fn latex(&self, py: Python, for_mathjax: bool) -> PyResult<String> {
        let terms = self.terms.clone();
        run(py, move |_| Ok(if for_mathjax { terms.mathjax() } else { terms.latex() }))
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

    /// `branch` counts from 0.
    fn generate(&self, branch: usize, parameters: &Bound<PyAny>) -> PyResult<Shown> {
        let (general, values) = (self.general(branch)?, numbers(parameters)?);
        run(parameters.py(), move |_| Ok(shown(&general.generate(&values)?)))
    }

    fn invert(&self, branch: usize, charges: &Bound<PyAny>) -> PyResult<Shown> {
        let (general, values) = (self.general(branch)?, numbers(charges)?);
        run(charges.py(), move |_| Ok(shown(&general.invert(&values)?)))
    }
}

impl Solution {
    fn general(&self, branch: usize) -> PyResult<General> {
        let general = self.solution.branches.get(branch).and_then(|branch| branch.general.clone());
        general.ok_or_else(|| refused("this branch has no formula"))
    }
}
