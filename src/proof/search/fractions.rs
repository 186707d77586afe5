//! Eliminating a variable whose coefficient is known to be nonzero, by pseudo-division. This is
//! the part of Wu's method that needs no case for a coefficient that vanishes.

use num_bigint::BigInt;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::ledger::{Id, Identity};
use super::system::{Simplified, Solve};
use crate::base::sort_by_key;
use crate::poly::{Monomial, Poly, Var};

/// The entry `equation` is `number` · Π `units` · `var`, plus terms without `var`.
struct Pivot {
    equation: Id,
    var: Var,
    number: BigInt,
    units: Vec<Id>,
}

/// The highest power of `var`, if it occurs, and what multiplies that power.
fn top(poly: &Poly, var: Var) -> Option<(u32, Poly)> {
    let degree = poly.terms().map(|term| term.0.exponent(var)).max().filter(|d| *d > 0)?;
    Some((degree, poly.quotient_by(&Monomial::from_powers([(var, degree)]))))
}

/// Each variable that occurs to the first power only, in order, with its coefficient.
fn coefficients(poly: &Poly, budget: &mut Budget) -> Option<Vec<(Var, Poly)>> {
    let variables = poly.variables();
    budget.spend(poly.weight() * (2 + variables.len() as u64 / 2))?;
    let linear = |var| top(poly, var).filter(|top| top.0 == 1).map(|top| (var, top.1));
    Some(variables.into_iter().filter_map(linear).collect())
}

impl Simplified {
    pub fn solve_fractions(&mut self, budget: &mut Budget) -> Option<()> {
        self.rewrite_equations(budget, |system, id, budget| {
            system.rules.apply(id, &mut system.ledger, budget)
        })?;
        loop {
            let Some(pivot) = self.best_pivot(budget)? else {
                if self.apply_cramers_rule(budget)? { continue } else { return Some(()) }
            };
            self.solved = Solve::Fractions;
            self.equations.retain(|id| *id != pivot.equation);
            for unit in std::mem::take(&mut self.units) {
                let unit = self.eliminate(unit, &pivot, budget)?;
                self.add_unit(unit, budget)?;
            }
            self.rewrite_equations(budget, |system, id, budget| {
                system.eliminate(id, &pivot, budget)
            })?;
            self.goal = self.eliminate(self.goal, &pivot, budget)?;
            self.goal = self.ledger.cancel(self.goal, &self.units, budget)?;
            if self.ledger.poly(self.goal).is_zero() {
                return Some(());
            }
        }
    }

    fn rewrite_equations(
        &mut self,
        budget: &mut Budget,
        rewrite: impl Fn(&mut Self, Id, &mut Budget) -> Option<Id>,
    ) -> Option<()> {
        for id in std::mem::take(&mut self.equations) {
            let id = rewrite(self, id, budget)?;
            if !self.ledger.poly(id).is_zero() {
                self.equations.push(self.ledger.cancel(id, &self.units, budget)?);
            }
        }
        Some(())
    }

    /// The pivot that changes the equations least.
    fn best_pivot(&mut self, budget: &mut Budget) -> Option<Option<Pivot>> {
        let mut counts: FxHashMap<Var, usize> = FxHashMap::default();
        for id in self.equations.iter().chain(&self.units) {
            for var in self.ledger.poly(*id).variables() {
                *counts.entry(var).or_default() += 1;
            }
        }
        let mut candidates = Vec::new();
        for &equation in &self.equations {
            let poly = self.ledger.poly(equation);
            for (var, lead) in coefficients(&poly, budget)? {
                let cost = (lead.degree() > 0, counts[&var], poly.term_count());
                candidates.push((cost, equation, var, lead));
            }
        }
        sort_by_key(&mut candidates, |candidate| candidate.0);
        for (_, equation, var, lead) in candidates {
            if let Some((number, units)) = self.as_units(lead, budget)? {
                return Some(Some(Pivot { equation, var, number, units }));
            }
        }
        Some(None)
    }

