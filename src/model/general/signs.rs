//! The two walks in small integers behind rule 1: over sizes, and then over signs.

use num_integer::Integer;
use num_traits::Signed;

use super::effort::{Effort, SLOW};
use crate::poly::linear::{self, Echelon};

/// With sizes and coefficients below these, no sum of products here can overflow.
pub const MAX_ENTRY: i64 = 1 << 20;
const MAX_COEFFICIENT: i128 = 1 << 50;

/// A linear equation: positions in rising order, with their coefficients.
pub type Row = Vec<(usize, i128)>;
/// Hears of values, and says whether to go on.
pub type Visit<'a> = &'a mut dyn FnMut(&[i64], &mut Effort) -> bool;

pub fn rows(echelon: &Echelon) -> Option<Vec<Row>> {
    let small = |(at, coefficient): (usize, num_bigint::BigInt)| {
        let fits = coefficient.abs() < MAX_COEFFICIENT.into();
        Some((at, i128::try_from(coefficient).ok().filter(|_| fits)?))
    };
    echelon.rows().iter().map(|row| linear::terms(row).map(small).collect()).collect()
}

fn at_squares(terms: &[(usize, i128)], sizes: &[i64]) -> i128 {
    terms.iter().map(|&(at, coefficient)| coefficient * i128::from(sizes[at] * sizes[at])).sum()
}

pub fn has_squares_in(sizes: &[i64], equations: &[Row]) -> bool {
    equations.iter().all(|row| at_squares(row, sizes) == 0)
}

/// The lists of `count` sizes whose squares meet `equations`, which are in echelon form. The free
/// ones are coprime, and the largest of them is `bound`; the others may be anything.
pub fn sizes(count: usize, equations: &[Row], bound: i64, budget: &mut Effort) -> Vec<Vec<i64>> {
    let mut ending_at = vec![None; count];
    equations.iter().for_each(|row| ending_at[row[row.len() - 1].0] = Some(&row[..]));
    let last_free = ending_at.iter().rposition(Option::is_none);
    let mut walk = SizeWalk { ending_at, last_free, bound, found: Vec::new(), budget };
    walk.descend(&mut Vec::new(), 1, false);
    walk.found
}

struct SizeWalk<'a> {
    /// For each position, the equation that fixes it.
    ending_at: Vec<Option<&'a [(usize, i128)]>>,
    last_free: Option<usize>,
    bound: i64,
    found: Vec<Vec<i64>>,
    budget: &'a mut Effort,
}

impl SizeWalk<'_> {
    /// Free sizes are multiples of `unit`, which grows where a fixed one would be a fraction.
    fn descend(&mut self, sizes: &mut Vec<i64>, unit: i64, has_bound: bool) {
        let at = sizes.len();
        if !self.budget.spend(3) {
            return;
        }
        match self.ending_at.get(at).copied() {
            None if sizes.iter().fold(0, |gcd, size| size.gcd(&gcd)) == 1 => {
                self.budget.spend(SLOW * at);
                self.found.push(sizes.clone());
            }
            None => {}
            Some(None) => {
                let least = if Some(at) == self.last_free && !has_bound { self.bound } else { 0 };
                for size in least..=self.bound {
                    sizes.push(size * unit);
                    self.descend(sizes, unit, has_bound || size == self.bound);
                    sizes.pop();
                }
            }
            Some(Some(row)) => {
                let (earlier, scale) = (&row[..row.len() - 1], row[row.len() - 1].1);
                let Some((size, finer)) = square_root(-at_squares(earlier, sizes), scale) else {
                    return;
                };
                if finer == 1 {
                    sizes.push(size);
                    self.descend(sizes, unit, has_bound);
                    sizes.pop();
                } else if sizes
                    .iter()
                    .chain([&(unit * self.bound)])
                    .all(|size| size * finer < MAX_ENTRY)
                {
                    let mut scaled = sizes.iter().map(|size| size * finer).chain([size]).collect();
                    self.descend(&mut scaled, unit * finer, has_bound);
                }
            }
        }
    }
}

/// The root of a fraction in lowest terms, if it is rational and small.
fn square_root(numerator: i128, denominator: i128) -> Option<(i64, i64)> {
    if numerator.signum() * denominator.signum() < 0 {
        return None;
    }
    let common = if denominator.abs() == 1 { 1 } else { numerator.gcd(&denominator) };
    let root = |square: i128| {
        let square = i64::try_from(square.abs() / common).ok()?;
        Some(square.isqrt()).filter(|root| root * root == square && *root < MAX_ENTRY)
    };
    Some((root(numerator)?, root(denominator)?))
}

/// Visits the values of these sizes that meet `equations`, up to an overall sign and to the order
/// of neighbours that nothing tells apart.
pub fn signs(
    sizes: &[i64],
    equations: &[Row],
    is_like_previous: &[bool],
    budget: &mut Effort,
    visit: Visit,
) {
    let (mut columns, mut room) = (vec![Vec::new(); sizes.len()], vec![0; equations.len()]);
    for (equation, row) in equations.iter().enumerate() {
        budget.spend(SLOW + 3 * row.len());
        let mut largest = 0;
        for &(at, coefficient) in row {
            let term = coefficient * i128::from(sizes[at]);
            if term != 0 {
                columns[at].push((equation, term));
                room[equation] += term.abs();
                largest = largest.max(term.abs());
            }
        }
        if 2 * largest > room[equation] {
            return;
        }
    }
    let is_twin = |at: usize| {
        is_like_previous[at] && sizes[at] == sizes[at - 1] && columns[at] == columns[at - 1]
    };
    let is_twin = (0..sizes.len()).map(is_twin).collect();
    let sums = vec![0; equations.len()];
    SignWalk { sizes, columns: &columns, is_twin, sums, room, values: Vec::new(), visit }
        .descend(budget);
}

struct SignWalk<'a> {
    sizes: &'a [i64],
    /// For each position, what a plus sign there adds to each equation.
    columns: &'a [Vec<(usize, i128)>],
    is_twin: Vec<bool>,
    /// For each equation, its sum so far, and the most that the positions to come can change it.
    sums: Vec<i128>,
    room: Vec<i128>,
    values: Vec<i64>,
    visit: Visit<'a>,
}

impl SignWalk<'_> {
    /// Says whether to go on.
    fn descend(&mut self, budget: &mut Effort) -> bool {
        let at = self.values.len();
        let Some(column) = self.columns.get(at) else { return (self.visit)(&self.values, budget) };
        let choices: &[i64] = if self.sizes[at] == 0 || self.values.iter().all(|value| *value == 0)
        {
            &[1]
        } else if self.is_twin[at] && self.values[at - 1] < 0 {
            &[-1]
        } else {
            &[1, -1]
        };
        let mut goes_on = budget.spend(2 + 2 * column.len());
        column.iter().for_each(|&(equation, term)| self.room[equation] -= term.abs());
        for &sign in choices {
            column
                .iter()
                .for_each(|&(equation, term)| self.sums[equation] += i128::from(sign) * term);
            if goes_on
                && column
                    .iter()
                    .all(|&(equation, _)| self.sums[equation].abs() <= self.room[equation])
            {
                self.values.push(sign * self.sizes[at]);
                goes_on = self.descend(budget);
                self.values.pop();
            }
            column
                .iter()
                .for_each(|&(equation, term)| self.sums[equation] -= i128::from(sign) * term);
        }
        column.iter().for_each(|&(equation, term)| self.room[equation] += term.abs());
        goes_on
    }
}
