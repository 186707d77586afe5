//! Whether conditions have a complex solution. The checker does not ask this, and without it a
//! contradiction would prove anything.

use rustc_hash::FxHashSet;

use super::basis::Basis;
use super::budget::Budget;
use super::guesses::Guesses;
use super::order::{parameters, rarest_first};
use super::system::{Question, Simplified, Solve, Strategy};
use crate::poly::{Poly, Var};
use crate::proof::Statement;

/// How many sets of values are tried for the parameters.
const SLICES: u64 = 4;

pub struct SolvabilityTest<'a> {
    pub statement: &'a Statement,
    pub zero: &'a [Poly],
    pub nonzero: &'a [Poly],
}

impl SolvabilityTest<'_> {
    /// Whether there is a solution, by a complete Gröbner basis.
    pub fn are_solvable(&self, budget: &mut Budget) -> Option<bool> {
        self.are_solvable_with(Vec::new(), budget)
    }

    /// Whether a solution turns up once the parameters have values, which leaves a far smaller
    /// system. If none does, there may still be one.
    pub fn have_solvable_slice(&self, budget: &mut Budget) -> bool {
        let mut variables = rarest_first(self.zero);
        let free = (0..self.statement.free).map(Var::new);
        let constrained: FxHashSet<Var> = variables.iter().copied().collect();
        variables.extend(free.filter(|var| !constrained.contains(var)));
        let Some(mut spare) = parameters(self.zero, &variables, budget) else { return false };
        spare.retain(|var| var.index() < self.statement.free);
        let mut guesses = Guesses::default();
        (1..=if spare.is_empty() { 1 } else { SLICES }).any(|slice| {
            let value = |var: &Var| Poly::from(*var) - guesses.positive(8 << (2 * slice));
            self.are_solvable_with(spare.iter().map(value).collect(), budget) == Some(true)
        })
    }

    fn are_solvable_with(&self, mut hypotheses: Vec<Poly>, budget: &mut Budget) -> Option<bool> {
        // A new variable t with t·f = 1 says that f is not zero.
        let fresh = self.statement.symbols.names().len()..;
        hypotheses.extend(self.zero.iter().cloned());
        hypotheses.extend(fresh.zip(self.nonzero).map(|(t, f)| Poly::from(Var::new(t)) * f - 1));
        let definitions = &self.statement.definitions;
        let problem = Question { definitions, hypotheses, nonzero: Vec::new(), goal: 1.into() };
        let plan = Strategy { kept: 0, solve: Solve::Explicit };
        let mut basis = Basis::new(Simplified::new(&problem, plan, budget)?);
        basis.complete(budget)?;
        Some(!basis.has_constant())
    }
}
