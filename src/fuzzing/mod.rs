//! What the targets in `fuzz/` run. Each function takes any bytes, and panics only on a fault.

mod certificates;
mod charges;
mod claims;
mod models;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::poly::Poly;
use crate::proof::{Equation, Statement, Step, certificate, check_steps};
pub use certificates::certificates;
pub use charges::charges;
pub use claims::{claims, manuscripts};
pub use models::{sarah_models, toml_models};

/// Of an input after gzip.
const MAX_BYTES: usize = 1 << 16;

/// No input may steer the terminal through a message.
fn assert_printable(message: &str) {
    assert!(!message.is_empty());
    assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
}

fn assert_found_no_false_step(message: &str) {
    assert!(!message.contains("did not accept") || message.contains("limits"), "{message}");
}

/// A certificate of ours reads back, rechecks and is true.
fn assert_certified(text: &str) {
    for theorem in certificate::read(text).expect("our certificates read back").theorems {
        assert!(check_steps(&theorem.statement, &theorem.steps).is_ok());
        assert_holds(&theorem.statement, &theorem.steps);
    }
}

/// Evaluates a proved statement at small points, with none of the checker's arithmetic. A proof
/// holds modulo any prime that divides none of its multipliers, and there powers stay small.
fn assert_holds(statement: &Statement, steps: &[Step]) {
    let prime = BigInt::from(1_000_000_000_000_000_003_u64);
    if steps.iter().any(|step| step.multiplier.is_multiple_of(&prime)) {
        return;
    }
    let value = |poly: &Poly, point: &[BigInt]| {
        let terms = poly.terms().map(|(monomial, coefficient)| {
            let powers = monomial.powers().map(|(v, e)| point[v.index()].modpow(&e.into(), &prime));
            powers.fold(coefficient.clone(), |product, power| product * power % &prime)
        });
        terms.sum::<BigInt>().mod_floor(&prime)
    };
    for (start, stride) in [(2, 0), (3, 0), (1, 2), (4, 1)] {
        let small = |i: usize| BigInt::from((start + stride * i) % 5) - 2;
        let mut point: Vec<BigInt> = (0..statement.free).map(small).collect();
        for definition in &statement.definitions {
            point.push(value(&definition.value, &point));
        }
        let holds = |e: &Equation| value(&e.left, &point) == value(&e.right, &point);
        let admitted = statement.hypotheses.iter().all(holds)
            && statement.nonzero.iter().all(|poly| value(poly, &point) != BigInt::ZERO);
        assert!(!admitted || statement.goals.iter().all(holds), "proved, but false at {point:?}");
    }
}