    /// `poly` as a number times units, if it is. Any factor of a unit becomes a unit here.
    fn as_units(&mut self, poly: Poly, budget: &mut Budget) -> Option<Option<(BigInt, Vec<Id>)>> {
        if poly.is_zero() {
            return Some(None);
        }
        let content = budget.gcd(poly.terms().map(|term| term.1))?;
        let mut rest = budget.exact_quotient(&poly, &content.clone().into())??;
        let mut factors = Vec::new();
        for &unit in &self.units {
            while let Some(quotient) = budget.exact_quotient(&rest, &self.ledger.poly(unit))? {
                rest = quotient;
                factors.push(unit);
            }
        }
        if rest.degree() == 0 {
            return Some(Some((content * &rest.leading()?.1, factors)));
        }
        for position in 0..self.units.len() {
            if self.add_factor(self.units[position], &rest, budget)? {
                factors.extend(self.units.last());
                let whole = self.units.remove(position);
                self.add_unit(whole, budget)?;
                return Some(Some((content, factors)));
            }
        }
        Some(None)
    }

    /// Looks for two equations that are linear in two variables, with a unit for determinant, and
    /// adds the two that give one variable each. Says whether it did.
    fn apply_cramers_rule(&mut self, budget: &mut Budget) -> Option<bool> {
        let mut rows = Vec::new();
        for &id in &self.equations {
            rows.push((id, coefficients(&self.ledger.poly(id), budget)?));
        }
        for (i, (first, a)) in rows.iter().enumerate() {
            for (second, b) in &rows[..i] {
                budget.spend(1 + a.len() as u64)?;
                let shared = a.iter().filter_map(|(var, a)| {
                    Some((*var, a, &b[b.binary_search_by_key(var, |entry| entry.0).ok()?].1))
                });
                let shared: Vec<(Var, &Poly, &Poly)> = shared.collect();
                for (j, (x, ax, bx)) in shared.iter().enumerate() {
                    let tied = [ax.variables(), bx.variables()];
                    let is_free =
                        |var: Var| var != *x && !tied.iter().any(|group| group.contains(&var));
                    for (_, ay, by) in shared[..j].iter().filter(|y| is_free(y.0)) {
                        let determinant = budget.expand(ax, by)? - budget.expand(ay, bx)?;
                        if self.as_units(determinant, budget)?.is_some() {
                            self.combine([(*first, bx), (*second, &-*ax)], budget)?;
                            self.combine([(*first, by), (*second, &-*ay)], budget)?;
                            return Some(true);
                        }
                    }
                }
            }
        }
        Some(false)
    }

    fn combine(&mut self, parts: [(Id, &Poly); 2], budget: &mut Budget) -> Option<()> {
        let mut identity =
            Identity { multiplier: BigInt::zero(), ..Identity::of(parts[0].0, Poly::zero()) };
        for (id, cofactor) in parts {
            identity.rest -= budget.expand(cofactor, &self.ledger.poly(id))?;
            identity.uses.push((id, cofactor.clone()));
        }
        self.equations.push(self.ledger.record(identity, budget)?);
        Some(())
    }

    /// Removes one power of the variable at a time, and multiplies by a unit only where it must.
    fn eliminate(&mut self, mut id: Id, pivot: &Pivot, budget: &mut Budget) -> Option<Id> {
        loop {
            let poly = self.ledger.poly(id);
            budget.spend(1 + poly.weight() / 2)?;
            let Some((degree, mut cofactor)) = top(&poly, pivot.var) else { return Some(id) };
            let (mut product, mut scale) = (vec![id], Poly::from(pivot.number.clone()));
            for &unit in &pivot.units {
                if let Some(quotient) = budget.exact_quotient(&cofactor, &self.ledger.poly(unit))? {
                    cofactor = quotient;
                } else {
                    scale = budget.expand(&scale, &self.ledger.poly(unit))?;
                    product.push(unit);
                }
            }
            cofactor *= Poly::term(Monomial::from_powers([(pivot.var, degree - 1)]), BigInt::one());
            let taken = budget.expand(&cofactor, &self.ledger.poly(pivot.equation))?;
            let rest = budget.expand(&scale, &poly)? - taken;
            let (multiplier, uses) = (pivot.number.clone(), vec![(pivot.equation, cofactor)]);
            id = self.ledger.record(Identity { multiplier, product, uses, rest }, budget)?;
        }
    }
}
