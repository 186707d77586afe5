//! `certify --from`: any certificate, in the systems that can check it.

use std::fs;

use serde_json::{Value, json};

use super::outside::in_system;
use crate::common::{Run, run, run_with_input};

const FORMATS: [&str; 4] = ["coq", "singular", "form", "sympy"];

/// Words of each system and of our own programs, and names that escaping could make alike.
const NAMES: &str = "forall fun Type K Z Q domain integers theorem_1 rest ring poly R x2 x int \
    lambda test names ZZ None i_ pi_ Symbols step1 hyp1 goal1 unused a' a_prime a_ a__ a''";

/// What would end a comment or a string, or run a command, if it were not kept as text.
const WORDS: &str =
    "*) (* \" ' ` `x' {1+1} {} {…} } %s ... ; // /* ~ $a é Σ \n#terminate 0\nquit;\r\\";

/// One generation, with unknown hypercharges that are not all 0.
const MODEL: &str = r#"
assume = ["e != 0"]
[gauge]
C = "SU(3)"
W = "SU(2)"
Y = "U(1)"
[fermions]
Q = { C = 3, W = 2, Y = "q" }
u = { C = -3, Y = "u" }
d = { C = -3, Y = "d" }
L = { W = 2, Y = "l" }
e = { Y = "e" }
"#;

fn export(certificate: &Value, format: &str, flags: &[&str]) -> Run {
    let args = [&["certify", "--from", "-", "--format", format], flags].concat();
    run_with_input(&args, certificate.to_string().as_bytes())
}

fn saved_by(command: &[&str], input: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof.json");
    let args = [command, &["--certificate", file.to_str().unwrap()]].concat();
    run_with_input(&args, input.as_bytes()).exits(0);
    serde_json::from_str(&fs::read_to_string(file).unwrap()).unwrap()
}

fn equation(label: &str, left: &str, right: &str) -> Value {
    json!({ "label": label, "left": left, "right": right })
}

fn using(kind: &str, name: &str, cofactor: &str) -> Value {
    json!({ "kind": kind, "name": name, "cofactor": cofactor })
}

fn theorem(id: &str, variables: &[&str], given: &[Value], goals: &[Value], steps: Value) -> Value {
    json!({
        "id": id, "variables": variables, "definitions": [], "hypotheses": given, "nonzero": [],
        "goals": goals, "steps": steps,
    })
}

fn certificate(theorems: &[Value]) -> Value {
    json!({ "format": "u1anomaly-certificate", "version": 1, "theorems": theorems })
}

/// Where s := x + y, 2s²y = 0 and y ≠ 0, it follows that s = 0.
fn radical() -> Value {
    let step = json!({
        "label": "root", "claim": "s", "multiplier": -2, "power": 2, "cancels": [1],
        "uses": [using("hypothesis", "h", "-1")],
    });
    let (given, goal) = (equation("h", "2*s^2*y", "0"), equation("g", "s", "0"));
    let mut radical = theorem("radical", &["x", "y"], &[given], &[goal], json!([step]));
    radical["definitions"] = json!([{ "name": "s", "value": "x + y" }]);
    radical["nonzero"] = json!(["x", "y"]);
    radical
}

/// The goal is its hypothesis, after this many steps, the last of which uses all the others.
fn restated(label: &str, variables: &[&str], left: &str, length: usize) -> Value {
    let name = |position: usize| format!("{label}{position}");
    let step = |position: usize, multiplier: usize, uses: Vec<Value>| json!({ "label": name(position), "claim": left, "multiplier": multiplier, "uses": uses });
    let given = || using("hypothesis", label, "1");
    let earlier = (1..length).map(|position| step(position, 1, vec![given()]));
    let all = (1..length).map(|position| using("step", &name(position), "1")).chain([given()]);
    let steps = earlier.chain([step(length, length, all.collect())]).collect();
    let equations = [equation(label, left, "0")];
    theorem(label, variables, &equations, &equations, steps)
}

fn awkward() -> Value {
    let longest = format!("x{}", "1".repeat(400));
    let names = Vec::from_iter(NAMES.split_whitespace().chain([longest.as_str()]));
    let weighted = (2..).zip(&names).map(|(weight, name)| format!("{weight}*{name}^2"));
    let long = (0..420).map(|i| format!("x^{}*y^{}", i / 21, i % 21));
    let numbers = [
        equation("small", "2000000000", "2000000000"),
        equation("negative", "-2147483648", "-2147483648"),
    ];
    certificate(&[
        radical(),
        restated(WORDS, &names, &Vec::from_iter(weighted).join(" - "), 1),
        restated("long sum", &["x", "y"], &Vec::from_iter(long).join(" - "), 1),
        restated("many steps", &["x"], "x", 410),
        restated("large", &["x", "y"], &format!("{}*x^40000 - y", "7".repeat(4_400)), 1),
        theorem("no variables", &[], &[], &numbers, json!([])),
    ])
}

