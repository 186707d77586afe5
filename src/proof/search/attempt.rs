//! The plans for a proof. No one is best for every problem, so they take turns.

use super::basis::Basis;
use super::budget::{Budget, Purse};
use super::ledger::{Id, Ledger};
use super::system::{Question, Simplified, Solve, Strategy};
use crate::base::sort_by_key;
use crate::poly::Poly;

/// The most times that a goal is squared, which reaches its 64th power.
const MOST_SQUARINGS: usize = 6;
/// Keeping names helps soon or not at all, so those plans get this many times less.
const KEPT_NAMES_THRIFT: u64 = 4;

struct Attempt {
    plan: Strategy,
    basis: Option<Basis>,
    /// Whether more steps would change nothing.
    is_over: bool,
}

pub struct Attempts<'a> {
    problem: &'a Question<'a>,
    attempts: Vec<Attempt>,
    /// A multiple of what is left of the goal, in the free variables, after division.
    pub remainder: Option<Poly>,
}

impl<'a> Attempts<'a> {
    pub fn new(problem: &'a Question<'a>) -> Self {
        // All names are kept, then all but the top 1, 2, 4, … levels of them.
        let height = problem.heights().into_values().max().unwrap_or(0);
        let unfolded = [0, 1, 2, 4].into_iter().filter(|levels| *levels < height);
        let kept = unfolded.map(|levels| height - levels).chain([0]);
        let mut plans: Vec<Strategy> =
            kept.map(|kept| Strategy { kept, solve: Solve::Linear }).collect();
        if !problem.hypotheses.is_empty() {
            plans.extend(
                [Solve::Explicit, Solve::Fractions].map(|solve| Strategy { kept: 0, solve }),
            );
        }
        // The boldest goes first, since it ends soonest if it works.
        sort_by_key(&mut plans, |plan| std::cmp::Reverse((plan.kept, plan.solve)));
        let attempts = plans.into_iter().map(|plan| Attempt { plan, basis: None, is_over: false });
        Self { problem, attempts: attempts.collect(), remainder: None }
    }

    /// Gives each plan a turn of `steps`. A proof is a ledger, and the 0 that its goal became.
    pub fn advance(&mut self, steps: u64, purse: &Purse) -> Option<(Ledger, Id)> {
        for attempt in self.attempts.iter_mut().filter(|attempt| !attempt.is_over) {
            let Strategy { kept, solve } = attempt.plan;
            let steps = if kept > 0 { steps / KEPT_NAMES_THRIFT } else { steps };
            let budget = &mut purse.budget(steps);
            if attempt.basis.is_none() {
                attempt.basis = Simplified::new(self.problem, attempt.plan, budget).map(Basis::new);
            }
            let Some(basis) = &mut attempt.basis else { continue };
            let is_solved = basis.system.ledger.poly(basis.system.goal).is_zero();
            // If its own means were of no use, a plan repeats a weaker one.
            attempt.is_over = basis.system.solved < solve && !is_solved;
            if !attempt.is_over {
                let is_complete = is_solved || basis.complete(budget).is_some();
                let length = basis.system.ledger.entries.len();
                let budget = &mut purse.budget(steps);
                let Some(goal) = basis.reduce(basis.system.goal, budget) else { continue };
                if kept == 0 && solve < Solve::Fractions {
                    self.remainder = Some(Poly::clone(&basis.system.ledger.poly(goal)));
                }
                let top = climb(basis, goal, budget);
                if let Some(zero) = top.filter(|id| basis.system.ledger.poly(*id).is_zero()) {
                    return Some((std::mem::take(&mut basis.system.ledger), zero));
                }
                basis.system.ledger.entries.truncate(length);
                attempt.is_over = is_complete && top.is_some();
            }
            if attempt.is_over {
                attempt.basis = None;
            }
        }
        None
    }
}

/// Multiplies the goal by the nonzero factors and by itself, until division leaves nothing.
fn climb(basis: &mut Basis, mut goal: Id, budget: &mut Budget) -> Option<Id> {
    if basis.size() == 0 {
        return Some(goal);
    }
    let units: Vec<Option<Id>> = basis.system.units.iter().copied().map(Some).collect();
    let factors = [&units[..], &units, &[None], &units, &[None; MOST_SQUARINGS - 1]].concat();
    for factor in factors {
        if basis.system.ledger.poly(goal).is_zero() {
            break;
        }
        goal = basis.system.ledger.multiply(goal, factor.unwrap_or(goal), budget)?;
        goal = basis.reduce(goal, budget)?;
    }
    Some(goal)
}
