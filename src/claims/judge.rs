//! Decides each claim, for each n.

use std::ops::RangeInclusive;

use super::limits::{MAX_BYTES, MAX_N, MAX_REPORT_BYTES};
use super::problem::{Problem, pose};
use super::report::{Claim, Decision, Report, Verdict};
use super::syntax::Role;
use crate::family::Family;
use crate::job::{Error, Input, Meter, Source, Watcher};
use crate::proof::certificate::Collector;
use crate::proof::search::{self, decide_with};

/// The most terms of a polynomial that a report shows.
const TERMS_IN_TEXT: usize = 12;
const TERMS_IN_JSON: usize = 10_000;

/// How to read and decide claims.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Gives `n`, `m`, `z_i`, `S_+` and `S_-` their values, for each of these numbers of fermions.
    pub n: Option<RangeInclusive<usize>>,
    /// Equations that hold for every claim.
    pub assume: Vec<String>,
    /// Whether to keep the proofs, as a certificate.
    pub certificate: bool,
}

impl Options {
    fn families(&self) -> Result<Vec<Option<Family>>, Error> {
        let Some(sizes) = self.n.clone() else { return Ok(vec![None]) };
        if *sizes.end() > MAX_N {
            return Err(Error::Limit(format!(
                "prove takes n up to {MAX_N}; `verify` proves the paper's own formulas for larger n"
            )));
        }
        sizes.map(|n| Family::new(n).map(Some).map_err(|why| Error::input(None, why))).collect()
    }
}

/// Proves or refutes claims. The inputs are read in order, as parts of one claims file.
pub fn prove(inputs: Vec<Input>, options: &Options, watcher: Watcher) -> Result<Report, Error> {
    let families = options.families()?;
    let assumed = options.assume.iter().map(|text| Ok(Source::new("--assume", text)));
    let sources = inputs.into_iter().map(|input| input.read(MAX_BYTES)).chain(assumed);
    let sources = sources.collect::<Result<Vec<_>, _>>()?;
    let items = super::items::read(&sources, options.assume.len(), options.n.is_some())
        .map_err(|error| error.render(&sources))?;
    let (mut report, mut proofs, mut bytes) = (Report::default(), Collector::default(), 0);
    let mut is_skipped: Vec<bool> = items.iter().map(|item| item.role == Role::Claim).collect();
    for family in families {
        let n = family.map(Family::n);
        let all = pose(&items, family).map_err(|mut error| {
            error.message.extend(n.map(|n| format!(" (n = {n})")));
            error.render(&sources)
        })?;
        let Some(last) = all.iter().rposition(|posed| posed.problem.is_some()) else { continue };
        report.lines.extend(n.map(|n| ("", format!("n = {n}"))));
        for posed in all.into_iter().take(last + 1) {
            let (item, claim) = (&items[posed.item], posed.text);
            let (label, line) = (item.label.clone(), item.line);
            let text = label.as_ref().map_or(claim.clone(), |label| format!("{label}: {claim}"));
            let Some(problem) = posed.problem else {
                let word = if item.role == Role::Definition { "define" } else { "assume" };
                report.lines.push((word, text));
                continue;
            };
            let mut place = label.clone().unwrap_or(format!("line {line}"));
            place.extend(n.map(|n| format!(", n = {n}")));
            let task = format!("proving {place}");
            let found = decide_with(&problem.statement, 1, &Meter::new(watcher, &task, None))?;
            let shown = Decision { label, line, n, ..decision(&problem, &found, TERMS_IN_JSON) };
            bytes +=
                serde_json::to_string(&shown).map_or(0, |json| json.len()) + size_of::<Decision>();
            if bytes > MAX_REPORT_BYTES {
                return Err(Error::Limit(format!(
                    "the report is past the limit of {} MiB; split the file or the range of n",
                    MAX_REPORT_BYTES >> 20
                )));
            }
            report.lines.push((shown.verdict.name(), text));
            report
                .lines
                .extend(details(&problem, &found, n).map(|text| ("", format!("{:13}{text}", ""))));
            report.results.push(shown);
            is_skipped[posed.item] = false;
            if let (true, search::Verdict::Proved { steps, .. }) = (options.certificate, found) {
                proofs.add(place, problem.statement, steps)?;
            }
        }
        report.lines.push(("", String::new()));
    }
    if report.results.is_empty() {
        let cause = "no claim is for these values of n; see the `for` lines, and --n";
        return Err(Error::input(None, cause));
    }
    for (item, _) in items.iter().zip(is_skipped).filter(|pair| pair.1) {
        report.skipped.push(Claim {
            claim: item.to_string(),
            label: item.label.clone(),
            line: item.line,
        });
    }
    if options.certificate && report.is_proved() {
        report.certificate = Some(proofs.finish()?);
    }
    Ok(report)
}

fn decision(problem: &Problem, found: &search::Verdict, most: usize) -> Decision {
    let statement = &problem.statement;
    let mut decision = Decision {
        claim: statement.goals[0].label.clone(),
        assumptions: statement.hypotheses.iter().map(|h| h.label.clone()).collect(),
        nonzero: statement.nonzero.iter().map(|poly| problem.show(poly, most)).collect(),
        ..Decision::default()
    };
    match found {
        search::Verdict::Proved { .. } => decision.verdict = Verdict::Proved,
        search::Verdict::Refuted(values) => {
            let point = statement.symbols.names().map(String::from).zip(values.iter().cloned());
            decision.verdict = Verdict::Refuted;
            decision.difference = Some(problem.show_difference(most));
            decision.counterexample = Some(point.collect());
        }
        search::Verdict::Undecided { remainder, reason } => {
            decision.remainder = remainder.as_ref().map(|poly| problem.show(poly, most));
            decision.reason = Some(reason.to_string());
        }
    }
    decision
}

/// The lines under a verdict.
fn details(
    problem: &Problem,
    found: &search::Verdict,
    n: Option<usize>,
) -> impl Iterator<Item = String> {
    let shown = decision(problem, found, TERMS_IN_TEXT);
    let conditions: Vec<_> = shown.nonzero.iter().map(|poly| format!("{poly} ≠ 0")).collect();
    let point = shown.counterexample.unwrap_or_default();
    let values: Vec<_> = point.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    let hint = point.iter().find_map(|(name, _)| match name.as_str() {
        "S_+" | "S_-" | "z1" if n.is_none() => {
            Some("S_+, S_- and z_i are free variables unless --n is given")
        }
        "i" => Some("i is a variable; for the imaginary unit, assume i^2 = -1"),
        _ => None,
    });
    let is_complex = matches!(found, search::Verdict::Proved { has_rational_point: false, .. });
    let complex = "the assumptions have complex solutions; no rational one was found";
    let details = [
        ("where ", Some(conditions.join(", "))),
        ("left − right = ", shown.difference),
        ("it fails at ", Some(values.join(", "))),
        ("remainder: ", shown.remainder),
        ("", shown.reason),
        ("note: ", hint.or(is_complex.then_some(complex)).map(String::from)),
    ];
    let line = |(lead, text): (&str, Option<String>)| {
        Some(format!("{lead}{}", text.filter(|text| !text.is_empty())?))
    };
    details.into_iter().filter_map(line)
}
