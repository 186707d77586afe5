//! `audit`: judge every claim that the paper prints.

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
    out.fails = !report.is_settled();
    match args.format {
        Format::Text => out.print(&report),
        Format::Json => out.print(&json::indented(&report, 3)),
        Format::Latex => out.print(&report.latex(args.standalone)),
    }
}
