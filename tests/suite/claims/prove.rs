//! `prove`: its verdicts, the paper's names, reports and certificates.

use std::fs;

use crate::common::{Run, run, run_args, run_with_input};
use serde_json::{Value, json};

const PAPER: &str = include_str!("../../../proofs/claims/paper.claims");
const HYPERCHARGE: &str = include_str!("../../../proofs/claims/hypercharge.claims");
const GENERATIONS: &str = include_str!("../../../proofs/claims/three-generations.claims");

fn prove(text: &str, flags: &str) -> Run {
    let args: Vec<&str> = ["prove", "-"].into_iter().chain(flags.split_whitespace()).collect();
    run_with_input(&args, text.as_bytes())
}

/// The result for the last claim.
fn last(text: &str) -> Value {
    let report = prove(text, "--format json").json();
    report["results"].as_array().unwrap().last().unwrap().clone()
}

fn anomaly_equations(n: usize) -> String {
    format!("assume \\sum_{{i=1}}^{{{n}}} q_i = 0, \\sum_{{i=1}}^{{{n}}} q_i^3 = 0\n")
}

#[test]
fn the_stored_claims_are_proved() {
    run("prove proofs/claims/paper.claims --n 5..12").exits(0).prints("\n39 proved.");
    run("prove proofs/claims/hypercharge.claims").exits(0).prints("\n3 proved.");
    run("prove proofs/claims/three-generations.claims").exits(0).prints("\n6 proved.");
}

#[test]
fn a_slip_in_a_stored_claim_is_refuted() {
    for (text, right, wrong, flags) in [
        (PAPER, r"(\ell_1 \! + \! k_m)", r"(\ell_1 \! - \! k_m)", "--n 8"),
        (PAPER, r"+k_{m+1}^2 k_1", r"+k_{m}^2 k_1", "--n 7"),
        (PAPER, r"k_1  \ell_2 )", r"k_2  \ell_2 )", "--n 6"),
        (HYPERCHARGE, "(Y_u - 2 Y_Q)", "(Y_u + 2 Y_Q)", ""),
        (HYPERCHARGE, "assume Y_Q != 0", "", ""),
        (GENERATIONS, " + N_i^3", "", ""),
    ] {
        prove(&text.replace(right, wrong), flags).exits(1).prints(" 1 refuted");
    }
}

#[test]
fn the_formulas_that_we_print_are_proved() {
    for form in ["compact", "expanded", "collected"] {
        for (format, n) in [("text", 6), ("text", 23), ("latex", 7), ("latex", 22)] {
            let printed = run(&format!("formulas --n {n} --form {form} --format {format}"));
            let [.., sums, charges, _inverse] = &sections(&printed.stdout, format)[..] else {
                panic!("{}", printed.stdout)
            };
            let proved = prove(&format!("{sums}\n{charges}"), &format!("--n {n}"));
            proved.exits(0).prints(&format!("\n{} proved.", n + 2));
        }
    }
}

/// The blocks of equations that `formulas` prints.
fn sections<'a>(text: &'a str, format: &str) -> Vec<&'a str> {
    let end = if format == "latex" { "\n% " } else { "\n\n" };
    let starts = [0].into_iter().chain(text.match_indices(end).map(|found| found.0 + 1));
    let starts: Vec<usize> = starts.chain([text.len()]).collect();
    starts.windows(2).map(|ends| &text[ends[0]..ends[1]]).collect()
}

#[test]
fn the_inverse_that_we_print_recovers_a_solution() {
    for (n, format, factor) in [(6, "latex", "q1"), (7, "text", "(q1 + q5)")] {
        let printed = run(&format!("formulas --n {n} --format {format}")).stdout;
        let inverse = sections(&printed, format).pop().unwrap().replace("\nk", "\nassume k");
        let inverse = inverse.replace("\nl", "\nassume l").replace("\\begin", "assume \\begin");
        let claims = format!("z_3 = -{factor} S_- q_3\nz_3 = {factor} S_- q_3");
        prove(&format!("{}{inverse}{claims}", anomaly_equations(n)), &format!("--n {n}"))
            .prints("proved     z3 = -")
            .prints("1 proved, 1 refuted.");
    }
}

