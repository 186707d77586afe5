//! `verify`: print the general solution and prove it.

use super::sizes::{self, Sizes};
use super::{Error, Output, ReportFormat, one_of, progress};
use crate::paper::{Check, Method, verify_range};

/// Derive the general solution, print it, and prove it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly verify --n 6
  u1anomaly verify --n 5..200
  u1anomaly verify --n 60 --method expand --only cubic --quiet")]
pub struct Args {
    /// The number of fermions, 5 or more, or an inclusive range such as 5..40
    #[arg(short, long, value_parser = sizes::range, allow_hyphen_values = true)]
    n: Sizes,
    /// `expand` multiplies everything out, `structured` checks a chain of small identities, and
    /// `auto` runs both at small n and `structured` beyond
    #[arg(long, default_value = "auto", value_parser = one_of(METHODS.map(|it| (it.id(), it))))]
    method: Method,
    /// Run only these checks
    #[arg(long, value_name = "ID,…", value_delimiter = ',')]
    #[arg(value_parser = one_of(Check::ALL.iter().map(|&check| (check.id(), check))))]
    only: Vec<Check>,
    /// Print only failures and the verdict
    #[arg(short, long)]
    quiet: bool,
    /// How to write the report
    #[arg(long, value_enum, default_value_t)]
    format: ReportFormat,
}

const METHODS: [Method; 3] = [Method::Auto, Method::Structured, Method::Expand];

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let checks = if args.only.is_empty() { Check::ALL } else { &args.only };
    let sizes = args.n.clone();
    let report = progress::watch(|watcher| verify_range(sizes, checks, args.method, watcher))?;
    out.fails = !report.is_proved();
    out.report(&report.quiet(args.quiet), args.format, 4)
}
