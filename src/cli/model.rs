//! `model`: the anomalies of a gauge theory, and their solutions.

use std::path::PathBuf;

use super::{Output, input, progress, refuse};
use crate::Error;
use crate::model::Model;
use crate::text::json;

/// Derive, prove and solve the anomalies of a gauge theory
#[derive(clap::Args)]
#[command(after_help = "Examples:
  u1anomaly model proofs/models/standard-model.toml
  u1anomaly model proofs/models/b-minus-l.toml --format latex
  u1anomaly model proofs/models/su5-u1.toml --solve --strict
  u1anomaly model proofs/solutions/standard-model.toml --solve

Exit codes:
  0  every anomaly vanishes; with --solve, there is a branch, and not all lack real points;
     with --format toml, the file was read
  1  otherwise, or the couplings and assumptions are contradictory, or --strict meets a warning
  2  the file cannot be read, or a limit is exceeded")]
pub struct Args {
    /// A model in TOML, or a model file of SARAH; - is standard input
    file: PathBuf,
    /// Find every branch of values of the unknowns that cancel the anomalies, and its formula
    #[arg(long)]
    solve: bool,
    /// Save the proofs for `recheck`: that the anomalies vanish, or with --solve, of the branches
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Exit with 1 if there is a warning on how the file was read, or on a coupling
    #[arg(long)]
    strict: bool,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// The table of charges and the equations
    Latex,
    /// With --solve, the branches and their formulas as a Python script
    Sympy,
    /// The same for Mathematica
    Mathematica,
    /// The model itself, converted and not judged
    Toml,
}

pub fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    if args.format == Format::Toml && (args.solve || args.certificate.is_some()) {
        return Err(refuse("--format toml only converts; leave out --solve and --certificate"));
    }
    if matches!(args.format, Format::Sympy | Format::Mathematica) && !args.solve {
        return Err(refuse("this format is for the solutions; add --solve"));
    }
    let model = Model::read(input::open(&args.file)?)?;
    let is_doubted = args.strict && !model.warnings().is_empty();
    if args.format == Format::Toml {
        out.fails = is_doubted;
        return out.print(&model.to_toml());
    }
    let file = Output::certificate(args.certificate.as_deref())?;
    let report = progress::watch(|watcher| model.anomalies(watcher))?;
    if !args.solve {
        if let Some(file) = file {
            file.save(report.certificate()?.as_deref())?;
        }
        out.fails = is_doubted || !report.anomaly_free;
        return match args.format {
            Format::Json => out.print(&json::indented(&report, 3)),
            Format::Latex => out.print(&report.latex()),
            _ => out.print(&report),
        };
    }
    let solution = progress::watch(|watcher| report.solve(watcher))?;
    if let Some(file) = file {
        file.save(Some(&solution.certificate()?))?;
    }
    out.fails = is_doubted || !solution.has_real_point();
    match args.format {
        Format::Json => out.print(&json::indented(&solution, 3)),
        Format::Latex => out.print(&solution.latex()),
        Format::Sympy => out.print(&solution.sympy()),
        Format::Mathematica => out.print(&solution.mathematica()),
        _ => out.print(&solution),
    }
}
