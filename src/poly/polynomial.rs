//! The polynomial type and its canonical form.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::AddAssign;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::monomial::{DEGREE_OVERFLOW, Monomial, Var};

/// A monomial and its coefficient.
pub type Term = (Monomial, BigInt);

/// A polynomial with integer coefficients of any size.
///
/// Its terms are nonzero, distinct and in decreasing [`Monomial`] order, so `==` is equality of
/// polynomials. `+`, `-` and `*` work on values and references, with integers on either side.
///
/// # Panics
///
/// Nothing wraps around: an operation whose result would have degree 2³² or more panics.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly {
    terms: Vec<Term>,
}

/// The product of two terms.
#[inline]
pub(super) fn term_product(a: &Term, b: &Term) -> Term {
    // Most coefficients are small, and `BigInt` is slow to notice.
    let small = || a.1.to_i64()?.checked_mul(b.1.to_i64()?);
    (a.0.times(&b.0), small().map_or_else(|| &a.1 * &b.1, BigInt::from))
}

/// Adds the neighbours that have the same monomial, and drops what comes to zero.
pub(super) fn add_like_terms<K: Eq, C: Zero + for<'a> AddAssign<&'a C>>(sorted: &mut Vec<(K, C)>) {
    sorted.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            kept.1 += &next.1;
        }
        same
    });
    sorted.retain(|term| !term.1.is_zero());
}

impl Poly {
    /// The sum of these terms, in any order.
    pub(crate) fn from_terms(mut terms: Vec<Term>) -> Self {
        // The stable sort merges runs, and callers mostly hand over a few sorted ones.
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        add_like_terms(&mut terms);
        Self { terms }
    }

    /// These terms must be nonzero, distinct and in decreasing order.
    #[inline]
    pub(super) fn from_sorted(terms: Vec<Term>) -> Self {
        Self { terms }
    }

    #[inline]
    pub(super) fn listed(&self) -> &[Term] {
        &self.terms
    }

    /// The terms whose monomial is `chosen`.
    pub(crate) fn filtered(&self, chosen: impl Fn(&Monomial) -> bool) -> Self {
        Self::from_sorted(self.listed().iter().filter(|term| chosen(&term.0)).cloned().collect())
    }

    pub(crate) fn term(monomial: Monomial, coefficient: BigInt) -> Self {
        Self { terms: if coefficient.is_zero() { vec![] } else { vec![(monomial, coefficient)] } }
    }

    /// The terms, greatest monomial first.
    pub fn terms(
        &self,
    ) -> impl ExactSizeIterator<Item = (&Monomial, &BigInt)> + DoubleEndedIterator + Clone {
        self.terms.iter().map(|(monomial, coefficient)| (monomial, coefficient))
    }

    pub(crate) fn into_terms(self) -> Vec<Term> {
        self.terms
    }

    pub(crate) fn leading(&self) -> Option<&Term> {
        self.terms.first()
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The greatest degree of a term, and 0 for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.leading().map_or(0, |term| term.0.degree())
    }

    /// The variables that occur.
    pub fn variables(&self) -> BTreeSet<Var> {
        // Collecting would list and sort every occurrence first.
        let mut variables = BTreeSet::new();
        variables.extend(self.terms.iter().flat_map(|term| term.0.powers()).map(|power| power.0));
        variables
    }

    /// The greatest common divisor of the coefficients.
    pub(crate) fn content(&self) -> BigInt {
        self.terms.iter().fold(BigInt::zero(), |gcd, term| gcd.gcd(&term.1))
    }

    /// A measure of size that counts long coefficients and monomials too. The product of two
    /// weights bounds the work and the memory of a multiplication, up to a constant.
    pub(crate) fn weight(&self) -> u64 {
        let weigh = |term: &Term| 1 + term.1.bits() / 256 + term.0.var_count() as u64 / 8;
        self.terms.iter().map(weigh).sum()
    }

    /// This polynomial to a power. As usual for polynomials, 0⁰ = 1.
    pub fn pow(&self, exponent: u32) -> Self {
        self.degree().checked_mul(exponent).expect(DEGREE_OVERFLOW);
        match self.terms.as_slice() {
            _ if exponent == 0 => Self::one(),
            [] => Self::zero(),
            [(monomial, coefficient)] => {
                let mut power = Monomial::one();
                monomial.powers().for_each(|(var, own)| power.push(var, own * exponent));
                Self::term(power, coefficient.pow(exponent))
            }
            // For sparse polynomials, one factor at a time costs less than squaring.
            _ => Self::sum_of_products([std::iter::repeat_n(self, exponent as usize)]),
        }
    }

    /// Groups the terms by their powers of the `chosen` variables: each such monomial, greatest
    /// first, with the polynomial in the other variables that multiplies it.
    pub fn collect_by(&self, chosen: impl Fn(Var) -> bool) -> Vec<(Monomial, Self)> {
        self.grouped(&|var, _| chosen(var))
    }

    /// As [`Poly::collect_by`], with a choice that may depend on the exponent.
    pub(crate) fn collect_by_power(
        &self,
        chosen: impl Fn(Var, u32) -> bool,
    ) -> Vec<(Monomial, Self)> {
        self.grouped(&chosen)
    }

    fn grouped(&self, chosen: &dyn Fn(Var, u32) -> bool) -> Vec<(Monomial, Self)> {
        let mut groups: BTreeMap<Monomial, Self> = BTreeMap::new();
        for (monomial, coefficient) in &self.terms {
            let (picked, rest) = monomial.split(chosen);
            // Taking a common factor out of monomials keeps their order.
            groups.entry(picked).or_default().terms.push((rest, coefficient.clone()));
        }
        groups.into_iter().rev().collect()
    }
}

impl From<Monomial> for Poly {
    fn from(monomial: Monomial) -> Self {
        Self::term(monomial, BigInt::one())
    }
}

impl From<Var> for Poly {
    fn from(var: Var) -> Self {
        Monomial::from(var).into()
    }
}

impl From<BigInt> for Poly {
    fn from(constant: BigInt) -> Self {
        Self::term(Monomial::one(), constant)
    }
}

impl From<i64> for Poly {
    fn from(constant: i64) -> Self {
        BigInt::from(constant).into()
    }
}
