//! The bound on each stage of a search. It counts work, not time, so verdicts never vary.

use crate::poly::{Division, Poly};
use crate::proof::MAX_DEGREE;

/// About one step for each product of two terms. A fuzzer needs many short runs.
pub const STEPS: u64 = if cfg!(fuzzing) { 30_000 } else { 3_000_000 };

/// Each operation gives `None` once too little is left.
pub struct Budget(u64);

impl Budget {
    pub fn new() -> Self {
        Self(STEPS)
    }

    pub fn plus(self, steps: u64) -> Self {
        Self(self.0.saturating_add(steps))
    }

    pub fn spend(&mut self, steps: u64) -> Option<()> {
        self.0 = self.0.checked_sub(steps)?;
        Some(())
    }

    pub fn multiply(&mut self, a: &Poly, b: &Poly) -> Option<Poly> {
        self.spend(a.weight().saturating_mul(b.weight()))?;
        (u64::from(a.degree()) + u64::from(b.degree()) <= MAX_DEGREE).then(|| a * b)
    }

    pub fn divide(&mut self, dividend: &Poly, divisors: &[Poly]) -> Option<Division> {
        self.spend(dividend.weight() + divisors.iter().map(Poly::weight).sum::<u64>() / 8)?;
        dividend.divide_within(divisors, &mut self.0)
    }

    /// The greatest common divisor of the coefficients, and the polynomial without it.
    pub fn primitive(&mut self, poly: &Poly) -> Option<(num_bigint::BigInt, Poly)> {
        let cost = poly.terms().map(|term| (1 + term.1.bits() / 64).pow(2)).sum();
        self.spend(cost)?;
        let content = poly.content();
        let terms = poly.terms().map(|(monomial, value)| (monomial.clone(), value / &content));
        let primitive = Poly::from_terms(terms.collect());
        Some((content, primitive))
    }
}
