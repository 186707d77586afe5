//! Polynomials with rational coefficients.

use std::iter::Sum;
use std::ops::{Add, Mul, Neg};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::poly::{Monomial, Poly, Symbols};

/// A polynomial over a positive integer, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Poly,
    denominator: BigInt,
}

impl Rational {
    /// The denominator must not be zero.
    pub(crate) fn new(numerator: Poly, denominator: BigInt) -> Self {
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let common = numerator.content().gcd(&denominator) * denominator.signum();
        Self { numerator: numerator.over(&common), denominator: denominator / common }
    }

    /// The polynomial above the line.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The positive integer below it.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// Whether it has no terms.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// This times a multiple of its denominator.
    pub(crate) fn cleared(&self, scale: &BigInt) -> Poly {
        &self.numerator * Poly::from(scale / &self.denominator)
    }

    /// Its terms, the highest first.
    pub fn terms(&self) -> impl Iterator<Item = (&Monomial, BigRational)> {
        let over = |whole: &BigInt| BigRational::new(whole.clone(), self.denominator.clone());
        self.numerator.terms().map(move |(monomial, whole)| (monomial, over(whole)))
    }

    /// Its value, if it has no unknowns.
    pub fn constant(&self) -> Option<BigRational> {
        let value = || self.terms().next().map_or_else(BigRational::zero, |term| term.1);
        (self.numerator.degree() == 0).then(value)
    }

    /// As text, such as `3*a^2 - 1/2*b`.
    pub fn show(&self, symbols: &Symbols) -> String {
        symbols.show_terms(self.terms())
    }
}

/// What stands before the term at this position of a sum.
pub fn sign(position: usize, value: &BigRational) -> &'static str {
    let signs = if position == 0 { ["", "-"] } else { ["+ ", "- "] };
    signs[usize::from(value.is_negative())]
}

/// The least number that clears the denominators of all these.
pub fn common_denominator<'a>(values: impl IntoIterator<Item = &'a Rational>) -> BigInt {
    values.into_iter().fold(BigInt::one(), |lcm, value| lcm.lcm(&value.denominator))
}

impl Default for Rational {
    fn default() -> Self {
        Poly::default().into()
    }
}

impl From<Poly> for Rational {
    fn from(numerator: Poly) -> Self {
        Self { numerator, denominator: BigInt::one() }
    }
}

impl From<BigRational> for Rational {
    fn from(number: BigRational) -> Self {
        let (numerator, denominator) = number.into_raw();
        Self::new(numerator.into(), denominator)
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Add for &Rational {
    type Output = Rational;

    fn add(self, other: Self) -> Rational {
        let scale = common_denominator([self, other]);
        Rational::new(self.cleared(&scale) + other.cleared(&scale), scale)
    }
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: Self) -> Rational {
        Rational::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }
}

impl Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
        let values: Vec<Self> = values.collect();
        let scale = common_denominator(&values);
        Self::new(values.iter().map(|value| value.cleared(&scale)).sum(), scale)
    }
}