/// Certificates with one false identity each.
fn altered() -> Vec<Value> {
    let change = |pointer: &str, value: Value| {
        let mut theorem = radical();
        *theorem.pointer_mut(pointer).unwrap() = value;
        certificate(&[theorem])
    };
    // In 32 bits these two are equal.
    let wrapping = [equation("g", "2147483647", "-2147483649")];
    vec![
        change("/steps/0/power", json!(3)),
        change("/steps/0/cancels", json!([0])),
        change("/steps/0/uses/0/cofactor", json!("1")),
        change("/hypotheses/0/right", json!("1")),
        change("/goals/0/left", json!("x")),
        certificate(&[theorem("t", &[], &[], &wrapping, json!([]))]),
    ]
}

fn checks_any_certificate(format: &str) {
    let passes = |certificate: &Value| {
        let run = in_system(format, &export(certificate, format, &[]).exits(0).stdout).exits(0);
        let (success, times) = match format {
            "coq" => ("Closed under the global", certificate["theorems"].as_array().unwrap().len()),
            _ => ("All identities hold.", 1),
        };
        assert_eq!(run.stdout.matches(success).count(), times, "{}", run.stdout);
    };
    let fails = |certificate: &Value| {
        let program = export(certificate, format, &["--unchecked"]).exits(0).stdout;
        let run = in_system(format, &program);
        assert!(run.code != 0 && (run.stdout + &run.stderr).contains("FAILED: "), "{certificate}");
    };
    let mut solved = saved_by(&["model", "-", "--solve"], MODEL);
    passes(&solved);
    passes(&saved_by(&["prove", "proofs/claims/hypercharge.claims"], ""));
    passes(&serde_json::from_str(include_str!("../../released/paper-n5-v1.json")).unwrap());
    passes(&awkward());
    altered().iter().for_each(fails);
    let last = solved["theorems"].as_array_mut().unwrap().last_mut().unwrap();
    last["hypotheses"][0]["right"] = json!("1");
    fails(&solved);
}

#[test]
#[ignore = "needs Coq"]
fn coq_checks_any_certificate() {
    checks_any_certificate("coq");
}

#[test]
#[ignore = "needs Singular"]
fn singular_checks_any_certificate() {
    checks_any_certificate("singular");
}

#[test]
#[ignore = "needs FORM"]
fn form_checks_any_certificate() {
    checks_any_certificate("form");
}

#[test]
#[ignore = "needs SymPy"]
fn sympy_checks_any_certificate() {
    checks_any_certificate("sympy");
}

#[test]
#[ignore = "needs Coq"]
fn a_theorem_in_coq_is_the_plain_statement_over_q() {
    let program = export(&certificate(&[radical()]), "coq", &[]).exits(0).stdout;
    let plain = "Import QArith. Open Scope Q_scope.\n\
        Check (theorem_1_over_Q : forall x y s : Q, Qeq s (x + y) -> Qeq (2*y*s^2) 0 ->\n\
          ~ Qeq x 0 -> ~ Qeq y 0 -> Qeq s 0).\n";
    in_system("coq", &(program + plain)).exits(0);
}

#[test]
fn an_invalid_certificate_is_not_exported() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("old.v");
    fs::write(&file, "kept").unwrap();
    for certificate in altered() {
        let run = export(&certificate, "coq", &["-o", file.to_str().unwrap()]).exits(1);
        assert!(run.stderr.contains("standard input is invalid: theorem"), "{}", run.stderr);
        assert_eq!(fs::read_to_string(&file).unwrap(), "kept");
    }
}

#[test]
fn what_the_other_system_would_not_notice_is_never_exported() {
    for (pointer, value, cause) in [
        ("/steps/0/multiplier", json!(0), "its multiplier or its power is zero"),
        ("/steps/0/power", json!(0), "its multiplier or its power is zero"),
        ("/steps/0/cancels", json!([2]), "not established before it"),
        ("/steps/0/uses/0", using("step", "root", "1"), "not established before it"),
        ("/definitions/0/value", json!("s + x"), "uses itself"),
    ] {
        let mut theorem = radical();
        *theorem.pointer_mut(pointer).unwrap() = value;
        export(&certificate(&[theorem]), "form", &["--unchecked"]).refuses(cause);
    }
}

#[test]
fn a_label_stays_in_its_comment() {
    for (format, comment) in FORMATS.into_iter().zip(["(*", "//", "*", "#"]) {
        let program = export(&awkward(), format, &[]).exits(0).stdout;
        let quoting = Vec::from_iter(program.lines().filter(|line| line.contains("#terminate 0")));
        assert!(quoting.len() >= 3, "{format}");
        assert!(quoting.iter().all(|line| line.trim_start().starts_with(comment)), "{format}");
    }
}

#[test]
fn both_versions_of_the_papers_certificate_are_exported() {
    for file in ["paper-n6-v1.json", "v0.2/paper-n6.json"] {
        run(&format!("certify --from tests/released/{file} --format coq")).exits(0).prints("n = 6");
    }
    run("certify --from proofs/certificates/n6.json").refuses("needs --format");
    run("certify --from proofs/certificates/n6.json --n 6").refuses("cannot be used with");
}
