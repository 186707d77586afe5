//! The untrusted search for cofactors and counterexamples. What it finds counts only once the
//! checker has accepted it, or the statement itself has confirmed the point.

mod attempt;
mod basis;
mod budget;
mod fractions;
mod guesses;
mod hunt;
mod ledger;
mod order;
mod point;
mod reducer;
mod rules;
mod solvable;
mod steps;
mod system;
#[cfg(test)]
mod tests;
mod tidy;

use std::cmp::Reverse;

use num_rational::BigRational;

use super::{Checked, Equation, Rejection, Statement, Step, Theorem};
use crate::base::sort_by_key;
use crate::job::{Error, Meter};
use crate::poly::Poly;
use attempt::Attempts;
use budget::{Budget, Purse, STEPS};
use hunt::Hunt;
use solvable::SolvabilityTest;
use system::Question;

/// Each turn is twice as long as the one before, and at an effort of 1 this many lead to the last.
const DOUBLINGS: u32 = 10;
/// After a first counterexample, this many more trials look for a smaller one.
const MORE_TRIALS: u64 = 300;

pub enum Answer {
    Proved {
        /// The statement that was asked about, with its proof.
        checked: Box<Checked>,
        /// Whether a rational point is known to meet the conditions. A complex one is.
        has_rational_point: bool,
    },
    /// The values of the free variables.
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
         them was found, and the budget of the search ran out"
    )]
    MaybeContradictory,
    #[error(
        "it fails at some complex point that satisfies the assumptions, but no rational one was \
         found; it may still hold for real or rational values"
    )]
    NoRationalPoint,
    #[error("no proof and no counterexample was found within the budget of the search")]
    OutOfBudget,
    #[error("a proof was found, but the checker did not accept {0}")]
    Rejected(Rejection),
}

/// Decides a statement that has one goal. `effort` multiplies the budget.
pub fn decide_with(statement: &Statement, effort: u32, meter: &Meter) -> Result<Answer, Error> {
    assert_eq!(statement.goals.len(), 1, "the search takes one goal");
    let problem = Question {
        definitions: &statement.definitions,
        hypotheses: statement.hypotheses.iter().map(Equation::difference).collect(),
        nonzero: statement.nonzero.clone(),
        goal: statement.goals[0].difference(),
    };
    let purse = Purse::new(meter);
    let steps = (STEPS + 16 * problem.weight()).saturating_mul(effort.max(1).into());
    let unfolded = problem.unfolded_hypotheses(&mut purse.budget(steps));
    let verdict =
        Decider { statement, problem: &problem, unfolded, steps, purse: &purse }.verdict();
    if purse.is_cancelled() { Err(Error::Cancelled) } else { Ok(verdict) }
}

struct Decider<'a> {
    statement: &'a Statement,
    problem: &'a Question<'a>,
    /// The hypotheses in the free variables, unless they are too large.
    unfolded: Option<Vec<Poly>>,
    /// The budget of the longest turn.
    steps: u64,
    purse: &'a Purse<'a>,
}

