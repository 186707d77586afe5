//! `audit`: judge every claim that the paper prints.

use std::io::Write;

use super::{Error, Output, progress};
use crate::paper::audit;
use crate::text::json;

/// Judge every claim that the paper prints
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly audit
  u1anomaly audit --format latex --standalone --output audit.tex")]
pub struct Args {
    /// How to write the report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Give a whole LaTeX document
    #[arg(long)]
    standalone: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Latex,
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let report = progress::watch(audit)?;
    if !report.is_settled() {
        out.record_failure();
    }
    Ok(match args.format {
        Format::Text => out.print(&report),
        Format::Json => json::write_to_depth(out, &report, 3),
        Format::Latex => out.write_all(report.latex(args.standalone).as_bytes()),
    }?)
}
