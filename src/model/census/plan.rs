//! The order in which a search fixes its variables, and the bounds on each.
//!
//! A cut divides the unknowns into a left and a right side. The head holds what ties the two: the
//! left unknowns that share a product or a group with a right one, and the sums of left unknowns
//! that the linear conditions on the right depend on. Once the head is fixed, the sides are
//! independent but for the key.

use std::ops::Range;

use indexmap::IndexMap;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::level::{Inequality, Level};
use super::linear::{bound, constant, variable};
use super::problem::{BoundedProblem, WALK_BITS};
use crate::poly::linear::{self, Echelon};
use crate::poly::{Poly, Var};

/// The levels of the head, then those of the left side, then those of the right.
pub struct Plan {
    pub levels: Vec<Level>,
    /// The number of levels in the head.
    pub head: usize,
    /// There are none if the head has every unknown.
    pub sides: Option<[Side; 2]>,
    /// The constant term of the key.
    pub key: u64,
}

/// The levels of one side. Neither part depends on the other, so each is walked by itself.
pub struct Side {
    pub outer: Range<usize>,
    pub inner: Range<usize>,
}

impl Plan {
    /// The plan that has every unknown in its head.
    pub fn uncut(problem: &BoundedProblem) -> Self {
        Self::new(problem, problem.unknowns()).expect("the linear conditions fit the walk")
    }

    /// The plan that cuts after so many unknowns, unless its sums could overflow.
    pub fn new(problem: &BoundedProblem, cut: usize) -> Option<Self> {
        let (unknowns, sizes) = (problem.unknowns(), &problem.sizes);
        let (shared, left): (Vec<_>, Vec<_>) =
            (0..cut).partition(|&unknown| cut == unknowns || is_shared(problem, unknown, cut));
        let is_left = |(var, _): (Var, u32)| left.contains(&var.index());
        let left_part = |row: &Poly| row.filtered(|monomial| monomial.powers().any(is_left));
        let reaches_right = |row: &&Poly| linear::terms(row).any(|term| term.0 >= cut);
        let sums = Echelon::from_iter(problem.linear.iter().filter(reaches_right).map(left_part));

        let level =
            |unknown| Level { unknown: Some(unknown), size: sizes[unknown], ..Level::default() };
        let mut levels: Vec<_> = shared.iter().copied().map(level).collect();
        for sum in sums.rows().iter().rev() {
            let size = bound(sum, |unknown| sizes[unknown]).to_i64()?;
            levels.push(Level { size, ..Level::default() });
        }
        let head = levels.len();
        // Both sides go outward from the cut, so a group that it divides stays in order.
        levels.extend(left.iter().rev().copied().chain(cut..unknowns).map(level));
        let mut level_of = vec![0; unknowns];
        for (at, level) in levels.iter().enumerate() {
            level.unknown.into_iter().for_each(|unknown| level_of[unknown] = at);
        }

        let places: Vec<Poly> = level_of.iter().copied().map(variable).collect();
        let moved = |form: &Poly| form.substitute(|unknown| places.get(unknown.index()));
        let definition = |(sum, at)| moved(sum) - variable(at);
        let definitions = sums.rows().iter().rev().zip(shared.len()..).map(definition);
        let rows = problem.linear.iter().map(moved).chain(definitions);
        let rows = Echelon::from_iter(rows);
        let groups: Vec<Vec<usize>> = (problem.exchanges.rising.iter())
            .map(|group| group.iter().map(|&unknown| level_of[unknown]).collect())
            .collect();

        let mut plan = Self { levels, head, sides: None, key: 0 };
        let (left, right) = (head..head + left.len(), head + left.len()..plan.levels.len());
        groups.iter().for_each(|group| plan.keep_in_order(group));
        for row in rows.rows() {
            plan.require(row, &[1, -1], &groups)?;
        }
        if let Some(orbit) = problem.exchanges.orbits.first().filter(|_| problem.is_homogeneous) {
            // No listed solution has a negative sum over the first orbit, which halves the work.
            let sum = rows.reduce(&orbit.iter().map(|&unknown| variable(level_of[unknown])).sum());
            let touches = |side: &Range<_>| linear::terms(&sum).any(|term| side.contains(&term.0));
            if !(touches(&left) && touches(&right)) {
                plan.require(&sum, &[1], &groups);
            }
        }
        plan.spread_key(problem, &level_of);
        plan.sides = (cut < unknowns).then(|| [plan.side(left), plan.side(right)]);
        Some(plan)
    }

