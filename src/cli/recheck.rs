//! `recheck`: judge certificates with the checker alone.

use std::path::PathBuf;

use super::{Error, Output, ReportFormat, input, progress};
use crate::paper::recheck;
use crate::text::json::{self, Object};

/// Check certificates, and print what they establish
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly recheck proofs/certificates/n6.json
  u1anomaly certify --n 7 | u1anomaly recheck - --full")]
pub struct Args {
    /// Certificates from `certify` or `prove --certificate`; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print the paper's statements as polynomials too, as is always done for any others
    #[arg(long)]
    full: bool,
    /// How to write the report
    #[arg(long, value_enum, default_value_t)]
    format: ReportFormat,
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let mut results = Vec::new();
    for path in &args.files {
        let input = input::open(path)?;
        results.push(progress::watch(|watcher| recheck(input, watcher))?.full(args.full));
    }
    out.fails = results.iter().any(|result| !result.valid);
    match args.format {
        ReportFormat::Text => results.iter().try_for_each(|result| out.print(result)),
        ReportFormat::Json => out.print(&json::indented(&Object(vec![("results", results)]), 5)),
    }
}
