//! Checks over a range of n, and their report.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

use serde::{Serialize, Serializer};

use super::verify::{check_limits, verify_watched};
use super::{Check, Form, Formulas, Method, Outcome};
use crate::base::try_map_indices;
use crate::family::Family;
use crate::job::{Error, Meter, Watcher};
use crate::text::{Paint, Tone};

/// Up to this n, the report starts with the formulas.
const FORMULAS_SHOWN_TO: usize = 100;
/// The greatest sum of the n in a range. The time is proportional to it.
const MAX_RANGE_TOTAL: usize = 5_000_000;

/// The report of [`verify_range`].
#[derive(Clone, Debug, Serialize)]
pub struct Verification {
    results: Vec<Verified>,
    #[serde(skip)]
    quiet: bool,
}

/// The outcomes for one n.
#[derive(Clone, Debug)]
struct Verified {
    family: Family,
    method: Method,
    checks: Vec<(Check, Outcome)>,
}

/// Proves the `checks` for each n in `sizes`. Every limit is tested before any work is done.
pub fn verify_range(
    sizes: RangeInclusive<usize>,
    checks: &[Check],
    method: Method,
    watcher: Watcher,
) -> Result<Verification, Error> {
    let checks: Vec<Check> = Check::ALL.iter().copied().filter(|c| checks.contains(c)).collect();
    if checks.is_empty() || sizes.is_empty() {
        return Err(Error::input(None, "there is nothing to prove; give an n and a check"));
    }
    let family = |n| Family::new(n).map_err(|error| Error::input(None, error));
    for check in &checks {
        check_limits(family(*sizes.end())?, *check, method)?;
    }
    let total: usize = sizes.clone().sum();
    if total > MAX_RANGE_TOTAL {
        return Err(Error::Limit(format!(
            "the n in this range add up to {total}, past the limit of {MAX_RANGE_TOTAL}; split the range"
        )));
    }
    let meter = Meter::new(watcher, "proving", Some((total * checks.len()) as u64));
    meter.advance(0)?;
    let results = sizes.map(|n| {
        let family = family(n)?;
        // The last checks take longest, so they start first.
        let mut checks = try_map_indices(checks.len(), &|turn| {
            let check = checks[checks.len() - 1 - turn];
            let outcome = verify_watched(family, check, method, &meter)?;
            meter.advance(n as u64).map(|()| (check, outcome))
        })?;
        checks.reverse();
        Ok(Verified { family, method, checks })
    });
    Ok(Verification { results: results.collect::<Result<_, Error>>()?, quiet: false })
}

impl Verification {
    /// Whether every check is proved for every n.
    pub fn is_proved(&self) -> bool {
        self.failed() == 0
    }

    /// The outcome of each check, for each n in turn.
    pub fn outcomes(&self) -> impl Iterator<Item = (Family, Check, &Outcome)> {
        self.results.iter().flat_map(|result| {
            result.checks.iter().map(|(check, outcome)| (result.family, *check, outcome))
        })
    }

    /// With `true`, the text has only the failures and the verdict.
    pub fn quiet(self, quiet: bool) -> Self {
        Self { quiet, ..self }
    }

    fn failed(&self) -> usize {
        self.results.iter().map(|result| result.failures().count()).sum()
    }
}

impl Display for Verification {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (first, last) = (&self.results[0], &self.results[self.results.len() - 1]);
        match &self.results[..] {
            [only] if !self.quiet => only.write_page(f)?,
            all => (all.iter().filter(|result| !self.quiet || result.failures().count() > 0))
                .try_for_each(|result| result.write_row(last.family.n().to_string().len(), f))?,
        }
        let paint = Paint::of(f);
        if !self.is_proved() {
            let (word, all) = (paint.paint(Tone::Bad, "Not proved:"), first.checks.len());
            let all = all * self.results.len();
            return writeln!(f, "{word} {} of {all} checks failed.", self.failed());
        }
        let what = match first.checks.len() {
            all if all == Check::ALL.len() => format!("all {all} checks"),
            _ => first.checks.iter().map(|(check, _)| check.id()).collect::<Vec<_>>().join(", "),
        };
        let which = match self.results.len() {
            1 => format!("n = {}", first.family.n()),
            _ => format!("every n from {} to {}", first.family.n(), last.family.n()),
        };
        let (first, last) = (first.methods(" and "), last.methods(" and "));
        let how = if first == last { first } else { format!("{last}; at small n, {first}") };
        writeln!(f, "{} {what} proved for {which} ({how}).", paint.paint(Tone::Good, "Verdict:"))
    }
}

