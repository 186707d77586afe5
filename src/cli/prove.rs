//! `prove`: the user's own identities.

use std::path::{Path, PathBuf};

use super::sizes::{self, Sizes};
use super::{Error, Output, ReportFormat, input, progress, refuse};
use crate::Input;
use crate::claims::{Options, list, prove};
use crate::model::Model;

/// Prove or refute your own identities
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  u1anomaly prove -e '(a + b)^2 = a^2 + 2 a b + b^2'
  u1anomaly prove -e 'x^3 + y^3 + z^3 = 3 x y z' --assume 'x + y + z = 0'
  u1anomaly prove -e '\sum_{i=1}^n z_i^3 = 0' --n 5..12
  u1anomaly prove paper.claims --strict --certificate proof.json
  u1anomaly prove paper.claims --model model.toml
  u1anomaly prove --list paper.tex

A claims file has one equation on a line, in plain text, Unicode or LaTeX:
  s := a + b                 # a definition
  assume a b = 1             # holds for the claims below it
  square: s^2 = a^2 + b^2 + 2
  source paper.tex           # a manuscript, whose displays can be cited
  assume \eqref{eq:linear}
  \eqref{eq:result}")]
pub struct Args {
    /// A claims file, or with --list a .tex file; - is standard input
    #[arg(required_unless_present = "claims", conflicts_with = "claims")]
    file: Option<PathBuf>,
    /// A claim, or any line of a claims file; may be repeated
    #[arg(short = 'e', value_name = "CLAIM", allow_hyphen_values = true)]
    claims: Vec<String>,
    /// An equation that holds for every claim; may be repeated
    #[arg(long, value_name = "EQUATION", allow_hyphen_values = true)]
    assume: Vec<String>,
    /// Give n, m, z_i, S_+ and S_- their values for this n, or for each in a range such as 5..12
    #[arg(short, long, value_name = "N", value_parser = sizes::range, allow_negative_numbers = true)]
    n: Option<Sizes>,
    /// Assume this model's anomaly conditions, couplings and assumptions
    #[arg(long, value_name = "FILE", conflicts_with_all = ["n", "list"])]
    model: Option<PathBuf>,
    /// Make a claim undecided if there is a warning on how it was read
    #[arg(long)]
    strict: bool,
    /// Give the search K times its usual budget
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    effort: u32,
    /// Prove nothing: FILE is a manuscript, and each of its displays is shown as it reads
    #[arg(long, conflicts_with_all = ["claims", "assume", "certificate", "effort"])]
    list: bool,
    /// If every claim is proved, save the proofs in this file, for `recheck`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// How to write the report
    #[arg(long, value_enum, default_value_t)]
    format: ReportFormat,
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let mut inputs = Vec::from_iter(args.file.as_deref().map(input::open).transpose()?);
    inputs.extend(args.claims.iter().map(|text| Input::text("-e", text)));
    let certificate = Output::certificate(args.certificate.as_deref())?;
    let options = Options {
        n: args.n.clone(),
        assume: args.assume.clone(),
        strict: args.strict,
        effort: args.effort,
        certificate: certificate.is_some(),
        premises: args
            .model
            .as_deref()
            .map(|path| Model::read(input::open(path)?)?.premises())
            .transpose()?,
    };
    if args.list {
        let listing = progress::watch(|watcher| list(inputs.remove(0), &options, watcher))?;
        listing.files.iter().try_for_each(|file| input::protect(file))?;
        return out.report(&listing, args.format, 3);
    }
    let report = progress::watch(|watcher| prove(inputs, &options, watcher))
        .map_err(|error| misplaced_model(args.file.as_deref(), &error).unwrap_or(error))?;
    report.files.iter().try_for_each(|file| input::protect(file))?;
    out.fails = !report.is_proved();
    certificate.map_or(Ok(()), |file| file.save(report.certificate.as_deref()))?;
    out.report(&report, args.format, 3)
}

/// A file that fails as claims and reads as a model was meant for `--model`.
fn misplaced_model(file: Option<&Path>, error: &Error) -> Option<Error> {
    let file = file.filter(|file| file.is_file() && matches!(error, Error::Input { .. }))?;
    Model::read(Input::file(file).ok()?).ok()?;
    let name = file.display();
    Some(refuse(format!("{name} is a model; give it with --model, beside a claims file or -e")))
}
