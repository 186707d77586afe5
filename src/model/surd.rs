//! A polynomial times the square root of a number, as in a U(1) with a grand-unified normalisation.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::rational::Rational;

/// `value` · √`radicand`. The radicand is positive, and 1 if it is a square.
#[derive(Clone, Debug)]
pub struct Surd {
    pub value: Rational,
    pub radicand: BigRational,
}

fn exact_root(number: &BigRational) -> Option<BigRational> {
    let root = BigRational::new(number.numer().sqrt(), number.denom().sqrt());
    (&root * &root == *number).then_some(root)
}

impl Surd {
    fn new(value: Rational, radicand: BigRational) -> Self {
        match exact_root(&radicand) {
            _ if radicand.is_one() => value.into(),
            Some(root) => (&value * &root.into()).into(),
            None if value.is_zero() => value.into(),
            None => Self { value, radicand },
        }
    }

    /// It is this times √`radicand`, if there is such a polynomial.
    pub fn in_units(&self, radicand: &BigRational) -> Option<Rational> {
        match self.value.is_zero() {
            true => Some(Rational::default()),
            false => Some(&self.value * &exact_root(&(&self.radicand / radicand))?.into()),
        }
    }

    pub fn integer(&self) -> Option<BigInt> {
        self.number().filter(BigRational::is_integer).map(|number| number.to_integer())
    }

    pub fn number(&self) -> Option<BigRational> {
        self.value.constant().filter(|_| self.radicand.is_one())
    }

    pub fn plus(&self, other: &Self) -> Option<Self> {
        let radicand = if self.value.is_zero() { &other.radicand } else { &self.radicand };
        let sum = [self.in_units(radicand)?, other.in_units(radicand)?].into_iter().sum();
        Some(Self::new(sum, radicand.clone()))
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new(&self.value * &other.value, &self.radicand * &other.radicand)
    }

    pub fn negated(&self) -> Self {
        Self { value: -&self.value, radicand: self.radicand.clone() }
    }

    pub fn inverse(&self) -> Option<Self> {
        let number = self.value.constant().filter(|number| !number.is_zero())?;
        Some(Self::new(number.recip().into(), self.radicand.recip()))
    }

    pub fn root(&self) -> Option<Self> {
        Some(Self::new(
            BigRational::one().into(),
            self.number().filter(|number| !number.is_negative())?,
        ))
    }

    /// A power of this, as a factor and the number of times to take it.
    pub fn as_factors(&self, exponent: &Self) -> Option<(Self, u8)> {
        let exponent = exponent.number()?;
        let base = if exponent.is_negative() { self.inverse()? } else { self.clone() };
        let factor = match exponent.denom().to_u8()? {
            1 => base,
            2 => base.root()?,
            _ => return None,
        };
        Some((factor, exponent.numer().abs().to_u8()?))
    }

    /// A measure of its length, in terms.
    pub fn size(&self) -> u64 {
        let numbers = [self.value.denominator(), self.radicand.numer(), self.radicand.denom()];
        1 + self.value.numerator().weight()
            + numbers.iter().map(|number| number.bits() / 64).sum::<u64>()
    }
}

impl From<Rational> for Surd {
    fn from(value: Rational) -> Self {
        Self { value, radicand: BigRational::one() }
    }
}
