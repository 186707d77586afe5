//! `model`: anomalies, solutions and their certificates.

use std::fs;
use std::ops::ControlFlow;

use crate::common::{Run, files, run_args, run_with_input};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use u1anomaly::model::{Model, Report};
use u1anomaly::{ChargeSet, Error, Input, unwatched};

fn model(text: &str, flags: &str) -> Run {
    let args: Vec<&str> = ["model", "-"].into_iter().chain(flags.split_whitespace()).collect();
    run_with_input(&args, text.as_bytes())
}

fn report(text: &str) -> Report {
    Model::read(Input::text("test", text)).unwrap().anomalies(&unwatched).unwrap()
}

/// Each anomaly that does not vanish, as `factors = value`.
fn failures(text: &str) -> Vec<String> {
    let failing = report(text).anomalies.into_iter().filter(|item| !item.vanishes);
    failing.map(|item| format!("{} = {}", item.factors.join(" "), item.value)).collect()
}

fn example(name: &str) -> String {
    fs::read_to_string(format!("proofs/models/{name}.toml")).unwrap()
}

fn sample(name: &str) -> String {
    fs::read_to_string(format!("tests/samples/models/{name}.toml")).unwrap()
}

/// The certificate of a run, after `recheck` has accepted it.
fn certificate(text: &str, flags: &str, code: i32) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proofs.json");
    model(text, &format!("{flags} --certificate {}", path.display())).exits(code);
    run_args(&["recheck", path.to_str().unwrap()]).exits(0);
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

fn recheck(certificate: &Value) -> Run {
    run_with_input(&["recheck", "-"], certificate.to_string().as_bytes())
}

#[test]
fn the_examples_are_anomaly_free_and_not_once_a_fermion_is_gone() {
    let paths = files("proofs/models", "toml");
    assert_eq!(paths.len(), 7);
    for path in paths {
        let text = fs::read_to_string(&path).unwrap();
        certificate(&text, "", 0);
        let (head, fermions) = text.split_once("[fermions]\n").unwrap();
        let (first, others) = fermions.split_once('\n').unwrap();
        let mutant =
            format!("{head}[fermions]\n{others}\n[scalars.{}]", first.split(' ').next().unwrap());
        model(&mutant, "").exits(1);
    }
}

#[test]
fn a_slip_is_traced_to_its_field() {
    let text = example("mu-minus-tau").replace("[0, -1, 1]", "[0, -1, 2]");
    let json = model(&text, "--format json").exits(1).json();
    assert_eq!(json["anomaly_free"], false);
    let anomalies = json["anomalies"].as_array().unwrap();
    let cubic = anomalies.iter().find(|item| item["factors"] == json!(["X", "X", "X"])).unwrap();
    assert_eq!((&cubic["value"], &cubic["vanishes"]), (&json!("7"), &json!(false)));
    assert_eq!(cubic["contributions"][3], json!({"field": "e[3]", "value": "8"}));
    model(&text, "").exits(1).prints("from e[3]  8");
}

#[test]
fn each_kind_of_anomaly_has_its_value() {
    let text = "[gauge]\nA = 'U(1)'\nC = 'SU(3)'\nW = 'SU(2)'\n[fermions]\nf = { copies = 5, A = '1/2', C = 6, W = 2 }";
    let expected =
        ["C C C = 70", "A C C = 25/2", "A W W = 15/2", "gravity gravity A = 30", "A A A = 15/2"];
    assert_eq!(failures(text), expected);
    let flipped = expected.map(|item| item.replace("= ", "= -"));
    assert_eq!(failures(&text.replace(" }", ", handed = 'right' }")), flipped);

    // Only the anomaly of three different U(1)s is left.
    let signs = "[gauge]\nA = 'U(1)'\nB = 'U(1)'\nC = 'U(1)'\n[fermions]\n\
        f = { copies = 4, A = [1, 1, -1, -1], B = [1, -1, 1, -1], C = [1, -1, -1, 1] }";
    assert_eq!(failures(signs), ["A B C = 4"]);
}

