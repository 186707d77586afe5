//! How a report reaches Python.

use std::fmt::Display;

use serde::Serialize;

/// A report's JSON and its text.
pub type Shown = (String, String);

pub fn shown(report: &(impl Serialize + Display)) -> Shown {
    (json(report), report.to_string())
}

pub fn json(report: &impl Serialize) -> String {
    serde_json::to_string(report).expect("a report has only string keys")
}
