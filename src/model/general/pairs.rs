//! Rule 2, the paper's merger: two subspaces on which the cubic vanishes, and which together span.
//!
//! The cubic vanishes where its cubes cancel in pairs. Like cubes are put in a ring, and the two
//! subspaces take its links in turn, as the paper's two vectorlike sets do.

use num_rational::BigRational;
use num_traits::Pow;

use super::construction::Spans;
use super::cubes::{Cube, Slice, merged};
use super::effort::{Dice, Effort, SLOW};
use super::vectors::{Vector, zeros_within};
use crate::poly::Poly;
use crate::poly::linear::{self, Echelon};

/// The orders of the rings to try, and the finds after which to stop.
const TRIES: usize = 200;
const ENOUGH: usize = 6;

pub fn mergers(terms: &[Cube], slice: &Slice, budget: &mut Effort) -> Vec<Spans> {
    // Fermions whose charges are tied may pair as one, or each with a partner of its own.
    let singly = terms.iter().flat_map(|cube| std::iter::repeat_n(cube, cube.copies));
    let mut choices = [rings(merged(terms, &slice.basis).iter()), rings(singly)];
    let (mut found, mut dice) = (Vec::new(), Dice::default());
    for turn in 0..TRIES {
        let rings = &mut choices[turn % 2];
        let forms: usize = rings.iter().map(Vec::len).sum();
        if found.len() == ENOUGH || !budget.spend(20 * SLOW * forms * slice.basis.len()) {
            break;
        }
        found.extend(merger(rings, slice));
        rings.iter_mut().for_each(|ring| dice.shuffle(ring));
    }
    found
}

/// A linear form times a number.
type Scaled = (BigRational, Poly);

/// The forms, grouped and scaled so that those of one ring have one weight.
fn rings<'a>(cubes: impl Iterator<Item = &'a Cube>) -> Vec<Vec<Scaled>> {
    let mut rings: Vec<(&BigRational, Vec<Scaled>)> = Vec::new();
    for Cube { weight, form, .. } in cubes {
        match rings.iter_mut().find_map(|(first, ring)| Some((cube_root(weight / *first)?, ring))) {
            Some((scale, ring)) => ring.push((scale, form.clone())),
            None => rings.push((weight, vec![(BigRational::from_integer(1.into()), form.clone())])),
        }
    }
    rings.into_iter().map(|(_, ring)| ring).collect()
}

fn cube_root(number: BigRational) -> Option<BigRational> {
    let root = BigRational::new(number.numer().cbrt(), number.denom().cbrt());
    (Pow::pow(&root, 3_u8) == number).then_some(root)
}

fn merger(rings: &[Vec<Scaled>], slice: &Slice) -> Option<Spans> {
    let subspace = |start| zeros_within(&slice.basis, &links(rings, start));
    let (mut first, mut second) = (subspace(0), subspace(1));
    let mut spanned = Echelon::of_matrix(&first);
    second.retain(|vector: &Vector| spanned.insert(&linear::form(vector)));
    first.extend_from_slice(&slice.flat);
    (spanned.rank() == slice.basis.len() && !second.is_empty())
        .then_some(Spans::Merger([first, second]))
}

/// Equations that make neighbours opposite, from `start` on, and the odd one out 0.
fn links(rings: &[Vec<Scaled>], start: usize) -> Vec<Poly> {
    let link = |members: &[&Scaled]| match members {
        [(a, first), (b, second)] => {
            first * Poly::from(a.numer() * b.denom()) + second * Poly::from(b.numer() * a.denom())
        }
        _ => members[0].1.clone(),
    };
    let of_ring = |ring: &Vec<Scaled>| {
        let turned = Vec::from_iter(ring[start..].iter().chain(&ring[..start]));
        Vec::from_iter(turned.chunks(2).map(link))
    };
    rings.iter().flat_map(of_ring).collect()
}