#[test]
fn groups_with_two_names_have_the_same_anomalies() {
    for (group, representation, expected) in [
        ("SU(2)", "2", &["Witten G = 1"][..]),
        ("SU(2)", "4", &[]),
        ("SU(2)", "6", &["Witten G = 1"]),
        ("Sp(2)", "-2", &["Witten G = 1"]),
        ("SO(3)", "2", &["Witten G = 1"]),
        ("SO(3)", "3", &[]),
        ("SO(4)", "[0, 1]", &["Witten G right = 1"]),
        ("SO(4)", "[1, 2]", &["Witten G left = 1"]),
        ("SO(4)", "4", &[]),
        ("SO(5)", "4", &["Witten G = 1"]),
        ("SO(5)", "5", &[]),
        ("Sp(6)", "[0, 0, 1]", &["Witten G = 1"]),
        ("SO(6)", "'4bar'", &["G G G = -1"]),
        ("SO(6)", "6", &[]),
        ("SO(7)", "8", &[]),
        ("SO(10)", "16", &[]),
        ("E6", "27", &[]),
    ] {
        for handed in ["left", "right"].iter().take(if group == "SO(6)" { 1 } else { 2 }) {
            let text = format!(
                "gauge.G = '{group}'\nfermions.f = {{ G = {representation}, handed = '{handed}' }}"
            );
            assert_eq!(failures(&text), expected, "{text}");
        }
    }
}

const PAIR: &str =
    "gauge.X = 'U(1)'\nfermions.f = { copies = 2, X = ['a', 'b'] }\nfermions.g.X = 0";

#[test]
fn conditions_prove_refute_or_leave_open() {
    let verdict = |head: &str| {
        let json = model(&format!("{head}\n{PAIR}"), "--format json").json();
        (json["anomalies"][0]["verdict"].as_str().unwrap().to_owned(), json["anomaly_free"] == true)
    };
    assert_eq!(verdict(""), ("refuted".into(), false));
    assert_eq!(verdict("assume = ['a = -b']"), ("proved".into(), true));
    assert_eq!(verdict("assume = ['a^2 = b^2']"), ("refuted".into(), false));
    assert_eq!(verdict("assume = ['a^2 = b^2', 'a != b']"), ("proved".into(), true));
    assert_eq!(verdict("assume = ['a^2 + b^2 = 0']"), ("undecided".into(), false));
    // A coupling holds for every choice of copies, so this one makes both charges 0.
    assert_eq!(verdict("couplings = ['f f']"), ("proved".into(), true));
    model(&format!("couplings = ['f f']\n{PAIR}"), "").prints("make these 0: a, b");
    model(&format!("couplings = ['f f*']\n{PAIR}"), "").exits(1).prints("leave 2*a^3");
}

#[test]
fn contradictory_conditions_are_never_anomaly_free() {
    for conditions in
        ["'a = 1', 'a = 2'", "'a = -b', 'a + b != 0'", "'a != a'", "'a^2 = 2, a b = 1, b^2 = 3'"]
    {
        let text = format!("assume = [{conditions}]\n{PAIR}");
        model(&text, "").exits(1).prints("contradictory");
        model(&text, "--solve").exits(1).prints("no solution");
    }
    let text = example("standard-model").replace("Q u* H", "Q u* H*");
    model(&text, "").exits(1).prints("Y forbids the coupling `Q u* H*`, whose charge is -1\nall anomalies vanish, but a coupling is forbidden");
    assert!(report(&text).contradiction.unwrap().contains("`Q u* H* is neutral under Y` is false"));
    assert_eq!(report(&text).certificate().unwrap(), None);
}

#[test]
fn a_certificate_shows_the_sum_and_fails_if_a_charge_is_changed() {
    let mut proofs = certificate(&example("standard-model"), "", 0);
    let cubic = &mut proofs["theorems"][5];
    assert_eq!(cubic["goals"][0]["left"], "A_Q + A_u + A_d + A_L + A_e");
    assert_eq!(cubic["definitions"][2], json!({"name": "q_Y_u", "value": "4"}));
    assert_eq!(cubic["definitions"][3], json!({"name": "A_u", "value": "-9*q_Y_u^3"}));
    cubic["definitions"][2]["value"] = json!("5");
    recheck(&proofs).exits(1);
}

