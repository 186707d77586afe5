//! Division: by a number, by a monomial, and by several polynomials with cofactors.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Monomial, Poly, Term};

/// `multiplier` · dividend = Σ `cofactors[i]` · `divisors[i]` + `remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    /// The positive integer that clears the denominators of division over Q.
    pub multiplier: BigInt,
    /// One for each divisor.
    pub cofactors: Vec<Poly>,
    /// None of its terms is divisible by the leading monomial of a divisor.
    pub remainder: Poly,
}

impl Poly {
    /// The greatest common divisor of the coefficients.
    pub(crate) fn content(&self) -> BigInt {
        // A division is much quicker than a gcd, and mostly shows that nothing changes.
        self.terms().fold(BigInt::zero(), |gcd, (_, next)| {
            if !gcd.is_zero() && (next % &gcd).is_zero() { gcd } else { gcd.gcd(next) }
        })
    }

    /// This over a number that divides each coefficient.
    pub(crate) fn over(&self, number: &BigInt) -> Self {
        self.map_terms(&|monomial, value| Some((monomial.clone(), value / number)))
    }

    /// This over its content.
    pub(crate) fn reduced(&self) -> Self {
        self.over(&self.content())
    }

    /// The number that this is a multiple of, and the rest, which starts with a positive term.
    pub(crate) fn primitive(&self) -> (BigInt, Self) {
        let scale =
            self.leading().map_or_else(BigInt::one, |term| self.content() * term.1.signum());
        let rest = self.over(&scale);
        (scale, rest)
    }

    /// The terms that are multiples of `factor`.
    pub(crate) fn multiples_of(&self, factor: &Monomial) -> Self {
        self.filtered(|monomial| monomial.is_multiple_of(factor))
    }

    /// The terms that are multiples of `factor`, over it.
    pub(crate) fn quotient_by(&self, factor: &Monomial) -> Self {
        self.map_terms(&|monomial, value| Some((monomial.divided_by(factor)?, value.clone())))
    }

    /// Whether this divides `multiple` over Q.
    pub(crate) fn divides(&self, multiple: &Self) -> bool {
        multiple.divide(std::slice::from_ref(self)).remainder.is_zero()
    }

    /// Divides over Q by each of `divisors`, preferring earlier ones, and clears denominators.
    pub fn divide(&self, divisors: &[Poly]) -> Division {
        let mut unlimited = u64::MAX;
        self.divide_within(divisors, &mut unlimited).expect("2^64 steps are never taken")
    }

    /// As [`Poly::divide`], but takes its work from `budget` and gives up when that runs out.
    pub(crate) fn divide_within(&self, divisors: &[Poly], budget: &mut u64) -> Option<Division> {
        let mut pending: BTreeMap<Monomial, BigInt> = BTreeMap::new();
        self.terms.for_each(|term| _ = pending.insert(term.0.clone(), term.1.clone()));
        let mut multiplier = BigInt::one();
        let mut cofactors: Vec<Vec<Term>> = vec![Vec::new(); divisors.len()];
        let mut remainder: Vec<Term> = Vec::new();
        let weights: Vec<u64> = divisors.iter().map(Poly::weight).collect();
        while let Some((monomial, mut coefficient)) = pending.pop_last() {
            if coefficient.is_zero() {
                continue;
            }
            let words = 1 + coefficient.bits() / 256;
            *budget = budget.checked_sub(1 + divisors.len() as u64 / 8)?;
            let fitting = divisors.iter().enumerate().find_map(|(index, divisor)| {
                Some((index, monomial.divided_by(&divisor.leading()?.0)?))
            });
            let Some((index, shift)) = fitting else {
                remainder.push((monomial, coefficient));
                continue;
            };
            let mut tail = divisors[index].terms.lend();
            let leading = tail.next()?;
            // The binary gcd is slow on numbers of unequal length, so one division comes first.
            let scale = leading.1.abs() / leading.1.gcd(&(&coefficient % &leading.1));
            if !scale.is_one() {
                let found = cofactors.iter_mut().flatten().chain(&mut remainder);
                let all = found.map(|term| &mut term.1).chain(pending.values_mut());
                for value in all.chain([&mut multiplier, &mut coefficient]) {
                    *budget = budget.checked_sub(words)?;
                    *value *= &scale;
                }
            }
            *budget = budget.checked_sub(words.saturating_mul(weights[index]))?;
            let factor = coefficient / &leading.1;
            for (monomial, coefficient) in tail {
                *pending.entry(shift.times(monomial)).or_default() -= &factor * coefficient;
            }
            cofactors[index].push((shift, factor));
        }
        // Terms were found in decreasing order.
        let cofactors = cofactors.into_iter().map(Poly::from_sorted).collect();
        Some(Division { multiplier, cofactors, remainder: Poly::from_sorted(remainder) })
    }
}
