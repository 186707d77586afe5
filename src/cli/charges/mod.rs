//! The commands on integer charges.

mod arguments;

use std::fmt::Display;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{Error, Output, ReportFormat, input, note, progress, refuse};
use crate::charges::{CheckReport, FileReport, GenerateReport, InvertReport, Row, parameters};
use crate::{BigRational, Input, Watcher};
use arguments::Words;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Compute the charges at given parameters k and l
    #[command(after_help = "\
Even n = 2m + 2 takes m values of each. Odd n = 2m + 3 takes m + 1 of k and m of l.

Examples:
  u1anomaly generate --k 1,-2 --l 1,2
  u1anomaly generate --k -2,-3 --l -1 --format json")]
    Generate {
        /// The integers k1, k2, …, separated by commas
        #[arg(long, value_name = "K1,K2,…", allow_hyphen_values = true)]
        k: String,
        /// The integers l1, l2, …, separated by commas
        #[arg(long, value_name = "L1,L2,…", allow_hyphen_values = true)]
        l: String,
        /// How to print the result
        #[arg(long, value_enum, default_value_t)]
        format: ReportFormat,
    },
    /// Find parameters k and l that give a chiral solution
    #[command(after_help = "\
Examples:
  u1anomaly invert 5 -4 -4 1 1 1
  u1anomaly invert 9,-8,-7,5,1 --format json
  u1anomaly invert --file models.csv")]
    Invert(Sets),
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
        Command::Generate { k, l, format } => {
            let report =
                GenerateReport::new(parameters(&numbers("--k", k)?, &numbers("--l", l)?)?)?;
            out.report(&report, *format, 2)
        }
        Command::Invert(sets) => match sets.typed()? {
            Some(row) => {
                let report = InvertReport::new(row);
                out.fails = report.error.is_some();
                sets.print_one(&report, out)
            }
            None => sets.print_file(out, FileReport::invert),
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
