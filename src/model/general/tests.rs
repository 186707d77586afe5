use num_traits::Zero;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::construction::{Construction, Spans};
use super::system::BranchSystem;
use super::*;
use crate::job::{Input, Meter, unwatched};
use crate::model::Model;
use crate::proof::{Equation, Theorem};
use crate::{BigInt, BigRational};

fn read(text: &str) -> Model {
    Model::read(Input::text("test", text)).unwrap()
}

fn conditions(model: &Model) -> Vec<Equation> {
    model.conditions().into_iter().map(|(label, poly)| Equation::zero(label, poly)).collect()
}

fn vectors(rows: &[&[i64]]) -> Vec<Vec<BigInt>> {
    rows.iter().map(|row| row.iter().copied().chain([0]).map(BigInt::from).collect()).collect()
}

/// Which of the two theorems the checker accepts of `made`, for a model with one branch.
fn accepted(system: &BranchSystem, made: &Construction) -> [bool; 2] {
    let (formula, meter) = (&made.formula, Meter::new(&unwatched, "", None));
    let (solves, inverts) =
        (formula.solves(&system.conditions), formula.inverts(&system.conditions));
    let steps = [
        steps::solves(&solves, system, made, &meter).unwrap(),
        steps::inverts(&inverts, system, made),
    ];
    let mut steps = steps.into_iter();
    [solves, inverts].map(|statement| {
        Theorem { id: String::new(), statement, steps: steps.next().unwrap() }.check().is_ok()
    })
}

fn pure(count: usize) -> (Model, BranchSystem) {
    let model = read(&format!("gauge.X = 'U(1)'\nfermions.f = {{ copies = {count}, X = '?' }}"));
    let conditions = conditions(&model);
    let branch = Vec::from_iter(conditions.iter().map(|condition| condition.left.clone()));
    let system = BranchSystem::new(count, &conditions, &[], &branch);
    (model, system)
}

#[test]
fn a_formula_with_any_part_altered_is_rejected() {
    let first = vectors(&[&[1, -1, 0, 0, 0], &[0, 0, 1, -1, 0]]);
    let second = vectors(&[&[0, 1, -1, 0, 0], &[0, 0, 0, 1, -1]]);
    for (count, spans) in [
        (6, Spans::Directions(vectors(&[&[1, 1, 1, -1, -1, -1]]))),
        (5, Spans::Merger([first, second])),
    ] {
        let (model, system) = pure(count);
        let make = || Construction::new(&model.symbols, &system, spans.clone());
        let altered = |change: &dyn Fn(&mut Formula)| {
            let mut made = make();
            change(&mut made.formula);
            accepted(&system, &made)
        };
        let (formula, parameter) = (make().formula, Poly::from(Var::new(count)));
        assert_eq!(altered(&|_| ()), [true, true]);
        assert_eq!(altered(&|formula| formula.scale *= 2), [true, false]);
        for at in 0..count {
            assert_eq!(altered(&|formula| formula.charges[at] += &parameter), [false, false]);
        }
        for at in 0..formula.definitions.len() {
            assert_eq!(altered(&|formula| formula.definitions[at].1 += &parameter), [false, false]);
        }
        for at in 0..formula.inverse.len() {
            assert_eq!(altered(&|formula| formula.inverse[at].1 *= 2), [true, false]);
        }
    }
}

#[test]
fn a_direction_that_is_no_double_point_is_rejected() {
    let (model, system) = pure(6);
    let spans = Spans::Directions(vectors(&[&[5, -4, -4, 1, 1, 1]]));
    assert_eq!(
        accepted(&system, &Construction::new(&model.symbols, &system, spans)),
        [false, false]
    );
}

#[test]
fn a_search_that_runs_out_says_so() {
    let model = Model::read(Input::file("proofs/solutions/standard-model.toml").unwrap()).unwrap();
    let (conditions, orders) = (&conditions(&model), &Orders::new(&model));
    let (sample, meter) = (&Sample::default(), &Meter::new(&unwatched, "", None));
    let finder = Finder { model: &model, conditions, orders, sample, meter };
    let branch = Vec::from_iter(conditions.iter().map(|condition| condition.left.clone()));
    for work in [0, 900_000] {
        let found = finder.find(1, &branch, &mut Effort(work)).unwrap();
        assert!(found.general.is_none() && found.unsolved.unwrap().contains("budget"), "{work}");
    }
}

#[test]
fn only_copies_that_nothing_tells_apart_are_exchanged() {
    let fields = "gauge = { X = 'U(1)', Y = 'U(1)' }\nscalars.H.X = 'h'\n[fermions]\n\
        L = { copies = 3, X = '?' }\ne = { copies = 3, X = '?' }";
    for (head, tail, orders) in [
        ("", "", 36),
        ("couplings = ['L[3] e[3] H']", "", 4),
        ("couplings = ['L[i] e[i] H']", "", 6),
        ("assume = ['X_L1 != 0']", "", 12),
        ("", "N = { copies = 3, X = '?', Y = [1, 1, -2] }", 72),
        ("", "N = { copies = 2, X = ['a', 'b'] }", 72),
        ("", "N = { copies = 2, X = ['a', 'b'] }\nS.X = 'a'", 36),
    ] {
        let model = read(&format!("{head}\n{fields}\n{tail}"));
        let values = Vec::from_iter(0..model.unknowns().len());
        let search = Orders::new(&model).find(&values, 1_000, |_| false);
        assert!(
            matches!(search, orders::Reordering::NoneOf(count) if count == orders),
            "{head}{tail}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(21), failure_persistence: None, ..ProptestConfig::default() })]

    /// An even number of copies always leaves a double point, whatever the weights.
    #[test]
    fn what_is_generated_solves_the_conditions_and_inverts(
        doublets in prop::sample::select(vec![0, 4]),
        given in 0..4,
        parameters in prop::collection::vec(-1_000_000_i64..1_000_000, 8),
    ) {
        let mut text = format!("gauge = {{ W = 'SU(2)', X = 'U(1)' }}\n[fermions]\ng.X = '{given}/3'\n");
        text += &format!("N = {{ copies = {}, X = '?', handed = 'right' }}\n", if given == 0 { 6 } else { 5 });
        if doublets > 0 {
            text += &format!("L = {{ copies = {doublets}, W = 2, X = '?' }}");
        }
        let model = read(&text);
        let solution = model.anomalies(&unwatched).unwrap().solve(&unwatched).unwrap();
        let general = solution.branches[0].general.as_ref().unwrap();
        let parameters = parameters.iter().take(general.parameters.len());
        let parameters = Vec::from_iter(parameters.map(|value| BigRational::from_integer((*value).into())));
        let charges = Vec::from_iter(general.generate(&parameters).unwrap().charges.into_iter().map(|entry| entry.1));
        prop_assert!(charges.iter().any(|charge| !charge.is_zero()));
        prop_assert!(conditions(&model).iter().all(|condition| formula::evaluate(&condition.left, &charges).is_zero()));
        let found = general.invert(&charges).unwrap();
        prop_assert!(found.error.is_none() && !found.reordered);
    }
}