    /// Parts these levels as near their middle as can be. The outer part may be empty.
    fn side(&self, Range { start, end }: Range<usize>) -> Side {
        let is_free = |&part: &usize| {
            !self.levels[part..end]
                .iter()
                .flat_map(Level::inputs)
                .any(|at| (start..part).contains(&at))
        };
        let parts = (start..end).filter(is_free);
        let part = parts.min_by_key(|part| (2 * part).abs_diff(start + end)).unwrap_or(start);
        Side { outer: start..part, inner: part..end }
    }

    /// Puts each member of a group between its nearest neighbours that are fixed before it.
    fn keep_in_order(&mut self, group: &[usize]) {
        for (place, &at) in group.iter().enumerate() {
            // A right member meets the shared one at the cut before any on the left side.
            let below = group[..place].iter().rev().find(|&&other| other < at);
            let above = group[place + 1..].iter().find(|&&other| other < at);
            for (neighbour, slope) in [(below, 1), (above, -1)] {
                let bound =
                    |&other| Inequality { slope, constant: 0, earlier: vec![(other, -slope)] };
                self.levels[at].inequalities.extend(neighbour.map(bound));
            }
        }
    }

    /// Makes each of `signs` times `form` at least 0, unless the form could overflow. Each level
    /// keeps only the values for which the later ones can still get there.
    fn require(&mut self, form: &Poly, signs: &[i64], groups: &[Vec<usize>]) -> Option<()> {
        if bound(form, |at| self.levels[at].size.max(1)).bits() > WALK_BITS {
            return None;
        }
        for sign in signs {
            let small = |value: &BigInt| sign * value.to_i64().expect("it is within the bound");
            let terms: Vec<_> = linear::terms(form).map(|(at, c)| (at, small(&c))).collect();
            for (i, &(at, mut slope)) in terms.iter().enumerate() {
                let mut most = small(&constant(form));
                let group = groups.iter().find(|group| group.contains(&at));
                let place = |at| group?.iter().position(|&member| member == at);
                for &(later, coefficient) in &terms[i + 1..] {
                    // The most that it can add is at its own limit, or at this member of its group.
                    match place(later).map(|other| Some(other) > place(at)) {
                        Some(is_above) if is_above == (coefficient < 0) => slope += coefficient,
                        _ => most += coefficient.abs() * self.levels[later].size,
                    }
                }
                let earlier = terms[..i].to_vec();
                let swing = |&(at, c): &(usize, i64)| c.abs() * self.levels[at].size;
                if most < earlier.iter().chain([&(at, slope)]).map(swing).sum() {
                    self.levels[at].inequalities.push(Inequality {
                        slope,
                        constant: most,
                        earlier,
                    });
                }
            }
        }
        Some(())
    }

    /// Gives each term of the key to the last level in it.
    fn spread_key(&mut self, problem: &BoundedProblem, level_of: &[usize]) {
        let mut terms = IndexMap::<Vec<usize>, u64>::new();
        for (monomial, coefficient) in &problem.key {
            let factors =
                monomial.powers().flat_map(|(var, e)| vec![level_of[var.index()]; e as usize]);
            let sum = terms.entry(factors.collect()).or_default();
            *sum = sum.wrapping_add(*coefficient);
        }
        for (factors, coefficient) in terms {
            match factors.iter().max() {
                None => self.key = coefficient,
                Some(&at) if factors.iter().all(|&factor| factor == at) => {
                    let powers = &mut self.levels[at].powers;
                    powers.resize(powers.len().max(factors.len()), 0);
                    powers[factors.len() - 1] = coefficient;
                }
                Some(&at) => self.levels[at].products.push((coefficient, factors.into())),
            }
        }
        self.levels.iter_mut().for_each(|level| level.powers.reverse());
    }
}

/// Whether an unknown before the cut is tied to one after it, by a product or by their order.
fn is_shared(problem: &BoundedProblem, unknown: usize, cut: usize) -> bool {
    let mut neighbours = problem.exchanges.rising.iter().flat_map(|group| group.windows(2));
    neighbours.any(|pair| pair[0] == unknown && pair[1] >= cut)
        || problem.key.iter().any(|(monomial, _)| {
            let factors = || monomial.powers().map(|power| power.0.index());
            factors().any(|factor| factor == unknown) && factors().any(|factor| factor >= cut)
        })
}
