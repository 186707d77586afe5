//! Our exports, run in the systems that they are for. `$MATHICS` names the program of Mathics3.

use std::fs;
use std::process::Command;

use crate::common::{Run, capture, python, run};

/// Saves `text` as `file` in a fresh folder and runs `command` on it there.
fn feed(mut command: Command, file: &str, text: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(file), text).unwrap();
    capture(command.current_dir(folder.path()).arg(file), b"")
}

pub fn in_system(format: &str, text: &str) -> Run {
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
        "mathematica" => {
            let mathics = std::env::var("MATHICS").unwrap_or("mathics3".into());
            feed(with(&mathics, "--file"), "formulas.wl", text)
        }
        _ => feed(with("pdflatex", "-halt-on-error"), "page.tex", text),
    }
}

fn export(format: &str, n: usize) -> String {
    run(&format!("certify --n {n} --format {format}")).exits(0).stdout
}

/// The n, the theorem, a piece of it as it is exported, and a wrong one.
const FAULTS: [(usize, &str, &str, &str); 14] = [
    // The printed (10), (20), (11), (17), (12), (13), (22) and (14).
    (6, "s-plus", "(l1 + k2)*l2^2", "(l1 - k2)*l2^2"),
    (7, "s-minus", "k2^2*(l2 - k1)", "k2^2*(l2 - l1)"),
    (6, "charges", "k2*Sp + l1*Sm", "k2*Sp + l2*Sm"),
    (6, "charges", "l1^2*k1*(k1 - k2)", "l1^2*k1*(k2 - k1)"),
    (6, "ratios", "l1*(z3 + z5)", "l1*(z3 + z6)"),
    (6, "inversion", "(1 - 1)*q4", "(1 - 0)*q4"),
    (7, "inversion", "(-(q1 + q5))*suml2", "(q1 + q5)*suml2"),
    (6, "inversion", "(-q1*Sm)*q3", "(-q1*Sp)*q3"),
    // A set, the merger, a degree, a hypothesis, a goal and a step.
    (7, "vectorlike", "(-k2)|x6 = -k2", "(-k1)|x6 = -k1"),
    (6, "cubic", "Sp*x3 + Sm*y3|Sp*$x3 + Sm*$y3", "Sp*x3 - Sm*y3|Sp*$x3 - Sm*$y3"),
    (6, "homogeneous", "t^4*z2", "t^3*z2"),
    (7, "inversion", " + q5^3", " - q5^3"),
    (7, "cubic", "z1^3 + z2^3", "z1^3 - z2^3"),
    (7, "cubic", "3*Sp^2*Sm|3*#6^2*#7", "2*Sp^2*Sm|2*#6^2*#7"),
];

/// The export with one piece of one theorem replaced. Spellings are separated by `|`.
fn altered(format: &str, (n, theorem, old, new): (usize, &str, &str, &str)) -> String {
    // Listing the axioms is most of Coq's time.
    let text = export(format, n).replace("Print Assumptions", "Check");
    let start = text.find(&format!(" {theorem}, eq.")).unwrap();
    let end = text[start + 20..].find(", eq. (").map_or(text.len(), |length| start + 20 + length);
    let spelled = |piece: &str| piece.replace('^', if format == "sympy" { "**" } else { "^" });
    let mut spellings = old.split('|').map(spelled).zip(new.split('|').map(spelled));
    let (old, new) = spellings.find(|(old, _)| text[start..end].contains(old)).expect(old);
    format!("{}{}", &text[..start], text[start..].replacen(&old, &new, 1))
}

#[test]
fn the_exports_state_the_printed_forms_unsimplified() {
    for format in ["coq", "singular", "form", "sympy"] {
        for fault in FAULTS {
            assert_ne!(altered(format, fault), altered(format, (fault.0, fault.1, "", "")));
        }
    }
}

