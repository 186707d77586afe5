//! The linear factors of a polynomial over Q.
//!
//! On a line in general position, a linear factor shows as a rational root, and is the tangent
//! plane there. Each candidate is tried by division, so bad luck could only leave a factor unsplit.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Zero;

use crate::base::sort_by_key;
use crate::model::rational::Rational;
use crate::poly::{Poly, Var};

const LINES: u64 = 2;
/// Scripts pick branches by position, so factors keep their released order: by multiplicity, and
/// then by their root modulo this prime.
const ORDERING_PRIME: u32 = 1009;

/// The distinct linear factors, each with coprime coefficients.
pub fn linear_factors(poly: &Poly) -> Vec<Poly> {
    let Some(&x) = poly.variables().first() else { return Vec::new() };
    // A factor without x divides the coefficient of its highest power.
    let mut candidates = linear_factors(&poly.collect_by(|var| var == x)[0].1);
    for line in 0..LINES {
        candidates.extend(tangent_planes(poly, x, line));
    }
    let mut factors = Vec::new();
    for candidate in candidates {
        if !factors.contains(&candidate) && candidate.divides(poly) {
            factors.push(candidate);
        }
    }
    factors
}

/// A fixed number of 20 bits with no pattern in its arguments.
fn scattered(var: Var, line: u64) -> BigInt {
    let mix = |seed: u64| (seed ^ seed >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mix(mix(mix(1 + line + LINES * var.index() as u64))) >> 44).into()
}

/// A plane for each rational root on a line along x. A factor of multiplicity m is a simple one of
/// the derivative of order m − 1.
fn tangent_planes(poly: &Poly, x: Var, line: u64) -> Vec<Poly> {
    let on_line = |(power, rest): (_, Poly)| {
        Poly::from(power) * Poly::from(rest.evaluate(|var| scattered(var, line)))
    };
    let image: Poly = poly.collect_by(|var| var == x).into_iter().map(on_line).sum();
    let plane = |root: BigRational| {
        let at = |var| if var == x { root.clone() } else { scattered(var, line).into() };
        let (mut surface, mut multiplicity) = (poly.clone(), 1);
        while surface.derivative(x).evaluate(at).is_zero() {
            (surface, multiplicity) = (surface.derivative(x), multiplicity + 1);
        }
        let along = |var| {
            let offset = [Poly::from(var).into(), (-at(var)).into()].into_iter().sum();
            &Rational::from(surface.derivative(var).evaluate(at)) * &offset
        };
        let plane: Rational = surface.variables().into_iter().map(along).sum();
        ((multiplicity, residue(&root)), plane.numerator().primitive().1)
    };
    let roots = if image.degree() == 0 { Vec::new() } else { image.rational_roots() };
    let mut planes = Vec::from_iter(roots.into_iter().map(plane));
    sort_by_key(&mut planes, |(rank, _)| rank.clone());
    planes.into_iter().map(|(_, plane)| plane).collect()
}

fn residue(root: &BigRational) -> Option<BigInt> {
    let prime = ORDERING_PRIME.into();
    Some((root.numer() * root.denom().modinv(&prime)?).mod_floor(&prime))
}
