//! Quotients of polynomials. Nothing is ever cancelled, so no condition is lost.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::claims::error::Result;
use crate::claims::limits::{Allowance, within_degree};
use crate::poly::{Monomial, Poly};

/// A positive integer times powers of divisors, which are named by position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Denominator {
    pub scale: BigInt,
    pub powers: BTreeMap<usize, u32>,
}

#[derive(Clone, Debug)]
pub struct Fraction {
    pub numerator: Poly,
    pub denominator: Denominator,
}

impl Fraction {
    pub fn new(numerator: Poly, scale: BigInt) -> Self {
        Self { numerator, denominator: Denominator { scale, powers: BTreeMap::new() } }
    }

    pub fn whole(numerator: impl Into<Poly>) -> Self {
        Self::new(numerator.into(), BigInt::one())
    }

    pub fn is_whole(&self) -> bool {
        self.denominator.scale.is_one() && self.denominator.powers.is_empty()
    }

    pub fn weight(&self) -> u64 {
        let Denominator { scale, powers } = &self.denominator;
        self.numerator.weight() + scale.bits() / 256 + powers.len() as u64
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        let Denominator { scale, powers } = &self.denominator;
        let constant = self.numerator.leading().map_or(BigInt::zero(), |term| term.1.clone());
        (self.numerator.degree() == 0 && powers.is_empty() && constant.is_multiple_of(scale))
            .then(|| constant / scale)
    }
}

#[derive(Default)]
pub struct Arithmetic {
    pub allowance: Allowance,
    /// The polynomials that have been divided by: not constant, and with no integer factor.
    pub divisors: IndexSet<Poly>,
}

impl Arithmetic {
    fn scaled(&mut self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        if b.is_one() {
            return Ok(a.clone());
        }
        Ok(self.allowance.multiply(&a.clone().into(), &b.clone().into())?.content())
    }

    /// `poly` times the denominator `by`.
    fn extend(&mut self, mut poly: Poly, by: &Denominator) -> Result<Poly> {
        if !by.scale.is_one() {
            poly = self.allowance.multiply(&poly, &by.scale.clone().into())?;
        }
        for (divisor, exponent) in by.powers.iter().filter(|power| *power.1 > 0) {
            let power = self.allowance.power(&self.divisors[*divisor], *exponent)?;
            poly = self.allowance.multiply(&poly, &power)?;
        }
        Ok(poly)
    }

    /// The numerators over a common denominator, and that denominator.
    pub fn clear(&mut self, parts: Vec<Fraction>) -> Result<(Vec<Poly>, Denominator)> {
        let mut common = Fraction::whole(1).denominator;
        for Denominator { scale, powers } in parts.iter().map(|part| &part.denominator) {
            let shared = scale.gcd(&(&common.scale % scale));
            common.scale = self.scaled(&common.scale, &(scale / shared))?;
            for (divisor, exponent) in powers {
                let most = common.powers.entry(*divisor).or_default();
                *most = (*most).max(*exponent);
            }
        }
        let mut numerators = Vec::new();
        for Fraction { numerator, denominator } in parts {
            self.allowance.spend(common.powers.len() as u64)?;
            let mut missing =
                Denominator { scale: &common.scale / denominator.scale, ..common.clone() };
            for (divisor, exponent) in denominator.powers {
                *missing.powers.entry(divisor).or_default() -= exponent;
            }
            numerators.push(self.extend(numerator, &missing)?);
        }
        Ok((numerators, common))
    }

    pub fn sum(&mut self, terms: Vec<Fraction>) -> Result<Fraction> {
        let (numerators, denominator) = self.clear(terms)?;
        Ok(Fraction { numerator: numerators.into_iter().sum(), denominator })
    }

    pub fn multiply(&mut self, mut a: Fraction, b: &Fraction) -> Result<Fraction> {
        a.numerator = self.allowance.multiply(&a.numerator, &b.numerator)?;
        a.denominator.scale = self.scaled(&a.denominator.scale, &b.denominator.scale)?;
        for (divisor, more) in &b.denominator.powers {
            let exponent = a.denominator.powers.entry(*divisor).or_default();
            *exponent = within_degree((*exponent + more).into())?;
        }
        Ok(a)
    }

    /// `exponent` is within the limit on a degree.
    pub fn power(&mut self, mut base: Fraction, exponent: u32) -> Result<Fraction> {
        base.numerator = self.allowance.power(&base.numerator, exponent)?;
        let Denominator { scale, powers } = &mut base.denominator;
        if !scale.is_one() {
            *scale = self.allowance.power(&scale.clone().into(), exponent)?.content();
        }
        for power in powers.values_mut() {
            *power = within_degree((*power * exponent).into())?;
        }
        Ok(base)
    }

    /// One over a fraction that is not zero. Its denominator lists what must not vanish.
    pub fn reciprocal(&mut self, of: &Fraction) -> Result<Fraction> {
        let (scale, rest) = of.numerator.primitive();
        let monomials = of.numerator.terms().map(|term| Some(term.0.clone()));
        let shared = monomials.reduce(|a, b| a?.merge(&b?, |a, b| Some(a.min(b))));
        let shared = shared.flatten().unwrap_or_else(Monomial::one);
        let factors = (shared.powers().map(|(var, exponent)| (Poly::from(var), exponent)))
            .chain([(rest.quotient_by(&shared), 1)])
            .filter(|factor| factor.0.degree() > 0);
        let mut powers = BTreeMap::new();
        powers.extend(factors.map(|(poly, e)| (self.divisors.insert_full(poly).0, e)));
        let numerator = self.extend(scale.signum().into(), &of.denominator)?;
        Ok(Fraction { numerator, denominator: Denominator { scale: scale.abs(), powers } })
    }
}
