//! `generate`, `invert` and `check`, as a user runs them.

use crate::common::{Run, capture, python, run, run_args, run_with_input};
use serde_json::{Value, json};

fn on_file(command: &str, text: &str) -> Run {
    let args: Vec<_> = command.split(' ').chain(["--file", "-"]).collect();
    run_with_input(&args, text.as_bytes())
}

fn only_result(line: &str, code: i32) -> Value {
    let report = run(&format!("{line} --format json")).exits(code).json();
    assert_eq!(report["results"].as_array().unwrap().len(), 1);
    report["results"][0].clone()
}

fn numbers(list: &Value) -> Vec<i64> {
    serde_json::from_value(list.clone()).unwrap()
}

fn commas(values: &[i64]) -> String {
    values.iter().map(i64::to_string).collect::<Vec<_>>().join(",")
}

fn generate(k: &[i64], l: &[i64]) -> Run {
    run(&format!("generate --k {} --l {} --format json", commas(k), commas(l))).exits(0)
}

#[test]
fn generate_reproduces_table_one() {
    for (k, l, gcd, canonical) in [
        ([1, -2], [1, 2], 1, [5, -4, -4, 1, 1, 1]),
        ([2, 3], [2, -2], 8, [11, -9, -9, 4, 4, -1]),
        ([-1, 2], [2, -1], 2, [11, -10, -8, 5, 4, -2]),
        ([3, 2], [2, 3], 10, [12, -11, -10, 8, 6, -5]),
    ] {
        let report = generate(&k, &l).json();
        assert_eq!((&report["k"], &report["l"]), (&json!(k), &json!(l)));
        assert_eq!((&report["gcd"], &report["canonical"]), (&json!(gcd), &json!(canonical)));
        assert_eq!(report["chiral"], true);
    }
}

#[test]
fn generate_is_exact_past_64_bits() {
    run("generate --k 7,200003 --l 100001,3").exits(0).prints("{200001999669992699960, ");
    generate(&[7, 200003], &[100001, 3]).prints(" 200001999669992699960,");
}

#[test]
fn generate_says_which_condition_fails() {
    run("generate --k 0,0 --l 0,0").exits(0).prints("every charge is zero").prints("S+ = 0");
    run("generate --k 5,-2 --l 2,7").exits(0).prints("z4 + z6 = 0").prints("k2 = -l1");
    run("generate --k 1,2,0 --l 3,5").exits(0).prints("z4 = 0").prints("k3 = 0");
    assert_eq!(generate(&[5, -2], &[2, 7]).json()["chiral"], false);
}

#[test]
fn generate_refuses_bad_parameters() {
    run("generate --k 1,2 --l 1,2,3").refuses("k has length 2 and l has length 3");
    run("generate --k 1 --l 1").refuses("m ≥ 2 of each");
    run("generate --k 1/2,2 --l 1,2").refuses("--k takes integers, not 1/2");
    run("generate --k 1,2 --l 1,x").refuses("cannot read --l");
    run("generate --k 1,2").refuses("--l");
}

/// Inverts, and holds the answer against `generate`.
fn invert(charges: &[i64]) -> Value {
    let result = only_result(&format!("invert {}", commas(charges)), 0);
    let scale = result["scale"].as_i64().unwrap();
    let expected: Vec<_> = numbers(&result["order"]).iter().map(|z| z * scale).collect();
    let merged = generate(&numbers(&result["k"]), &numbers(&result["l"])).json();
    assert_ne!(scale, 0);
    assert_eq!(merged["charges"], json!(expected));
    result
}

#[test]
fn invert_keeps_the_order_and_removes_a_common_factor() {
    let result = invert(&[-10, 8, 8, -2, -2, -2]);
    assert_eq!(result["order"], json!([-5, 4, 4, -1, -1, -1]));
    assert_eq!(result["reordered"], false);
}

#[test]
fn invert_reorders_where_the_papers_swap_fails() {
    for charges in [&[5, 1, 1, -4, 1, -4][..], &[-3, 2, 4, -3, -3, 1, 2]] {
        assert_eq!(invert(charges)["reordered"], true);
        run(&format!("invert {}", commas(charges))).exits(0).prints("S- = 0 in the order given");
    }
}

