//! `prove` on manuscripts: citations, `--list`, and our own LaTeX.

use std::fs;
use std::path::Path;

use crate::common::{Run, binary, capture, run, run_with_input};
use serde_json::{Value, json};

const SAMPLES: &str = "tests/samples/manuscripts";

/// Runs a command line in a new folder that holds these files, none of which may change.
fn run_among(files: &[(&str, &str)], line: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let run = capture(binary().current_dir(folder.path()).args(line.split_whitespace()), b"");
    for (name, text) in files {
        assert_eq!(&fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
    run
}

fn cite(manuscript: &str, claims: &str, flags: &str) -> Run {
    let claims = format!("source m.tex\n{claims}");
    run_among(&[("m.tex", manuscript), ("c", &claims)], &format!("prove c {flags}"))
}

fn displays(manuscript: &str, flags: &str) -> Vec<Value> {
    let line = format!("prove --list m.tex --format json {flags}");
    let listing = run_among(&[("m.tex", manuscript)], &line).exits(0).json();
    listing["displays"].as_array().unwrap().clone()
}

/// Runs on the sample manuscript, with one piece of it replaced.
fn with_typo(right: &str, wrong: &str, line: &str) -> Run {
    let names = ["paper.tex", "generation.tex", "paper.claims", "generation.claims"];
    let texts = names.map(|name| fs::read_to_string(Path::new(SAMPLES).join(name)).unwrap());
    assert!(texts.concat().contains(right), "{right}");
    let texts = texts.map(|text| text.replacen(right, wrong, 1));
    run_among(&[0, 1, 2, 3].map(|i| (names[i], texts[i].as_str())), line)
}

#[test]
fn a_few_lines_prove_the_manuscript_as_it_is() {
    run(&format!("prove {SAMPLES}/paper.claims --n 5..8"))
        .exits(0)
        .prints("proved     cubic: z1^3 + z2^3 + z3^3 + z4^3 + z5^3 = 0\n")
        .prints("proved     rescaled: z8 = -q1*S_-*q8\n")
        .prints("\n70 proved.");
    let report = run(&format!("prove {SAMPLES}/generation.claims --format json")).exits(0).json();
    let result = &report["results"][1];
    assert_eq!(result["claim"], "3*A + 2*B = 0");
    assert_eq!(result["assumptions"].as_array().unwrap().len(), 3);
    assert_eq!(result["variables"], json!(["Y_Q", "Y_{u^c}", "Y_{d^c}", "Y_L", "Y_{e^c}"]));
    assert_eq!((&result["label"], &result["line"]), (&json!("result"), &json!(12)));
    assert!(result["file"].as_str().unwrap().ends_with("generation.tex"));
}

#[test]
fn a_typo_in_the_manuscript_is_refuted() {
    for (right, wrong, arguments) in [
        (r"\cdots + z_n^3", r"\cdots + z_{n-1}^3", "paper.claims --n 5"),
        (r"\right)^3}", r"\right)^2}", "paper.claims --n 5"),
        (r"S_+ k_m + S_- k_1", r"S_+ k_m - S_- k_1", "paper.claims --n 7"),
        (r"(k_m + \ell_1)", r"(k_m - \ell_1)", "paper.claims --n 6"),
        (r"S_+ \ell_1, S_+ k_1,", r"S_+ k_1, S_+ \ell_1,", "paper.claims --n 6"),
        (r"= -q_1 S_-", r"= q_1 S_-", "paper.claims --n 6"),
        (r"2 \Y L", r"\Y L", "generation.claims"),
        (r"\Y{e^c} + \Y L", r"\Y{e^c} - \Y L", "generation.claims"),
    ] {
        with_typo(right, wrong, &format!("prove {arguments}")).exits(1).prints("\nrefuted    ");
    }
}

#[test]
fn errors_point_at_the_manuscripts_line() {
    with_typo(r"3 \Y Q + \Y L", r"3 \Y Q + (\Y L", "prove generation.claims")
        .refuses("--> generation.tex:5:");
    with_typo(r"S_+ k_1, S_+ k_2", "S_+ k_2", "prove paper.claims --n 6")
        .refuses("these lists have 6 and 5 entries (n = 6)\n  --> paper.tex:29:");
    with_typo(r"\eqref{result}", r"\eqref{bound}", "prove generation.claims")
        .refuses("--> paper.tex:19:");
    with_typo(r"\label{weak}", "", "prove generation.claims")
        .refuses("no display has the label `weak`");
}

const ROWS: &str = r"\begin{align} a &= 1 \label{a} \\ b &= 2 \nonumber \\ c &= 3 \label{c} \end{align}
    \[ x + x = 2x, \quad y = 1 \]
    \begin{align} a &= 1 \label{d} \\ b &= 2 \label{e} \\ c &= 3 \nonumber \end{align}
    \begin{align} x &= x \label{f} \\ & \sqrt{2} \end{align}";

#[test]
fn a_citation_takes_a_row_or_a_display_with_no_label() {
    cite(ROWS, "assume \\eqref{a}\na = 1; b = 2", "").prints("1 proved, 1 refuted.");
    cite(ROWS, "assume \\eqref{c}\nb + c = 5; a = 1", "").prints("1 proved, 1 refuted.");
    cite(ROWS, "assume \\eqref{c}[3]\nc = 3; b = 2", "").prints("1 proved, 1 refuted.");
    cite(ROWS, r"\display{2}", "").prints("1 proved, 1 refuted.");
    cite(ROWS, r"mine: \display{x+x}[1]", "").exits(0).prints("mine: x + x = 2*x");
    for (claims, cause) in [
        (r"\eqref{c}[1]", "not under this label"),
        (r"\eqref{c}[4]", "no equation 4"),
        (r"\eqref{e}", "unclear what each covers"),
        (r"\eqref{f}[1]", "is not a polynomial"),
        (r"\display{c &= 3}", "2 displays have this text"),
        (r"\display{9}", "0 displays start on line 9"),
        (r"\eqref{a} + 1", "a citation stands alone"),
        (r"x = \eqref{a}", "--> c:2:"),
        ("source other.tex\nx = x", "cannot read other.tex"),
    ] {
        cite(ROWS, claims, "").refuses(cause);
    }
    run_with_input(&["prove", "-"], br"\eqref{a}").refuses("name the manuscript first");
}

#[test]
fn the_claims_file_gives_what_the_prose_says() {
    let sum = r"\[ \sum_a (w^a + 1) = w^1 + w^2 + 2 \]";
    cite(sum, r"\display{1}", "").refuses("both limits");
    cite(sum, r"\display{1} for a = 1, 2", "").refuses("`family w`");
    cite(sum, "family w\n\\display{1} for a = 1, 2", "").exits(0);
    cite(sum, "family w\n\\display{1} for a = 1, 2, 3", "").prints("1 refuted");
    let dots = r"\[ \sum_{i=1}^N x_i = x_1 + \cdots + x_{N-1} + x_N \]";
    cite(dots, "N := 3\n\\display{1}", "").refuses("`var N`");
    cite(dots, "var N\nN := 3\n\\display{1}", "").exits(0);
}

#[test]
fn what_rests_on_a_citation_is_read_strictly() {
    for formula in [
        r"(p^0)^2 = p^0",
        r"M^{12} M^{21} = M^{33}",
        r"p \cdot q = q \cdot p",
        r"a2 = a_2",
        r"\sum_{a=1}^2 H^a = H (1 + H)",
        r"\gamma^5 \gamma^5 = \gamma^{10}",
        r"\sum_i 1 = 6",
    ] {
        let manuscript = format!(r"\[ {formula} \]");
        let flags = if formula.contains("_i") { "--n 6" } else { "" };
        for claims in [r"\display{1}", "assume \\display{1}\nx = x"] {
            cite(&manuscript, claims, flags).exits(1).prints("warning: ").prints("1 undecided.");
        }
        assert_eq!(displays(&manuscript, "")[0]["readable"], false);
    }
    cite(r"\[ (p^0)^2 = p^0 \]", "var p\n\\display{1}", "").exits(0);
    cite(r"\[ \sum_{i=0}^2 x^i = 1 + x + x^2 \]", r"\display{1}", "").exits(0);
    cite(r"\[ a \equiv b + 1 \]", r"\display{1}", "").refuses("only defines names");
}

#[test]
fn a_factorial_is_no_part_of_an_unequal_sign() {
    cite(r"\[ N!=6 \]", "assume \\display{1}\nx = x", "").refuses("`!` is not a polynomial");
    cite(r"\[ x\!=\!x \overset{!}= x \]", r"\display{x\!=}", "").exits(0);
}

#[test]
fn a_macro_means_what_it_prints() {
    let define = r"\newcommand{\s}{a+b} \def\sq#1{#1^2} \def\ten{10} \def\m{m} \def\loop{\loop}";
    let prove = |formula| cite(&format!("{define}\n\\[ {formula} \\]"), r"\display{2}", "");
    prove(r"\sq{\s} = a + b^2").exits(0);
    prove(r"2\s = 2a + 2b").prints("1 refuted.");
    prove(r"x^\ten = x^{10}").refuses("only one digit");
    prove(r"\m u = \mu").prints("1 refuted.");
    prove(r"\loop = 0").refuses("past the limit");
    cite(r"\def\a{1} \[ \a = 1 \] \def\a{2}", "\\def\\a{3}\n\\display{1}", "").exits(0);
}

#[test]
fn list_shows_how_each_display_reads_or_why_it_does_not() {
    let line = format!("prove --list {SAMPLES}/paper.tex");
    run(&line)
        .exits(0)
        .prints("paper.tex:13  \\eqref{cubic}, given --n\n         [1] z1^3 + ... + z_n^3 = 0\n")
        .prints("paper.tex:16  \\display{16}")
        .prints("12 displays, 11 readable.");
    let all = run(&format!("{line} --format json")).json();
    let bound = &all["displays"][3];
    assert_eq!([&bound["line"], &bound["label"]], [&json!(19), &json!("bound")]);
    assert_eq!(bound["reason"], "line 19, at `|`: `|` is not a polynomial");
    assert_eq!(all["displays"][2]["label"], Value::Null);
    assert_eq!(displays(r"\[ \sum_{i=1}^N x_i = x_N \]", "")[0]["needs"], json!(["N"]));
    assert_eq!(displays("no mathematics", ""), [] as [Value; 0]);
    run("prove --list -e x=x").refuses("cannot be used with");
}

#[test]
fn no_result_replaces_a_file_of_the_manuscript() {
    for file in ["paper.tex", "generation.tex"] {
        for line in
            ["generation.claims -o", "generation.claims --certificate", "--list paper.tex -o"]
        {
            with_typo("", "", &format!("prove {line} {file}")).refuses("an input and also the");
        }
    }
}

#[test]
fn the_limits_on_citations_hold_at_their_edges() {
    let manuscript = r"\[ x = x \]";
    cite(manuscript, &"\\display{1}\n".repeat(1000), "").exits(0);
    cite(manuscript, &"\\display{1}\n".repeat(1001), "").refuses("1000 displays");
    cite(manuscript, &("source m.tex\n".repeat(19) + "x = x"), "").exits(0);
    cite(manuscript, &("source m.tex\n".repeat(20) + "x = x"), "").refuses("20 `source` lines");
}

/// The claims that cite each of these displays.
fn citing(displays: &[Value]) -> String {
    displays.iter().map(|display| format!("\\display{{{}}}\n", display["line"])).collect()
}

#[test]
fn our_formulas_parse_back_in_every_form() {
    for form in ["compact", "expanded", "collected"] {
        for (n, more) in [(5, ""), (6, "--standalone"), (9, "--width two-column")] {
            let printed = run(&format!("formulas --n {n} --form {form} --format latex {more}"));
            let (text, flags) = (printed.exits(0).stdout, format!("--n {n}"));
            let all = displays(&text, &flags);
            assert!(all.iter().all(|display| display["readable"] == true), "{all:?}");
            let (formulas, inverse) = all.split_at(all.len() - 1);
            cite(&text, &citing(formulas), &flags)
                .exits(0)
                .prints(&format!("{} proved", 3 * n + 2));
            let factor = if n % 2 == 0 { "q_1" } else { "(q_1 + q_{m+3})" };
            let claims = format!(
                "assume \\sum_i q_i = 0, \\sum_i q_i^3 = 0\nassume {}z_2 = -{factor} S_- q_2",
                citing(inverse)
            );
            cite(&text, &claims, &flags).exits(0);
        }
    }
}

#[test]
fn the_identities_in_our_audit_parse_back() {
    let audit = run("audit --format latex").stdout;
    // It is prose, with its formulas inline.
    let inline = audit.split('$').skip(1).step_by(2);
    let identities: Vec<&str> =
        inline.filter(|formula| formula.contains("z_") && formula.contains('=')).collect();
    let [linear, cubic, even, odd, factored] = identities[..] else { panic!("{identities:?}") };
    let prove = |n, claims: &str| run_with_input(&["prove", "-", "--n", n], claims.as_bytes());
    prove("6", &[linear, cubic, factored].join("\n")).exits(0).prints("3 proved.");
    for (n, inversion) in [("6", even), ("7", odd)] {
        let formulas = run(&format!("formulas --n {n} --format latex")).stdout;
        let inverse = &formulas[formulas.rfind(r"\begin{align*}").unwrap()..];
        let given = format!("assume \\sum_i q_i = 0, \\sum_i q_i^3 = 0\nassume {inverse}");
        prove(n, &format!("{given}\n{inversion}")).exits(0).prints(&format!("{n} proved."));
    }
}

#[test]
fn the_sums_of_an_anomalous_model_parse_back() {
    let model = b"gauge.X = 'U(1)'\nfermions.f = { copies = 2, X = ['1/2', -2] }";
    let text = run_with_input(&["model", "-", "--format", "latex"], model).exits(1).stdout;
    cite(&text, &citing(&displays(&text, "")[1..]), "")
        .exits(0)
        .prints("= -3/2")
        .prints("2 proved.");
}

#[test]
fn the_equations_of_our_models_parse_back() {
    for model in crate::common::files("proofs/models", "toml") {
        let text = run(&format!("model {} --format latex", model.display())).exits(0).stdout;
        let all = displays(&text, "");
        let [_table, given @ .., anomalies] = &all[..] else { panic!("{text}") };
        let given = citing(given).replace('\\', "assume \\");
        let claims = format!("{given}\\display{{{}}}", anomalies["line"]);
        cite(&text, &claims, "").exits(0);
        let (before, after) = text.rsplit_once("= 0").unwrap();
        cite(&format!("{before}= 1{after}"), &claims, "").prints("1 refuted");
    }
}

#[test]
fn each_branch_that_we_print_solves_the_anomalies_that_we_print() {
    let text = run("model tests/samples/models/hypercharge.toml --solve --format latex").stdout;
    let all = displays(&text, "");
    let (anomalies, names) = (citing(&all[1..2]), "var yQ, yu, yd, yL, ye");
    assert_eq!(all.len(), 5);
    for branch in all[2..].chunks(1) {
        let claims = format!("{names}\nassume {}{anomalies}", citing(branch));
        cite(&text, &claims, "").exits(0).prints("6 proved.");
    }
    cite(&text, &format!("{names}\n{anomalies}"), "").prints("2 proved, 4 refuted.");
}
