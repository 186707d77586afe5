use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::factor::linear_factors;
use super::*;
use crate::claims::read_polynomial;
use crate::job::{Input, unwatched};
use crate::model::Model;

/// A model whose only conditions are these, on a, b and c.
fn assuming(conditions: &[String]) -> Model {
    let fields =
        "gauge.X = 'U(1)'\nfermions.f = {}\nscalars.s = { copies = 3, X = ['a', 'b', 'c'] }";
    Model::read(Input::text("test", format!("assume = {conditions:?}\n{fields}"))).unwrap()
}

fn solve(model: &Model) -> Vec<Branch> {
    model.anomalies(&unwatched).unwrap().solve(&unwatched).unwrap().branches
}

fn has_point(Exact { fixed, conditions, nonzero }: &Exact, point: [i64; 3]) -> bool {
    let at = |var: Var| BigRational::from(BigInt::from(point[var.index()]));
    let value = |own: &Rational| own.numerator().evaluate(at) / own.denominator();
    fixed.iter().all(|(var, own)| value(own) == at(*var))
        && conditions.iter().all(|own| value(own).is_zero())
        && !nonzero.iter().any(|own| value(own).is_zero())
}

#[test]
fn every_linear_factor_is_found() {
    for (text, count) in [
        ("a^3 + b^3 + c^3 - (a + b + c)^3", 3),
        ("(2 a - 3 b + 5)^3 (a^2 + b^2 + 1)", 1),
        ("b^2 (c - 7) (a b + 1)", 2),
        ("(a - b) (a - b - 1009) (a - b - 1013)", 3),
        ("(123456789123456789123 a + 987654321987654321988 b) (a^2 - 2 b^2)", 1),
        ("a^3 + b^3 + c^3", 0),
        ("a^2 - b^2 + c", 0),
    ] {
        let (poly, _) = read_polynomial(text, &mut Symbols::new()).unwrap();
        assert_eq!(linear_factors(&poly).len(), count, "{text}");
    }
}

#[test]
fn empty_and_redundant_cases_are_dropped() {
    for (conditions, count) in [
        ("a^2 b = 0", 2),
        ("a b = 0, a c = 0", 2),
        ("a b = 0, a c = 0, b c = 0", 3),
        ("a b = 0, a != 0", 1),
        ("a (b^2 - 2) = 0, b (b^2 - 2) = 0", 2),
        ("a^2 = 2, a b = 1, b^2 = 3", 0),
        ("(a^2 - 2)^2 = 0, a^2 != 2", 0),
        ("a - a != 0", 0),
    ] {
        assert_eq!(solve(&assuming(&[conditions.into()])).len(), count, "{conditions}");
    }
}

#[test]
fn a_wrong_or_dropped_branch_is_rejected() {
    let model = Model::read(Input::file("tests/samples/models/hypercharge.toml").unwrap()).unwrap();
    let (given, meter) = (conditions(&model), Meter::new(&unwatched, "", None));
    let solver = &mut Solver::new(&given, &meter);
    let root = solver.solve(given.hypotheses.iter().map(Equation::difference).collect()).unwrap();
    let leaves = root.leaves();
    let stated: Vec<_> =
        leaves.iter().map(|leaf| equations(leaf.conditions, &given.symbols)).collect();
    let holds = |own: Theorem| check_steps(&own.statement, &own.steps).is_ok();
    let mut complete = |branches: &[Vec<Equation>], covers: &[usize]| {
        holds(proofs::completeness(&given, branches, &root, covers, solver).unwrap())
    };
    assert!(complete(&stated, &[0, 1, 2]));
    for branch in 0..3 {
        assert!(holds(proofs::soundness(&given, 1, &stated[branch], &leaves[branch])));
        let mut fewer = stated.clone();
        fewer.remove(branch);
        assert!((0..8).all(|bits| !complete(&fewer, &[bits & 1, bits >> 1 & 1, bits >> 2])));
        for row in 0..stated[branch].len() {
            let mut wrong = stated.clone();
            wrong[branch][row].right += 1;
            assert!(!complete(&wrong, &[0, 1, 2]));
            assert!(!holds(proofs::soundness(&given, 1, &wrong[branch], &leaves[branch])));
            wrong[branch].remove(row);
            assert!(!holds(proofs::soundness(&given, 1, &wrong[branch], &leaves[branch])));
        }
    }
}

fn condition() -> impl Strategy<Value = String> {
    let factor = ([-1..=1, -1..=1, -1..=1, -1..=1], 0..6_usize).prop_map(|([a, b, c, d], kind)| {
        format!(
            "(({a}) a + ({b}) b + ({c}) c + ({d}){})",
            [" + a b", " - c^2"].get(kind).unwrap_or(&"")
        )
    });
    (prop::collection::vec(factor, 1..=3), 0..6).prop_map(|(factors, kind)| {
        format!("{} {} 0", factors.join(" "), if kind == 0 { "!=" } else { "=" })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_branches_hold_just_the_points_that_solve(conditions in prop::collection::vec(condition(), 1..=3)) {
        let model = assuming(&conditions);
        let (zero, branches) = (model.conditions(), solve(&model));
        for point in (0..125).map(|i| [i % 5 - 2, i / 5 % 5 - 2, i / 25 - 2]) {
            let vanishes = |poly: &Poly| poly.evaluate(|var| BigInt::from(point[var.index()])).is_zero();
            let solves = zero.iter().all(|own| vanishes(&own.1)) && !model.nonzero.iter().any(vanishes);
            prop_assert_eq!(branches.iter().any(|own| has_point(&own.exact, point)), solves, "{:?}", point);
        }
    }
}
