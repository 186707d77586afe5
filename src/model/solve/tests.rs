use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::factor::linear_factors;
use super::solver::Solver;
use super::*;
use crate::claims::read_polynomial;
use crate::job::{Input, unwatched};
use crate::model::Model;
use crate::poly::{Poly, Symbols, Var};
use crate::proof::Theorem;

/// A model whose only conditions are these, on a, b and c.
fn assuming(conditions: &[String]) -> Model {
    let fields =
        "gauge.X = 'U(1)'\nfermions.f = {}\nscalars.s = { copies = 3, X = ['a', 'b', 'c'] }";
    Model::read(Input::text("test", format!("assume = {conditions:?}\n{fields}"))).unwrap()
}

fn solve(model: &Model) -> Vec<Branch> {
    model.anomalies(&unwatched).unwrap().solve(&unwatched).unwrap().branches
}

fn has_point(
    BranchPolynomials { fixed, conditions, nonzero }: &BranchPolynomials,
    point: [i64; 3],
) -> bool {
    let at = |var: Var| BigRational::from(BigInt::from(point[var.index()]));
    let value = |poly: &Rational| poly.numerator().evaluate(at) / poly.denominator();
    fixed.iter().all(|(var, poly)| value(poly) == at(*var))
        && conditions.iter().all(|poly| value(poly).is_zero())
        && !nonzero.iter().any(|poly| value(poly).is_zero())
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
    let given = statements::given(&model, &statements::conditions(&model));
    let meter = Meter::new(&unwatched, "", None);
    let solver = &mut Solver::new(&given, &meter);
    let root = solver.solve(given.hypotheses.iter().map(Equation::difference).collect()).unwrap();
    let leaves = root.leaves();
    let stated = Vec::from_iter(leaves.iter().map(|leaf| leaf.conditions.to_vec()));
    let is_sound = |equations: &[Poly], leaf: usize| {
        let statement = statements::soundness(&given, equations);
        proofs::soundness(String::new(), statement, &leaves[leaf]).check().is_ok()
    };
    let mut is_complete = |branches: &[Vec<Poly>], covers: &[usize]| {
        // With no goals, any equations pass for a branch.
        let unjudged = |equations: &Vec<Poly>| {
            let mut statement = statements::soundness(&given, equations);
            statement.goals.clear();
            Theorem { id: String::new(), statement, steps: Vec::new() }.check().unwrap()
        };
        let claim =
            statements::completeness(&given, &Vec::from_iter(branches.iter().map(unjudged)));
        proofs::completeness(String::new(), claim, &root, covers, solver).unwrap().check().is_ok()
    };
    assert!(is_complete(&stated, &[0, 1, 2]));
    for branch in 0..3 {
        assert!(is_sound(&stated[branch], branch));
        let mut fewer = stated.clone();
        fewer.remove(branch);
        assert!((0..8).all(|bits| !is_complete(&fewer, &[bits & 1, bits >> 1 & 1, bits >> 2])));
        for row in 0..stated[branch].len() {
            let mut wrong = stated.clone();
            wrong[branch][row] += 1;
            assert!(!is_complete(&wrong, &[0, 1, 2]));
            assert!(!is_sound(&wrong[branch], branch));
            wrong[branch].remove(row);
            assert!(!is_sound(&wrong[branch], branch));
        }
    }
}

#[test]
fn only_a_sum_of_squares_loses_its_real_points() {
    for (conditions, real_branches) in [
        ("a^2 + a b + b^2 = 0", Some(1)),
        ("a^2 + b^2 + 1 = 0", Some(0)),
        ("(a - 1)^2 + (a + b - c)^2 = 0, c != b + 1", Some(0)),
        ("(a - 1)^2 + (a + b - c)^2 = 0, c != b", Some(1)),
        ("a^2 + b^2 = 1", None),
        ("a^2 + 3 a b + b^2 = 0", None),
        ("a^2 + b^2 = c", None),
        ("a b + 1 = 0", None),
        ("a^4 + b^2 = 2", None),
    ] {
        let [branch] = &solve(&assuming(&[conditions.into()]))[..] else { panic!("{conditions}") };
        assert_eq!(
            branch.real.as_ref().map(|real| real.branches.len()),
            real_branches,
            "{conditions}"
        );
        assert_eq!(branch.has_no_real_point(), real_branches == Some(0));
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
            let solves = zero.iter().all(|(_, poly)| vanishes(poly)) && !model.nonzero.iter().any(vanishes);
            prop_assert_eq!(branches.iter().any(|branch| has_point(&branch.exact, point)), solves, "{:?}", point);
            for branch in &branches {
                let Some(real) = &branch.real else { continue };
                let is_named = real.branches.iter().any(|part| has_point(&part.exact, point));
                prop_assert_eq!(is_named, has_point(&branch.exact, point));
            }
            prop_assert!(branches.iter().flat_map(|branch| &branch.unsolved).all(|why| !why.contains("checker")));
        }
    }
}
