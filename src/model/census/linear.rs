//! Linear forms over the integers, and their reduced echelon form.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::poly::{Poly, Var};

/// The variables that occur in a form, in order, with their coefficients.
pub fn terms(form: &Poly) -> impl Iterator<Item = (usize, &BigInt)> {
    form.terms().filter_map(|(monomial, c)| Some((monomial.powers().next()?.0.index(), c)))
}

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

/// Removes the pivot of each row, which is its last variable. Where the rows vanish, the form
/// keeps its sign.
pub fn reduce(form: &mut Poly, rows: &[Poly]) {
    for row in rows {
        let Some((pivot, own)) = terms(row).last() else { continue };
        let Some((_, other)) = terms(form).find(|term| term.0 == pivot) else { continue };
        let rest = &*form * Poly::from(own.abs()) - row * Poly::from(other * own.signum());
        *form = rest.reduced();
    }
}

/// Forms with the same zeros, of which each has a pivot that occurs in no other. There are none
/// if the forms have no zero in common.
pub fn echelon(forms: impl IntoIterator<Item = Poly>) -> Option<Vec<Poly>> {
    let mut rows: Vec<Poly> = Vec::new();
    for form in forms {
        let mut form = form.reduced();
        reduce(&mut form, &rows);
        if form.degree() > 0 {
            rows.iter_mut().for_each(|row| reduce(row, std::slice::from_ref(&form)));
            rows.push(form);
        } else if !form.is_zero() {
            return None;
        }
    }
    Some(rows)
}
