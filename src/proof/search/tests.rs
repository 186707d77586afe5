use num_rational::BigRational;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::budget::{Purse, STEPS};
use super::roots::rational_roots;
use super::{Reason, Verdict, decide};
use crate::job::{Meter, unwatched};
use crate::poly::{Monomial, Poly, Symbols, Var};
use crate::proof::{Equation, Statement};

/// A few terms in three variables.
fn poly() -> impl Strategy<Value = Poly> {
    let term = (-3..=3_i64, vec(0..3_usize, 0..3)).prop_map(|(coefficient, variables)| {
        let powers = variables.into_iter().map(|index| (Var::new(index), 1));
        coefficient * Poly::from(Monomial::from_powers(powers))
    });
    vec(term, 1..4).prop_map(|terms| terms.into_iter().sum())
}

/// `polys`, each shifted so that it vanishes at `point`.
fn through(point: &[i64], polys: &[Poly]) -> Vec<Poly> {
    let value = |poly: &Poly| poly.evaluate(|var| num_bigint::BigInt::from(point[var.index()]));
    polys.iter().map(|poly| poly - Poly::from(value(poly))).collect()
}

fn verdict(hypotheses: &[Poly], nonzero: &[Poly], goal: Poly) -> Verdict {
    let mut symbols = Symbols::new();
    let _ = ["x", "y", "z"].map(|name| symbols.var(name));
    let vanishes = |poly: &Poly| Equation::new("", poly.clone(), 0.into());
    decide(&Statement {
        hypotheses: hypotheses.iter().map(vanishes).collect(),
        nonzero: nonzero.to_vec(),
        goals: vec![vanishes(&goal)],
        ..Statement::over(symbols)
    })
}

fn combination(cofactors: &[Poly], polys: &[Poly]) -> Poly {
    cofactors.iter().zip(polys).map(|(cofactor, poly)| cofactor * poly).sum()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_combination_of_the_hypotheses_is_proved_and_one_more_is_not(
        point in vec(-2..=2_i64, 3), polys in vec(poly(), 1..4), cofactors in vec(poly(), 3),
    ) {
        let hypotheses = through(&point, &polys);
        let goal = combination(&cofactors, &hypotheses);
        let holds = matches!(verdict(&hypotheses, &[], goal.clone()), Verdict::Proved { .. });
        let fails = matches!(verdict(&hypotheses, &[], goal + 1), Verdict::Refuted(_));
        prop_assert!(holds && fails, "{holds} {fails}");
    }

    #[test]
    fn a_contradiction_proves_nothing(polys in vec(poly(), 2), cofactors in vec(poly(), 2)) {
        let sum = combination(&cofactors, &polys);
        let absurd = [&polys[..], &[&sum + 1]].concat();
        for verdict in [verdict(&absurd, &[], 0.into()), verdict(&polys, &[sum], 0.into())] {
            let is_reported = matches!(
                verdict,
                Verdict::Undecided { reason: Reason::Contradictory | Reason::ForcedZero, .. }
            );
            prop_assert!(is_reported);
        }
    }

    #[test]
    fn every_rational_root_is_found(roots in vec((-500..500_i64, 1..9_i64), 1..5), c in 1..50_i64) {
        let x = Poly::from(Var::new(0));
        let poly = roots.iter().map(|&(p, q)| q * &x - p).product::<Poly>() * (&x * &x + c);
        let meter = Meter::new(&unwatched, "", None);
        let mut found = rational_roots(&poly, &mut Purse::new(&meter).budget(STEPS)).unwrap();
        let mut roots: Vec<_> =
            roots.into_iter().map(|(p, q)| BigRational::new(p.into(), q.into())).collect();
        found.sort();
        roots.sort();
        roots.dedup();
        prop_assert_eq!(found, roots);
    }
}
