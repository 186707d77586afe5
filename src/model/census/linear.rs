//! Linear forms over the integers, and their reduced echelon form.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// A constant, and then the coefficient of each variable.
#[derive(Clone, Debug)]
pub struct Form(Vec<BigInt>);

impl Form {
    /// The form in so many variables that has these terms. `None` marks the constant.
    pub fn new(variables: usize, terms: impl IntoIterator<Item = (Option<usize>, BigInt)>) -> Self {
        let mut form = vec![BigInt::zero(); variables + 1];
        for (variable, coefficient) in terms {
            form[variable.map_or(0, |variable| variable + 1)] += coefficient;
        }
        Self(form)
    }

    pub fn constant(&self) -> &BigInt {
        &self.0[0]
    }

    /// The variables that occur, with their coefficients.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &BigInt)> {
        self.0[1..].iter().enumerate().filter(|term| !term.1.is_zero())
    }

    /// The last variable that occurs.
    pub fn pivot(&self) -> Option<usize> {
        self.0[1..].iter().rposition(|coefficient| !coefficient.is_zero())
    }

    /// A bound on the size of the form and of its partial sums, given one on each variable.
    pub fn bound(&self, size: impl Fn(usize) -> i64) -> BigInt {
        self.constant().abs() + self.terms().map(|(at, c)| c.abs() * size(at)).sum::<BigInt>()
    }

    /// Removes the pivots of `rows`. Where the rows vanish, the form keeps its sign.
    pub fn reduce(&mut self, rows: &[Self]) {
        for row in rows {
            let Some(at) = row.pivot().map(|pivot| pivot + 1) else { continue };
            if !self.0[at].is_zero() {
                let (own, other) = (row.0[at].abs(), &self.0[at] * row.0[at].signum());
                self.0.iter_mut().zip(&row.0).for_each(|(a, b)| *a = &*a * &own - b * &other);
                self.make_coprime();
            }
        }
    }

    fn make_coprime(&mut self) {
        let nonzero = self.0.iter().filter(|coefficient| !coefficient.is_zero());
        let gcd = nonzero.fold(BigInt::zero(), |gcd, coefficient| gcd.gcd(coefficient));
        if gcd > BigInt::from(1) {
            self.0.iter_mut().for_each(|coefficient| *coefficient /= &gcd);
        }
    }
}

/// Forms with the same zeros, of which each has a pivot that occurs in no other. There are none
/// if the forms have no zero in common.
pub fn echelon(forms: impl IntoIterator<Item = Form>) -> Option<Vec<Form>> {
    let mut rows: Vec<Form> = Vec::new();
    for mut form in forms {
        form.make_coprime();
        form.reduce(&rows);
        if form.pivot().is_some() {
            rows.iter_mut().for_each(|row| row.reduce(std::slice::from_ref(&form)));
            rows.push(form);
        } else if !form.constant().is_zero() {
            return None;
        }
    }
    Some(rows)
}
