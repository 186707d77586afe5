//! Programs for Singular, FORM and SymPy, which differ only in their syntax.

use super::{Identity, Line, Named, WIDTH, heading};
use crate::family::Family;
use crate::proof::Theorem;
use crate::text::expression::{names_lines, typed_lines};
use crate::text::notation::{Notation, Piece};

/// In these templates `{}` stands for a name or a label.
struct Syntax {
    notation: Notation,
    comment: &'static str,
    prelude: &'static str,
    /// Declares the variables of a theorem.
    open: fn(&Named) -> String,
    /// Before and after a polynomial that gets a name.
    assign: [&'static str; 2],
    /// Before and after a polynomial that must be zero.
    test: [&'static str; 2],
    /// Ends a theorem, and the program.
    close: &'static str,
    finale: &'static str,
}

const EXPLANATION: &str = "\
Each def and hyp is a polynomial that is zero, by definition or by hypothesis, and each goal
is one that is claimed to be. Each test shows that a nonzero multiple of a step or a goal is
a combination of earlier zeros. The program stops with an error if any test fails.
Sp and Sm are S+ and S-.";

pub fn singular(family: Family, theorems: &[Theorem]) -> String {
    let syntax = Syntax {
        notation: Notation::Plain,
        comment: "//",
        // Singular goes on after an error, except inside a procedure.
        prelude: "\
proc must_vanish(string label, poly rest) {
  if (rest != 0) { ERROR(\"FAILED: \" + label); }
}
int finished = 0;
proc main() {
",
        open: |named| names_lines("ring R = 0, (", named.names(), "), dp;", WIDTH),
        assign: ["poly {} = ", ";"],
        test: ["must_vanish(\"{}\", ", ");"],
        close: "print(\"proved: {}\");\nkill R;\n",
        finale: "\
finished = 1;
}
main();
if (finished) { print(\"All identities hold.\"); }
// `quit` always exits with 0, so a failed run ends itself by a signal.
if (!finished) { system(\"sh\", \"kill \" + string(system(\"pid\"))); }
quit;
",
    };
    program(&syntax, family, theorems)
}

pub fn form(family: Family, theorems: &[Theorem]) -> String {
    let syntax = Syntax {
        notation: Notation::Plain,
        comment: "*",
        prelude: "\
#-
Off statistics;
#procedure test(label)
  #if termsin($rest) != 0
    #write \"FAILED: `label'\"
    #terminate 1
  #endif
#endprocedure
",
        open: |named| names_lines("Symbols ", named.names(), ";", WIDTH),
        assign: ["#${} = ", ";"],
        test: ["#$rest = ", ";\n#call test({})"],
        close: "#write \"proved: {}\"\n",
        finale: "#write \"All identities hold.\"\n.end\n",
    };
    program(&syntax, family, theorems)
}

pub fn sympy(family: Family, theorems: &[Theorem]) -> String {
    let syntax = Syntax {
        notation: Notation::Python,
        comment: "#",
        prelude: "\
from sympy import ZZ, ring


def test(label: str, rest: object) -> None:
    if rest != 0:
        raise SystemExit(f\"FAILED: {label}\")

",
        open: |named| {
            let quoted = named.names().map(|name| format!("\"{name}\""));
            names_lines("names = [", quoted, "]", WIDTH)
                + &names_lines("[_, ", named.names(), "] = ring(names, ZZ)", WIDTH)
        },
        assign: ["{} = (", ")"],
        test: ["test(\"{}\", ", ")"],
        close: "print(\"proved: {}\")\n",
        finale: "print(\"All identities hold.\")\n",
    };
    program(&syntax, family, theorems)
}

fn program(syntax: &Syntax, family: Family, theorems: &[Theorem]) -> String {
    let comment = |text: &str| -> String {
        text.lines().map(|line| format!("{} {line}\n", syntax.comment)).collect()
    };
    // FORM marks its named polynomials with `$` wherever they appear.
    let mark = if syntax.assign[0].contains('$') { "$" } else { "" };
    let mut text = comment(&heading(family)) + &comment(EXPLANATION) + syntax.prelude;
    for named in Named::all(family, theorems, syntax.notation) {
        let assign = |Line { name, left, right, .. }: &Line| {
            let mut phrases = named.between("", left, "");
            if !right.is_zero() {
                phrases.extend(named.between(" - (", right, ")"));
            }
            typed_lines(
                &syntax.assign[0].replace("{}", name),
                &phrases,
                syntax.assign[1],
                "    ",
                WIDTH,
            )
        };
        let test = |Identity { line, multiplier, uses }: &Identity| {
            let mut phrases = vec![vec![Piece::typed(format!("{multiplier}*{mark}{}", line.name))]];
            for (fact, cofactor) in uses {
                phrases.extend(named.between(" - (", cofactor, &format!(")*{mark}{fact}")));
            }
            let label = format!("{}: {}", named.theorem.id, line.label);
            let [head, tail] = syntax.test.map(|part| part.replace("{}", &label));
            typed_lines(&head, &phrases, &tail, "    ", WIDTH)
        };
        let goals = named.goals();
        text +=
            &format!("\n{}{}", comment(&format!("==== {}", named.title)), (syntax.open)(&named));
        text.extend(named.definitions().iter().chain(&named.hypotheses()).map(assign));
        text.extend(goals.iter().map(|goal| assign(&goal.line)));
        text += &comment("Proof");
        text.extend(named.steps().iter().map(|step| assign(&step.line) + &test(step)));
        text.extend(goals.iter().map(test));
        text += &syntax.close.replace("{}", &named.theorem.id);
    }
    text + "\n" + syntax.finale
}
