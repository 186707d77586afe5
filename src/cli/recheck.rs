//! `recheck`: judge certificates with the checker alone.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{Error, Output, ReportFormat, Tone, input, progress, refuse};
use crate::family::Family;
use crate::paper::{Check, recheck};
use crate::proof::certificate::schema::{Equation, Theorem};
use crate::proof::certificate::statement;
use crate::proof::certificate::{self, CertificateError, MAX_BYTES};
use crate::text::json;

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

#[derive(Serialize)]
struct Report {
    results: Vec<Judged>,
}

#[derive(Serialize)]
struct Judged {
    file: String,
    valid: bool,
    /// The n for which this is the paper's result, if it is.
    paper_n: Option<usize>,
    /// What is established.
    theorems: Vec<Theorem>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let results = args.files.iter().map(|path| judge(path)).collect::<Result<Vec<_>, _>>()?;
    if results.iter().any(|result| !result.valid) {
        out.record_failure();
    }
    match args.format {
        ReportFormat::Json => json::write_to_depth(out, &Report { results }, 5)?,
        ReportFormat::Text => {
            results.iter().try_for_each(|result| write(result, args.full, out))?
        }
    }
    Ok(())
}

fn judge(path: &Path) -> Result<Judged, Error> {
    let input = input::open(path)?.read(MAX_BYTES)?;
    let _spinner = progress::spinner("checking");
    let file = input.name;
    let verdict = match certificate::read(&input.text) {
        Err(CertificateError::Unreadable(cause)) => {
            return Err(refuse(format!("cannot read {file}: {cause}")));
        }
        Err(CertificateError::Invalid(reason)) => Err(reason),
        Ok(certificate) => match recheck(&certificate) {
            Ok(_) => Ok(certificate),
            Err(limit) if limit.too_large => {
                return Err(refuse(format!("cannot check {file}: {limit}")));
            }
            Err(invalid) => Err(invalid.to_string()),
        },
    };
    Ok(match verdict {
        Ok(certificate) => {
            let theorems = certificate.theorems.iter().map(statement).collect();
            Judged { file, valid: true, paper_n: certificate.paper_n, theorems, reason: None }
        }
        Err(reason) => {
            Judged { file, valid: false, paper_n: None, theorems: vec![], reason: Some(reason) }
        }
    })
}

fn write(result: &Judged, full: bool, out: &mut Output) -> io::Result<()> {
    let file = &result.file;
    if let Some(reason) = &result.reason {
        return writeln!(out, "{file}: {} {reason}", out.paint(Tone::Bad, "invalid:"));
    }
    let (valid, proved) = (out.paint(Tone::Good, "valid."), out.paint(Tone::Good, "proved"));
    let Some(family) = result.paper_n.and_then(|n| Family::new(n).ok()) else {
        writeln!(
            out,
            "{file}: {valid} It proves its own statements, and makes no claim to be the paper's."
        )?;
        return result.theorems.iter().try_for_each(|theorem| {
            writeln!(out, "  {proved}  {:?}", theorem.id)?;
            write_statement(theorem, out)
        });
    };
    writeln!(out, "{file}: {valid} It states and proves arXiv:1905.13729 for n = {}.", family.n())?;
    for (check, theorem) in Check::ALL.iter().zip(&result.theorems) {
        writeln!(out, "  {proved}  {}", check.table_row(family))?;
        if full {
            write_statement(theorem, out)?;
        }
    }
    Ok(())
}

fn write_statement(theorem: &Theorem, out: &mut Output) -> io::Result<()> {
    let equation = |equation: &Equation| format!("{} = {}", equation.left, equation.right);
    let variables = Some(theorem.variables.join(", ")).filter(|list| !list.is_empty());
    let sections: [(&str, Vec<String>); 5] = [
        ("for all", variables.into_iter().collect()),
        (
            "with",
            theorem.definitions.iter().map(|d| format!("{} := {}", d.name, d.value)).collect(),
        ),
        ("if", theorem.hypotheses.iter().map(equation).collect()),
        ("where", theorem.nonzero.iter().map(|poly| format!("{poly} ≠ 0")).collect()),
        ("then", theorem.goals.iter().map(equation).collect()),
    ];
    for (word, lines) in sections {
        for (position, line) in lines.iter().enumerate() {
            writeln!(out, "    {:>7}  {line}", if position == 0 { word } else { "" })?;
        }
    }
    Ok(())
}
