//! The bounds of a census, and charges as functions of the integers that it runs over.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use smallvec::SmallVec;

use crate::charges::census::MAX_CHARGE;
use crate::job::Error;
use crate::model::rational::Rational;
use crate::poly::Poly;

/// Each unknown is an integer over `denominator`.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub max_charge: u32,
    /// Without it, scalars share the fermions' bound.
    pub max_scalar_charge: Option<u32>,
    pub denominator: u32,
}

impl Bounds {
    pub fn checked(self) -> Result<Self, Error> {
        if self.denominator == 0 {
            return Err(Error::input(None, "the denominator must be at least 1"));
        }
        let most = MAX_CHARGE / self.denominator;
        let with = match self.denominator {
            1 => String::new(),
            _ => format!(" divided by the denominator, which is {most}"),
        };
        match self.max_charge.max(self.max_scalar_charge.unwrap_or(1)) > most {
            true => Err(Error::Limit(format!(
                "a census takes a largest charge up to {MAX_CHARGE}{with}"
            ))),
            false => Ok(self),
        }
    }

    /// The largest integer that stands for a scalar's or a fermion's charge.
    pub fn size(self, is_scalar: bool) -> i64 {
        let largest = self.max_scalar_charge.filter(|_| is_scalar).unwrap_or(self.max_charge);
        i64::from(largest * self.denominator)
    }

    /// A charge as a polynomial in those integers.
    pub fn scaled(self, charge: &Rational) -> Rational {
        let (degree, unit) = (charge.numerator().degree(), BigInt::from(self.denominator));
        let numerator = charge.numerator().map_terms(&|monomial, coefficient| {
            Some((monomial.clone(), coefficient * unit.pow(degree - monomial.degree())))
        });
        Rational::new(numerator, charge.denominator() * unit.pow(degree))
    }
}

/// A polynomial whose values fit a machine word: a coefficient and the factors of each term.
#[derive(Clone, Debug)]
pub struct WordPolynomial(Vec<(i64, SmallVec<[u8; 8]>)>);

impl WordPolynomial {
    /// There is none if a value could pass `limit`, for unknowns up to these sizes.
    pub fn new(poly: &Poly, sizes: &[i64], limit: i64) -> Option<Self> {
        let positive =
            poly.map_terms(&|monomial, coefficient| Some((monomial.clone(), coefficient.abs())));
        if positive.evaluate(|var| BigInt::from(sizes[var.index()].max(1))) > limit.into() {
            return None;
        }
        let terms = poly.terms().map(|(monomial, coefficient)| {
            let factors =
                monomial.powers().flat_map(|(var, e)| vec![var.index() as u8; e as usize]);
            Some((coefficient.to_i64()?, factors.collect()))
        });
        terms.collect::<Option<_>>().map(Self)
    }

    #[inline]
    pub fn at(&self, values: &[i16]) -> i64 {
        let times = |product, &at: &u8| product * i64::from(values[usize::from(at)]);
        self.0.iter().map(|(coefficient, factors)| factors.iter().fold(*coefficient, times)).sum()
    }
}
