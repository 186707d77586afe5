//! `certify` and `recheck`: the stored certificates, and each way to forge one.

use crate::common::{Run, run, run_args, run_with_input};
use serde_json::{Value, json};

const CUBIC: usize = 6;
const INVERSION: usize = 8;

fn recheck(text: &str) -> Run {
    run_with_input(&["recheck", "-"], text.as_bytes())
}

fn certificate(n: usize) -> Value {
    run(&format!("certify --n {n}")).exits(0).json()
}

#[track_caller]
fn rejects(reason: &str, forge: impl Fn(&mut Value)) {
    for n in [6, 7] {
        let mut forged = certificate(n);
        forge(&mut forged);
        assert!(!recheck(&forged.to_string()).exits(1).prints(reason).stdout.contains("proved"));
    }
}

fn list<'a>(certificate: &'a mut Value, theorem: usize, key: &str) -> &'a mut Vec<Value> {
    certificate["theorems"][theorem][key].as_array_mut().unwrap()
}

#[test]
fn the_stored_certificates_are_valid_and_current() {
    let sizes = [5, 6, 7, 8, 9, 10, 11, 12, 15];
    for n in sizes {
        let path = format!("proofs/certificates/n{n}.json");
        run(&format!("recheck {path}")).exits(0).prints(&format!("arXiv:1905.13729 for n = {n}."));
        let fresh = run(&format!("certify --n {n}")).stdout;
        assert!(std::fs::read_to_string(&path).unwrap() == fresh, "{path} is stale");
    }
    assert_eq!(std::fs::read_dir("proofs/certificates").unwrap().count(), sizes.len());
}

#[test]
fn released_certificates_still_open() {
    // These files are never regenerated.
    for n in [5, 6] {
        let line = format!("recheck tests/released/paper-n{n}-v1.json");
        let report = run(&line).exits(0).prints("does not compare its inverse with the printed");
        assert!(!report.stdout.contains("(13), (14)") && !report.stdout.contains("(22)  z"));
        assert!(run(&format!("{line} --format json")).json()["results"][0]["note"].is_string());
    }
    run("recheck tests/released/claims-v1.json").exits(0).prints("y ≠ 0");
}

#[test]
fn a_certificate_is_held_to_its_own_version() {
    rejects("not the paper's result", |c| c["version"] = 1.into());
    let old = std::fs::read_to_string("tests/released/paper-n6-v1.json").unwrap();
    recheck(&old.replace("\"version\": 1", "\"version\": 2")).exits(1).prints("not the paper's");
}

#[test]
fn a_name_that_the_system_cannot_take_gets_a_note() {
    let folder = tempfile::tempdir().unwrap();
    for (format, name, noted) in [
        ("coq", "n-6.v", true),
        ("coq", "6.v", true),
        ("coq", "n6.proof.v", true),
        ("coq", "n6", true),
        ("coq", "n_6.v", false),
        ("form", "n6.txt", true),
        ("form", "n-6.frm", false),
        ("json", "n-6", false),
    ] {
        let path = folder.path().join(name);
        let args = ["certify", "--n", "6", "--format", format, "--output", path.to_str().unwrap()];
        assert_eq!(
            crate::common::run_args(&args).exits(0).stderr.contains("rename"),
            noted,
            "{name}"
        );
        assert!(path.exists());
    }
    assert_eq!(run("certify --n 6 --format coq --output -").exits(0).stderr, "");
}

#[test]
fn each_system_has_its_limit() {
    for (format, limit) in [("json", 10_001), ("coq", 501), ("singular", 501), ("sympy", 501)] {
        run(&format!("certify --n {} --format {format}", limit + 1))
            .refuses(&format!("≤ {limit};"));
    }
    for (n, noted) in [(150, false), (151, true)] {
        let written = run(&format!("certify --n {n} --format coq")).exits(0);
        assert_eq!(written.stderr.contains("past n = 150"), noted);
    }
}

#[test]
fn the_size_is_linear_in_n() {
    let [small, large] = [100, 400].map(|n| run(&format!("certify --n {n}")).stdout.len());
    assert!(large < small * 9 / 2, "{small} and {large} bytes");
}

#[test]
fn an_altered_coefficient_names_its_step() {
    rejects(r#"theorem "inversion", step "span 2": its two sides differ"#, |c| {
        let cofactor = &mut list(c, INVERSION, "steps")[1]["uses"][0]["cofactor"];
        *cofactor = "7".into();
    });
}

#[test]
fn a_dropped_step_is_missed() {
    rejects(r#"it uses step "span 1", which is missing"#, |c| {
        drop(list(c, INVERSION, "steps").remove(0))
    });
    rejects(r#"goal "cubic": no step proves it"#, |c| drop(list(c, CUBIC, "steps").pop()));
}

#[test]
fn a_step_cannot_lean_on_itself_or_a_later_one() {
    rejects(r#"step "printed l2": it uses something that is not established"#, |c| {
        list(c, INVERSION, "steps").reverse()
    });
    rejects(r#"step "cube 1": it uses something that is not established"#, |c| {
        list(c, CUBIC, "steps")[0]["uses"] =
            json!([{"kind": "step", "name": "cube 1", "cofactor": "1"}]);
    });
}

#[test]
fn a_zero_multiplier_names_its_step() {
    rejects(r#"step "cube 1": its multiplier or its power is zero"#, |c| {
        let step = &mut list(c, CUBIC, "steps")[0];
        (step["multiplier"], step["uses"]) = (0.into(), json!([]));
    });
}

