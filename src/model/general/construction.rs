//! The one construction behind both rules.
//!
//! The charges are a sum t₀u₀ + t₁u₁ + … of linear solutions, with one more term than there are
//! nonlinear conditions. The rules choose the u so that each such condition becomes a product of
//! some t and a linear equation Σ Mᵢⱼtⱼ = 0. The minors of M solve those, by Cramer's rule.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::One;

use super::formula::Formula;
use super::system::{BranchSystem, constants};
use super::vectors::{Vector, inverse, separate, variable};
use crate::poly::{Poly, Symbols, Var};

/// What the search finds.
#[derive(Clone, Debug)]
pub enum Spans {
    /// Rule 1: u₁, u₂, …, along which every condition is linear. u₀ runs over a complement.
    Directions(Vec<Vector>),
    /// Rule 2: bases of two subspaces on which the cubic vanishes. u₀ and u₁ run over them.
    Merger([Vec<Vector>; 2]),
}

/// A formula, with the parts of which it was made. Its proofs follow them.
pub struct Construction {
    pub formula: Formula,
    pub is_merger: bool,
    /// The entries of each u, and Σ tⱼuⱼ.
    pub vectors: Vec<Vec<Poly>>,
    pub sum: Vec<Poly>,
    /// M, and the t.
    pub matrix: Vec<Vec<Poly>>,
    pub weights: Vec<Poly>,
    /// At the inverse of a solution q, `unit` · q = Σ `shares[j]` · uⱼ.
    pub shares: Vec<Poly>,
    pub unit: BigInt,
    /// The variables that name entries of the u, of M and of t.
    pub entry_names: Range<usize>,
    pub matrix_names: Range<usize>,
    pub weight_names: Range<usize>,
}

impl Construction {
    pub fn new(unknowns: &Symbols, system: &BranchSystem, spans: Spans) -> Self {
        let is_merger = matches!(spans, Spans::Merger(_));
        let (bases, directions) = match spans {
            Spans::Merger(bases) => (Vec::from(bases), Vec::new()),
            Spans::Directions(mut directions) => {
                let taken = separate(&mut directions, &system.coordinates);
                let all = system.coordinates.iter().zip(&system.basis);
                let rest = all.filter(|(place, _)| !taken.contains(place));
                (vec![rest.map(|(_, vector)| vector.clone()).collect()], directions)
            }
        };
        let mut names = FreshNames { symbols: unknowns.clone(), unknowns, definitions: Vec::new() };
        let mut vectors = Vec::new();
        for (basis, stem) in bases.iter().zip(["k", "l"]) {
            let parameters =
                Vec::from_iter((1..=basis.len()).map(|number| names.add(stem, Some(number))));
            let entry = |at: usize| {
                let terms = parameters
                    .iter()
                    .zip(basis)
                    .map(|(var, vector)| ((*var).into(), vector[at].clone()));
                Poly::from_terms(terms.collect())
            };
            vectors.push(Vec::from_iter((0..=system.unknowns).map(entry)));
        }
        let first = names.count();
        for (vector, stem) in vectors.iter_mut().zip(if is_merger { ["x", "y"] } else { ["r", ""] })
        {
            for (number, entry) in
                (1..).zip(vector.iter_mut().filter(|entry| entry.term_count() > 1))
            {
                *entry = names.define(stem, Some(number), entry.clone());
            }
        }
        vectors.extend(directions.iter().map(|direction| constants(direction)));
        let entry_names = first..names.count();
        let matrix = matrix(system, &vectors, is_merger, &mut names);
        let matrix_names = entry_names.end..names.count();
        let weights = weights(&matrix, &mut names);
        let weight_names = matrix_names.end..names.count();
        let total = |at: usize| vectors.iter().zip(&weights).map(|(u, t)| &u[at] * t).sum::<Poly>();
        let sum = Vec::from_iter((0..=system.unknowns).map(total));
        let denominator = match &sum[system.unknowns] {
            _ if system.is_homogeneous() => Poly::one(),
            long if long.term_count() > 1 => names.define("w", None, long.clone()),
            short => short.clone(),
        };

        let (mut inverse, unit) = coefficients(system, &[bases.concat(), directions].concat());
        let mut shares = vec![Poly::one(); bases.len()];
        shares.extend(inverse.split_off(first - system.unknowns));
        let formula = Formula {
            symbols: names.symbols,
            inverse: (system.unknowns..).map(Var::new).zip(inverse).collect(),
            definitions: names.definitions,
            charges: sum[..system.unknowns].to_vec(),
            denominator,
            scale: &weights[0] * Poly::from(unit.clone()),
        };
        Self {
            formula,
            is_merger,
            vectors,
            sum,
            matrix,
            weights,
            shares,
            unit,
            entry_names,
            matrix_names,
            weight_names,
        }
    }
}

