use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering};

use num_rational::BigRational;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::budget::{Purse, STEPS};
use super::reducer::key;
use super::{Answer, Reason, decide_with};
use crate::family::{Family, merger_naming, numbered};
use crate::job::{Error, Meter, Progress, unwatched};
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

fn decide(statement: &Statement) -> Answer {
    decide_with(statement, 1, &Meter::new(&unwatched, "", None)).unwrap()
}

fn vanishes(poly: &Poly) -> Equation {
    Equation::new("", poly.clone(), 0.into())
}

/// A statement in `count` free variables, and those variables.
fn over(count: usize) -> (Statement, Vec<Poly>) {
    let mut symbols = Symbols::new();
    let variables = numbered(&mut symbols, "x", count);
    (Statement::over(symbols), variables)
}

fn claim(statement: &Statement, goal: Poly) -> Answer {
    decide(&Statement { goals: vec![vanishes(&goal)], ..statement.clone() })
}

#[track_caller]
fn assert_holds(statement: &Statement, goal: Poly) {
    match claim(statement, goal) {
        Answer::Proved { .. } => {}
        Answer::Refuted(point) => panic!("refuted at {point:?}"),
        Answer::Undecided { reason, .. } => panic!("{reason}"),
    }
}

#[track_caller]
fn assert_fails(statement: &Statement, goal: Poly) {
    let verdict = claim(statement, goal);
    assert!(matches!(verdict, Answer::Refuted(point) if point.len() == statement.free));
}

fn verdict(hypotheses: &[Poly], nonzero: &[Poly], goal: Poly) -> Answer {
    let hypotheses = hypotheses.iter().map(vanishes).collect();
    claim(&Statement { hypotheses, nonzero: nonzero.to_vec(), ..over(3).0 }, goal)
}

fn power_sum(values: &[Poly], exponent: u32) -> Poly {
    values.iter().map(|value| value.pow(exponent)).sum()
}

#[test]
fn the_cubic_is_proved_with_its_sums_kept_as_names() {
    for n in [5, 6, 60, 199, 200] {
        let (family, mut symbols) = (Family::new(n).unwrap(), Symbols::new());
        let [plus, minus] = family.sets(&family.parameters(&mut symbols));
        let mut statement = Statement::over(symbols);
        let z = merger_naming(&plus, &minus, |part, value| statement.define(part.name(), value));
        assert_holds(&statement, power_sum(&z.charges, 1));
        assert_holds(&statement, power_sum(&z.charges, 3));
        assert_fails(&statement, power_sum(&z.charges[1..], 3));
    }
}

#[test]
fn the_assumed_inverse_recovers_a_solution() {
    for n in [5, 6, 11, 16] {
        let (family, mut symbols) = (Family::new(n).unwrap(), Symbols::new());
        let (parameters, q) = (family.parameters(&mut symbols), numbered(&mut symbols, "q", n));
        let ([plus, minus], inverse) = (family.sets(&parameters), family.inverse(&q));
        let mut statement = Statement::over(symbols);
        let z = merger_naming(&plus, &minus, |part, value| statement.define(part.name(), value));
        let names = parameters.k.iter().chain(&parameters.l);
        let values = inverse.parameters.k.iter().chain(&inverse.parameters.l);
        let assumed = names.zip(values).map(|(name, value)| name - value);
        let assumed = [power_sum(&q, 1), power_sum(&q, 3)].into_iter().chain(assumed);
        statement.hypotheses = assumed.map(|poly| vanishes(&poly)).collect();
        let (factor, i) = (inverse.a * z.s_minus, n / 2);
        assert_holds(&statement, &z.charges[i] + &factor * &q[i]);
        assert_fails(&statement, &z.charges[i] - &factor * &q[i]);
    }
}

#[test]
fn a_name_that_stands_for_zero_is_not_nonzero() {
    let (mut statement, x) = over(2);
    let sum = statement.define("s", &x[0] + &x[1]);
    let zero = statement.define("t", sum - &x[0] - &x[1]);
    statement.nonzero.push(zero.clone());
    let verdict = claim(&statement, zero);
    assert!(matches!(verdict, Answer::Undecided { reason: Reason::ForcedZero, .. }));
}

#[test]
fn a_tower_of_names_is_never_multiplied_out_or_evaluated_in_full() {
    let (mut statement, x) = over(2);
    let mut tower = vec![&x[0] + &x[1] + 2];
    for level in 0..64 {
        tower.push(statement.define(format!("t{level}"), tower[level].pow(2) + 1));
    }
    assert_holds(&statement, &tower[64] - (tower[62].pow(2) + 1).pow(2) - 1);
}

#[test]
fn a_product_too_long_for_one_step_is_split() {
    let (mut statement, x) = over(1);
    let series = |length| (0..length).map(|exponent| x[0].pow(exponent)).sum::<Poly>();
    let (a, b) = (statement.define("a", series(3_500)), statement.define("b", series(3_600)));
    assert_holds(&statement, a * b - series(3_500) * series(3_600));
}

