//! Which contents get a formula, and that it gives solutions and gives them back.

use u1anomaly::model::general::General;
use u1anomaly::model::{Model, Solution};
use u1anomaly::{BigInt, BigRational, unwatched};

use super::{file, free, pure, solved, standard_model, universal, with};
use crate::common::{Dice, run, run_with_input};

/// The model with these values is anomaly-free, as judged with no word of the formula.
fn is_solution(model: &Model, charges: &[(String, BigRational)]) -> bool {
    let values = charges.iter().map(|(name, value)| (name.clone(), value.to_string().into()));
    let record = serde_json::Value::Object(values.collect());
    model.with_solution(&record).unwrap().anomalies(&unwatched).unwrap().anomaly_free
}

/// At parameters far past 64 bits.
fn assert_round_trip(solution: &Solution, general: &General) {
    let mut dice = Dice(21);
    let large = |_| BigRational::from(BigInt::from(dice.charge(1 << 40)).pow(3) + 1);
    let parameters = Vec::from_iter((0..general.parameters.len()).map(large));
    let charges = general.generate(&parameters).unwrap().charges;
    assert!(charges.iter().any(|(_, value)| value.numer().bits() > 64));
    assert!(is_solution(solution.report.model(), &charges));
    let found = general.invert(&Vec::from_iter(charges.iter().map(|pair| pair.1.clone()))).unwrap();
    let again = general.generate(&found.parameters.unwrap()).unwrap().charges;
    let scale =
        if general.denominator == "1" { found.scale.unwrap() } else { BigInt::from(1).into() };
    assert!(again.iter().zip(&charges).all(|(new, old)| new.1 == &scale * &old.1));
}

#[test]
fn contents_of_many_kinds_get_a_formula() {
    let higgsinos = "fermions.Hu = { W = 2, Y = '1/2', X = '?' }\n\
        fermions.Hd = { W = 2, Y = '-1/2', X = '?' }";
    let two_alike = |field: &str| format!("['a_{field}', 'a_{field}', 'b_{field}']");
    let b_minus_l =
        std::fs::read_to_string("tests/samples/models/b-minus-l-singlets.toml").unwrap();
    let b_minus_l = b_minus_l.split("[scalars]").next().unwrap().replace("\"0..5\"", "5");
    let sextets = "gauge = { G = 'SU(3)', X = 'U(1)' }\n[fermions]\n\
        a = { copies = 2, G = 6, X = '?' }\nb = { copies = 2, G = -6, X = '?' }\n\
        n = { copies = 4, X = '?' }";
    // With the number of parameters, and the least share in percent of small solutions reached.
    for (text, parameters, share) in [
        (pure(5), 4, 100),
        (pure(6), 4, 95),
        (pure(7), 6, 100),
        (file("standard-model"), 12, 99),
        (standard_model(3, 3, free) + higgsinos, 14, 90),
        (file("su5"), 6, 99),
        (file("su5").replace("N = {", "# {"), 4, 95),
        (standard_model(3, 3, two_alike), 7, 60),
        (standard_model(3, 3, universal), 3, 30),
        (b_minus_l, 4, 95),
        (sextets.into(), 5, 50),
    ] {
        let solution = solved(&text);
        let [branch] = &solution.branches[..] else { panic!("{text}") };
        let general = branch.general.as_ref().unwrap_or_else(|| panic!("{text}{solution}"));
        let reach = branch.reach.unwrap();
        assert_eq!(general.parameters.len(), parameters, "{text}");
        assert!(100 * reach.reached >= share * reach.solutions, "{text}{reach:?}");
        assert_round_trip(&solution, general);
    }
}

#[test]
fn the_reach_is_what_invert_gives_back_of_the_census() {
    let solution = solved(&standard_model(3, 3, universal));
    let reach = solution.branches[0].reach.unwrap();
    let census =
        solution.report.model().census(reach.max_charge).unwrap().list(&unwatched).unwrap();
    let charges = census.charges();
    let rows = Vec::from_iter(charges.chunks(8));
    let is_reached = |row: &&&[i64]| {
        let charges = Vec::from_iter(row.iter().map(|charge| BigInt::from(*charge).into()));
        solution.invert(&charges).unwrap().error.is_none()
    };
    assert_eq!(
        (rows.len(), rows.iter().filter(is_reached).count()),
        (reach.solutions, reach.reached)
    );
    assert!(0 < reach.reached && reach.reached < reach.solutions);
}

#[test]
fn the_stored_certificate_is_ours_and_fails_once_the_formula_is_altered() {
    let stored = std::fs::read_to_string("proofs/solutions/standard-model.json").unwrap();
    assert!(solved(&file("standard-model")).certificate().unwrap() == stored);
    run("recheck proofs/solutions/standard-model.json")
        .exits(0)
        .prints("meets the conditions")
        .prints("gives back every solution")
        .prints("not always 0");
    for (right, wrong) in
        [("6*k1^3", "5*k1^3"), ("X_Q1 + X_Q3", "X_Q1 - X_Q3"), ("k1*Delta", "k2*Delta")]
    {
        assert!(stored.contains(right), "{right}");
        run_with_input(&["recheck", "-"], stored.replace(right, wrong).as_bytes()).exits(1);
    }
}

#[test]
fn invert_tries_other_orders_and_says_why_it_fails() {
    let (six, invert) =
        (pure(6), |text: &str, charges| with(text, &format!("invert --model - {charges}")));
    let is_reordered = |charges: &str| {
        let found =
            with(&six, &format!("invert --model - --format json {charges}")).exits(0).json();
        found["results"][0]["reordered"].as_bool().unwrap()
    };
    assert_eq!(["1 -1 2 3 -3 -2", "1 2 3 -3 -2 -1"].map(is_reordered), [false, true]);
    invert(&six, "1 1 1 -1 -1 -1").exits(1).prints("double point");
    invert(&six, "1 1 1 -1 -1 0").exits(1).prints("no solution");
    invert(&six, "1 -1").refuses("expected 6 charges");
    let hypercharge = "1 1 1 -4 -4 -4 2 2 2 -3 -3 -3 6 6 6";
    invert(&standard_model(3, 0, free), hypercharge).exits(1).prints("has no formula");
    with(&six, "generate --model - --parameters 1,2").refuses("expected 4 parameters");
}