/// A row for each condition: its coefficients that the choice of the u does not make 0.
fn matrix(
    system: &BranchSystem,
    u: &[Vec<Poly>],
    is_merger: bool,
    names: &mut FreshNames,
) -> Vec<Vec<Poly>> {
    let at = |form: &Poly, point: &[Poly]| form.substitute(|var| point.get(var.index()));
    // The direction's own variables must not be replaced, so they come in last.
    let slope = |form: &Poly, point: &[Poly], direction: &[Poly]| {
        let parts = form.variables().into_iter().filter(|var| !direction[var.index()].is_zero());
        parts.map(|var| at(&form.derivative(var), point) * &direction[var.index()]).sum::<Poly>()
    };
    let mut rows = Vec::new();
    for (form, quadric) in system.forms.iter().zip(["q", "p", "s", "h"]) {
        let mut row = Vec::from_iter(u[1..].iter().map(|direction| slope(form, &u[0], direction)));
        match is_merger {
            true => row.push(slope(form, &u[1], &u[0])),
            false => row.insert(0, at(form, &u[0])),
        }
        let stem = if form.degree() == 3 { "c" } else { quadric };
        let name = |(number, value): (usize, Poly)| match value.is_zero() {
            true => value,
            false => names.define(stem, Some(number), value),
        };
        rows.push(row.into_iter().enumerate().map(name).collect());
    }
    rows
}

/// The minors of a matrix that has one more column than rows, with alternating signs.
fn weights(matrix: &[Vec<Poly>], names: &mut FreshNames) -> Vec<Poly> {
    let rows = Vec::from_iter(0..matrix.len());
    let weight = |column: usize| {
        let others = Vec::from_iter((0..=matrix.len()).filter(|other| *other != column));
        match (alternate(column, minor(matrix, &rows, &others)), column) {
            (short, _) if short.term_count() <= 1 => short,
            (long, 0) => names.define("Delta", None, long),
            (long, _) => names.define("t", Some(column), long),
        }
    };
    (0..=matrix.len()).map(weight).collect()
}

pub fn minor(matrix: &[Vec<Poly>], rows: &[usize], columns: &[usize]) -> Poly {
    let Some((top, below)) = rows.split_first() else { return Poly::one() };
    let term = |at: usize| {
        let others = [&columns[..at], &columns[at + 1..]].concat();
        alternate(at, &matrix[*top][columns[at]] * minor(matrix, below, &others))
    };
    (0..columns.len()).map(term).sum()
}

pub fn alternate(position: usize, value: Poly) -> Poly {
    if position.is_multiple_of(2) { value } else { -value }
}

/// The coefficient of each vector of a basis in `unit` times a linear solution, and that unit.
fn coefficients(system: &BranchSystem, basis: &[Vector]) -> (Vec<Poly>, BigInt) {
    let row = |place: &usize| Vec::from_iter(basis.iter().map(|vector| vector[*place].clone()));
    let (forms, unit) = inverse(&Vec::from_iter(system.coordinates.iter().map(row)));
    let charge =
        |place: &usize| if *place == system.unknowns { Poly::one() } else { variable(*place) };
    let charges = Vec::from_iter(system.coordinates.iter().map(charge));
    (forms.iter().map(|form| form.substitute(|var| charges.get(var.index()))).collect(), unit)
}

/// New names, none of which looks like one of the model's.
struct FreshNames<'a> {
    symbols: Symbols,
    unknowns: &'a Symbols,
    definitions: Vec<(Var, Poly)>,
}

impl FreshNames<'_> {
    fn count(&self) -> usize {
        self.symbols.names().len()
    }

    fn add(&mut self, stem: &str, number: Option<usize>) -> Var {
        let letters =
            |name: &str| name.replace(|c: char| c.is_ascii_digit() || "_{}\\".contains(c), "");
        let looks_like = |name: &str, stem: &str| {
            let letters = letters(name);
            letters == stem
                || [("Δ", "Delta"), ("ℓ", "l"), ("ell", "l")].contains(&(&letters, stem))
        };
        let mut free = stem.to_owned();
        while self.unknowns.names().any(|name| looks_like(name, &free)) {
            free += stem;
        }
        self.symbols.var(free + &number.map_or_else(String::new, |number| number.to_string()))
    }

    fn define(&mut self, stem: &str, number: Option<usize>, value: Poly) -> Poly {
        let name = self.add(stem, number);
        self.definitions.push((name, value));
        name.into()
    }
}