#[test]
fn the_papers_inverse_can_be_pasted_as_assumptions() {
    let even = r"assume \bear
        && \hspace*{-0.3cm} k_{i} = (q_2+q_{m+3} ) \sum_{\alpha = 2}^{i+1} \left( q_{\alpha }
          + (1 \! - \! \delta_{\alpha ,2}) \, q_{m+\alpha } \rule{0mm}{4mm} \right) ~,
        \nonumber \\ [0.1mm] && \label{eq:dif} \\ [- 5.3mm]
        && \ell_{i} = q_1 \sum_{\alpha = 3}^{i+2} \left(q_{\alpha-1} + q_{m+\alpha} \right) ~~,
        \eear
        z_i = -q_1 S_{_-} q_i";
    let odd = r"assume \bear
        k_i &=& \left(q_{m+2}+q_{n}\right) \sum_{\alpha=1}^{i}\left(q_{\alpha} + q_{m+2+\alpha} \right) ~,
        \nonumber\\ [-4mm] && \\ [-0.2mm]
        \ell_i &=& -\left(q_1 \! +q_{m+3}\right) \sum_{\alpha=1}^{i} \left(q_{\alpha} \!
          + (1 \! - \! \delta_{\alpha,1}) \, q_{m+1+\alpha} \right) ~~.
        \eear
        z_i = -(q_1 + q_{m+3}) S_- q_i";
    for (text, n) in [(even, 6), (odd, 5)] {
        let (text, flags) = (anomaly_equations(n) + text, format!("--n {n}"));
        let run = prove(&text, &flags).exits(0).prints(", for i = 1\nassume");
        run.prints(&format!("q_i, for i = {n}\n")).prints(&format!("\n{n} proved."));
        prove(&text.replace(r"(1 \! - ", r"(1 \! + "), &flags).exits(1).prints("\nrefuted");
    }
    prove("z_i = z_1", "--n 6").exits(1).prints("1 proved, 5 refuted.");
    prove("assume k_i = 0, i != 1\nk_1 = 0", "--n 6").refuses("cannot also be a variable");
    prove("i := 1\nz_i = z_1", "--n 6").refuses("already has a value");
}

#[test]
fn what_verify_prints_in_unicode_is_proved() {
    for n in [5, 6, 8] {
        let printed = run(&format!("verify --n {n}")).stdout;
        let formulas = printed.lines().filter(|line| line.starts_with("  "));
        let formulas =
            formulas.filter(|line| line.trim_start().starts_with(['z', 'S', '=', '+', '−']));
        let text: Vec<_> = formulas.collect();
        prove(&text.join("\n"), &format!("--n {n}"))
            .exits(0)
            .prints(&format!("proved     z{n} = "));
    }
}

#[test]
fn a_for_line_given_with_e_holds_for_the_later_ones() {
    let lines = ["for n = 6", "assume x = 1", "for all n", "x = y"].map(|line| ["-e", line]);
    let args = [&["prove", "--n", "6..7", "--assume", "y = 1"], lines.as_flattened()].concat();
    run_args(&args).exits(1).prints("1 proved, 1 refuted.");
}

#[test]
fn the_papers_names_have_values_only_with_n() {
    prove("n = 2 m + 2; z_1 = l_1 Sp", "--n 8").exits(0);
    prove("n = 2 m + 2", "--n 6..7").exits(1).prints("n = 7\nrefuted");
    prove("z_1 = l_1 S_+", "").exits(1).prints("unless --n is given");
    for name in ["z_7", "z0", "k_{m+1}", r"\ell_3", "l_{m-3}", "q_{n+1}", "z_a", "k01", "z_{1,2}"] {
        prove(&format!("{name} = 0"), "--n 6").refuses("is out of range");
    }
    prove("k_{m+1} = k_{m+1}", "--n 5..6").refuses("from 1 to 2 (n = 6)");
    prove("S_+ := 1\nS_+ = 1", "--n 6").refuses("already has a value");
    prove("k_1 := 0\nz_2 = 0", "--n 6").refuses("use `assume`");
    prove("assume k_1 = 0\nz_2 = 0", "--n 6").exits(0);
    prove(r"\sum_i z_i^3 = 0", "--n 6").exits(0).prints(r"\sum_{i=1}^{n} z_i^3");
    prove(r"\sum_{i=1}^6 z_i = 0", "").exits(1).prints("unless --n is given");
    prove(r"\sum_i z_i^3 = 0", "--n 60").exits(0);
    prove("x = x", "--n 4").refuses("no chiral solution");
    prove("x = x", "--n 5..201").refuses("up to 200");
}

#[test]
fn a_claim_for_other_n_is_counted_and_never_passes_for_proved() {
    let text = "for odd n\nassume x = 1\n0 = 1\nfor all n\nx = 1";
    let report = prove(text, "--n 6 --format json").exits(1).json();
    assert_eq!(report["skipped"], json!([{"claim": "0 = 1", "label": null, "line": 3}]));
    assert_eq!(report["results"][0]["assumptions"], json!([]));
    prove(PAPER, "--n 5").exits(0).prints("4 proved, 9 skipped");
    prove("for n = 6\nx = x", "--n 7..9").refuses("no claim is for these values of n");
}