#[test]
fn definitions_are_fresh_and_acyclic() {
    rejects(r#"definition "Sp": its value uses itself or a later name"#, |c| {
        list(c, CUBIC, "definitions")[0]["value"] = "z1".into();
    });
    rejects(r#"definition "Sp": it is repeated"#, |c| {
        list(c, CUBIC, "definitions").push(json!({"name": "Sp", "value": "0"}));
    });
    rejects(r#"definition "k1": the name is already in use"#, |c| {
        list(c, CUBIC, "definitions").push(json!({"name": "k1", "value": "0"}));
    });
}

#[test]
fn a_valid_proof_of_something_else_is_not_the_papers() {
    rejects(r#"in theorem "inversion", hypothesis "easy" is extra"#, |c| {
        list(c, INVERSION, "hypotheses").push(json!({"label": "easy", "left": "q1", "right": "0"}));
    });
    rejects("extra nonzero condition", |c| list(c, INVERSION, "nonzero").push("q1".into()));
    rejects(r#"goal "printed l2" is missing"#, |c| drop(list(c, INVERSION, "goals").pop()));
    rejects(r#"goal "cubic" differs"#, |c| list(c, CUBIC, "goals")[0]["left"] = "0".into());
    rejects(r#"theorem "inversion" is missing"#, |c| {
        drop(c["theorems"].as_array_mut().unwrap().pop())
    });
    rejects("not the paper's result for n = 8", |c| c["paper"]["n"] = 8.into());
    rejects("limited to", |c| c["paper"]["n"] = u64::MAX.into());
    rejects("no theorem", |c| (c["theorems"], c["paper"]) = (json!([]), json!(null)));
    rejects(r#"in theorem "cubic", goal "linear" stands in place of "cubic""#, |c| {
        c["theorems"][CUBIC] = c["theorems"][CUBIC - 1].clone();
        c["theorems"][CUBIC]["id"] = "cubic".into();
    });
    // Σz = 0 is proved without the definition of S₋, so only the comparison can see this.
    rejects(r#"in theorem "linear", definition "Sm" differs"#, |c| {
        *c = certificate(7);
        list(c, CUBIC - 1, "definitions")[1]["value"] = "0".into();
    });
}

#[test]
fn without_the_papers_name_the_statements_are_shown_in_full() {
    let mut unnamed = certificate(5);
    unnamed.as_object_mut().unwrap().remove("paper");
    unnamed["theorems"][0]["id"] = "\u{1b}[2Jvectorlike".into();
    let run = recheck(&unnamed.to_string()).exits(0).prints("no claim to be the paper's");
    assert!(!run.prints("z1^3 + z2^3 + z3^3 + z4^3 + z5^3 = 0").stdout.contains('\u{1b}'));
}

#[test]
fn one_invalid_file_among_several_exits_1() {
    let mut forged = certificate(5);
    forged["paper"]["n"] = 6.into();
    let args = ["recheck", "-", "proofs/certificates/n5.json", "--format", "json"];
    let report = run_with_input(&args, forged.to_string().as_bytes()).exits(1).json();
    assert_eq!([&report["results"][0]["valid"], &report["results"][1]["valid"]], [false, true]);
    assert_eq!(report["results"][0]["theorems"], json!([]));
}

#[test]
fn unreadable_files_get_the_cause() {
    let text = run("certify --n 5").stdout;
    let with = |old: &str, new: &str| recheck(&text.replacen(old, new, 1));
    recheck(&text[..text.len() / 2]).refuses("truncated");
    recheck("").refuses("truncated");
    recheck("[1, 2, 3]").refuses("not a certificate");
    recheck(&"[".repeat(100_000)).refuses("not a certificate");
    recheck(&" ".repeat((64 << 20) + 1)).refuses("longer than 67108864 bytes");
    with("\"version\": 2", "\"version\": 3").refuses("version 3");
    with("\"nonzero\"", "\"assume\": [], \"nonzero\"").refuses("unknown field `assume`");
    with("\"nonzero\"", "\"goals\": [], \"nonzero\"").refuses("duplicate field `goals`");
    with("\"multiplier\": 1", "\"multiplier\": 0.5").refuses("is not an integer");
    with("\"k1^3 ", "\"k1^99999999999 ").refuses("degree past the limit");
    with("\"k1^3 ", "\"(k1)^3 ").refuses("is not a term");
    with("\"multiplier\": 1", "\"power\": 4000000000, \"multiplier\": 1").refuses("limits");
    run("recheck no-such-file").refuses("cannot read no-such-file");
}

#[test]
fn the_example_in_the_manual_is_valid() {
    let page = std::fs::read_to_string("docs/certificates.md").unwrap();
    let example = page.split("```json").nth(1).unwrap().split("```").next().unwrap();
    recheck(example).exits(0).prints("then  s = 0");
}

#[test]
fn a_model_with_no_anomaly_to_cancel_has_a_certificate() {
    let model = b"[gauge]\nG = \"SO(10)\"\n[fermions]\npsi = { G = \"16\" }\n";
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("so10.json");
    let file = file.to_str().unwrap();
    for flags in [&[][..], &["--solve"]] {
        run_with_input(&[&["model", "-", "--certificate", file], flags].concat(), model).exits(0);
        let run = run_args(&["recheck", file]).exits(0);
        assert_eq!(run.stdout.contains("nothing to prove"), flags.is_empty(), "{}", run.stdout);
    }
}