#[test]
fn made_names_never_collide() {
    let text = "[gauge]\nX = 'U(1)'\n[fermions]\nf = { copies = 2, X = '?' }\nf1.X = '?'\n'f-1'.X = '?'\n\
        g.X = 'A_g + t1'\nh.X = '?'\n'#'.X = '?'\n'$'.X = '?'";
    let solution = report(text).solve(&unwatched).unwrap();
    assert_eq!(solution.branches[0].charges.len(), 2 + 7);
    certificate(text, "--solve", 0);
}

#[test]
fn one_generation_has_three_branches_of_hypercharges() {
    let json = model(&sample("hypercharge"), "--solve --format json").exits(0).json();
    let branches = json["branches"].as_array().unwrap();
    let values = |branch: &Value| {
        ["yQ", "yu", "yd", "yL", "ye"]
            .map(|name| branch["charges"][name].as_str().unwrap())
            .join(" ")
    };
    let mut found: Vec<String> = branches.iter().map(values).collect();
    found.sort();
    assert_eq!(found, ["0 yu -yu 0 0", "yQ -4*yQ 2*yQ -3*yQ 6*yQ", "yQ 2*yQ -4*yQ -3*yQ 6*yQ"]);
    assert!(branches.iter().all(|branch| branch["conditions"] == json!([])));

    let proofs = certificate(&sample("hypercharge"), "--solve", 0);
    let changed = |from: &str, to: &str| {
        assert!(proofs.to_string().contains(from));
        recheck(&serde_json::from_str(&proofs.to_string().replace(from, to)).unwrap()).exits(1);
    };
    changed(r#""value":"branch1*branch2*branch3""#, r#""value":"branch1*branch2""#);
    changed(r#""right":"6*yQ""#, r#""right":"5*yQ""#);
}

#[test]
fn a_second_u1_mixes_hypercharge_with_b_minus_l() {
    let solve = |text: String| report(&text).solve(&unwatched).unwrap().branches;
    let [branch] = &solve(sample("sm-neutrinos").replace("copies = 3, ", ""))[..] else { panic!() };
    let values: Vec<&str> = branch.charges.iter().map(|item| item.1.as_str()).collect();
    assert_eq!(values, ["X_Q", "X_u", "-2*X_Q - X_u", "-3*X_Q", "2*X_Q - X_u", "4*X_Q + X_u"]);
    assert!(branch.conditions.is_empty());

    let [branch] = &solve(sample("sm").replace("copies = 3, ", ""))[..] else { panic!() };
    assert_eq!(
        (&branch.free[..], branch.charges[1].1.as_str()),
        (&["X_Q".to_owned()][..], "-4*X_Q")
    );

    let [branch] = &solve(sample("sm-neutrinos"))[..] else { panic!() };
    assert_eq!((branch.free.len(), branch.conditions.len()), (14, 2));
}

#[test]
fn a_model_without_unknowns_has_one_branch_or_none() {
    certificate(&example("su5-u1"), "--solve", 0);
    certificate("gauge.W = 'SU(2)'\nfermions.f.W = 2", "--solve", 1);
}

#[test]
fn no_certificate_is_written_for_an_anomalous_model() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proofs.json");
    model(PAIR, &format!("--certificate {}", path.display())).exits(1);
    assert!(!path.exists());
}

#[test]
fn a_watcher_can_cancel() {
    let (report, stop) = (report(PAIR), &|_: u1anomaly::Progress| ControlFlow::Break(()));
    assert!(matches!(report.model().anomalies(stop), Err(Error::Cancelled)));
    assert!(matches!(report.solve(stop), Err(Error::Cancelled)));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_pure_u1_agrees_with_check(mut charges in prop::collection::vec(-2_i64..=2, 0..5), seeded: bool) {
        charges.extend(if seeded { &[9, -8, -7, 5, 1][..] } else { &[1] });
        let report = report(&format!("gauge.X = 'U(1)'\nfermions.z = {{ copies = {}, X = {charges:?} }}", charges.len()));
        for (anomaly, power) in report.anomalies.iter().zip([1, 3]) {
            prop_assert_eq!(&anomaly.value, &charges.iter().map(|z| z.pow(power)).sum::<i64>().to_string());
        }
        prop_assert_eq!(report.anomaly_free, ChargeSet::new(charges).is_anomaly_free());
    }
}
