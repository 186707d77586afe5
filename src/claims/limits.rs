//! The limits on input, and the arithmetic that keeps within them. Each check comes before the
//! work that it bounds.

use std::collections::BTreeSet;

use num_traits::One;

use super::error::{Result, fail};
use crate::poly::Poly;

pub const MAX_BYTES: usize = 1 << 20;
/// The report is held back until every n has been read.
pub const MAX_REPORT_BYTES: usize = 64 << 20;
/// Of the `source` lines, of the displays that are cited, and of their text.
pub const MAX_MANUSCRIPTS: usize = 20;
pub const MAX_CITED: usize = 1000;
pub const MAX_CITED_BYTES: usize = 4 << 20;
/// Of the tokens in the conditions after an equation.
pub const MAX_CONDITION: usize = 200;
/// Of the copies of conditions and warnings that equations take, in tokens.
pub const MAX_COPIED: usize = 1_000_000;
pub const MAX_N: usize = 200;
pub const MAX_NESTING: usize = 200;
/// Of the characters in a name or a label.
pub const MAX_NAME: usize = 200;
/// Of a number as written, and of any coefficient.
pub const MAX_DIGITS: usize = 10_000;
const MAX_BITS: u64 = MAX_DIGITS as u64 * 10 / 3;
/// Of an exponent, and of any polynomial.
const MAX_DEGREE: u64 = 10_000;
/// Of the terms in one `\sum` or `\prod`.
pub const MAX_SUMMANDS: i64 = 100_000;
/// For each n: terms made, which bound memory, and products of two terms, which bound time.
const MAX_TERMS: u64 = 4_000_000;
const MAX_PRODUCTS: u64 = 50_000_000;

pub fn within_degree(degree: u64) -> Result<u32> {
    if degree > MAX_DEGREE {
        return fail(format!("this is past the limit of {MAX_DEGREE} on an exponent or a degree"));
    }
    Ok(degree as u32)
}

pub fn within_digits(bits: u64) -> Result<u64> {
    if bits > MAX_BITS {
        return fail(format!("this may make a number past the limit of {MAX_DIGITS} digits"));
    }
    Ok(bits)
}

/// How much has been spent of the limits on expansion.
#[derive(Default)]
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
    pub fn spend(&mut self, terms: u64) -> Result<()> {
        self.terms = self.terms.saturating_add(terms);
        self.expect_room(0, 0)
    }

    /// Counts these products, and checks that a result of this weight would fit.
    fn expect_room(&mut self, products: u64, weight: u64) -> Result<()> {
        self.products = self.products.saturating_add(products);
        // A bound is seldom reached, but one result must not take all the memory.
        if weight > MAX_TERMS / 2
            || self.terms.saturating_add(weight) > MAX_TERMS
            || self.products > MAX_PRODUCTS
        {
            return fail(format!(
                "multiplying this out may pass the limit of {MAX_TERMS} terms or {MAX_PRODUCTS} \
                 products of terms in one file; prove it in smaller steps, or split the file \
                 (`verify` proves the paper's own formulas at any n)"
            ));
        }
        Ok(())
    }

    /// The most that a result of this shape, made from `factors`, may weigh.
    fn bound(factors: &[&Poly], terms: u64, degree: u64, bits: u64) -> Result<u64> {
        within_degree(degree)?;
        within_digits(bits)?;
        let mut variables = BTreeSet::new();
        variables.extend(factors.iter().flat_map(|factor| factor.variables()));
        let variables = variables.len() as u64;
        let each = 1 + bits / 256 + variables.min(degree) / 8;
        Ok(terms.min(monomials(variables, degree)).saturating_mul(each))
    }

    pub fn multiply(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        let terms = a.term_count() as u64 * b.term_count() as u64;
        let weight =
            Self::bound(&[a, b], terms, (a.degree() + b.degree()).into(), bits(a) + bits(b))?;
        self.expect_room(a.weight().saturating_mul(b.weight()), weight)?;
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
        let weight = Self::bound(&[base], monomials(count - 1, times), degree, bits)?;
        // The earlier powers come to about this many of the last.
        let powers = times.div_ceil(count.min(base.variables().len() as u64 + 1));
        let last = weight.min(monomials(count - 1, times - 1).saturating_mul(1 + bits / 256));
        let work = last.saturating_mul(base.weight()).saturating_mul(powers);
        self.expect_room(if count > 1 { work } else { 0 }, weight)?;
        let power = base.pow(exponent);
        self.spend(power.weight())?;
        Ok(power)
    }
}
