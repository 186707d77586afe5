//! `prove --model`, and proofs that say less than they seem to.

use serde_json::json;

use crate::common::{Run, run, run_with_input};

const GENERATION: &str = r#"
    gauge = { C = "SU(3)", W = "SU(2)", X = "U(1)" }
    [fermions]
    Q = { C = 3, W = 2, X = "?" }
    u = { C = -3, X = "?" }
    d = { C = -3, X = "?" }
    L = { W = 2, X = "?" }
    nu = { copies = 2, X = "?" }"#;

fn prove(model: &str, claims: &[&str], flags: &[&str]) -> Run {
    let claims = claims.iter().flat_map(|claim| ["-e", claim]);
    let args = ["prove", "--model", "-"].into_iter().chain(claims).chain(flags.iter().copied());
    run_with_input(&Vec::from_iter(args), model.as_bytes())
}

fn without_model(claims: &str, flags: &[&str]) -> Run {
    run_with_input(&[&["prove", "-"], flags].concat(), claims.as_bytes())
}

#[test]
fn a_printed_anomaly_is_checked_against_the_model() {
    let linear = "6 X_Q + 3 X_u + 3 X_d + 2 X_L + X_nu1 + X_nu2 = 0";
    let cubic = r"$6 X_Q^3 + 3 X_u^3 + 3 X_d^3 + 2 X_L^3 + \sum_{i=1}^2 X_{\nu_i}^3 = 0$";
    prove(GENERATION, &[linear, cubic, "X_L = -3 X_Q"], &["--strict"]).exits(0).prints("3 proved.");
    for right in [linear, cubic] {
        for (coefficient, typo) in [("6 X", "3 X"), ("3 X_u", "X_u"), ("2 X_L", "4 X_L")] {
            prove(GENERATION, &[&right.replace(coefficient, typo)], &[]).exits(1);
        }
    }
    prove(GENERATION, &["X_Q := 1", "x = x"], &[]).refuses("an unknown of the model");
    prove(GENERATION, &["x = x"], &["--n", "6"]).refuses("cannot be used with");
}

#[test]
fn a_name_that_the_model_lacks_gets_a_warning() {
    let warning =
        "`X_e` is not among the model's unknowns, which are X_Q, X_u, X_d, X_L, X_nu1, X_nu2";
    prove(GENERATION, &["X_e = X_e"], &[]).exits(0).prints(warning);
    prove(GENERATION, &["X_e = X_e"], &["--strict"]).exits(1);
    prove(GENERATION, &["q := X_Q", "X_L + 3 q = 0"], &["--strict"]).exits(0);
}

#[test]
fn a_coefficient_that_the_model_cannot_check_is_not_proved_in_silence() {
    let assuming = |conditions: &str| format!("assume = [{conditions}]\n{GENERATION}");
    let model = assuming("'X_Q = 0'");
    prove(&model, &["5 X_Q + X_L = 0"], &[]).exits(1).prints("with any coefficients");
    prove(&model, &["3 X_Q + X_L = 0", "X_L = 0"], &["--strict"]).exits(0);
    prove(&model, &["7 X_Q + X_u + X_d = 0"], &["--strict"]).exits(1).prints("force X_Q to be 0");
    prove(&assuming("'X_Q = 1', 'X_L = 1'"), &["X_u = 7"], &[]).exits(1).prints("contradictory");
    prove(&assuming("'X_Q != 0'"), &["X_L/X_Q = -3"], &["--strict"]).exits(0);
}

#[test]
fn the_report_says_whose_z_it_is_and_when_both_sides_vanish() {
    let typo = r"(\sum_k z_k)^3 = 8 \sum_k z_k^3";
    without_model(typo, &["--n", "6"]).exits(0).prints("the merger of").prints("both sides are 0");
    without_model(&format!("n := 6\n{typo}"), &[]).prints("1 refuted");
    without_model("assume a = b\n(a - b)^2 = 5 (a - b)", &[]).exits(0).prints("both sides are 0");
    let report = without_model("assume a = b\na - b = 0; a^2 = b^2", &["--format", "json"]).json();
    assert_eq!([&report["results"][0]["notes"], &report["results"][1]["notes"]], [&json!(null); 2]);
    for claim in ["x_1 + ... + x_n = 0", r"\sum_{i=1}^n x_i = 0"] {
        let hint = without_model(claim, &[]).exits(2).stderr;
        assert!(hint.find("`n := 6`").unwrap() < hint.find("--n").unwrap(), "{hint}");
    }
}

#[test]
fn a_subscript_that_may_list_two_names_gets_a_warning() {
    without_model("assume x_{1,2} = 0\nx_1 = 0", &[]).prints("may stand for `x1` and another");
    without_model("assume m_{u,d} = 0\nm_d = m_d", &["--strict"]).exits(1);
    without_model(r"a_{1,2} + \sum_{i,j=1}^2 b_{i,j} b_i = 0", &["--strict"]).prints("1 refuted");
}

#[test]
fn a_model_in_place_of_the_claims_is_named() {
    run("prove proofs/models/seesaw.toml").refuses("give it with --model");
}

#[test]
fn a_difference_is_in_lowest_terms() {
    for (claim, difference) in
        [("1/6 - 13/6 = 0", "-2"), ("x/6 = 5 x/6", "-2*x/3"), ("1/(2 y) = 3/(2 y)", "-1/y")]
    {
        let report = without_model(claim, &["--format", "json"]).json();
        assert_eq!(report["results"][0]["difference"], difference);
    }
}
