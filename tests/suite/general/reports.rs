//! What the report says, and what it does not claim.

use super::{file, free, pure, solved, standard_model, universal, with};

#[test]
fn the_json_has_the_formula_as_sums_of_terms() {
    let report = with(&pure(6), "model - --solve --format json").exits(0).json();
    let general = report["branches"][0]["general"].as_object().unwrap();
    let mut keys = Vec::from_iter(general.keys());
    keys.sort();
    assert_eq!(keys, ["charges", "definitions", "denominator", "inverse", "parameters", "scale"]);
    assert_eq!(general["denominator"], "1");
    assert_eq!(general["charges"].as_object().unwrap().len(), 6);
    assert!(!report["branches"][0]["general"].to_string().contains('('));
}

#[test]
fn the_double_points_of_the_standard_model_are_named() {
    with(&file("standard-model"), "model - --solve")
        .exits(0)
        .prints("Q = 1  u = -4  d = 2  L = -3  e = 6  N = 0  (the charges under Y)")
        .prints("Q = 1  u = -1  d = -1  L = -3  e = 3  N = 3")
        .prints("of the 4115 solutions with charges up to 3");
}

#[test]
fn a_branch_with_no_formula_is_not_called_solved() {
    let solution = solved(&standard_model(3, 0, free));
    let (branch, text) = (&solution.branches[0], solution.to_string());
    assert!(branch.general.is_none() && !branch.smallest.is_empty());
    let text = &text[text.find("branch 1").unwrap()..];
    assert!(text.contains("neither rule applies") && text.contains("not solved"), "{text}");
    assert!(!text.contains("proved") && text.lines().count() < 20, "{text}");
}

#[test]
fn branches_that_reorder_another_are_shown_once() {
    let text = "gauge = { X = 'U(1)', Z = 'U(1)' }\nfermions.f = { copies = 4, X = '?', Z = '?' }";
    let run = with(text, "model - --solve").exits(0).prints("3 branches, or 1 up to the order");
    assert!(!run.stdout.contains("branch 2"));
    let report = with(text, "model - --solve --format json").json();
    let reorders = report["branches"].as_array().unwrap().iter().map(|b| b["reorders"].as_u64());
    assert_eq!(Vec::from_iter(reorders), [None, Some(1), Some(1)]);
}

#[test]
fn a_definite_quadric_has_no_real_point_beyond_those_named() {
    let yukawas = "couplings = ['Q u H', 'Q d H*', 'L e H*']\n";
    let higgs = "scalars.H = { W = 2, Y = '1/2', X = 'h' }";
    let text = format!("{yukawas}{}{higgs}", standard_model(3, 2, universal));
    with(&text, "model - --solve").exits(0).prints("sum of squares").prints("no real point beyond");
    let assuming = |condition: &str| {
        let fields = "gauge.X = 'U(1)'\nfermions.f = { copies = 4, X = ['a', '-a', 'b', '-b'] }";
        with(&format!("assume = [{condition}]\n{fields}"), "model - --solve")
    };
    assuming("'a^2 + b^2 = -1'").exits(1).prints("no real solution");
    assuming("'a^2 + a b + b^2 = 0', 'a != 0'").exits(1).prints("no real solution");
    assert!(!assuming("'a^2 + b^2 = 1'").exits(0).stdout.contains("no real"));
    assert!(!assuming("'a^2 + 3 a b + b^2 = 0'").exits(0).stdout.contains("no real"));
}
