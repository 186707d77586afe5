//! `verify`: print the general solution and prove it.

use std::io::{self, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use rayon::prelude::*;
use serde::Serialize;

use super::sizes::{self, Sizes};
use super::{Error, Output, ReportFormat, Tone, progress, refuse};
use crate::family::Family;
use crate::paper::formulas::{Form, Sheet};
use crate::paper::{Check, Method, Outcome, check_limits, verify};
use crate::text::json;

/// Up to this n, the report starts with the formulas.
const FORMULAS_SHOWN_TO: usize = 100;
/// The greatest sum of the n in a range. The time is proportional to it.
const MAX_RANGE_TOTAL: usize = 5_000_000;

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

/// The results for one n.
struct Run {
    family: Family,
    method: Method,
    outcomes: Vec<(Check, Outcome)>,
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let wanted = |check: &Check| args.only.is_empty() || args.only.contains(check);
    let checks: Vec<Check> = Check::ALL.iter().copied().filter(wanted).collect();
    checks
        .iter()
        .try_for_each(|check| check_limits(args.n.last, *check, args.method))
        .map_err(refuse)?;
    let total: usize = args.n.families().map(Family::n).sum();
    if total > MAX_RANGE_TOTAL {
        return Err(refuse(format!(
            "the n in this range add up to {total}, past the limit of {MAX_RANGE_TOTAL}; split the range"
        )));
    }
    let bar = progress::bar((total * checks.len()) as u64, "proving");
    let mut runs = Vec::new();
    for family in args.n.families() {
        // The last checks take longest, so they start first.
        let outcomes = checks.par_iter().rev().with_max_len(1).map(|check| {
            let outcome = verify(family, *check, args.method).map(|outcome| (*check, outcome));
            bar.inc(family.n() as u64);
            outcome
        });
        let mut outcomes: Vec<_> = outcomes.collect::<Result<_, _>>().map_err(refuse)?;
        outcomes.reverse();
        let run = Run { family, method: args.method, outcomes };
        if run.failures().next().is_some() {
            out.record_failure();
        }
        if args.format == ReportFormat::Text {
            bar.suspend(|| run.write(args, out).and_then(|()| out.flush()))?;
        }
        runs.push(run);
    }
    drop(bar);
    match args.format {
        ReportFormat::Text => write_verdict(args.n, &checks, &runs, out)?,
        ReportFormat::Json => json::write_to_depth(out, &report(&runs), 4)?,
    }
    Ok(())
}

impl Run {
    fn failures(&self) -> impl Iterator<Item = &(Check, Outcome)> {
        self.outcomes.iter().filter(|(_, outcome)| !outcome.is_proved())
    }

    fn methods(&self, between: &str) -> String {
        let parts = self.method.parts(self.family).iter().map(|part| part.id());
        parts.collect::<Vec<_>>().join(between)
    }

    fn write(&self, args: &Args, out: &mut Output) -> io::Result<()> {
        if !args.quiet && args.n.count() == 1 {
            return self.write_page(out);
        }
        let (all, failed) = (self.outcomes.len(), self.failures().count());
        if !args.quiet || failed > 0 {
            let tone = if failed == 0 { Tone::Good } else { Tone::Bad };
            let count = out.paint(tone, format!("{} of {all} proved", all - failed));
            let digits = args.n.last.n().to_string().len();
            writeln!(out, "n = {:digits$}  {count}  {}", self.family.n(), self.methods(" and "))?;
        }
        self.failures().try_for_each(|(check, outcome)| self.write_check(*check, outcome, out))
    }

    fn write_page(&self, out: &mut Output) -> io::Result<()> {
        let n = self.family.n();
        let title = format!("The general solution of Σz = Σz³ = 0 for n = {n}");
        writeln!(out, "{}  (arXiv:1905.13729)\n", out.paint(Tone::Heading, title))?;
        if n <= FORMULAS_SHOWN_TO {
            for (title, lines) in Sheet::new(self.family, Form::Compact).page() {
                writeln!(out, "{}\n{lines}", out.paint(Tone::Heading, title))?;
            }
        } else {
            writeln!(
                out,
                "Past n = {FORMULAS_SHOWN_TO} the formulas are left out; `formulas` prints them.\n"
            )?;
        }
        let methods = match self.method.parts(self.family) {
            [only] => format!("Checks, by the {} method", only.id()),
            _ => format!("Checks, each by both methods: {}", self.methods(" and ")),
        };
        writeln!(out, "{}", out.paint(Tone::Heading, methods))?;
        for (check, outcome) in &self.outcomes {
            self.write_check(*check, outcome, out)?;
        }
        if self.outcomes.iter().any(|(check, _)| *check == Check::Inversion) {
            let note = "The inversion is modulo Σq = Σq³ = 0, and recovers q where S₋ ≠ 0.";
            writeln!(out, "  {}", out.paint(Tone::Aside, note))?;
        }
        writeln!(out)
    }

    fn write_check(&self, check: Check, outcome: &Outcome, out: &mut Output) -> io::Result<()> {
        let verdict = out.paint(Tone::of_verdict(outcome.verdict.id()), outcome.verdict.id());
        writeln!(out, "  {verdict}  {}", check.table_row(self.family))?;
        outcome.details.iter().try_for_each(|detail| writeln!(out, "      {detail}"))
    }
}

fn write_verdict(sizes: Sizes, checks: &[Check], runs: &[Run], out: &mut Output) -> io::Result<()> {
    let which = match sizes.count() {
        1 => format!("n = {}", sizes.first.n()),
        _ => format!("every n from {} to {}", sizes.first.n(), sizes.last.n()),
    };
    let failed: usize = runs.iter().map(|run| run.failures().count()).sum();
    if failed > 0 {
        let all = runs.len() * checks.len();
        return writeln!(
            out,
            "{} {failed} of {all} checks failed.",
            out.paint(Tone::Bad, "Not proved:")
        );
    }
    let what = match checks.len() {
        all if all == Check::ALL.len() => format!("all {all} checks"),
        _ => checks.iter().map(|check| check.id()).collect::<Vec<_>>().join(", "),
    };
    let (first, last) = (runs[0].methods(" and "), runs[runs.len() - 1].methods(" and "));
    let how = if first == last { first } else { format!("{last}; at small n, {first}") };
    writeln!(out, "{} {what} proved for {which} ({how}).", out.paint(Tone::Good, "Verdict:"))
}

fn report(runs: &[Run]) -> impl Serialize {
    #[derive(Serialize)]
    struct Report<'a> {
        results: Vec<ForN<'a>>,
    }
    #[derive(Serialize)]
    struct ForN<'a> {
        n: usize,
        checks: Vec<Checked<'a>>,
    }
    #[derive(Serialize)]
    struct Checked<'a> {
        id: &'a str,
        verdict: &'a str,
        method: String,
        equations: &'a str,
        statement: String,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        details: &'a [String],
    }
    let for_n = runs.iter().map(|run| {
        let checks = run.outcomes.iter().map(|(check, outcome)| Checked {
            id: check.id(),
            verdict: outcome.verdict.id(),
            method: run.methods("+"),
            equations: check.equations(run.family),
            statement: check.summary(run.family),
            details: &outcome.details,
        });
        ForN { n: run.family.n(), checks: checks.collect() }
    });
    Report { results: for_n.collect() }
}
