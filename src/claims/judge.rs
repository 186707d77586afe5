//! Decides one claim after another, and says what each verdict is worth.

use super::emptiness::{Unchecked, sides_vanish, unchecked_terms};
use super::limits::MAX_REPORT_BYTES;
use super::parse::words::Vocabulary;
use super::pose::Posed;
use super::pose::problem::Problem;
use super::prove::Options;
use super::report::{Decision, Report, Verdict, listed};
use super::syntax::{Item, Node, Role};
use crate::family::Family;
use crate::job::{Error, Meter, Source, Watcher};
use crate::proof::certificate::Collector;
use crate::proof::search::Answer::{self, Proved, Refuted, Undecided};
use crate::proof::search::Reason::{Contradictory, ForcedZero, MaybeContradictory, OutOfBudget};
use crate::proof::search::decide_with;

/// The most terms of a polynomial that a report shows.
const TERMS_IN_TEXT: usize = 12;
const TERMS_IN_JSON: usize = 10_000;

const STRICT: &str = "it has a warning, and is read strictly";
const ARROW: &str = "it does not hold by itself, but an arrow may say only that one equation gives \
    the other; for that, assume the one and claim the other";
const EMPTY: &str = "the model's conditions force each of its terms to be 0, so it would hold with \
    any coefficients";
const MERGER: &str = "z_i, S_+ and S_- are those of the merger of arXiv:1905.13729; for charges of \
    your own, write `n := 6` in place of --n, or add `var z`";
const VANISH: &str = "both sides are 0 by themselves, so a wrong factor in either would not show";

pub struct Judge<'a> {
    pub options: &'a Options,
    pub watcher: Watcher<'a>,
    pub sources: &'a [Source],
    pub vocabulary: &'a Vocabulary,
    pub report: Report,
    pub proofs: Collector,
    /// About how much memory the report takes.
    pub bytes: usize,
}

/// What the search found, or why it has no say.
type Finding = Result<Answer, &'static str>;

