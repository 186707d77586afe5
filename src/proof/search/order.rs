//! Which variables to treat as unknowns, and which as parameters.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::budget::Budget;
use crate::base::sort_by_key;
use crate::poly::{Poly, Var};

/// Of a chain of equations that each give way to the next, which keeps the recursion shallow.
const LONGEST_CHAIN: usize = 100;

/// The variables that occur in `poly` only as a constant multiple, last first.
pub fn solvable_for(poly: &Poly) -> impl Iterator<Item = (Var, &BigInt)> {
    let mut occurrences: FxHashMap<Var, usize> = FxHashMap::default();
    for (var, _) in poly.terms().flat_map(|term| term.0.powers()) {
        *occurrences.entry(var).or_default() += 1;
    }
    let linear = poly.terms().rev().take_while(|term| term.0.degree() <= 1);
    let linear =
        linear.filter_map(|(monomial, factor)| Some((monomial.powers().next()?.0, factor)));
    linear.filter(move |(var, _)| occurrences[var] == 1)
}

/// The variables, those that the polynomials have least first. What is constructed last in a
/// problem occurs least, and is the easiest to solve for.
pub fn rarest_first<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Vec<Var> {
    let mut counts: FxHashMap<Var, u64> = FxHashMap::default();
    let terms = polys.into_iter().flat_map(Poly::terms);
    for (var, exponent) in terms.flat_map(|term| term.0.powers()) {
        *counts.entry(var).or_default() += u64::from(exponent);
    }
    let mut variables: Vec<Var> = counts.keys().copied().collect();
    sort_by_key(&mut variables, |var| (counts[var], Reverse(*var)));
    variables
}

/// The variables that are left when as many equations as can be get one of their own, the
/// earlier in `variables` the better. With values for these, most systems have a few solutions.
pub fn parameters(equations: &[Poly], variables: &[Var], budget: &mut Budget) -> Option<Vec<Var>> {
    let mut matching =
        PivotMatching { choices: FxHashMap::default(), owners: vec![None; equations.len()] };
    for (position, equation) in equations.iter().enumerate() {
        budget.spend(equation.weight())?;
        for var in equation.variables() {
            matching.choices.entry(var).or_default().push(position);
        }
    }
    let mut spare = Vec::new();
    for &var in variables {
        let mut seen = BTreeSet::new();
        if !matching.place(var, &mut seen, LONGEST_CHAIN) {
            spare.push(var);
        }
        budget.spend(1 + 2 * seen.len() as u64)?;
    }
    Some(spare)
}

struct PivotMatching {
    /// The equations that have each variable.
    choices: FxHashMap<Var, Vec<usize>>,
    owners: Vec<Option<Var>>,
}

impl PivotMatching {
    /// Finds an equation for `var`, if need be by moving its owner to another.
    fn place(&mut self, var: Var, seen: &mut BTreeSet<usize>, depth: usize) -> bool {
        let choices = self.choices.get(&var).filter(|_| depth > 0).cloned().unwrap_or_default();
        let found = choices.into_iter().find(|&equation| {
            seen.insert(equation)
                && self.owners[equation].is_none_or(|owner| self.place(owner, seen, depth - 1))
        });
        found.map(|equation| self.owners[equation] = Some(var)).is_some()
    }
}
