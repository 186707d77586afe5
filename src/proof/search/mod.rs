//! The untrusted search for cofactors and counterexamples. What it finds counts only once the
//! checker has accepted it, or the statement itself has confirmed the point.

mod basis;
mod budget;
mod dice;
mod order;
mod point;
mod roots;
#[cfg(test)]
mod tests;

use num_rational::BigRational;
use num_traits::One;

use super::{Equation, Fact, Proved, Rejection, Statement, Step, check_steps};
use crate::job::{Error, Meter};
use crate::poly::{Poly, Var};
use basis::Basis;
use budget::{Budget, STEPS};

pub enum Verdict {
    Proved {
        steps: Vec<Step>,
        #[expect(dead_code, reason = "only the checker can make it, so only it can say proved")]
        evidence: Proved,
        /// Whether a rational point is known to meet the conditions. A complex one is.
        has_rational_point: bool,
    },
    /// The values of the variables.
    Refuted(Vec<BigRational>),
    Undecided {
        /// What is left of the goal after division by the hypotheses.
        remainder: Option<Poly>,
        reason: Reason,
    },
}

#[derive(Debug, thiserror::Error)]
pub enum Reason {
    #[error("the assumptions are contradictory: no values satisfy them all")]
    Contradictory,
    #[error(
        "the conditions are contradictory: the assumptions force a denominator, or something \
         else that must be nonzero, to be zero"
    )]
    ForcedZero,
    #[error(
        "it follows from the assumptions, but they may be contradictory: no point that satisfies \
         them was found, and the budget of {STEPS} steps ran out"
    )]
    MaybeContradictory,
    #[error(
        "it fails at some complex point that satisfies the assumptions, but no rational one was \
         found; it may still hold for real or rational values"
    )]
    NoRationalPoint,
    #[error("no proof and no counterexample was found within the budget of {STEPS} steps")]
    OutOfBudget,
    #[error("a proof was found, but the checker did not accept {}: {}", .0.place, .0.fault)]
    Rejected(Rejection),
}

/// Decides a statement that has one goal. `effort` multiplies the budget, and a refuting point
/// gives the free variables only.
#[allow(dead_code)]
pub fn decide_with(statement: &Statement, _effort: u32, meter: &Meter) -> Result<Verdict, Error> {
    meter.advance(0)?;
    let mut flat = Statement { free: statement.symbols.names().len(), ..statement.clone() };
    let assumed = flat.hypotheses.len();
    let definitions = std::mem::take(&mut flat.definitions).into_iter();
    flat.hypotheses.extend(definitions.map(|d| Equation::new("", d.name.into(), d.value)));
    Ok(match decide(&flat) {
        Verdict::Proved { mut steps, has_rational_point, .. } => {
            for (fact, _) in steps.iter_mut().flat_map(|step| &mut step.uses) {
                if let Fact::Hypothesis(position) = *fact
                    && position >= assumed
                {
                    *fact = Fact::Definition(position - assumed);
                }
            }
            match check_steps(statement, &steps) {
                Ok(evidence) => Verdict::Proved { steps, evidence, has_rational_point },
                Err(why) => Verdict::Undecided { remainder: None, reason: Reason::Rejected(why) },
            }
        }
        Verdict::Refuted(point) => Verdict::Refuted(point[..statement.free].to_vec()),
        undecided => undecided,
    })
}

/// Decides a statement that has one goal and no definitions.
pub fn decide(statement: &Statement) -> Verdict {
    assert!(statement.goals.len() == 1 && statement.definitions.is_empty());
    let goal = statement.goals[0].difference();
    let hypotheses: Vec<Poly> = statement.hypotheses.iter().map(Equation::difference).collect();
    let (mut steps, mut remainder) = (Some(Vec::new()), None);
    if !goal.is_zero() {
        // The cheap tries come first: most true claims need no more, and most false ones fail fast.
        let mut basis = Basis::new(&hypotheses);
        steps = basis.derive(&goal, &mut Budget::new());
        if steps.is_none() {
            if let Some(point) = point::counterexample(statement) {
                return Verdict::Refuted(point);
            }
            basis.complete();
            steps = derive_indirectly(&basis, &goal, &statement.nonzero);
            remainder = basis.remainder(&goal);
        }
    }
    let undecided = |reason| Verdict::Undecided { remainder: remainder.clone(), reason };
    let contradiction = |reason| Verdict::Undecided { remainder: None, reason };

    let has_rational_point = hypotheses.is_empty() && !statement.nonzero.iter().any(Poly::is_zero)
        || point::example(statement).is_some();
    let solvable = |nonzero: &[Poly]| is_solvable(statement.free, &hypotheses, nonzero);
    let consistent = if has_rational_point { Some(true) } else { solvable(&statement.nonzero) };
    match (consistent, steps) {
        (Some(false), _) if statement.nonzero.is_empty() || solvable(&[]) == Some(false) => {
            contradiction(Reason::Contradictory)
        }
        (Some(false), _) => contradiction(Reason::ForcedZero),
        (None, Some(_)) => contradiction(Reason::MaybeContradictory),
        (Some(true), Some(steps)) => match check_steps(statement, &steps) {
            Ok(evidence) => Verdict::Proved { steps, evidence, has_rational_point },
            Err(rejection) => undecided(Reason::Rejected(rejection)),
        },
        (Some(true), None)
            if solvable(&[&statement.nonzero[..], &[goal]].concat()) == Some(true) =>
        {
            undecided(Reason::NoRationalPoint)
        }
        (_, None) => undecided(Reason::OutOfBudget),
    }
}

/// Whether some complex point makes all of `zero` vanish and none of `nonzero`. A new variable t
/// with t·f = 1 says that f is not zero.
fn is_solvable(variables: usize, zero: &[Poly], nonzero: &[Poly]) -> Option<bool> {
    let inverses = (variables..).zip(nonzero).map(|(t, f)| Poly::from(Var::new(t)) * f - 1);
    let mut basis = Basis::new(&zero.iter().cloned().chain(inverses).collect::<Vec<_>>());
    let is_complete = basis.complete();
    if basis.has_constant() { Some(false) } else { is_complete.then_some(true) }
}

/// The most times that a goal is squared, which reaches its 64th power.
const MOST_SQUARINGS: usize = 6;

/// Looks for a power of the goal times nonzero factors that follows from the basis. The steps
/// then take one square root or cancel one factor at a time, which keeps each of them small.
fn derive_indirectly(basis: &Basis, goal: &Poly, nonzero: &[Poly]) -> Option<Vec<Step>> {
    let budget = &mut Budget::new();
    // Each rung vanishes if the next one does. It holds the factor that leads there, if any.
    let mut ladder: Vec<(Poly, Option<usize>)> = Vec::new();
    let mut top = goal.clone();
    let mut moves = (0..nonzero.len()).map(Some).chain([None; MOST_SQUARINGS]);
    let mut steps = loop {
        if let Some(steps) = basis.derive(&top, budget) {
            break steps;
        }
        let factor = moves.next()?;
        let next = budget.multiply(&top, factor.map_or(&top, |position| &nonzero[position]))?;
        ladder.push((std::mem::replace(&mut top, next), factor));
    };
    for (claim, factor) in ladder.into_iter().rev() {
        let above = vec![(Fact::Step(steps.len() - 1), Poly::one())];
        let plain = Step::new((steps.len() + 1).to_string(), claim, above);
        steps.push(match factor {
            Some(position) => Step { cancels: vec![position], ..plain },
            None => Step { power: 2, ..plain },
        });
    }
    Some(steps)
}
