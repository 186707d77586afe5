//! Putting polynomials or numbers in place of variables.

use std::borrow::Cow;
use std::ops::Mul;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Monomial, Poly, Var};

/// Up to this exponent, a power stays a list of factors and is never stored whole.
const MOST_REPEATS: u32 = 3;

/// A sum of products that is not multiplied out yet.
pub type Products<'a> = Vec<Vec<Cow<'a, Poly>>>;

impl Poly {
    /// Replaces, all at once, each variable for which `value` gives a polynomial.
    pub fn substitute<'a>(&self, value: impl Fn(Var) -> Option<&'a Poly>) -> Poly {
        Self::multiplied_out(&self.substitute_lazily(&value))
    }

    pub(crate) fn multiplied_out(products: &Products) -> Poly {
        Self::sum_of_products(products.iter().map(|factors| factors.iter().map(Cow::as_ref)))
    }

    /// As [`Poly::substitute`], but leaves the multiplying to the caller.
    pub(crate) fn substitute_lazily<'a>(
        &self,
        value: &dyn Fn(Var) -> Option<&'a Poly>,
    ) -> Products<'a> {
        let mut products = Products::new();
        for (replaced, rest) in self.collect_by(|var| value(var).is_some()) {
            let mut factors = vec![Cow::Owned(rest)];
            for (base, exponent) in replaced.powers().filter_map(|(v, e)| Some((value(v)?, e))) {
                if exponent <= MOST_REPEATS {
                    factors.extend((0..exponent).map(|_| Cow::Borrowed(base)));
                } else {
                    factors.push(Cow::Owned(base.pow(exponent)));
                }
            }
            products.push(factors);
        }
        products
    }

    /// The same polynomial in the variables with these indices.
    pub(crate) fn renumbered(&self, index: &dyn Fn(Var) -> usize) -> Poly {
        self.map_terms(&|monomial, coefficient| {
            let powers = monomial.powers().map(|(var, e)| (Var::new(index(var)), e));
            Some((Monomial::from_powers(powers), coefficient.clone()))
        })
    }

    /// The value at a point, in exact numbers such as `BigInt` or `BigRational`.
    pub fn evaluate<T>(&self, value: impl Fn(Var) -> T) -> T
    where
        T: Clone + Zero + One + Mul<Output = T> + From<BigInt>,
    {
        self.value_at(&value)
    }

    /// This is compiled once for each kind of number, and not for each caller.
    fn value_at<T: Clone + Zero + One + From<BigInt>>(&self, value: &dyn Fn(Var) -> T) -> T {
        (0..self.term_count()).fold(T::zero(), |sum, index| {
            let (monomial, coefficient) = &*self.terms.term(index);
            let powers = monomial.powers().map(|(var, e)| num_traits::pow(value(var), e as usize));
            sum + powers.fold(T::from(coefficient.clone()), T::mul)
        })
    }
}
