//! Linear forms over bounded integers.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::poly::linear::terms;
use crate::poly::{Poly, Var};

pub fn variable(index: usize) -> Poly {
    Var::new(index).into()
}

pub fn constant(form: &Poly) -> BigInt {
    form.evaluate(|_| BigInt::ZERO)
}

/// A bound on the size of the form and of its partial sums, given one on each variable.
pub fn bound(form: &Poly, size: impl Fn(usize) -> i64) -> BigInt {
    constant(form).abs() + terms(form).map(|(at, c)| c.abs() * size(at)).sum::<BigInt>()
}