impl Decider<'_> {
    fn verdict(&self) -> Answer {
        let Question { nonzero, goal, .. } = self.problem;
        if let Some(steps) = self.divide() {
            return self.conclude(steps);
        }
        let broken = [&nonzero[..], std::slice::from_ref(goal)].concat();
        let broken = self.conditions(&broken);
        let (mut attempts, mut hunt, mut is_false) = (Attempts::new(self.problem), None, false);
        // More effort adds turns at the end, so it costs nothing where it is not needed.
        let first = (STEPS >> DOUBLINGS) + 16 * self.problem.weight();
        let turns = (0..).map(|turn| first << turn).take_while(|steps| *steps < self.steps * 3 / 4);
        for (turn, steps) in turns.chain([self.steps]).enumerate() {
            if !is_false && let Some((ledger, zero)) = attempts.advance(steps, self.purse) {
                let budget = &mut self.purse.budget(self.steps.saturating_mul(4));
                if let Some(steps) = steps::steps(&ledger, zero, budget) {
                    return self.conclude(steps);
                }
            }
            let hunt = hunt.get_or_insert_with(|| self.hunt(self.statement));
            if let Some(point) = hunt.advance(steps / 4, MORE_TRIALS) {
                return Answer::Refuted(point);
            }
            is_false = is_false
                || turn % 3 == 2 && broken.have_solvable_slice(&mut self.purse.budget(steps / 4));
        }
        let reason = if is_false {
            Reason::NoRationalPoint
        } else {
            match self.consistency() {
                Err(Reason::MaybeContradictory) => Reason::OutOfBudget,
                Err(reason) => return Answer::Undecided { remainder: None, reason },
                Ok(_) if broken.are_solvable(&mut self.budget()) == Some(true) => {
                    Reason::NoRationalPoint
                }
                Ok(_) => Reason::OutOfBudget,
            }
        };
        Answer::Undecided { remainder: attempts.remainder, reason }
    }

    /// The proof in one step, if the goal is plainly a combination of the hypotheses.
    fn divide(&self) -> Option<Vec<Step>> {
        let Question { hypotheses, goal, .. } = self.problem;
        if goal.is_zero() {
            return Some(Vec::new());
        }
        // A hypothesis of low degree would rewrite a multiple of another at great length.
        let mut order: Vec<usize> = (0..hypotheses.len()).collect();
        sort_by_key(&mut order, |position| Reverse(hypotheses[*position].degree()));
        let divisors: Vec<Poly> =
            order.iter().map(|position| hypotheses[*position].clone()).collect();
        let budget = &mut self.purse.budget(STEPS.min(8 * self.problem.weight()));
        let division = budget.divide(goal, &divisors).filter(|found| found.remainder.is_zero())?;
        Some(vec![Step::of_division("1", goal.clone(), division, &order)])
    }

    fn conclude(&self, steps: Vec<Step>) -> Answer {
        let proved = self.consistency().and_then(|has_rational_point| {
            let theorem = Theorem { id: String::new(), statement: self.statement.clone(), steps };
            let checked = Box::new(theorem.check().map_err(Reason::Rejected)?);
            Ok(Answer::Proved { checked, has_rational_point })
        });
        proved.unwrap_or_else(|reason| Answer::Undecided { remainder: None, reason })
    }

    /// Shows that some point meets the conditions, and says whether a rational one was found.
    fn consistency(&self) -> Result<bool, Reason> {
        let Question { hypotheses, nonzero, .. } = self.problem;
        // A name may stand for 0.
        let is_plain =
            |poly: &Poly| poly.variables().iter().all(|v| v.index() < self.statement.free);
        if hypotheses.is_empty() && nonzero.iter().all(|poly| !poly.is_zero() && is_plain(poly)) {
            return Ok(true);
        }
        let never = vec![Equation::zero("", 1.into())];
        let conditions = Statement { goals: never, ..self.statement.clone() };
        let (mut hunt, conditions) = (self.hunt(&conditions), self.conditions(nonzero));
        for steps in [STEPS / 64, self.steps] {
            if hunt.advance(steps, 0).is_some() {
                return Ok(true);
            } else if conditions.have_solvable_slice(&mut self.purse.budget(steps / 2)) {
                return Ok(false);
            }
        }
        match conditions.are_solvable(&mut self.budget()) {
            Some(true) => Ok(false),
            None => Err(Reason::MaybeContradictory),
            Some(false) => Err(match self.conditions(&[]).are_solvable(&mut self.budget()) {
                Some(false) => Reason::Contradictory,
                _ => Reason::ForcedZero,
            }),
        }
    }

    fn budget(&self) -> Budget<'_> {
        self.purse.budget(self.steps)
    }

    fn conditions<'a>(&'a self, nonzero: &'a [Poly]) -> SolvabilityTest<'a> {
        let zero = self.unfolded.as_ref().unwrap_or(&self.problem.hypotheses);
        SolvabilityTest { statement: self.statement, zero, nonzero }
    }

    /// With no equations to solve, the guesses may still happen to meet the hypotheses.
    fn hunt<'a>(&'a self, statement: &'a Statement) -> Hunt<'a> {
        let equations = self.unfolded.as_deref().unwrap_or_default();
        Hunt::new(statement, equations, self.steps / 8 * 3, self.purse)
    }
}
