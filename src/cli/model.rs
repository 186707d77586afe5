//! `model`: the anomalies of a gauge theory, and their solutions.

use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;

use clap::ValueEnum;
use serde::Serialize;

use super::certificate::CertificateFile;
use super::{Output, input, progress, refuse};
use crate::Error;
use crate::model::Model;
use crate::text::json;

/// Derive, prove and solve the anomalies of a gauge theory
#[derive(clap::Args)]
#[command(after_help = "Examples:
  u1anomaly model proofs/models/standard-model.toml
  u1anomaly model proofs/models/b-minus-l.toml --format latex
  u1anomaly model proofs/models/su5-u1.toml --solve

Exit codes:
  0  every anomaly vanishes; with --solve, there is a branch; with --format toml, the file was read
  1  otherwise, or the couplings and assumptions are contradictory
  2  the file cannot be read, or a limit is exceeded")]
pub struct Args {
    /// A model in TOML, or a model file of SARAH; - is standard input
    file: PathBuf,
    /// Find every branch of values of the unknowns that cancel the anomalies
    #[arg(long)]
    solve: bool,
    /// Save the proofs for `recheck`: that the anomalies vanish, or with --solve, of the branches
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// The table of charges and the equations
    Latex,
    /// The model itself, converted and not judged
    Toml,
}

pub fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    if args.format == Format::Toml && (args.solve || args.certificate.is_some()) {
        return Err(refuse("--format toml only converts; leave out --solve and --certificate"));
    }
    let model = Model::read(input::open(&args.file)?)?;
    if args.format == Format::Toml {
        return Ok(out.write_all(model.to_toml().as_bytes())?);
    }
    let file = args.certificate.as_deref().map(CertificateFile::open).transpose()?;
    let report = progress::watch(|watcher| model.anomalies(watcher))?;
    if !args.solve {
        if let Some(file) = file {
            file.save(report.certificate()?.as_deref())?;
        }
        return print(out, args.format, report.anomaly_free, &report, &|| report.latex());
    }
    let solution = progress::watch(|watcher| report.solve(watcher))?;
    if let Some(file) = file {
        file.save(Some(&solution.certificate()?))?;
    }
    print(out, args.format, !solution.branches.is_empty(), &solution, &|| solution.latex())
}

fn print(
    out: &mut Output,
    format: Format,
    holds: bool,
    result: &(impl Display + Serialize),
    latex: &dyn Fn() -> String,
) -> Result<(), Error> {
    if !holds {
        out.record_failure();
    }
    Ok(match format {
        Format::Json => json::write_to_depth(out, result, 3),
        Format::Latex => out.write_all(latex().as_bytes()),
        Format::Text | Format::Toml => out.print(result),
    }?)
}
