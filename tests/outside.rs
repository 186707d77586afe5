//! Our exports, run in the systems that they are for.

mod common;

use std::fs;
use std::process::Command;

use common::{Run, capture, python, run};

/// Saves `text` as `file` in a fresh folder and runs `command` on it there.
fn feed(mut command: Command, file: &str, text: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(file), text).unwrap();
    capture(command.current_dir(folder.path()).arg(file), b"")
}

fn in_system(format: &str, text: &str) -> Run {
    let with = |program: &str, flag: &str| {
        let mut command = Command::new(program);
        command.arg(flag);
        command
    };
    match format {
        "coq" => feed(with("coqc", "-q"), "proof.v", text),
        "singular" => feed(with("Singular", "-q"), "proof.sing", text),
        "form" => feed(with("form", "-q"), "proof.frm", text),
        "sympy" => feed(python(), "proof.py", text),
        _ => feed(with("pdflatex", "-halt-on-error"), "page.tex", text),
    }
}

/// Corrupts a definition, a hypothesis, a goal and a step in turn.
fn accepts_only_true_proofs(format: &str, success: &str, times: usize, failure: &str) {
    for n in [5, 6, 9, 12] {
        let export = run(&format!("certify --n {n} --format {format}")).exits(0).stdout;
        assert_eq!(in_system(format, &export).exits(0).stdout.matches(success).count(), times);
    }
    for n in [5, 6] {
        let export = run(&format!("certify --n {n} --format {format}")).stdout;
        let power = if format == "sympy" { "**" } else { "^" };
        let faults = [
            ("l1*Sm", "l1*Sp"),
            (" + q5^3", " - q5^3"),
            ("z1^3 + z2^3", "z1^3 - z2^3"),
            ("3*Sp^2*Sm", "2*Sp^2*Sm"),
        ];
        for (right, wrong) in faults.map(|(a, b)| (a.replace('^', power), b.replace('^', power))) {
            assert!(export.contains(&right), "{right}");
            let run = in_system(format, &export.replacen(&right, &wrong, 1));
            assert_ne!(run.code, 0, "{wrong}");
            assert!(run.stdout.matches(success).count() < times);
            assert!((run.stdout + &run.stderr).contains(failure), "{wrong}");
        }
    }
}

#[test]
#[ignore = "needs Coq"]
fn coq_checks_the_proof() {
    accepts_only_true_proofs("coq", "Closed under the global context", 9, "Error:");
}

#[test]
#[ignore = "needs Singular"]
fn singular_checks_the_proof() {
    accepts_only_true_proofs("singular", "All identities hold.", 1, "FAILED: ");
}

#[test]
#[ignore = "needs FORM"]
fn form_checks_the_proof() {
    accepts_only_true_proofs("form", "All identities hold.", 1, "FAILED: ");
}

#[test]
#[ignore = "needs SymPy"]
fn sympy_checks_the_proof() {
    accepts_only_true_proofs("sympy", "All identities hold.", 1, "FAILED: ");
}

/// A solution, for trying the exported inverse.
fn solution(n: usize) -> &'static str {
    ["9, -8, -7, 5, 1", "6, -5, -5, 3, 2, -1", "4, -3, -3, -3, 2, 2, 1"][n - 5]
}

#[test]
#[ignore = "needs SymPy"]
fn sympy_finds_that_the_formulas_solve_the_equations() {
    for n in 5..=7 {
        for form in ["compact", "expanded", "collected"] {
            let formulas =
                run(&format!("formulas --n {n} --form {form} --format sympy --standalone")).stdout;
            let test = format!(
                "q = [{}]\n\
                 at = {{p: v.subs(zip(symbols('q1:{}'), q)) for p, v in inverse.items()}}\n\
                 [scale] = {{charge.subs(at) / own for charge, own in zip(z, q)}}\n\
                 print('sums', [sum(c**p for c in z).expand() == 0 for p in (1, 2, 3)], scale != 0)\n",
                solution(n),
                n + 1
            );
            in_system("sympy", &(formulas + &test))
                .exits(0)
                .prints("sums [True, False, True] True");
        }
    }
}

#[test]
#[ignore = "needs FORM"]
fn form_finds_that_the_formulas_solve_the_equations() {
    for n in [5, 6, 11] {
        for form in ["compact", "expanded", "collected"] {
            let line = format!("formulas --n {n} --form {form} --format form");
            let sums = (1..=3).map(|p| format!("Local sum{p} = <z1^{p}>+...+<z{n}^{p}>;\n"));
            let program =
                run(&line).stdout + &sums.collect::<String>() + "Print sum1, sum2, sum3;\n.end\n";
            let printed =
                in_system("form", &program).exits(0).prints("sum1 = 0;").prints("sum3 = 0;");
            assert!(!printed.stdout.contains("sum2 = 0;"));
            in_system("form", &run(&format!("{line} --standalone")).stdout)
                .exits(0)
                .prints("inversel1 =");
        }
    }
}

#[track_caller]
fn fits(document: &str) -> bool {
    !in_system("latex", document).exits(0).prints("Output written").stdout.contains("Overfull")
}

fn sizes_and_forms() -> impl Iterator<Item = String> {
    let multiplied_out = (5..=20).flat_map(|n| [(n, "expanded"), (n, "collected")]);
    let all = multiplied_out.chain((5..=60).map(|n| (n, "compact")));
    all.map(|(n, form)| format!("formulas --n {n} --form {form} --format latex"))
}

fn in_revtex(body: &str) -> String {
    format!(
        "\\documentclass[twocolumn,prd,amsmath]{{revtex4-2}}\n\\allowdisplaybreaks\n\
         \\begin{{document}}\nText.\n{body}\\end{{document}}\n"
    )
}

#[test]
#[ignore = "needs TeX"]
fn standalone_latex_has_no_overfull_box() {
    for line in sizes_and_forms().chain(["audit --format latex".into()]) {
        assert!(fits(&run(&format!("{line} --standalone")).exits(0).stdout), "{line}");
    }
}

#[test]
#[ignore = "needs TeX"]
fn two_column_latex_fits_revtex() {
    for line in sizes_and_forms() {
        assert!(
            fits(&in_revtex(&run(&format!("{line} --width two-column")).exits(0).stdout)),
            "{line}"
        );
    }
    assert!(!fits(&in_revtex(&run("formulas --n 12 --form expanded --format latex").stdout)));
}
