//! `verify`: print the general solution and prove it.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::sizes::{self, Sizes};
use super::{Error, Output, ReportFormat, progress};
use crate::paper::{Check, Method, verify_range};
use crate::text::json;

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
    #[arg(long, default_value = "auto", value_parser = one_of(&[Method::Auto, Method::Structured, Method::Expand], Method::id))]
    method: Method,
    /// Run only these checks
    #[arg(long, value_name = "ID,…", value_delimiter = ',', value_parser = one_of(Check::ALL, Check::id))]
    only: Vec<Check>,
    /// Print only failures and the verdict
    #[arg(short, long)]
    quiet: bool,
    /// How to write the report
    #[arg(long, value_enum, default_value_t)]
    format: ReportFormat,
}

fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    id: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|item| id(*item))).map(move |text| {
        *all.iter().find(|item| id(**item) == text).expect("clap accepted this value")
    })
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let checks = if args.only.is_empty() { Check::ALL } else { &args.only };
    let sizes = args.n.first.n()..=args.n.last.n();
    let report = progress::watch(|watcher| verify_range(sizes, checks, args.method, watcher))?;
    if !report.is_proved() {
        out.record_failure();
    }
    Ok(match args.format {
        ReportFormat::Text => out.print(&report.quiet(args.quiet)),
        ReportFormat::Json => json::write_to_depth(out, &report, 4),
    }?)
}
