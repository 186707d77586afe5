//! Decides each claim, for each n.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::error::fail;
use super::limits::{MAX_BYTES, MAX_MANUSCRIPTS, MAX_N, MAX_REPORT_BYTES};
use super::manuscript::{Manuscript, expand_macros};
use super::parse::cite::Sources;
use super::parse::items::Reader;
use super::parse::words::Vocabulary;
use super::pose::problem::Problem;
use super::pose::{Posed, pose};
use super::report::{Claim, Decision, Report, Verdict};
use super::syntax::{Item, Node, Role};
use crate::family::Family;
use crate::job::{Error, Input, Meter, Source, Watcher};
use crate::proof::certificate::Collector;
use crate::proof::search::Reason::{MaybeContradictory, OutOfBudget};
use crate::proof::search::Verdict::{Proved, Refuted, Undecided};
use crate::proof::search::{self, decide_with};

/// The most terms of a polynomial that a report shows.
const TERMS_IN_TEXT: usize = 12;
const TERMS_IN_JSON: usize = 10_000;

/// How to read and decide claims.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Gives `n`, `m`, `z_i`, `S_+` and `S_-` their values, for each of these numbers of fermions.
    pub n: Option<RangeInclusive<usize>>,
    /// Equations that hold for every claim.
    pub assume: Vec<String>,
    /// Whether a warning on how a claim was read makes it undecided.
    pub strict: bool,
    /// How many times its usual budget the search has. It is 1 unless set.
    pub effort: u32,
    /// Whether to keep the proofs, as a certificate.
    pub certificate: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { n: None, assume: Vec::new(), strict: false, effort: 1, certificate: false }
    }
}

impl Options {
    /// There is at least one.
    pub(super) fn families(&self) -> Result<Vec<Option<Family>>, Error> {
        let Some(sizes) = self.n.clone() else { return Ok(vec![None]) };
        if sizes.is_empty() {
            return Err(Error::input(None, "the range of n is empty"));
        } else if *sizes.end() > MAX_N {
            return Err(Error::Limit(format!(
                "prove takes n up to {MAX_N}; `verify` proves the paper's own formulas for larger n"
            )));
        }
        sizes.map(|n| Family::new(n).map(Some).map_err(|why| Error::input(None, why))).collect()
    }
}

/// Proves or refutes claims. The inputs are read in order, as parts of one claims file. A
/// manuscript that one of them names is sought beside it, or else from the working directory.
pub fn prove(inputs: Vec<Input>, options: &Options, watcher: Watcher) -> Result<Report, Error> {
    prove_citing(inputs, &|path| Manuscript::read(Input::file(path)?), options, watcher)
}

/// As [`prove`], with the way to open a manuscript.
pub fn prove_citing(
    inputs: Vec<Input>,
    open: &dyn Fn(&Path) -> Result<Manuscript, Error>,
    options: &Options,
    watcher: Watcher,
) -> Result<Report, Error> {
    let families = options.families()?;
    if options.effort == 0 {
        return Err(Error::input(None, "the effort is 1 or more"));
    }
    let paths: Vec<Option<PathBuf>> = inputs.iter().map(|input| input.path.clone()).collect();
    let mut sources = Sources::default();
    for input in inputs {
        sources.all.push(expand_macros(&input.read(MAX_BYTES)?)?);
    }
    sources.all.extend(options.assume.iter().map(|text| Source::new("--assume", text)));
    let (mut report, mut opened) = (Report::default(), 0);
    let mut open = |position: usize, name: &str| {
        opened += 1;
        if opened > MAX_MANUSCRIPTS {
            return fail(format!("this is past the limit of {MAX_MANUSCRIPTS} `source` lines"));
        }
        let folder = paths.get(position).and_then(|path| path.as_ref()?.parent());
        let found = open(&folder.unwrap_or(Path::new("")).join(name))
            .or_else(|why| fail(why.to_string()))?;
        report.files.extend(found.files.iter().cloned());
        Ok(found)
    };
    let mut reader = Reader::new(options.n.is_some());
    let items = reader.read(&mut sources, options.assume.len(), &mut open);
    let items = items.map_err(|error| error.render(&sources.all))?;
    let (sources, vocabulary, proofs) = (&sources.all, &reader.vocabulary, Collector::default());
    let mut judge = Judge { options, watcher, sources, vocabulary, report, proofs, bytes: 0 };
    let mut is_skipped = Vec::from_iter(items.iter().map(|item| item.role == Role::Claim));
    for family in families {
        let all = pose(&items, vocabulary, family).map_err(|mut error| {
            error.message.extend(family.map(|family| format!(" (n = {})", family.n())));
            error.render(sources)
        })?;
        let Some(last) = all.iter().rposition(|posed| posed.problem.is_some()) else { continue };
        judge.report.lines.extend(family.map(|family| ("", format!("n = {}", family.n()))));
        for posed in all.into_iter().take(last + 1) {
            is_skipped[posed.item] = false;
            judge.take(&items[posed.item], posed, family)?;
        }
        judge.report.lines.push(("", String::new()));
    }
    let Judge { mut report, proofs, .. } = judge;
    if report.results.is_empty() {
        let cause = "no claim is for these values of n; see the `for` lines, and --n";
        return Err(Error::input(None, cause));
    }
    for (item, _) in items.iter().zip(is_skipped).filter(|pair| pair.1) {
        let (claim, label) = (item.to_string(), item.label.clone());
        report.skipped.push(Claim { claim, label, line: item.line });
    }
    if options.certificate && report.is_proved() {
        report.certificate = Some(proofs.finish()?);
    }
    Ok(report)
}

