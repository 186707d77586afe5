//! The commands on integer charges.

mod arguments;

use std::fmt::Display;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{Error, Output, ReportFormat, input, note, progress, refuse};
use crate::charges::{CheckReport, FileReport, GenerateReport, InvertReport, Row, parameters};
use crate::model::{Model, Solution};
use crate::{BigRational, Input, Watcher};
use arguments::Words;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Compute the charges at given parameters: k and l, or those of a model
    #[command(after_help = "\
Even n = 2m + 2 takes m values of each. Odd n = 2m + 3 takes m + 1 of k and m of l.

Examples:
  u1anomaly generate --k 1,-2 --l 1,2
  u1anomaly generate --k -2,-3 --l -1 --format json
  u1anomaly generate --model proofs/solutions/su5.toml --parameters 1,0,2,0,-1,3")]
    Generate {
        /// The integers k1, k2, …, separated by commas
        #[arg(
            short,
            long,
            value_name = "K1,K2,…",
            allow_hyphen_values = true,
            required_unless_present = "model"
        )]
        k: Option<String>,
        /// The integers l1, l2, …, separated by commas
        #[arg(
            short,
            long,
            value_name = "L1,L2,…",
            allow_hyphen_values = true,
            required_unless_present = "model"
        )]
        l: Option<String>,
        /// Use the general solution of this model, which `model --solve` prints
        #[arg(long, value_name = "FILE", requires = "parameters", conflicts_with_all = ["k", "l"])]
        model: Option<PathBuf>,
        /// The parameters of that solution, separated by commas
        #[arg(long, value_name = "P1,P2,…", allow_hyphen_values = true, requires = "model", conflicts_with_all = ["k", "l"])]
        parameters: Option<String>,
        /// The number of the model's branch, if several have a formula
        #[arg(long, value_name = "N", requires = "model", conflicts_with_all = ["k", "l"])]
        branch: Option<usize>,
        /// How to print the result
        #[arg(long, value_enum, default_value_t)]
        format: ReportFormat,
    },
    /// Find parameters that give a solution: k and l, or those of a model
    #[command(after_help = "\
Examples:
  u1anomaly invert 5 -4 -4 1 1 1
  u1anomaly invert 9,-8,-7,5,1 --format json
  u1anomaly invert --file models.csv --smallest
  u1anomaly invert --model proofs/solutions/su5.toml 0 0 0 0 1 -1 0 2 -2")]
    Invert {
        #[command(flatten)]
        sets: Sets,
        /// Try every order of the charges, for the smallest parameters
        #[arg(long)]
        smallest: bool,
        /// The charges are the unknowns of this model, in the order of `model --solve`
        #[arg(long, value_name = "FILE", conflicts_with_all = ["file", "smallest"])]
        model: Option<PathBuf>,
    },
    /// Say whether charges are anomaly-free, chiral, coprime and primitive
    #[command(after_help = "\
Examples:
  u1anomaly check 5 -4 -4 1 1 1
  u1anomaly check 1 -8/9 -7/9 5/9 1/9 --format json
  u1anomaly check 5 -4 -4 1 1 1 --scalar 3,6
  u1anomaly check --file models.csv --quiet")]
    Check {
        #[command(flatten)]
        sets: Sets,
        /// Of a file, print only the rows that fail and the summary
        #[arg(short, long, requires = "file")]
        quiet: bool,
        /// Also count the fermions that scalars of these charges leave massless
        #[arg(long, value_name = "S[,S]", allow_hyphen_values = true)]
        scalar: Vec<String>,
    },
}

#[derive(clap::Args)]
pub struct Sets {
    #[command(flatten)]
    words: Words,
    /// Read many sets from this file, or from standard input for -
    #[arg(long, value_name = "FILE")]
    file: Option<PathBuf>,
    /// The column or key of the file that holds the charges
    #[arg(long, value_name = "NAME", requires = "file")]
    column: Option<String>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: ReportFormat,
}

