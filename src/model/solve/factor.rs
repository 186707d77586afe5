//! The linear factors of a polynomial over Q.
//!
//! On a line in general position, a linear factor shows as a rational root, and is the tangent
//! plane there. Each candidate is tried by division, so bad luck could only leave a factor unsplit.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::model::rational::Rational;
use crate::poly::{Poly, Var};

/// The first prime is enough unless two roots agree modulo it.
const PRIMES: [i64; 3] = [1009, 1013, 1019];
const LINES: u64 = 2;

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

fn derivative(poly: &Poly, var: Var) -> Poly {
    poly.map_terms(&|term, own| Some((term.divided_by(&var.into())?, own * term.exponent(var))))
}

/// A plane for each rational root on a line along x. A factor of multiplicity m is a simple one of
/// the derivative of order m − 1.
fn tangent_planes(poly: &Poly, x: Var, line: u64) -> Vec<Poly> {
    let on_line = |(power, rest): (_, Poly)| {
        Poly::from(power) * Poly::from(rest.evaluate(|var| scattered(var, line)))
    };
    let image: Poly = poly.collect_by(|var| var == x).into_iter().map(on_line).sum();
    let (mut planes, mut derived, mut order) = (Vec::new(), image.clone(), 0);
    while derived.degree() > 0 {
        for root in simple_roots(&derived, x) {
            let at = |var| if var == x { root.clone() } else { scattered(var, line).into() };
            if image.evaluate(at).is_zero() {
                let surface = (0..order).fold(poly.clone(), |own, _| derivative(&own, x));
                let along = |var| {
                    let offset = [Poly::from(var).into(), (-at(var)).into()].into_iter().sum();
                    &Rational::from(derivative(&surface, var).evaluate(at)) * &offset
                };
                let plane: Rational = surface.variables().into_iter().map(along).sum();
                planes.push(plane.numerator().primitive().1);
            }
        }
        (derived, order) = (derivative(&derived, x), order + 1);
    }
    planes
}

/// The simple rational roots of a polynomial in x alone: found modulo a prime, and lifted by
/// Newton's method until the leading coefficient times the root, an integer, can be read off.
fn simple_roots(poly: &Poly, x: Var) -> Vec<BigRational> {
    let leading = poly.leading().map_or_else(BigInt::one, |term| term.1.clone());
    let bound = 2_u8 * poly.terms().map(|term| term.1.abs()).sum::<BigInt>();
    let slope = derivative(poly, x);
    let mut roots = Vec::new();
    for (prime, start) in PRIMES
        .into_iter()
        .flat_map(|prime| roots_modulo(poly, prime).map(move |root| (prime, root)))
    {
        let (mut root, mut modulus) = (BigInt::from(start), BigInt::from(prime));
        while let Some(inverse) = slope.evaluate(|_| root.clone()).modinv(&modulus) {
            if modulus > bound {
                let half = &modulus / 2_u8;
                let whole = (&root * &leading + &half).mod_floor(&modulus) - half;
                let found = BigRational::new(whole, leading.clone());
                if !roots.contains(&found) && poly.evaluate(|_| found.clone()).is_zero() {
                    roots.push(found);
                }
                break;
            }
            modulus = modulus.pow(2);
            root = (&root - poly.evaluate(|_| root.clone()) * inverse).mod_floor(&modulus);
        }
    }
    roots
}

fn roots_modulo(poly: &Poly, prime: i64) -> impl Iterator<Item = i64> {
    let mut coefficients = vec![0; poly.degree() as usize + 1];
    for (monomial, coefficient) in poly.terms() {
        coefficients[monomial.degree() as usize] =
            i64::try_from(coefficient % prime).expect("it is below the prime");
    }
    (0..prime)
        .filter(move |at| coefficients.iter().rfold(0, |sum, own| (sum * at + own) % prime) == 0)
}