struct Judge<'a> {
    options: &'a Options,
    watcher: Watcher<'a>,
    sources: &'a [Source],
    vocabulary: &'a Vocabulary,
    report: Report,
    proofs: Collector,
    /// About how much memory the report takes.
    bytes: usize,
}

impl Judge<'_> {
    fn take(&mut self, item: &Item, posed: Posed, family: Option<Family>) -> Result<(), Error> {
        let (label, line, n) = (item.label.clone(), item.line, family.map(Family::n));
        let text =
            label.as_ref().map_or(posed.text.clone(), |label| format!("{label}: {}", posed.text));
        self.hold(text.len())?;
        let Some(mut problem) = posed.problem else {
            let word = if item.role == Role::Definition { "define" } else { "assume" };
            self.report.lines.push((word, text));
            return Ok(());
        };
        let mut place = label.clone().unwrap_or(format!("line {line}"));
        place.extend(n.map(|n| format!(", n = {n}")));
        let is_doubted = !posed.warnings.is_empty() && (self.options.strict || posed.is_cited);
        let found = match is_doubted {
            true => Err("it has a warning, and is read strictly"),
            false => match self.decide(&mut problem, &place)? {
                Refuted(_) if item.has_arrow => Err(
                    "it does not hold by itself, but an arrow may say only that one equation gives \
                     the other; for that, assume the one and claim the other",
                ),
                found => Ok(found),
            },
        };
        let common = Decision {
            claim: posed.text,
            file: item.is_cited.then(|| self.sources[item.span().source].name.clone()),
            label,
            line,
            n,
            m: family.filter(|_| self.vocabulary.is_papers("m")).map(Family::m),
            warnings: posed.warnings,
            ..Decision::default()
        };
        let [short, long] = describe(common, &problem, &found);
        let json = serde_json::to_string(&long).unwrap_or_default();
        self.hold(json.len() + size_of::<Decision>())?;
        let note = match &found {
            Ok(Proved { has_rational_point: false, .. }) => {
                Some("the assumptions have complex solutions; no rational one was found")
            }
            Ok(Refuted(_)) => hint(item, &short),
            Ok(Undecided { reason: OutOfBudget, .. }) => {
                Some("`--effort K` gives it K times as much")
            }
            _ => None,
        };
        self.report.add(text, short, self.vocabulary.is_papers("n"), note);
        self.report.results.push(long);
        match found {
            Ok(Proved { steps, .. }) if self.options.certificate => {
                self.proofs.add(place, problem.statement, steps)
            }
            _ => Ok(()),
        }
    }

    /// The reader may multiply out far more than the search's budget allows, so that comes next.
    fn decide(&self, problem: &mut Problem, place: &str) -> Result<search::Verdict, Error> {
        let task = format!("proving {place}");
        let meter = Meter::new(self.watcher, &task, None);
        let found = decide_with(&problem.statement, self.options.effort, &meter)?;
        let is_open = matches!(found, Undecided { reason: OutOfBudget | MaybeContradictory, .. });
        let Some(flat) = is_open.then(|| problem.unfolded()).flatten() else { return Ok(found) };
        problem.statement = flat;
        decide_with(&problem.statement, self.options.effort, &meter)
    }

    fn hold(&mut self, bytes: usize) -> Result<(), Error> {
        self.bytes += bytes;
        if self.bytes > MAX_REPORT_BYTES {
            return Err(Error::Limit(format!(
                "the report is past the limit of {} MiB; split the file or the range of n",
                MAX_REPORT_BYTES >> 20
            )));
        }
        Ok(())
    }
}

/// A verdict as the text report shows it, and as JSON does. An error says why there is none.
fn describe(
    mut common: Decision,
    problem: &Problem,
    found: &Result<search::Verdict, &str>,
) -> [Decision; 2] {
    let statement = &problem.statement;
    common.variables = problem.variables().map(String::from).collect();
    common.assumptions = statement.hypotheses.iter().map(|h| h.label.clone()).collect();
    let (mut difference, mut rest) = (None, None);
    match found {
        Err(reason) => common.reason = Some((*reason).into()),
        Ok(Proved { .. }) => common.verdict = Verdict::Proved,
        Ok(Refuted(values)) => {
            (common.verdict, difference) = (Verdict::Refuted, Some(problem.difference()));
            common.counterexample =
                Some(common.variables.iter().cloned().zip(values.clone()).collect());
        }
        Ok(Undecided { remainder, reason }) => {
            (common.reason, rest) = (Some(reason.to_string()), remainder.as_ref());
        }
    }
    [TERMS_IN_TEXT, TERMS_IN_JSON].map(|most| Decision {
        nonzero: statement.nonzero.iter().map(|poly| problem.show(poly, most)).collect(),
        difference: difference.as_ref().map(|poly| problem.show_quotient(poly, most)),
        remainder: rest.map(|poly| problem.show(poly, most)),
        ..common.clone()
    })
}

/// What may have been meant by a claim that is refuted.
fn hint(item: &Item, refuted: &Decision) -> Option<&'static str> {
    let is_set = item.sides.iter().any(|side| matches!(side.node, Node::List(_)));
    let by_name = refuted.variables.iter().find_map(|name| match name.as_str() {
        "S_+" | "S_-" | "z1" if refuted.n.is_none() => {
            Some("S_+, S_- and z_i are free variables unless --n is given")
        }
        "i" => Some("i is a variable; for the imaginary unit, assume i^2 = -1"),
        _ => None,
    });
    by_name.or(is_set.then_some("lists are compared entry by entry, in order"))
}