/// The cyclic system, which has solutions but takes long to show it.
fn cyclic(n: usize) -> Statement {
    let (statement, x) = over(n);
    let product =
        |start, length| x.iter().cycle().skip(start).take(length).cloned().product::<Poly>();
    let sums = (1..n).map(|length| (0..n).map(|start| product(start, length)).sum());
    let hypotheses = sums.chain([product(0, n) - 1]).map(|poly| vanishes(&poly)).collect();
    Statement { hypotheses, goals: vec![vanishes(&x[0])], ..statement }
}

#[test]
fn a_search_stops_when_it_is_cancelled() {
    let calls = AtomicU32::new(0);
    let watcher = |_: Progress| match calls.fetch_add(1, Ordering::Relaxed) {
        0..3 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    };
    let result = decide_with(&cyclic(8), u32::MAX, &Meter::new(&watcher, "", None));
    assert!(matches!(result, Err(Error::Cancelled)));
    assert_eq!(calls.into_inner(), 4);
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
        let holds = matches!(verdict(&hypotheses, &[], goal.clone()), Answer::Proved { .. });
        let fails = matches!(verdict(&hypotheses, &[], goal + 1), Answer::Refuted(_));
        prop_assert!(holds && fails, "{holds} {fails}");
    }

    #[test]
    fn a_contradiction_proves_nothing(polys in vec(poly(), 2), cofactors in vec(poly(), 2)) {
        let sum = combination(&cofactors, &polys);
        let absurd = [&polys[..], &[&sum + 1]].concat();
        for verdict in [verdict(&absurd, &[], 0.into()), verdict(&polys, &[sum], 0.into())] {
            let is_reported = matches!(
                verdict,
                Answer::Undecided { reason: Reason::Contradictory | Reason::ForcedZero, .. }
            );
            prop_assert!(is_reported);
        }
    }

    #[test]
    fn nonzero_factors_are_cancelled_and_only_those(
        point in vec(-2..=2_i64, 3), polys in vec(poly(), 2), factors in vec(poly(), 2),
        cofactors in vec(poly(), 2),
    ) {
        let zero = through(&point, &polys);
        let nonzero: Vec<Poly> = through(&point, &factors).into_iter().map(|f| f + 1).collect();
        let hidden = [&zero[0] * &nonzero[0], (&zero[1] + &zero[0]) * &nonzero[0] * &nonzero[1]];
        let goal = combination(&cofactors, &zero);
        let holds = verdict(&hidden, &nonzero, goal.clone());
        prop_assert!(matches!(holds, Answer::Proved { .. }), "not proved");
        let fails = verdict(&hidden, &nonzero, goal + &nonzero[1]);
        prop_assert!(matches!(fails, Answer::Refuted(_)), "not refuted");
    }

    #[test]
    fn a_name_means_its_value(polys in vec(poly(), 5), point in vec(-2..=2_i64, 3)) {
        let (mut statement, _) = over(3);
        let inner = statement.define("a", polys[0].clone());
        let outer = statement.define("b", &inner * &polys[1] + &polys[2]);
        let value = &polys[0] * &polys[1] + &polys[2];
        let assumed = through(&point, &[&value + &polys[3]]).remove(0);
        statement.hypotheses.push(vanishes(&(&assumed - &value + &outer)));
        let goal = &outer * &inner - &value * &polys[0] + assumed * &polys[4];
        assert_holds(&statement, goal.clone());
        assert_fails(&statement, goal + 1);
    }

    #[test]
    fn the_number_in_a_key_never_changes_the_order(
        shared in vec((0..30_usize, 1..20_u32), 0..4), unshared in vec(vec(0..30_usize, 3), 2),
    ) {
        let [a, b] = [&unshared[0], &unshared[1]].map(|unshared| {
            let powers = unshared.iter().map(|index| (*index, 1)).chain(shared.iter().copied());
            Monomial::from_powers(powers.map(|(index, exponent)| (Var::new(index), exponent)))
        });
        prop_assert_eq!(key(&a).cmp(&key(&b)), b.cmp(&a));
    }

    #[test]
    fn every_rational_root_is_found(roots in vec((-500..500_i64, 1..9_i64), 1..5), c in 1..50_i64) {
        let x = Poly::from(Var::new(0));
        let poly = roots.iter().map(|&(p, q)| q * &x - p).product::<Poly>() * (&x * &x + c);
        let meter = Meter::new(&unwatched, "", None);
        let mut found = Purse::new(&meter).budget(STEPS).rational_roots(&poly).unwrap();
        let mut roots: Vec<_> =
            roots.into_iter().map(|(p, q)| BigRational::new(p.into(), q.into())).collect();
        found.sort();
        roots.sort();
        roots.dedup();
        prop_assert_eq!(found, roots);
    }
}
