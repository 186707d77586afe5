//! The limits on input, and the arithmetic that keeps within them. Each check comes before the
//! work that it bounds.

use num_traits::One;

use crate::poly::Poly;

pub const MAX_BYTES: usize = 1 << 20;
pub const MAX_N: usize = 200;
pub const MAX_NESTING: usize = 200;
/// Of the characters in a name or a label.
pub const MAX_NAME: usize = 200;
/// Of a number as written, and of any coefficient.
pub const MAX_DIGITS: usize = 10_000;
const MAX_BITS: u64 = MAX_DIGITS as u64 * 10 / 3;
/// Of an exponent, and of any polynomial.
pub const MAX_DEGREE: u32 = 10_000;
/// Of the terms in one `\sum` or `\prod`.
pub const MAX_SUMMANDS: i64 = 100_000;
/// For each n: terms made, which bound memory, and products of two terms, which bound time.
const MAX_TERMS: u64 = 4_000_000;
const MAX_PRODUCTS: u64 = 50_000_000;

#[derive(Debug, thiserror::Error)]
pub enum TooLarge {
    #[error("this is past the limit of {MAX_DEGREE} on an exponent or a degree")]
    Degree,
    #[error("this may make a number past the limit of {MAX_DIGITS} digits")]
    Digits,
    #[error(
        "multiplying this out may pass the limit of {MAX_TERMS} terms or {MAX_PRODUCTS} products \
         of terms in one file; prove it in smaller steps, or split the file (`verify` proves the \
         paper's own formulas at any n)"
    )]
    Expansion,
}

type Result<T> = std::result::Result<T, TooLarge>;

/// What is left of the limits on expansion.
pub struct Allowance {
    terms: u64,
    products: u64,
}

fn bits(poly: &Poly) -> u64 {
    poly.terms().map(|term| term.1.bits()).max().unwrap_or(0)
}

/// How many monomials of degree at most `degree` there are in `variables` variables.
fn monomials(variables: u64, degree: u64) -> u64 {
    let (few, many) = (variables.min(degree), variables.max(degree));
    (1..=few).try_fold(1_u64, |count, i| Some(count.checked_mul(many + i)? / i)).unwrap_or(u64::MAX)
}

impl Allowance {
    pub fn new() -> Self {
        Self { terms: MAX_TERMS, products: MAX_PRODUCTS }
    }

    pub fn spend(&mut self, terms: u64) -> Result<()> {
        self.terms = self.terms.checked_sub(terms).ok_or(TooLarge::Expansion)?;
        Ok(())
    }

    /// Checks that a result of this shape, made from `factors`, would fit.
    fn admit(&self, factors: &[&Poly], terms: u64, degree: u64, bits: u64) -> Result<u64> {
        if degree > MAX_DEGREE.into() {
            return Err(TooLarge::Degree);
        } else if bits > MAX_BITS {
            return Err(TooLarge::Digits);
        }
        let variables = factors.iter().map(|factor| factor.variables()).reduce(|a, b| &a | &b);
        let variables = variables.map_or(0, |variables| variables.len() as u64);
        let each = 1 + bits / 256 + variables.min(degree) / 8;
        let weight = terms.min(monomials(variables, degree)).saturating_mul(each);
        // A bound is seldom reached, but one result must not take all the memory.
        if weight > self.terms.min(MAX_TERMS / 2) { Err(TooLarge::Expansion) } else { Ok(weight) }
    }

    pub fn multiply(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        let work = a.weight().saturating_mul(b.weight());
        self.products = self.products.checked_sub(work).ok_or(TooLarge::Expansion)?;
        let terms = a.term_count() as u64 * b.term_count() as u64;
        self.admit(&[a, b], terms, (a.degree() + b.degree()).into(), bits(a) + bits(b))?;
        let product = a * b;
        self.spend(product.weight())?;
        Ok(product)
    }

    pub fn power(&mut self, base: &Poly, exponent: u32) -> Result<Poly> {
        let (count, times) = (base.term_count() as u64, u64::from(exponent));
        if count == 0 || exponent <= 1 || base.is_one() {
            self.spend(base.weight())?;
            return Ok(base.pow(exponent));
        }
        // No coefficient exceeds the power of the sum of the base's absolute coefficients.
        let norm: num_bigint::BigUint = base.terms().map(|term| term.1.magnitude()).sum();
        let (degree, bits) = (u64::from(base.degree()) * times, (norm - 1_u8).bits() * times);
        let weight = self.admit(&[base], monomials(count - 1, times), degree, bits)?;
        if count > 1 {
            // The earlier powers come to about this many of the last.
            let powers = times.div_ceil(count.min(base.variables().len() as u64 + 1));
            let last = weight.min(monomials(count - 1, times - 1).saturating_mul(1 + bits / 256));
            let work = last.saturating_mul(base.weight()).saturating_mul(powers);
            self.products = self.products.checked_sub(work).ok_or(TooLarge::Expansion)?;
        }
        let power = base.pow(exponent);
        self.spend(power.weight())?;
        Ok(power)
    }
}
