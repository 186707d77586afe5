//! Which variables to eliminate first.
//!
//! Division removes the term of highest degree, so `k = a b` would rewrite `a b` as `k`, and not
//! the other way. Working with k³ in place of `k` makes it lead, under the engine's one order.

use std::collections::BTreeMap;

use crate::poly::{Monomial, Poly, Var};

/// Keeps degrees far from overflow.
const MAX_WEIGHT: u32 = 64;

/// The variables that occur in `poly` only as a constant multiple, last first.
pub fn solvable_for(poly: &Poly) -> impl Iterator<Item = (Var, &num_bigint::BigInt)> {
    let mut occurrences: BTreeMap<Var, usize> = BTreeMap::new();
    for (var, _) in poly.terms().flat_map(|term| term.0.powers()) {
        *occurrences.entry(var).or_default() += 1;
    }
    let linear = poly.terms().rev().filter(|term| term.0.degree() == 1);
    let linear =
        linear.filter_map(|(monomial, factor)| Some((monomial.powers().next()?.0, factor)));
    linear.filter(move |(var, _)| occurrences[var] == 1)
}

/// The power that stands in for each variable that a nonlinear hypothesis can be solved for.
pub struct Weights(BTreeMap<Var, u32>);

impl Weights {
    pub fn new(hypotheses: &[Poly]) -> Self {
        let mut weights = Self(BTreeMap::new());
        for poly in hypotheses.iter().filter(|poly| poly.degree() > 1) {
            let weight = weights.apply(poly).degree() + 1;
            let fresh = solvable_for(poly).find(|(var, _)| !weights.0.contains_key(var));
            weights.0.extend(fresh.filter(|_| weight <= MAX_WEIGHT).map(|(var, _)| (var, weight)));
        }
        weights
    }

    pub fn apply(&self, poly: &Poly) -> Poly {
        self.map(poly, |exponent, weight| exponent * weight)
    }

    /// Sums, products and quotients of weighted polynomials are weighted too.
    pub fn undo(&self, poly: &Poly) -> Poly {
        self.map(poly, |exponent, weight| exponent / weight)
    }

    fn map(&self, poly: &Poly, change: fn(u32, u32) -> u32) -> Poly {
        if self.0.is_empty() {
            return poly.clone();
        }
        let power = |(var, exponent)| (var, change(exponent, *self.0.get(&var).unwrap_or(&1)));
        let terms = poly.terms().map(|(monomial, coefficient)| {
            (Monomial::from_powers(monomial.powers().map(power)), coefficient.clone())
        });
        Poly::from_terms(terms.collect())
    }
}
