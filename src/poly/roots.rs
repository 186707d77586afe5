//! The rational roots of a polynomial in one variable, by exact bisection.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Poly, Var};
use crate::base::sort_by;

impl Poly {
    /// Every rational root, once: 0 first if it is one. There must be at most one variable.
    pub(crate) fn rational_roots(&self) -> Vec<BigRational> {
        let Some((_, leading)) = self.terms().next() else { return Vec::new() };
        let mut roots = Vec::from_iter((self.lowest_degree() > 0).then(BigRational::zero));
        // With y = leading · x the polynomial is monic, so its rational roots are integers.
        let mut monic = vec![BigInt::zero(); (self.degree() - self.lowest_degree()) as usize + 1];
        let mut bound = BigInt::one();
        for (monomial, coefficient) in self.terms() {
            let below = self.degree() - monomial.degree();
            monic[below as usize] = coefficient * leading.pow(below) / leading;
            if below > 0 {
                // Fujiwara's bound on the roots.
                bound = bound.max(2 * (monic[below as usize].abs().nth_root(below) + 1));
            }
        }
        let whole = fence(&monic, &bound).into_iter().filter(|y| value(&monic, y).is_zero());
        roots.extend(whole.map(|y| BigRational::new(y, leading.clone())));
        roots
    }

    /// A bound on the work of [`Self::rational_roots`], in products of short numbers.
    pub(crate) fn cost_of_roots(&self) -> u64 {
        let degree = u64::from(self.degree() - self.lowest_degree());
        let lengths = || self.terms().map(|term| term.1.bits());
        let bits = lengths().max().unwrap_or(0) + lengths().next().unwrap_or(0) + 1;
        let each = (1 + bits.saturating_mul(degree) / 1024).saturating_pow(2);
        degree.saturating_pow(3).saturating_mul(bits).saturating_mul(each)
    }

    /// The least degree of a term, and 0 for the zero polynomial.
    pub(crate) fn lowest_degree(&self) -> u32 {
        self.terms().next_back().map_or(0, |term| term.0.degree())
    }

    pub(crate) fn derivative(&self, var: Var) -> Self {
        self.map_terms(&|monomial, coefficient| {
            Some((monomial.divided_by(&var.into())?, coefficient * monomial.exponent(var)))
        })
    }
}

/// Coefficients come highest first.
fn value(coefficients: &[BigInt], at: &BigInt) -> BigInt {
    coefficients.iter().fold(BigInt::zero(), |sum, coefficient| sum * at + coefficient)
}

/// Increasing integers from −`bound` to `bound`, such that a real root between two neighbours
/// makes them differ by 1. Between the derivative's, the polynomial is monotonic.
fn fence(coefficients: &[BigInt], bound: &BigInt) -> Vec<BigInt> {
    let degree = coefficients.len() - 1;
    if degree == 0 {
        return vec![-bound, bound.clone()];
    }
    let derivative: Vec<_> = (0..degree).map(|i| &coefficients[i] * (degree - i)).collect();
    let mut posts = fence(&derivative, bound);
    let sign = |at: &BigInt| value(coefficients, at).sign();
    for i in 1..posts.len() {
        let (mut low, mut high) = (posts[i - 1].clone(), posts[i].clone());
        let start = sign(&low);
        if start != sign(&high) {
            while &high - &low > BigInt::one() {
                let middle = (&low + &high) >> 1;
                if sign(&middle) == start { low = middle } else { high = middle }
            }
            posts.extend([low, high]);
        }
    }
    sort_by(&mut posts, Ord::cmp);
    posts.dedup();
    posts
}
