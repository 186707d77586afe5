//! What follows from the conditions of a case: that it is empty, or that it lies in a branch.

use super::solver::{Solver, reduces};
use crate::job::Error;
use crate::poly::{Division, Poly, Var};
use crate::proof::search::{Answer, decide_with};
use crate::proof::{Equation, Statement, Step};

/// Steps from the hypotheses `guard` · condition = 0 to `guard` · goal = 0, the claim of the last.
/// The guard is a new variable, so anything can take its place.
pub struct Consequence {
    pub guard: Var,
    pub conditions: Vec<Poly>,
    pub steps: Vec<Step>,
}

impl Solver<'_> {
    /// Why `goal` vanishes with `conditions`, if division shows it, or the search when it is asked.
    pub fn consequence(
        &mut self,
        conditions: &[Poly],
        goal: &Poly,
        search: bool,
    ) -> Result<Option<Consequence>, Error> {
        let guard = Var::new(self.given.free);
        let claim = goal * Poly::from(guard);
        let steps = match self.exactly(goal, conditions)? {
            Some(division) => {
                let all = Vec::from_iter(0..conditions.len());
                Some(vec![Step::of_division("", claim, division, &all)])
            }
            None if search && self.needs_search(conditions) => self.by_search(conditions, claim)?,
            None => None,
        };
        Ok(steps.map(|steps| Consequence { guard, conditions: conditions.to_vec(), steps }))
    }

    /// Why no values meet `conditions`, as the consequence 1 = 0.
    pub fn emptiness(
        &mut self,
        conditions: &[Poly],
        search: bool,
    ) -> Result<Option<Consequence>, Error> {
        for (position, nonzero) in self.given.nonzero.iter().enumerate() {
            if let Some(mut found) = self.consequence(conditions, nonzero, false)? {
                (found.steps[0].claim, found.steps[0].cancels) =
                    (found.guard.into(), vec![position]);
                return Ok(Some(found));
            }
        }
        let has_origin = self.given.nonzero.is_empty()
            && conditions.iter().flat_map(Poly::terms).all(|term| term.0.degree() > 0);
        self.consequence(conditions, &1.into(), search && !has_origin && self.searches > 0)
    }

    /// Whether all of `outer`, which starts with its linear conditions, vanish where `inner` do.
    pub fn implies(&mut self, inner: &[Poly], outer: &[Poly]) -> Result<bool, Error> {
        for goal in outer {
            if self.consequence(inner, goal, goal.degree() > 1 && self.searches > 0)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Division tells all unless a nonlinear condition meets another, or something that must not vanish.
    fn needs_search(&self, conditions: &[Poly]) -> bool {
        let nonlinear = conditions.iter().filter(|condition| condition.degree() > 1).count();
        nonlinear + usize::from(!self.given.nonzero.is_empty()) > 1
    }

    /// The division of `goal`, if it leaves no remainder.
    fn exactly(&mut self, goal: &Poly, divisors: &[Poly]) -> Result<Option<Division>, Error> {
        let Some((lead, _)) = goal.leading() else { return Ok(None) };
        if !divisors.iter().any(|divisor| reduces(divisor, &lead.clone().into())) {
            return Ok(None);
        }
        Ok(Some(self.divide(goal, divisors)?).filter(|division| division.remainder.is_zero()))
    }

    fn by_search(&mut self, conditions: &[Poly], claim: Poly) -> Result<Option<Vec<Step>>, Error> {
        self.searches = self.searches.saturating_sub(1);
        let mut symbols = self.given.symbols.clone();
        let guard = symbols.poly(symbols.fresh("guard".into()));
        let statement = Statement {
            hypotheses: conditions
                .iter()
                .map(|condition| Equation::zero("", condition * &guard))
                .collect(),
            nonzero: self.given.nonzero.clone(),
            goals: vec![Equation::zero("", claim.clone())],
            ..Statement::over(symbols)
        };
        let Answer::Proved { checked, .. } = decide_with(&statement, 1, self.meter)? else {
            return Ok(None);
        };
        let mut steps = checked.into_theorem().steps;
        Ok(steps.iter().position(|step| step.claim == claim).map(|last| {
            steps.truncate(last + 1);
            steps
        }))
    }
}
