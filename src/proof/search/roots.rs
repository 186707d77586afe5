//! The rational roots of a polynomial in one variable, by exact bisection.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::budget::Budget;
use crate::base::sort_by;
use crate::poly::Poly;

/// `poly` has one variable and is not constant.
pub fn rational_roots(poly: &Poly, budget: &mut Budget) -> Option<Vec<BigRational>> {
    let (lowest, leading) = (poly.terms().next_back()?.0.degree(), poly.leading()?.1.clone());
    let degree = u64::from(poly.degree() - lowest);
    let longest = poly.terms().map(|term| term.1.bits()).max()?;
    let bits = longest + leading.bits() + 1;
    let each = (1 + bits.saturating_mul(degree) / 1024).saturating_pow(2);
    let mut roots = Vec::from_iter((lowest > 0).then(BigRational::zero));
    if budget.spend(degree.saturating_pow(3).saturating_mul(bits).saturating_mul(each)).is_none() {
        return (lowest > 0).then_some(roots);
    }
    // With y = leading · x the polynomial is monic, so its rational roots are integers.
    let mut monic = vec![BigInt::zero(); degree as usize + 1];
    let mut bound = BigInt::one();
    for (monomial, coefficient) in poly.terms() {
        let below = poly.degree() - monomial.degree();
        monic[below as usize] = coefficient * leading.pow(below) / &leading;
        if below > 0 {
            // Fujiwara's bound on the roots.
            bound = bound.max(2 * (monic[below as usize].abs().nth_root(below) + 1));
        }
    }
    let whole = fence(&monic, &bound).into_iter().filter(|y| value(&monic, y).is_zero());
    roots.extend(whole.map(|y| BigRational::new(y, leading.clone())));
    Some(roots)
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
