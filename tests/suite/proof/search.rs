//! The search, on theorems that plain division does not prove.

use std::fs;

use crate::common::{run_args, run_with_input};
use serde_json::Value;

/// A sample is proved at the default effort, and its certificate rechecks. Each slip, which is a
/// piece of its text and what replaces that piece, makes it false.
#[track_caller]
fn assert_is_settled(sample: &str, slips: &[(&str, &str)]) {
    let path = format!("{}/tests/samples/search/{sample}.claims", env!("CARGO_MANIFEST_DIR"));
    let folder = tempfile::tempdir().unwrap();
    let certificate = folder.path().join("proof.json");
    let certificate = certificate.to_str().unwrap();
    run_args(&["prove", &path, "--certificate", certificate]).exits(0);
    run_args(&["recheck", certificate]).exits(0);

    let text = fs::read_to_string(path).unwrap();
    for (right, wrong) in slips {
        assert_eq!(text.matches(right).count(), 1, "{right}");
        let slipped = text.replace(right, wrong);
        let run = run_with_input(&["prove", "-", "--format", "json"], slipped.as_bytes());
        assert_ne!(run.code, 0, "{wrong}");
        // A claim may fail only where a radius is irrational, and then no point can be shown.
        let is_false = |result: &Value| {
            let reason = result["reason"].as_str().unwrap_or_default();
            result["verdict"] == "refuted" || reason.contains("fails at some complex point")
        };
        assert!(run.json()["results"].as_array().unwrap().iter().any(is_false), "{}", run.stdout);
    }
}

/// The slip that lets the triangle ABC be flat.
const FLAT: (&str, &str) = ("assume ((x_A - x_B)*(y_C - y_B) - (y_A - y_B)*(x_C - x_B)) != 0", "");

#[test]
fn the_altitudes_meet() {
    let median =
        ("(x_C - x_{C_1})*(x_A - x_B) + (y_C - y_{C_1})*(y_A - y_B)", "2*x_{C_1} - x_A - x_B");
    assert_is_settled("altitudes", &[median, FLAT]);
}

#[test]
fn the_nine_point_circle_touches_the_incircle() {
    let off_the_middle = ("2*x_{C_1} - x_A - x_B", "3*x_{C_1} - x_A - x_B");
    assert_is_settled("feuerbach", &[off_the_middle, FLAT]);
}

#[test]
fn the_feet_from_a_point_of_the_circumcircle_lie_on_a_line() {
    let off_the_circle = ("(y_O - y_D)^2)", "(y_O - y_D)^2) + 1");
    assert_is_settled("simson", &[off_the_circle, ("(x_G - x_F)) = 0", "(x_G + x_F)) = 0")]);
}

#[test]
fn a_solution_of_the_quadratic_gives_one_of_the_cubic() {
    let other_doublets = ("assume ((3)*(Q_1)", "assume ((2)*(Q_1)");
    assert_is_settled("smnu-quad-to-solution", &[("f := -3", "f := 3"), other_doublets]);
}