impl Verified {
    fn failures(&self) -> impl Iterator<Item = &(Check, Outcome)> {
        self.checks.iter().filter(|(_, outcome)| !outcome.is_proved())
    }

    fn methods(&self, between: &str) -> String {
        let parts = self.method.parts(self.family).iter().map(|part| part.id());
        parts.collect::<Vec<_>>().join(between)
    }

    fn write_row(&self, digits: usize, f: &mut Formatter) -> fmt::Result {
        let (all, failed) = (self.checks.len(), self.failures().count());
        let tone = if failed == 0 { Tone::Good } else { Tone::Bad };
        let count = Paint::of(f).paint(tone, format!("{} of {all} proved", all - failed));
        writeln!(f, "n = {:digits$}  {count}  {}", self.family.n(), self.methods(" and "))?;
        self.failures().try_for_each(|check| self.write_check(check, f))
    }

    fn write_page(&self, f: &mut Formatter) -> fmt::Result {
        let paint = Paint::of(f);
        let title = format!("The general solution of Σz = Σz³ = 0 for n = {}", self.family.n());
        writeln!(f, "{}  (arXiv:1905.13729)\n", paint.paint(Tone::Heading, title))?;
        if self.family.n() <= FORMULAS_SHOWN_TO {
            for (title, lines) in Formulas::new(self.family, Form::Compact).page() {
                writeln!(f, "{}\n{lines}", paint.paint(Tone::Heading, title))?;
            }
        } else {
            let hint = "the formulas are left out; `formulas` prints them";
            writeln!(f, "Past n = {FORMULAS_SHOWN_TO} {hint}.\n")?;
        }
        let methods = match self.method.parts(self.family) {
            [only] => format!("Checks, by the {} method", only.id()),
            _ => format!("Checks, each by both methods: {}", self.methods(" and ")),
        };
        writeln!(f, "{}", paint.paint(Tone::Heading, methods))?;
        self.checks.iter().try_for_each(|check| self.write_check(check, f))?;
        if self.checks.iter().any(|(check, _)| *check == Check::Inversion) {
            let note = "The inversion is modulo Σq = Σq³ = 0, and recovers q where S₋ ≠ 0.";
            writeln!(f, "  {}", paint.paint(Tone::Aside, note))?;
        }
        writeln!(f)
    }

    fn write_check(&self, (check, outcome): &(Check, Outcome), f: &mut Formatter) -> fmt::Result {
        let verdict = outcome.verdict.id();
        let verdict = Paint::of(f).paint(Tone::of_verdict(verdict), verdict);
        writeln!(f, "  {verdict}  {}", check.table_row(self.family, check.equations(self.family)))?;
        outcome.details.iter().try_for_each(|detail| writeln!(f, "      {detail}"))
    }
}

impl Serialize for Verified {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct ForN<'a> {
            n: usize,
            checks: Vec<CheckInJson<'a>>,
        }
        #[derive(Serialize)]
        struct CheckInJson<'a> {
            id: &'a str,
            verdict: &'a str,
            method: String,
            equations: &'a str,
            statement: String,
            #[serde(skip_serializing_if = "<[_]>::is_empty")]
            details: &'a [String],
        }
        let checks = self.checks.iter().map(|(check, outcome)| CheckInJson {
            id: check.id(),
            verdict: outcome.verdict.id(),
            method: self.methods("+"),
            equations: check.equations(self.family),
            statement: check.summary(self.family),
            details: &outcome.details,
        });
        ForN { n: self.family.n(), checks: checks.collect() }.serialize(serializer)
    }
}
