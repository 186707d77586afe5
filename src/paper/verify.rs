//! Running a check by either method, and judging a failure.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::chains;
use super::check::Check;
use super::statements::{Draft, Purpose, poll};
use crate::family::{Family, Parameters};
use crate::job::{Error, Meter, unwatched};
use crate::proof::{Checker, Proved, Rejection, Statement, prove_by_watched_expansion};

/// Up to this n, [`Method::Auto`] also expands.
const AUTO_EXPANDS_TO: usize = 16;
/// The greatest n for the structured method, whose memory is linear in n.
const MAX_STRUCTURED: usize = 100_001;

/// How to prove a check. Each way is a full proof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Both methods at small n, and the structured one beyond.
    #[default]
    Auto,
    /// A chain of small identities over named values, linear in n.
    Structured,
    /// Multiply everything out.
    Expand,
}

impl Method {
    /// The name in `--method` and in JSON.
    pub fn id(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Structured => "structured",
            Self::Expand => "expand",
        }
    }

    /// The methods that this one runs for `family`.
    pub(crate) fn parts(self, family: Family) -> &'static [Self] {
        match self {
            Self::Auto if family.n() <= AUTO_EXPANDS_TO => &[Self::Structured, Self::Expand],
            Self::Auto | Self::Structured => &[Self::Structured],
            Self::Expand => &[Self::Expand],
        }
    }
}

/// The answer to a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The checker accepted a proof by each method that ran.
    Proved(Proved),
    /// An exact point meets the hypotheses and breaks the claim.
    Refuted,
    /// A proof failed, and no such point was found.
    Undecided,
}

impl Verdict {
    /// The word in reports and in JSON.
    pub fn id(self) -> &'static str {
        match self {
            Self::Proved(_) => "proved",
            Self::Refuted => "refuted",
            Self::Undecided => "undecided",
        }
    }
}

/// The result of one check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether it holds.
    pub verdict: Verdict,
    /// For people: where a proof failed with its remainder, and a counterexample. Empty if proved.
    pub details: Vec<String>,
}

impl Outcome {
    /// Whether the verdict is [`Verdict::Proved`].
    pub fn is_proved(&self) -> bool {
        matches!(self.verdict, Verdict::Proved(_))
    }
}

/// A job that would take too much time or memory.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct LimitError(String);

impl From<LimitError> for Error {
    fn from(limit: LimitError) -> Self {
        Self::Limit(limit.0)
    }
}

/// Refuses a check that is past the limit of its method.
pub fn check_limits(family: Family, check: Check, method: Method) -> Result<(), LimitError> {
    let (n, id) = (family.n(), check.id());
    // Expanding costs about n⁵ for the inversion, n⁴ for the cubic and n² for the rest.
    let most_expanded = match check {
        Check::Inversion => 60,
        Check::Cubic => 150,
        _ => 1_001,
    };
    if n > MAX_STRUCTURED {
        return Err(LimitError(format!(
            "n = {n} is past the limit of {MAX_STRUCTURED}; the Coq development in proofs/coq \
             proves the result for every n"
        )));
    }
    if method == Method::Expand && n > most_expanded {
        return Err(LimitError(format!(
            "expanding the check `{id}` is limited to n ≤ {most_expanded}, and n is {n}; use \
             --method structured, or choose other checks with --only"
        )));
    }
    Ok(())
}

/// Derives the solution for `family` and proves one check of it.
///
/// # Errors
///
/// If n is past the limit of the method. That is known before any work is done.
pub fn verify(family: Family, check: Check, method: Method) -> Result<Outcome, LimitError> {
    check_limits(family, check, method)?;
    let meter = Meter::new(&unwatched, "", None);
    Ok(verify_watched(family, check, method, &meter).expect("nothing cancels it"))
}

/// As [`verify`], within limits that the caller has tested. It fails only if it is cancelled.
pub(super) fn verify_watched(
    family: Family,
    check: Check,
    method: Method,
    meter: &Meter,
) -> Result<Outcome, Error> {
    let statement = Draft::new(family, check, Purpose::Verify).expanded(meter)?;
    judge(family, check, &statement, method, meter)
}

pub(super) fn judge(
    family: Family,
    check: Check,
    statement: &Statement,
    method: Method,
    meter: &Meter,
) -> Result<Outcome, Error> {
    let prove = |part: &Method| match part {
        Method::Expand => prove_by_watched_expansion(statement, meter),
        _ => prove_by_steps(family, check, statement, meter),
    };
    let results: Vec<_> = method.parts(family).iter().map(prove).collect::<Result<_, _>>()?;
    let rejection = match results.into_iter().reduce(Result::and).expect("a method has a part") {
        Ok(proved) => return Ok(Outcome { verdict: Verdict::Proved(proved), details: Vec::new() }),
        Err(rejection) => rejection,
    };
    let mut details = vec![rejection.detailed()];
    details.extend(counterexample(family, statement));
    let verdict = if details.len() > 1 { Verdict::Refuted } else { Verdict::Undecided };
    Ok(Outcome { verdict, details })
}

/// Checks each step as it is found, so that its cofactors need not be kept.
fn prove_by_steps(
    family: Family,
    check: Check,
    statement: &Statement,
    meter: &Meter,
) -> Result<Result<Proved, Rejection>, Error> {
    let (mut so_far, mut count) = (Checker::new(statement), 0);
    meter.advance(0)?;
    chains::propose(family, check, statement, &mut |step| {
        if let Ok(checker) = &mut so_far
            && let Err(rejection) = checker.admit(&step)
        {
            so_far = Err(rejection);
        }
        count += 1;
        poll(meter, count)
    })?;
    Ok(so_far.and_then(Checker::conclude))
}

/// Tries a few small points: arbitrary ones, and ones that meet one anomaly equation or both.
fn counterexample(family: Family, statement: &Statement) -> Option<String> {
    let points = (1..=4_usize).flat_map(|round| {
        let value = |i: usize| BigInt::from((i * i + round * i + round) % 11) - 5;
        let values =
            |from: usize, count: usize| (from..from + count).map(value).collect::<Vec<_>>();
        let mut balanced = values(0, statement.free - 1);
        balanced.push(-balanced.iter().sum::<BigInt>());
        let parameters = Parameters { k: values(0, family.k_count()), l: values(3, family.m()) };
        let mut cubes_cancel = [3, 4, 5].map(BigInt::from).to_vec();
        cubes_cancel.resize(statement.free - 1, BigInt::ZERO);
        cubes_cancel.push((-6).into());
        [values(0, statement.free), balanced, cubes_cancel, family.solution(&parameters).charges]
    });
    points.filter(|point| point.len() == statement.free).find_map(|point| {
        let exact: Vec<BigRational> = point.iter().cloned().map(BigRational::from).collect();
        let goal = statement.goal_broken_at(&exact)?;
        let values = statement.symbols.names().zip(point).map(|(name, v)| format!("{name} = {v}"));
        Some(format!("goal {:?} is false at {}", goal.label, values.collect::<Vec<_>>().join(", ")))
    })
}