#[test]
fn a_refutation_has_the_difference_and_a_point() {
    let result = last("(a + b)^2 = a^2 + b^2");
    assert_eq!((&result["verdict"], &result["difference"]), (&json!("refuted"), &json!("2*a*b")));
    assert_ne!(result["counterexample"]["a"].as_i64().unwrap(), 0);
    assert_ne!(result["counterexample"]["b"].as_i64().unwrap(), 0);
    let result = last("assume 3 x = 1, y = 10^30\nx/2 = 1/y^2");
    assert_eq!(result["difference"], "(x*y^2 - 2)/(2*y^2)");
    assert_eq!(result["counterexample"]["x"], "1/3");
    prove("assume y = 10^30\ny = 0", "--format json")
        .prints(&format!("\"y\": 1{}}}", "0".repeat(30)));
}

#[test]
fn counterexamples_are_found_on_the_anomaly_equations() {
    // Odd power sums vanish on every vectorlike set, so these need chiral solutions.
    for n in [5, 6, 9, 40] {
        let result = last(&format!("{}\\sum_{{i=1}}^{{{n}}} q_i^5 = 0", anomaly_equations(n)));
        let point = result["counterexample"].as_object().unwrap();
        let sum = |power| point.values().map(|q| q.as_i64().unwrap().pow(power)).sum::<i64>();
        assert_eq!((point.len(), sum(1), sum(3)), (n, 0, 0));
        assert_ne!(sum(5), 0);
    }
    prove("assume x^2 + y^2 = 1\nx y = 0", "").exits(1).prints("/5");
    prove("assume \\sum_{i=1}^{15} x_i^2 = 1\nx1 = x2", "").exits(1).prints("1 refuted");
}

#[test]
fn consequences_beyond_division_are_proved() {
    for text in [
        "assume x^2 = 0\nx = 0",
        "assume (x - y)^5 = 0\nx = y",
        "assume x y = 1, x z = 1\ny = z",
        "assume x^2 + y^2 = 5, x y = 2\nx^4 - 5 x^2 + 4 = 0",
        "assume x^2 y = 0, x != 0\ny = 0",
        "assume a/b = c/d\n(a + b)/b = (c + d)/d",
        &format!("{}(q1 + q2)(q1 + q3)(q2 + q3) = 0", anomaly_equations(4)),
    ] {
        prove(text, "").exits(0);
    }
    prove("(1 + i)^2 = 2 i", "").exits(1).prints("imaginary unit");
    prove("assume i^2 = -1\n(1 + i)^2 = 2 i", "").exits(0).prints("no rational one was found");
}

#[test]
fn a_remainder_alone_refutes_nothing() {
    let result = last("assume x^2 + y^2 = 0\nx = 0");
    assert_eq!((&result["verdict"], &result["remainder"]), (&json!("undecided"), &json!("x")));
    prove("assume x^2 = 2\nx = 1", "").exits(1).prints("fails at some complex point");
}

#[test]
fn every_denominator_is_a_stated_condition() {
    prove(r"\frac{x^2 - y^2}{x - y} = x + y", "").exits(0).prints("where x - y ≠ 0");
    for (text, nonzero) in [
        ("1/(1/x) = x", json!(["x"])),
        ("0/(2 y - 2 x)^2 = 0", json!(["y - x"])),
        ("(1/x)^0 = 1", json!(["x"])),
        ("f := x/x\n0 f = 0", json!(["x"])),
        ("f := 1/x\ny = y", json!([])),
        ("assume y/x = 1\ny = x", json!(["x"])),
        ("1/x = 1/x\nx = x", json!([])),
    ] {
        assert_eq!(last(text)["nonzero"], nonzero, "{text}");
    }
}

#[test]
fn contradictory_conditions_prove_nothing() {
    for (text, cause) in [
        ("assume x = 1, x = 2\nx = 3", "assumptions are contradictory"),
        ("assume 0 = 1\nx = x", "assumptions are contradictory"),
        ("assume x y = 1, x^2 = 0\nz = z", "assumptions are contradictory"),
        ("assume x != x\nx = x", "assumptions are contradictory"),
        ("assume x = y\n1/(x - y) = 1/(x - y)", "force a denominator"),
        ("assume x^2 = 0\n1/(1/x) = x", "force a denominator"),
        ("assume x y = 0\nx/x = y/y", "force a denominator"),
        ("assume x^2/x = 0\n1 = 2", "force a denominator"),
        ("f := 1/x\nassume x = 0\n0 f = 0", "force a denominator"),
    ] {
        prove(text, "").exits(1).prints(cause).prints("\n1 undecided.");
    }
}

#[test]
fn unsettled_consistency_is_not_a_proof() {
    // The cyclic system in 7 unknowns, whose Gröbner basis is far past the budget.
    let product = |start: usize, length: usize| {
        (start..start + length).map(|i| format!("x{}", i % 7)).collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..7).map(|start| product(start, length)).collect::<Vec<_>>().join(" + ");
    let cyclic: String = (1..7).map(|length| format!("assume {} = 0\n", sum(length))).collect();
    let text = format!("{cyclic}assume {} = 1\ny = y", product(0, 7));
    prove(&text, "").exits(1).prints("may be contradictory");
}

