//! Programs for Singular, FORM and SymPy, which differ only in their syntax.

use super::{Export, Naming, heading, wrapped};
use crate::family::Family;
use crate::paper::written::Written;
use crate::proof::{Fact, Theorem};

/// In these templates `{}` stands for a name or a label, and `{…}` for polynomials.
pub struct Syntax {
    comment: &'static str,
    power: &'static str,
    /// What stands before the name of a polynomial.
    mark: &'static str,
    /// What stands before each line between the prelude and the finale.
    margin: &'static str,
    /// With the finale, it makes a file that is cut short fail.
    prelude: &'static str,
    /// Declares the variables of a theorem.
    open: fn(&[&str]) -> String,
    assign: &'static str,
    /// Fails unless a polynomial is zero.
    test: &'static str,
    close: &'static str,
    finale: &'static str,
}

const EXPLANATION: &str = "\
x and y are the two sets, Sp and Sm are S+ and S-, and z is the merger.
Each def and hyp is a polynomial that is zero, by definition or by hypothesis, and each goal
is one that is claimed to be. Each test shows that a nonzero multiple of a step or a goal is
a combination of earlier zeros. The program stops with an error if any test fails.";

// Singular goes on after an error, except inside a procedure, and runs nothing when a file ends.
pub const SINGULAR: Syntax = Syntax {
    comment: "//",
    power: "^",
    mark: "",
    margin: "",
    prelude: r#"// `quit` always exits with 0, so a failed run ends itself by a signal.
proc give_up() { system("sh", "kill " + string(system("pid"))); }
// Where /proc shows the files that Singular has open, make sure that this one has its last line.
if (system("sh", "for file in /proc/$PPID/fd/*; do
    if [ -f $file ] && grep -qs '^proc give_up' $file && ! grep -qs '^quit;' $file; then exit 1; fi
  done")) { print("FAILED: the file is cut short"); give_up(); }
proc must_vanish(string label, poly rest) {
  if (rest != 0) { ERROR("FAILED: " + label); }
}
int finished = 0;
proc main() {
"#,
    open: |names| format!("ring R = 0, ({}), dp;", names.join(", ")),
    assign: "poly {} = {…};",
    test: "must_vanish(\"{}\", {…});",
    close: "print(\"proved: {}\");\nkill R;",
    finale: r#"finished = 1;
}
main();
if (finished) { print("All identities hold."); } else { give_up(); }
quit;
"#,
};

pub const FORM: Syntax = Syntax {
    comment: "*",
    power: "^",
    mark: "$",
    margin: "",
    prelude: r#"* FORM reads a loop to its end before it starts, so a file that is cut short fails.
#do once = 1, 1
#-
Off statistics;
#procedure test(label)
  #if termsin($rest) != 0
    #write "FAILED: `label'"
    #terminate 1
  #endif
#endprocedure
"#,
    open: |names| format!("Symbols {};", names.join(", ")),
    assign: "#${} = {…};",
    test: "#$rest = {…};\n#call test({})",
    close: "#write \"proved: {}\"",
    finale: "#write \"All identities hold.\"\n.end\n#enddo\n",
};

pub const SYMPY: Syntax = Syntax {
    comment: "#",
    power: "**",
    mark: "",
    margin: "    ",
    prelude: r#"try:  # A file that is cut short lacks the end of this block, and so fails.
    from sympy import ZZ, ring

    def test(label: str, rest: object) -> None:
        if rest != 0:
            raise ArithmeticError(label)
"#,
    open: |names| {
        let (quoted, bare) = (names.join("\", \""), names.join(", "));
        format!("names = [\"{quoted}\"]\n[_, {bare}] = ring(names, ZZ)")
    },
    assign: "{} = ({…})",
    test: "test(\"{}\", {…})",
    close: "print(\"proved: {}\")",
    finale: r#"    print("All identities hold.")
except ArithmeticError as label:
    raise SystemExit(f"FAILED: {label}") from None
"#,
};

impl Syntax {
    pub fn program(&self, family: Family, theorems: &[Theorem]) -> String {
        let comment = |line: &str| format!("{} {line}\n", self.comment);
        let mut text = comment(&heading(family)) + self.prelude + "\n";
        text.extend(EXPLANATION.lines().map(|line| format!("{}{}", self.margin, comment(line))));
        for export in Export::all(family, theorems) {
            text += "\n";
            for line in self.theorem(&export).lines() {
                text += &wrapped(&format!("{}{line}", self.margin));
            }
        }
        text + "\n" + self.finale
    }

    fn theorem(&self, export: &Export) -> String {
        let (Theorem { id, statement, steps }, draft) = (export.theorem, &export.draft);
        let (symbols, mark) = (&statement.symbols, self.mark);
        let fill = |template: &str, name: &str, poly: String| {
            template.replace("{}", name).replace("{…}", &poly.replace('^', self.power))
        };
        let assign = |name: &str, value| fill(self.assign, name, value);
        let test = |label: &str, rest| fill(self.test, &format!("{id}: {label}"), rest);
        let difference = |[left, right]: [Written; 2]| (left - right).text(symbols, mark);
        let name = |fact| match fact {
            Fact::Definition(i) => format!("def{}", symbols.name(statement.definitions[i].name)),
            Fact::Hypothesis(i) => format!("hyp{}", i + 1),
            Fact::Step(i) => format!("step{}", i + 1),
        };

        let mut lines = vec![format!("{} ==== {}", self.comment, export.title)];
        lines.push((self.open)(&Vec::from_iter(symbols.names())));
        lines.extend(export.namings().into_iter().map(|naming| match naming {
            Naming::Entry(entry, value) => {
                assign(&entry.text(symbols, ""), value.text(symbols, mark))
            }
            Naming::Definition(name, value) => {
                assign(&format!("def{}", name.text(symbols, "")), difference([name, value]))
            }
        }));
        for (kind, equalities) in [("hyp", &draft.hypotheses), ("goal", &draft.goals)] {
            for (i, (_, sides)) in (1..).zip(equalities) {
                lines.push(assign(&format!("{kind}{i}"), difference(sides.clone())));
            }
        }
        lines.push(format!("{} Proof", self.comment));
        for (position, step) in steps.iter().enumerate() {
            let own = name(Fact::Step(position));
            let mut rest = format!("{}*{mark}{own}", step.multiplier);
            for (fact, cofactor) in &step.uses {
                rest += &format!(" - ({})*{mark}{}", symbols.show(cofactor), name(*fact));
            }
            lines.extend([assign(&own, symbols.show(&step.claim)), test(&step.label, rest)]);
        }
        for ((i, goal), step) in (1..).zip(&statement.goals).zip(export.concluding_steps()) {
            let rest = format!("{mark}goal{i} - {mark}{}", name(Fact::Step(step)));
            lines.push(test(&goal.label, rest));
        }
        lines.push(self.close.replace("{}", id));
        lines.join("\n")
    }
}