pub(super) fn run(command: &Command, out: &mut Output) -> Result<(), Error> {
    match command {
        Command::Generate { model: Some(model), parameters, branch, format, .. } => {
            let parameters = numbers("--parameters", parameters.as_deref().unwrap_or_default())?;
            let report = solve(model)?.generate(*branch, &parameters)?;
            out.fails = report.error.is_some();
            out.report(&report, *format, 2)
        }
        Command::Generate { k, l, format, .. } => {
            let [k, l] = [k, l].map(|list| list.as_deref().unwrap_or_default());
            let report =
                GenerateReport::new(parameters(&numbers("--k", k)?, &numbers("--l", l)?)?)?;
            out.report(&report, *format, 2)
        }
        Command::Invert { sets, smallest, model } => match (sets.typed()?, model) {
            (Some(row), Some(model)) => {
                let report = solve(model)?.invert(&row.numbers())?;
                out.fails = report.error.is_some();
                sets.print_one(&report, out)
            }
            (Some(row), None) => {
                let report =
                    if *smallest { InvertReport::smallest(row) } else { InvertReport::new(row) };
                out.fails = report.error.is_some();
                sets.print_one(&report, out)
            }
            (None, _) => sets.print_file(out, |report, input, out, watcher| {
                report.smallest = *smallest;
                report.invert(input, out, watcher)
            }),
        },
        Command::Check { sets, quiet, scalar } => {
            let lists = scalar.iter().map(|list| numbers("--scalar", list));
            let scalars = lists.collect::<Result<Vec<_>, _>>()?.concat();
            match sets.typed()? {
                Some(row) => {
                    let report = CheckReport::new(row, &scalars);
                    out.fails = !report.holds();
                    sets.print_one(&report, out)
                }
                None => sets.print_file(out, |report, input, out, watcher| {
                    (report.quiet, report.scalars) = (*quiet, scalars);
                    report.check(input, out, watcher)
                }),
            }
        }
    }
}

fn solve(path: &Path) -> Result<Solution, Error> {
    let model = Model::read(input::open(path)?)?;
    model.warnings().iter().for_each(note);
    progress::watch(|watcher| model.anomalies(watcher)?.solve(watcher))
}

/// Reads a typed list, and says if it may have been meant otherwise.
fn parse(text: &str) -> Result<Row, Error> {
    text.parse().inspect(|row: &Row| row.doubt.iter().for_each(note))
}

fn numbers(flag: &str, text: &str) -> Result<Vec<BigRational>, Error> {
    Ok(parse(text).map_err(|error| refuse(format!("cannot read {flag}: {error}")))?.numbers())
}

impl Sets {
    /// The set on the command line, unless there is a file instead.
    fn typed(&self) -> Result<Option<Row>, Error> {
        if let Some(flag) = self.words.0.iter().find(|word| word.starts_with("--")) {
            return Err(refuse(format!("there is no flag {flag}; see --help")));
        }
        let text = self.words.0.join(" ");
        match (&self.file, text.trim()) {
            (Some(_), "") => Ok(None),
            (Some(_), _) => Err(refuse("give either charges or --file, not both")),
            (None, "") => Err(refuse("give some charges, such as 5 -4 -4 1 1 1, or --file FILE")),
            (None, text) => parse(text).map(Some).map_err(|error| {
                let is_file = text == "-" || Path::new(text).is_file();
                let hint = is_file.then(|| format!("; to read a file, use --file {text}"));
                refuse(format!("cannot read the charges: {error}{}", hint.unwrap_or_default()))
            }),
        }
    }

    fn print_one(
        &self,
        report: &(impl Display + Serialize),
        out: &mut Output,
    ) -> Result<(), Error> {
        if self.format == ReportFormat::Text {
            return out.print(report);
        }
        let entry = serde_json::to_string(report).map_err(std::io::Error::from)?;
        Ok(writeln!(out, "{{\n  \"results\": [\n    {entry}\n  ]\n}}")?)
    }

    fn print_file(
        &self,
        out: &mut Output,
        job: impl FnOnce(&mut FileReport, Input, &mut dyn Write, Watcher) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let input = input::open(self.file.as_deref().expect("there are no typed charges"))?;
        let mut report = FileReport::default();
        report.column = self.column.clone();
        report.json = self.format == ReportFormat::Json;
        report.coloured = out.coloured;
        let outcome = progress::watch(|watcher| job(&mut report, input, out, watcher));
        out.fails = report.failures() > 0;
        outcome
    }
}
