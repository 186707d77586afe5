//! `u1anomaly._core`: the library's calls, for the package in `python/u1anomaly` to present.

mod census;
mod charges;
mod data;
mod jobs;
mod models;
mod numbers;
mod reports;
mod shown;

#[pyo3::pymodule(name = "_core")]
mod core {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::census::{census, records, table_of_assignments, table_of_sets};
    #[pymodule_export]
    use crate::charges::{Generated, check, generate, invert, massless, massless_rows};
    #[pymodule_export]
    use crate::models::{Model, Solution, Terms, build_model, model_file, read_model};
    #[pymodule_export]
    use crate::numbers::integer;
    #[pymodule_export]
    use crate::reports::{certify, export, formulas, prove, recheck, verify};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command, and returns its exit code.
    #[pyfunction]
    fn command(arguments: Vec<OsString>) -> u8 {
        u1anomaly::run_arguments(arguments)
    }
}