#[test]
fn a_definition_is_kept_as_a_name_but_still_has_its_value() {
    // Multiplied out, this is far past the limits.
    prove("s := a + b + c + d + e + f + g + h\n(s^50 + 1)^2 = s^100 + 2 s^50 + 1", "").exits(0);
    prove("s := a + b\nN := s - a - b + 2\nx^N = x x", "").exits(0);
    prove("s := a + b\n1/(s - a - b) = 1", "").refuses("division by zero");
    assert_eq!(last("s := a + b\ns^2 = a^2 + b^2")["difference"], "2*a*b");
    assert_eq!(last("s := a + b\ns/s = 1")["nonzero"], json!(["a + b"]));
}

#[test]
fn flags_give_claims_and_assumptions() {
    let args = ["prove", "-e", "s := x + y", "-e", "-s = z", "--assume", "-s - z = 0"];
    run_args(&args).exits(0).prints("assume     -s - z = 0\nproved     -s = z");
    prove("x = 1\nassume x = 1\nx = 1", "").exits(1).prints("1 proved, 1 refuted.");
    prove("x = 1\nx^2 = 1", "--assume x=1").exits(0);
    prove("x = x", "--assume x@").refuses("--> --assume:1:2");
    prove("x = x", "--assume #").refuses("no equation");
    prove("assume x^2 = 0\nx = 0", "--effort 3").exits(0);
    prove("x = x", "--effort 0").refuses("--effort");
    run("prove").refuses("FILE");
    run("prove --help").exits(0).prints(r"-e '\sum_{i=1}^n z_i^3 = 0' --n 5..12");
    run("prove proofs/claims/missing.claims").refuses("cannot read");
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = "# note\nsquare: (ℓ₁ + 1)² = ℓ₁²\n  + 2ℓ₁ + 1\n";
    let clean = prove(text, "").exits(0).stdout;
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    for bytes in [marked.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(run_with_input(&["prove", "-"], &bytes).stdout, clean);
    }
    run_with_input(&["prove", "-"], b"\xe1 = \xe2").refuses("save the file as UTF-8");
}

#[test]
fn labels_stay_text() {
    let text = "a\"\u{1b}[2J\u{9b}\u{202e}: x = x";
    for run in [prove(text, ""), prove(text, "--format json"), prove(&format!("{text}@"), "")] {
        let shown = run.stdout + &run.stderr;
        assert!(
            shown.contains("[2J") && !shown.contains(['\u{1b}', '\u{9b}', '\u{202e}']),
            "{shown}"
        );
    }
    assert_eq!(last("a \"b\" <c>: x = x")["label"], "a \"b\" <c>");
}

#[test]
fn certificates_pass_recheck() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.json");
    let path = path.to_str().unwrap();
    let awkward = "assume x^3 S_+ = 0, x^3 S_+ = 0\na\"b: x = 0/S_+ = x S_p \\bar{u}_{1,2}";
    for (text, n) in [(PAPER, "5..6"), (HYPERCHARGE, ""), (GENERATIONS, ""), (awkward, "")] {
        let args = ["prove", "-", "--format", "json", "--certificate", path, "--n", n];
        let proved = run_with_input(&args[..if n.is_empty() { 6 } else { 8 }], text.as_bytes());
        let claims = proved.exits(0).json()["results"].as_array().unwrap().len();
        let rechecked = run_args(&["recheck", path, "--format", "json"]).exits(0).json();
        assert_eq!(rechecked["results"][0]["theorems"].as_array().unwrap().len(), claims);
    }
    let altered = fs::read_to_string(path).unwrap().replace("\"power\": 2", "\"power\": 1");
    run_with_input(&["recheck", "-"], altered.as_bytes()).exits(1);
}

#[test]
fn a_certificate_is_written_only_if_all_is_proved_and_replaces_no_other_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept");
    fs::write(&path, "x = x").unwrap();
    let path = path.to_str().unwrap();
    let failed = run_args(&["prove", "-e", "x = x; x = 1", "--certificate", path]).exits(1);
    assert!(failed.stderr.contains("no certificate"));
    run_args(&["prove", "-e", "x =", "--certificate", path]).exits(2);
    run_args(&["prove", path, "--certificate", path]).refuses("an input and also the output");
    run_args(&["prove", "-e", "x = x", "--certificate", path, "-o", path]).refuses("one place");
    run("prove -e x=x --certificate -").refuses("one place");
    assert_eq!(fs::read_to_string(path).unwrap(), "x = x");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}