#[test]
fn invert_says_why_there_are_no_parameters() {
    run("invert 1 2 -3").exits(1).prints("Σz = 0, Σz³ = -18");
    run("invert 3 9 -8 0 -7 5 1 -3").exits(1).prints("z4 = 0, z1 + z8 = 0");
    let result = only_result("invert 1 -1", 1);
    assert_eq!((&result["k"], &result["error"]), (&Value::Null, &json!("not chiral: z1 + z2 = 0")));
    on_file("invert", "9 -8 -7 5 1\n5 1 1 -4 1 -4\n1 -1\n1 1\n").exits(1).prints(
        "4 sets: 1 inverted as given, 1 inverted after reordering, 1 not chiral, 1 anomalous",
    );
}

#[test]
fn check_classifies() {
    for (charges, code, expected) in [
        ("1 1 1 -4 -4 5", 0, [true, true, true, true]),
        ("2 2 2 -8 -8 10", 0, [true, true, false, false]),
        ("9 -8 -7 5 1 0", 0, [true, false, true, false]),
        ("9 -8 -7 5 1 5 -4 -4 1 1 1", 0, [true, true, true, false]),
        ("1 2 -3", 1, [false, true, true, false]),
        ("3 4 5 -6", 1, [false, true, true, false]),
        ("0", 0, [true, false, false, false]),
    ] {
        let result = only_result(&format!("check {charges}"), code);
        let found = ["anomaly_free", "chiral", "coprime", "primitive"].map(|key| &result[key]);
        assert_eq!(json!(found), json!(expected), "{charges}");
    }
    run("check 9 -8 -7 5 1 5 -4 -4 1 1 1").prints("{9, -8, -7, 5, 1} ∪ {5, -4, -4, 1, 1, 1}");
}

#[test]
fn check_scales_fractions_exactly() {
    let hypercharges = "-2/3 -2/3 -2/3 1/6 1/6 1/6 1/6 1/6 1/6 1/3 1/3 1/3 -1/2 -1/2 1";
    let canonical = json!([6, -4, -4, -4, -3, -3, 2, 2, 2, 1, 1, 1, 1, 1, 1]);
    assert_eq!(only_result(&format!("check {hypercharges}"), 0)["canonical"], canonical);
    for command in ["check", "invert"] {
        run(&format!("{command} 3 -2.667 -2.333 1.667 0.333")).exits(1).prints("write fractions");
        assert!(!run(&format!("{command} 4.5 -4 -3.5 2.5 0.5")).exits(0).stdout.contains("write"));
    }
}

#[test]
fn check_counts_massless_fermions_in_the_unit_given() {
    for (line, massless) in [
        ("5 -4 -4 1 1 1 --scalar 3", 2),
        ("--scalar -1,2 5 -4 -4 1 1 1", 1),
        ("5 -4 -4 --scalar -3 1 1 1 --scalar=-6", 0),
        ("10 -8 -8 2 2 2 --scalar 3,6", 2),
        ("5/3 -4/3 -4/3 1/3 1/3 1/3 --scalar 1,2", 0),
        ("10/3 -8/3 -8/3 2/3 2/3 2/3 --scalar -2/3,4/3", 1),
        ("5 -4 -4 1 1 1 --scalar 3/2", 6),
    ] {
        assert_eq!(only_result(&format!("check {line}"), 0)["massless"], massless, "{line}");
    }
    assert_eq!(only_result("check 5 -4 -4 1 1 1", 0).get("massless"), None);
    on_file("check --scalar 3,6", "5 -4 -4 1 1 1\n9 -8 -7 5 1\n")
        .exits(0)
        .prints("primitive; 0 massless\nline 2: {9, -8, -7, 5, 1}  primitive; 1 massless\n")
        .prints("2 sets: 2 primitive, 1 with no massless fermion");
    run("check 1 -1 --scalar x").refuses("cannot read --scalar: `x`");
}

