//! The linear couplings and assumptions, solved for the last unknowns.

use super::rational::Rational;
use crate::poly::linear::Echelon;
use crate::poly::{Division, Poly, Symbols};
use crate::proof::Statement;

/// The steps of division that a remainder is worth.
const MOST_STEPS: u64 = 100_000;

pub struct Eliminated {
    /// Division removes the first variable of a row, so these have the unknowns in reverse order.
    rows: Vec<Poly>,
    count: usize,
}

/// The same polynomial with its `count` variables in reverse order.
pub fn mirrored(poly: &Poly, count: usize) -> Poly {
    poly.renumbered(&|var| count - 1 - var.index())
}

impl Eliminated {
    pub fn new(given: &Statement) -> Self {
        let differences = given.hypotheses.iter().map(|equation| equation.difference());
        let echelon: Echelon = differences.filter(|poly| poly.degree() == 1).collect();
        let rows = echelon.rows().iter().map(|row| mirrored(row, given.free)).collect();
        Self { rows, count: given.free }
    }

    /// The unknowns that they make 0.
    pub fn zeros<'a>(&self, symbols: &'a Symbols) -> Vec<&'a str> {
        let single = self.rows.iter().filter(|row| row.term_count() == 1);
        let unknowns = single.filter_map(|row| mirrored(row, self.count).variables().pop_first());
        let mut unknowns = Vec::from_iter(unknowns);
        unknowns.sort_unstable();
        unknowns.into_iter().map(|var| symbols.name(var)).collect()
    }

    /// What they leave of a value, if that is quick to find.
    pub fn remainder(&self, value: &Rational) -> Option<Rational> {
        let mut steps = MOST_STEPS;
        let division =
            mirrored(value.numerator(), self.count).divide_within(&self.rows, &mut steps);
        let Division { multiplier, remainder, .. } = division?;
        Some(Rational::new(mirrored(&remainder, self.count), multiplier * value.denominator()))
    }
}
