//! `audit`: judge every claim that the paper prints.

use std::io::{self, Write};

use super::{Error, Output, Tone, progress};
use crate::paper::audit::{Finding, audit, report};
use crate::text::expression::{separated, typed_lines};
use crate::text::json;
use crate::text::notation::{CHARACTER, Piece};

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
    let spinner = progress::spinner("judging");
    let findings = audit();
    drop(spinner);
    if !findings.iter().all(Finding::is_settled) {
        out.record_failure();
    }
    Ok(match args.format {
        Format::Text => write_text(&findings, out),
        Format::Json => json::write_to_depth(out, &report::json(&findings), 3),
        Format::Latex => out.write_all(report::latex(&findings, args.standalone).as_bytes()),
    }?)
}

fn write_text(findings: &[Finding], out: &mut Output) -> io::Result<()> {
    const INDENT: &str = "         ";
    writeln!(out, "{}\n", out.paint(Tone::Heading, report::TITLE))?;
    for finding in findings {
        let verdict = finding.judgement.id();
        let verdict = out.paint(Tone::of_verdict(verdict), format!("{verdict:7}"));
        writeln!(out, "{verdict}  {}  {}", finding.id, out.paint(Tone::Aside, finding.source))?;
        for paragraph in report::paragraphs(finding) {
            let words = separated(words(&paragraph).map(Piece::typed), &Piece::typed(" "));
            write!(out, "{}", typed_lines(INDENT, &words, "", INDENT, 80 * CHARACTER))?;
        }
    }
    let counts = ["proved", "checked", "refuted", "undecided"].into_iter().filter_map(|verdict| {
        let count = findings.iter().filter(|finding| finding.judgement.id() == verdict).count();
        (count > 0).then(|| format!("{count} {verdict}"))
    });
    writeln!(out, "\n{} claims: {}.", findings.len(), counts.collect::<Vec<_>>().join(", "))
}

/// Splits at spaces outside `$`, so that no formula is broken.
fn words(text: &str) -> impl Iterator<Item = String> {
    let mut in_formula = false;
    let words = text.split(move |c| {
        in_formula ^= c == '$';
        c == ' ' && !in_formula
    });
    words.map(|word| word.replace('$', ""))
}