/// Passes true proofs, in any spelling, and fails wrong formulas and files that are cut short.
fn accepts_only_true_proofs(format: &str, sizes: &[usize], success: &str, times: usize) {
    for n in sizes {
        let run = in_system(format, &export(format, *n)).exits(0);
        assert_eq!(run.stdout.matches(success).count(), times, "n = {n}");
    }
    in_system(format, &altered(format, (6, "s-plus", "(l1 + k2)*l2^2", "l2^2*(k2 + l1)"))).exits(0);
    for fault in FAULTS {
        let run = in_system(format, &altered(format, fault));
        assert!(run.code != 0 && !run.stdout.contains(success), "{fault:?}");
        assert!((run.stdout + &run.stderr).contains("FAILED: "), "{fault:?}");
    }
    let whole = export(format, 5).replace("Print Assumptions", "Check");
    let line_before = |text: &str| whole[..whole.rfind(text).unwrap()].rfind('\n').unwrap() + 1;
    let cuts = ["vectorlike, eq.", "inversion, eq.", whole.lines().last().unwrap()];
    for cut in cuts.map(line_before).into_iter().chain([whole.len() / 2]) {
        let run = in_system(format, &whole[..cut]);
        assert!(run.code != 0 && !run.stdout.contains(success), "cut at {cut}: {}", run.stdout);
    }
}

#[test]
#[ignore = "needs Coq"]
fn coq_checks_the_proof() {
    accepts_only_true_proofs("coq", &[5, 60], "Closed under the global context", 9);
}

#[test]
#[ignore = "needs Singular"]
fn singular_checks_the_proof() {
    accepts_only_true_proofs("singular", &[5, 6, 61], "All identities hold.", 1);
}

#[test]
#[ignore = "needs FORM"]
fn form_checks_the_proof() {
    accepts_only_true_proofs("form", &[5, 6, 61], "All identities hold.", 1);
}

#[test]
#[ignore = "needs SymPy"]
fn sympy_checks_the_proof() {
    accepts_only_true_proofs("sympy", &[5, 6, 61], "All identities hold.", 1);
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

#[test]
#[ignore = "needs Mathics3"]
fn mathics_finds_that_the_formulas_solve_the_equations() {
    let mut program = String::new();
    for (n, form) in [(5, "expanded"), (6, "compact"), (7, "collected")] {
        // A narrow page breaks most formulas across lines.
        let line = format!("formulas --n {n} --form {form} --format mathematica --width 30");
        let names: Vec<_> = (1..=n).map(|i| format!("q{i}")).collect();
        program += &format!(
            "{}q = {{{}}};\n\
             scales = Union[(z /. (inverse /. Thread[{{{}}} -> q]))/q];\n\
             sums = Table[Expand[Total[z^p]] === 0, {{p, 3}}];\n\
             Print[\"sums \", sums, \" \", MatchQ[scales, {{Except[0, _Integer]}}]];\n",
            run(&line).exits(0).stdout,
            solution(n),
            names.join(", "),
        );
    }
    let printed = in_system("mathematica", &program).exits(0).stdout.replace(' ', "");
    assert_eq!(printed.matches("sums{True,False,True}True").count(), 3, "{printed}");
}

#[track_caller]
fn fits(document: &str) -> bool {
    !in_system("latex", document).exits(0).prints("Output written").stdout.contains("Overfull")
}

fn sizes_and_forms() -> impl Iterator<Item = String> {
    let multiplied_out =
        [5, 6, 13, 20].into_iter().flat_map(|n| [(n, "expanded"), (n, "collected")]);
    let all = multiplied_out.chain([5, 6, 9, 10, 21, 22, 43, 60, 203].map(|n| (n, "compact")));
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

#[test]
#[ignore = "needs TeX"]
fn latex_that_outgrows_the_memory_of_tex_is_split() {
    let line = "formulas --n 501 --format latex";
    let fragment = run(&format!("{line} --width 150pt")).exits(0).stdout;
    assert!(fits(&format!(
        "\\documentclass{{article}}\\usepackage{{amsmath}}\\begin{{document}}\n{fragment}\\end{{document}}"
    )));
    assert!(fits(&run(&format!("{line} --form expanded --standalone")).exits(0).stdout));
}
