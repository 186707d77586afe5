//! The polynomial type and its canonical form.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::AddAssign;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::monomial::{DEGREE_OVERFLOW, Monomial, Var};
use super::storage::Storage;

/// A monomial and its coefficient.
pub type Term = (Monomial, BigInt);

/// A polynomial with integer coefficients of any size.
///
/// Its terms are nonzero, distinct and in decreasing [`Monomial`] order, so `==` is equality of
/// polynomials. `+`, `-` and `*` work on values and references, with integers on either side.
///
/// # Memory
///
/// A term takes 64 bytes, and more if it has over six variables or its coefficient over 64 bits.
/// A product of 2¹⁶ terms or more, in few variables, stays packed in 16 to 32 bytes a term, and
/// `+`, `-`, `*`, `==` and [`evaluate`](Self::evaluate) work on it as it is. Since
/// [`terms`](Self::terms) lends references, it unpacks the terms that it reaches, and keeps them.
///
/// # Panics
///
/// Nothing wraps around: an operation whose result would have degree 2³² or more panics.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly {
    pub(super) terms: Storage,
}

#[inline]
pub(super) fn term_product(a: &Term, b: &Term) -> Term {
    (a.0.times(&b.0), integer_product(&a.1, &b.1))
}

/// Most coefficients are small, and `BigInt` is slow to notice.
#[inline]
pub(super) fn integer_product(a: &BigInt, b: &BigInt) -> BigInt {
    let small = || a.to_i64()?.checked_mul(b.to_i64()?);
    small().map_or_else(|| a * b, BigInt::from)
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
        Self::from_sorted(terms)
    }

    /// These terms must be nonzero, distinct and in decreasing order.
    #[inline]
    pub(super) fn from_sorted(terms: Vec<Term>) -> Self {
        Self { terms: Storage::Listed(terms) }
    }

    #[inline]
    pub(super) fn is_packed(&self) -> bool {
        self.terms.packed().is_some()
    }

    #[inline]
    pub(super) fn listed(&self) -> Cow<'_, [Term]> {
        self.terms.listed()
    }

    /// The terms whose monomial is `chosen`.
    pub(crate) fn filtered(&self, chosen: impl Fn(&Monomial) -> bool) -> Self {
        let mut terms = Vec::new();
        self.terms.for_each(|term| {
            if chosen(&term.0) {
                terms.push(term.clone());
            }
        });
        Self::from_sorted(terms)
    }

    /// The sum of what `change` makes of each term.
    pub(crate) fn map_terms(&self, change: &dyn Fn(&Monomial, &BigInt) -> Option<Term>) -> Self {
        Self::from_terms(self.terms().filter_map(|term| change(term.0, term.1)).collect())
    }

    pub(crate) fn term(monomial: Monomial, coefficient: BigInt) -> Self {
        let terms = if coefficient.is_zero() { vec![] } else { vec![(monomial, coefficient)] };
        Self::from_sorted(terms)
    }

    /// The terms, greatest monomial first.
    #[inline]
    pub fn terms(
        &self,
    ) -> impl ExactSizeIterator<Item = (&Monomial, &BigInt)> + DoubleEndedIterator + Clone {
        self.terms.lend().map(|(monomial, coefficient)| (monomial, coefficient))
    }

    #[inline]
    pub(crate) fn into_terms(self) -> Vec<Term> {
        self.terms.into_list()
    }

    #[inline]
    pub(crate) fn leading(&self) -> Option<&Term> {
        self.terms.lend().next()
    }

    /// The number of terms.
    #[inline]
    pub fn term_count(&self) -> usize {
        self.terms.count()
    }

    /// Whether there are no terms.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.term_count() == 0
    }

    /// The greatest degree of a term, and 0 for the zero polynomial.
    #[inline]
    pub fn degree(&self) -> u32 {
        self.leading().map_or(0, |term| term.0.degree())
    }

    /// The variables that occur.
    pub fn variables(&self) -> BTreeSet<Var> {
        // Collecting would list and sort every occurrence first.
        let mut variables = BTreeSet::new();
        self.terms.for_each(|term| variables.extend(term.0.powers().map(|power| power.0)));
        variables
    }

    /// A measure of size that counts long coefficients and monomials too. The product of two
    /// weights bounds the work and the memory of a multiplication, up to a constant.
    pub(crate) fn weight(&self) -> u64 {
        let mut weight = 0;
        self.terms
            .for_each(|term| weight += 1 + term.1.bits() / 256 + term.0.var_count() as u64 / 8);
        weight
    }

    /// This polynomial to a power. As usual for polynomials, 0⁰ = 1.
    pub fn pow(&self, exponent: u32) -> Self {
        self.degree().checked_mul(exponent).expect(DEGREE_OVERFLOW);
        match self.leading() {
            _ if exponent == 0 => Self::one(),
            None => Self::zero(),
            Some((monomial, coefficient)) if self.term_count() == 1 => {
                let mut power = Monomial::one();
                monomial.powers().for_each(|(var, inner)| power.push(var, inner * exponent));
                Self::term(power, coefficient.pow(exponent))
            }
            // For sparse polynomials, one factor at a time costs less than squaring.
            _ => Self::sum_of_products([std::iter::repeat_n(self, exponent as usize)]),
        }
    }

    /// Groups the terms by their powers of the `chosen` variables: each such monomial, greatest
    /// first, with the polynomial in the other variables that multiplies it.
    pub fn collect_by(&self, chosen: impl Fn(Var) -> bool) -> Vec<(Monomial, Self)> {
        self.collect_by_power(&|var, _| chosen(var))
    }

    /// As [`Poly::collect_by`], with a choice that may depend on the exponent.
    pub(crate) fn collect_by_power(
        &self,
        chosen: &dyn Fn(Var, u32) -> bool,
    ) -> Vec<(Monomial, Self)> {
        let mut groups: BTreeMap<Monomial, Vec<Term>> = BTreeMap::new();
        self.terms.for_each(|(monomial, coefficient)| {
            let (picked, rest) = monomial.split(chosen);
            // Taking a common factor out of monomials keeps their order.
            groups.entry(picked).or_default().push((rest, coefficient.clone()));
        });
        groups.into_iter().rev().map(|(picked, terms)| (picked, Self::from_sorted(terms))).collect()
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
