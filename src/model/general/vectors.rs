//! Vectors of integers, and the few things that the search does with their spans.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::poly::linear::{self, Echelon};
use crate::poly::{Poly, Var};

pub type Vector = Vec<BigInt>;

pub fn variable(index: usize) -> Poly {
    Var::new(index).into()
}

pub fn value_at(poly: &Poly, point: &[BigInt]) -> BigInt {
    poly.evaluate(|var| point[var.index()].clone())
}

/// The same in machine words, unless they overflow.
pub fn small_value_at(poly: &Poly, point: &[i128]) -> Option<i128> {
    let mut sum = 0_i128;
    for (monomial, coefficient) in poly.terms() {
        let mut term = i128::try_from(coefficient).ok()?;
        for (var, exponent) in monomial.powers() {
            for _ in 0..exponent {
                term = term.checked_mul(point[var.index()])?;
            }
        }
        sum = sum.checked_add(term)?;
    }
    Some(sum)
}

/// The multiple whose entries are coprime and start with a positive one.
pub fn primitive(mut vector: Vector) -> Vector {
    let Some(first) = vector.iter().find(|entry| !entry.is_zero()) else { return vector };
    let common = vector.iter().fold(BigInt::zero(), |gcd, entry| gcd.gcd(entry)) * first.signum();
    vector.iter_mut().for_each(|entry| *entry /= &common);
    vector
}

/// Σ `weights[i]` · `vectors[i]`. There must be a vector.
pub fn combination(vectors: &[Vector], weights: &[BigInt]) -> Vector {
    let mut sum = vec![BigInt::zero(); vectors[0].len()];
    for (vector, weight) in vectors.iter().zip(weights).filter(|(_, weight)| !weight.is_zero()) {
        sum.iter_mut().zip(vector).for_each(|(total, entry)| *total += entry * weight);
    }
    sum
}

/// The value of a linear form at each vector.
pub fn values_on(form: &Poly, vectors: &[Vector]) -> Vector {
    vectors.iter().map(|vector| value_at(form, vector)).collect()
}

/// A basis of the part of the span of `basis` where all the linear `forms` vanish.
pub fn zeros_within(basis: &[Vector], forms: &[Poly]) -> Vec<Vector> {
    let matrix = Vec::from_iter(forms.iter().map(|form| values_on(form, basis)));
    let kernel = Echelon::of_matrix(&matrix).kernel(basis.len());
    kernel.iter().map(|weights| primitive(combination(basis, weights))).collect()
}

/// For an invertible `matrix` that takes x to y: `unit` · x, as linear forms in y, and that unit.
pub fn inverse(matrix: &[Vector]) -> (Vec<Poly>, BigInt) {
    let size = matrix.len();
    // The x come after the y, so they are the pivots.
    let equation = |(y, row): (usize, &Vector)| {
        linear::form(row).renumbered(&|x| size + x.index()) - variable(y)
    };
    let echelon: Echelon = matrix.iter().enumerate().map(equation).collect();
    let pivots = Vec::from_iter(echelon.rows().iter().filter_map(linear::pivot));
    let unit = pivots.iter().fold(BigInt::one(), |lcm, (_, scale)| lcm.lcm(scale));
    let mut forms = vec![Poly::zero(); size];
    for (row, (x, scale)) in echelon.rows().iter().zip(pivots) {
        let multiple = Poly::from(&unit / &scale);
        forms[x - size] = (variable(x) * Poly::from(scale) - row) * multiple;
    }
    (forms, unit)
}

/// Changes independent vectors within their span, so that each has one of `places` at which the
/// others are 0, and gives those. Small entries are preferred there, since an inverse divides by them.
pub fn separate(vectors: &mut [Vector], places: &[usize]) -> Vec<usize> {
    let mut chosen = Vec::new();
    for position in 0..vectors.len() {
        let vector = vectors[position].clone();
        let nonzero = places.iter().rev().filter(|place| !vector[**place].is_zero());
        let place = *nonzero.min_by_key(|place| vector[**place].abs()).expect("it is not zero");
        for (_, other) in vectors.iter_mut().enumerate().filter(|(index, _)| *index != position) {
            let weights = [vector[place].clone(), -&other[place]];
            *other = primitive(combination(&[other.clone(), vector.clone()], &weights));
        }
        chosen.push(place);
    }
    chosen
}