impl Judge<'_> {
    pub fn show_premises(&mut self) -> Result<(), Error> {
        let Some(model) = &self.options.premises else { return Ok(()) };
        let show = |poly| model.symbols.show_shortened(poly, TERMS_IN_TEXT);
        let zero = model
            .zero
            .iter()
            .map(|zero| format!("{}: {} = {}", zero.label, show(&zero.left), show(&zero.right)));
        for text in zero.chain(model.nonzero.iter().map(|poly| format!("{} ≠ 0", show(poly)))) {
            self.hold(text.len())?;
            self.report.lines.push(("assume", text));
        }
        Ok(())
    }

    pub fn take(&mut self, item: &Item, posed: Posed, family: Option<Family>) -> Result<(), Error> {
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
        let mut decision = Decision {
            claim: posed.text,
            file: item.is_cited.then(|| self.sources[item.span().source].name.clone()),
            label,
            line,
            n,
            m: family.filter(|_| self.vocabulary.is_papers("m")).map(Family::m),
            warnings: posed.warnings,
            notes: Vec::from_iter(posed.has_merger.then(|| MERGER.into())),
            ..Decision::default()
        };
        decision.warnings.extend(self.strangers(&problem));
        let is_strict = self.options.strict || posed.is_cited;
        let task = format!("proving {place}");
        let meter = Meter::new(self.watcher, &task, None);
        let found = self.find(item, &mut problem, &mut decision, is_strict, &meter)?;
        decision.notes.extend(self.advice(item, &problem, &found).map(String::from));
        let [mut short, long] = describe(decision, &problem, &found);
        let json = serde_json::to_string(&long).unwrap_or_default();
        self.hold(json.len() + size_of::<Decision>())?;
        // The text says whose z it is once for each n, and again where the proof is empty.
        let has_merger =
            |before: &Decision| before.notes.first().is_some_and(|note| note == MERGER);
        let mut earlier = self.report.results.iter().rev().take_while(|before| before.n == n);
        if short.notes == [MERGER] && earlier.any(has_merger) {
            short.notes.clear();
        }
        self.report.add(text, short, self.vocabulary.is_papers("n"));
        self.report.results.push(long);
        match found {
            Ok(Proved { checked, .. }) if self.options.certificate => {
                self.proofs.push(place, *checked)
            }
            _ => Ok(()),
        }
    }

    /// The warning on names that are not the model's.
    fn strangers(&self, problem: &Problem) -> Option<String> {
        let symbols = &self.options.premises.as_ref()?.symbols;
        let strangers = problem.variables().filter(|name| symbols.get(name).is_none());
        let strangers = match &Vec::from_iter(strangers.map(|name| format!("`{name}`")))[..] {
            [] => return None,
            [only] => format!("{only} is"),
            all => format!("{} are", all.join(", ")),
        };
        Some(match listed(&Vec::from_iter(symbols.names().map(String::from))).as_str() {
            "" => format!("{strangers} not among the model's unknowns: it has none"),
            all => format!(
                "{strangers} not among the model's unknowns, which are {all}; `:=` gives a name its meaning"
            ),
        })
    }

    /// Decides a claim, and adds to `decision` what makes its proof say less than it seems to.
    fn find(
        &self,
        item: &Item,
        problem: &mut Problem,
        decision: &mut Decision,
        is_strict: bool,
        meter: &Meter,
    ) -> Result<Finding, Error> {
        if is_strict && !decision.warnings.is_empty() {
            return Ok(Err(STRICT));
        }
        let found = self.decide(problem, meter)?;
        if !matches!(found, Proved { .. }) {
            return Ok(if item.has_arrow && matches!(found, Refuted(_)) {
                Err(ARROW)
            } else {
                Ok(found)
            });
        }
        let unchecked =
            self.options.premises.as_ref().map(|model| unchecked_terms(problem, model, meter));
        match unchecked.transpose()?.flatten() {
            Some(Unchecked { is_every_term: true, .. }) => return Ok(Err(EMPTY)),
            Some(Unchecked { terms, .. }) => decision.warnings.push(format!(
                "the model's conditions force {} to be 0, so a wrong coefficient there would not show",
                terms.join(" and ")
            )),
            None => {}
        }
        decision.notes.extend(sides_vanish(item, problem, meter)?.then(|| VANISH.into()));
        Ok(if is_strict && !decision.warnings.is_empty() { Err(STRICT) } else { Ok(found) })
    }

    /// The reader may multiply out far more than the search's budget allows, so that comes next.
    fn decide(&self, problem: &mut Problem, meter: &Meter) -> Result<Answer, Error> {
        let found = decide_with(&problem.statement, self.options.effort, meter)?;
        let is_open = matches!(found, Undecided { reason: OutOfBudget | MaybeContradictory, .. });
        let Some(flat) = is_open.then(|| problem.unfolded()).flatten() else { return Ok(found) };
        problem.statement = flat;
        decide_with(&problem.statement, self.options.effort, meter)
    }

    fn advice(&self, item: &Item, problem: &Problem, found: &Finding) -> Option<&'static str> {
        match found.as_ref().ok()? {
            Proved { has_rational_point: false, .. } => {
                Some("the assumptions have complex solutions; no rational one was found")
            }
            Refuted(_) => {
                hint(item, problem, self.options.n.is_none() && self.options.premises.is_none())
            }
            Undecided { reason: OutOfBudget, .. } => Some("`--effort K` gives it K times as much"),
            Undecided { reason: Contradictory | ForcedZero, .. }
                if self.options.premises.is_some() =>
            {
                Some(
                    "the model's anomaly conditions are among the assumptions; `model --solve` shows whether any charges meet them",
                )
            }
            _ => None,
        }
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
fn describe(mut common: Decision, problem: &Problem, found: &Finding) -> [Decision; 2] {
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
fn hint(item: &Item, problem: &Problem, may_be_merger: bool) -> Option<&'static str> {
    let is_set = item.sides.iter().any(|side| matches!(side.node, Node::List(_)));
    let by_name = problem.variables().find_map(|name| match name {
        "S_+" | "S_-" | "z1" if may_be_merger => {
            Some("S_+, S_- and z_i are free variables unless --n is given")
        }
        "i" => Some("i is a variable; for the imaginary unit, assume i^2 = -1"),
        _ => None,
    });
    by_name.or(is_set.then_some("lists are compared entry by entry, in order"))
}
