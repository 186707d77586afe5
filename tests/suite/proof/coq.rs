//! Builds the Coq development in `proofs/coq`, and ties it to what `formulas` prints.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::common::Run;
use serde_json::Value;
use tempfile::TempDir;

const NO_AXIOMS: &str = "Closed under the global context";

fn source(file: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("proofs/coq").join(file)).unwrap()
}

/// Compiles `text` as `file` in `folder`, where later files can import it.
fn compile(folder: &TempDir, file: &str, text: &str) -> Run {
    fs::write(folder.path().join(file), text).unwrap();
    crate::common::capture(
        Command::new("coqc").current_dir(folder).args(["-Q", ".", "U1", file]),
        b"",
    )
}

/// Builds the development with `paper` for Paper.v, and returns the last file tried with its run.
fn build(paper: &str) -> (String, Run) {
    let (folder, project) = (TempDir::new().unwrap(), source("_CoqProject"));
    let mut last = ("Paper.v", compile(&folder, "Paper.v", paper).exits(0));
    for file in project.lines().filter(|&line| line.ends_with(".v") && line != "Paper.v") {
        last = (file, compile(&folder, file, &source(file)));
        if last.1.code != 0 {
            break;
        }
    }
    (last.0.into(), last.1)
}

#[test]
#[ignore = "needs Coq"]
fn every_statement_is_proved_without_axioms() {
    let (paper, theorems) = (source("Paper.v"), source("Theorems.v"));
    let (_, statements) = paper.split_once("(** * Statements *)").unwrap();
    let names: Vec<_> = statements
        .lines()
        .filter_map(|line| line.strip_prefix("Definition ")?.split(' ').next())
        .collect();
    assert!(names.contains(&"generality"), "{names:?}");
    for name in &names {
        for line in [
            format!("Theorem {name}_holds : Paper.{name}."),
            format!("Print Assumptions {name}_holds."),
        ] {
            assert!(theorems.lines().any(|found| found == line), "Theorems.v lacks {line:?}");
        }
    }
    let (_, run) = build(&paper);
    assert_eq!(run.exits(0).stdout.lines().collect::<Vec<_>>(), vec![NO_AXIOMS; names.len()]);
}

#[test]
#[ignore = "needs Coq"]
fn a_corrupted_definition_or_statement_breaks_its_proof() {
    let paper = source("Paper.v");
    for (right, wrong, proof) in [
        // The sign of S₋.
        (r": Z := - (\sum_", r": Z := (\sum_", "Merger.v"),
        // A sign in eq. (10).
        ("(l.[1] + k.[m])", "(l.[1] - k.[m])", "Even.v"),
        // An index in eq. (22).
        ("q.[m + 1 + a]", "q.[m + 2 + a]", "Odd.v"),
        // Generality without the anomaly equations.
        ("chiral q -> solution q ->", "chiral q -> True ->", "Theorems.v"),
    ] {
        assert_eq!(paper.matches(right).count(), 1, "{right}");
        let (file, run) = build(&paper.replace(right, wrong));
        assert_eq!((file.as_str(), run.code), (proof, 1), "{wrong}:\n{}", run.stderr);
    }
}

fn formulas(n: usize) -> Value {
    crate::common::run(&format!("formulas --n {n} --form expanded --format json")).exits(0).json()
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

/// A Coq file which proves that the definitions of Paper.v expand to the `printed` polynomials.
fn agreement(n: usize, printed: &Value) -> String {
    let list = |items: &[&str]| format!("[{}]", items.join("; "));
    let parameters = strings(&printed["parameters"]);
    let (k, l): (Vec<_>, Vec<_>) = parameters.iter().partition(|name| name.starts_with('k'));
    let (k, l, m) = (list(&k), list(&l), n / 2 - 1);
    let q: Vec<_> = (1..=n).map(|i| format!("q{i}")).collect();
    let (parity, sets) = match n % 2 {
        0 => ("even", format!("(v_plus {m} {k} {l}) (v_minus {m} {l})")),
        _ => ("odd", format!("(u_plus {m} {k}) (u_minus {m} {k} {l})")),
    };
    let inverse = |name| {
        let polynomials = list(&strings(&printed["inverse"][name]));
        format!("{parity}_{name} {m} [{}] = {polynomials}", q.join("; "))
    };
    let equations = [
        format!("S_plus {sets} = {}", printed["s_plus"].as_str().unwrap()),
        format!("S_minus {sets} = {}", printed["s_minus"].as_str().unwrap()),
        format!("charges {n} {k} {l} = {}", list(&strings(&printed["charges"]))),
        inverse("k"),
        inverse("l"),
    ];
    format!(
        "From U1 Require Import Paper.
         Theorem agreement : forall {} {} : Z, {}.
         Proof.
           intros. cbv - [Z.add Z.sub Z.opp Z.mul Z.pow].
           repeat apply conj; repeat apply (f_equal2 cons); try apply (eq_refl []); ring.
         Qed.
         Print Assumptions agreement.",
        parameters.join(" "),
        q.join(" "),
        equations.join(" /\\ "),
    )
}

fn compiled_definitions() -> TempDir {
    let folder = TempDir::new().unwrap();
    compile(&folder, "Paper.v", &source("Paper.v")).exits(0);
    folder
}

#[test]
#[ignore = "needs Coq"]
fn the_definitions_give_the_printed_polynomials() {
    let folder = compiled_definitions();
    for n in [5, 6, 7, 8, 11, 12, 15] {
        compile(&folder, "Agreement.v", &agreement(n, &formulas(n))).exits(0).prints(NO_AXIOMS);
    }
}

#[test]
#[ignore = "needs Coq"]
fn an_altered_polynomial_is_rejected() {
    let folder = compiled_definitions();
    for n in [5, 6] {
        let right = formulas(n);
        for place in ["/s_plus", "/s_minus", "/charges/4", "/inverse/k/1", "/inverse/l/0"] {
            let mut printed = right.clone();
            let polynomial = printed.pointer_mut(place).unwrap();
            // Doubles the first term.
            *polynomial = format!("2*{}", polynomial.as_str().unwrap()).into();
            let run = compile(&folder, "Agreement.v", &agreement(n, &printed)).exits(1);
            assert!(run.stderr.contains("not a valid ring equation"), "{place}: {}", run.stderr);
        }
    }
}