#[test]
fn flags_go_anywhere_among_negative_charges() {
    let expected = run("check --format json 5 -4 -4 1 1 1").exits(0).stdout;
    for line in [
        "check -4,1,-4, 1,1,5 --format json",
        "check -2/3 -2/3 --format=json 5/6 1/6 1/6 1/6 --threads 1",
        "--threads 1 check --format json -- -5 4 4 -1 -1 -1",
    ] {
        assert_eq!(run(line).exits(0).stdout, expected, "{line}");
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.json");
    run_args(&["check", "-4,1,-4,1,1,5", "-o", path.to_str().unwrap(), "--format", "json"])
        .exits(0);
    assert_eq!(std::fs::read_to_string(path).unwrap(), expected);
}

#[test]
fn check_holds_parameters_against_their_row() {
    let row = |k: Value, l: Value, z: Value| json!([{"k": k, "l": l, "solution": z}]).to_string();
    let six = || json!([1, 1, 1, -4, -4, 5]);
    on_file("check", &row(json!([1, -2]), json!([1, 2]), six())).exits(0).prints("confirmed");
    on_file("check", &row(json!([2, 0]), json!([1, -1]), six()))
        .exits(1)
        .prints("k and l give {6, -5, -5, 3, 2, -1} instead");
    on_file("check", &row(json!([0, 0]), json!([0, 0]), six())).exits(1).prints("wrong k and l");
    on_file("check", &row(json!([1]), json!([1, 2]), six())).exits(1).prints("fits no n");
    on_file("check", &row(json!([-2, -1, 0]), json!([-1, 1]), json!([1, 2, 5, -10, -11, 13])))
        .exits(0)
        .prints("with 1 zero charge more");
}

#[test]
fn a_long_set_is_undecided_unless_a_split_turns_up() {
    let k: Vec<_> = (1..=30).map(|i| i * i * i + 7).collect();
    let l: Vec<_> = (1..=30).map(|i| 5 * i * i - 300).collect();
    let long = commas(&numbers(&generate(&k, &l).json()["canonical"]));
    let result = only_result(&format!("check {long}"), 0);
    assert_eq!((&result["chiral"], &result["primitive"]), (&json!(true), &Value::Null));
    on_file("check", &long).exits(0).prints("1 set: 1 undecided");
    assert_eq!(only_result(&format!("check {long},9,-8,-7,5,1"), 0)["primitive"], false);
    on_file("check", &"9 -8 -7 5 1 ".repeat(2000)).exits(0).prints("1 set: 1 composite");
}

#[test]
fn a_large_file_keeps_its_order_and_ends_in_a_summary() {
    let text = "9 -8 -7 5 1\n".repeat(9000) + "1 2 3 4 5\n";
    let expected = "line 9001: {1, 2, 3, 4, 5}  anomalous: Σz = 15, Σz³ = 225\n\
                    9001 sets: 9000 primitive, 1 anomalous\n";
    assert_eq!(on_file("check --quiet", &text).exits(1).stdout, expected);
    let report = on_file("check --format json", &text).exits(1).json();
    let lines = report["results"].as_array().unwrap().iter().map(|result| &result["line"]);
    assert!(lines.map(|line| line.as_u64().unwrap()).eq(1..=9001));
}

#[test]
fn bad_input_is_refused() {
    for command in ["check", "invert"] {
        let line = |rest: &str| run(&format!("{command} {rest}"));
        line("").refuses("give some charges");
        line("1 x 2").refuses("cannot read the charges");
        line("1/0 2").refuses("cannot read the charges");
        line("1 -1 --fromat json").refuses("no flag --fromat");
        line("Cargo.toml").refuses("use --file Cargo.toml");
        line("1 -1 --file Cargo.toml").refuses("not both");
        line("--file no-such-file").refuses("cannot read no-such-file");
        line("--column z 1 -1").refuses("--file");
        on_file(command, "# nothing\n").refuses("standard input holds no charge sets");
        on_file(command, "9 -8 -7 5 1\n9 -8 1/0 5 1\n").refuses("line 2");
    }
}

#[test]
#[ignore = "needs Python with the anomalies package"]
fn generate_agrees_with_the_anomalies_package() {
    // Parameters up to 3000 keep its 64-bit integers from overflowing.
    let script = "
import json, random
from anomalies import anomaly
random.seed(1905)
for n in range(5, 17):
    for bound in [2, 9, 3000] * 10:
        l, k = ([random.randint(-bound, bound) for _ in range(c)] for c in (n // 2 - 1, (n - 1) // 2))
        z = anomaly.free(l, k, sort=False).tolist()
        print(json.dumps([k, l, z, int(anomaly.free.gcd)]))
";
    let cases = capture(python().args(["-W", "ignore", "-c", script]), b"").exits(0).stdout;
    assert_eq!(cases.lines().count(), 360);
    for case in cases.lines() {
        let (k, l, z, gcd): (Vec<i64>, Vec<i64>, Value, Value) =
            serde_json::from_str(case).unwrap();
        let report = generate(&k, &l).json();
        assert_eq!((&report["charges"], &report["gcd"]), (&z, &gcd), "{case}");
    }
}
