//! How Singular, FORM and SymPy spell the few things that a program needs.

use super::Export;
use super::layout::with_hexadecimal;
use crate::proof::{Step, Theorem};

/// In these templates `{}` stands for a name or a label, and `{…}` for polynomials.
pub struct Syntax {
    pub comment: &'static str,
    /// What means something even in a comment.
    pub hazards: &'static [&'static str],
    /// A polynomial in this system's spelling.
    pub spell: fn(&str) -> String,
    /// What stands before the name of a polynomial.
    pub mark: &'static str,
    /// What stands before each line between the prelude and the finale.
    pub margin: &'static str,
    /// With the finale, it makes a file that is cut short fail.
    pub prelude: &'static str,
    /// Declares the variables of a theorem.
    pub open: fn(&Export) -> String,
    pub assign: &'static str,
    /// Fails unless a polynomial is zero.
    pub test: &'static str,
    pub close: &'static str,
    pub finale: &'static str,
}

/// Singular has room for exponents up to this, unless it is told of more.
const USUAL_DEGREE: u64 = 1_000;

// Singular goes on after an error, except inside a procedure, and runs nothing when a file ends.
pub const SINGULAR: Syntax = Syntax {
    comment: "//",
    hazards: &["\"", "{", "}"],
    // Sums of bare numbers would be taken in 32 bits.
    spell: |text| match text.contains(char::is_alphabetic) {
        true => text.into(),
        false => format!("poly(0) + {text}"),
    },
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
    open: |export| match (names(export).join(", "), greatest_degree(export.theorem)) {
        (names, ..=USUAL_DEGREE) => format!("ring R = 0, ({names}), dp;"),
        (names, degree) => format!("ring R = 0, ({names}), (dp, L({degree}));"),
    },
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
    hazards: &["`", "{", "}"],
    spell: str::to_owned,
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
    open: |export| format!("Symbols {};", names(export).join(", ")),
    assign: "#${} = {…};",
    test: "#$rest = {…};\n#call test({})",
    close: "#write \"proved: {}\"",
    finale: "#write \"All identities hold.\"\n.end\n#enddo\n",
};

pub const SYMPY: Syntax = Syntax {
    comment: "#",
    hazards: &[],
    spell: |text| with_hexadecimal(text).replace('^', "**"),
    mark: "",
    margin: "    ",
    prelude: r#"try:  # A file that is cut short lacks the end of this block, and so fails.
    from sympy import ZZ, ring

    def test(label: str, rest: object) -> None:
        if rest != 0:
            raise ArithmeticError(label)
"#,
    open: |export| {
        let names = names(export);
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

/// The variables to declare. There must be one.
fn names<'a>(export: &'a Export) -> Vec<&'a str> {
    let names = Vec::from_iter(export.symbols.names());
    if names.is_empty() { vec!["unused"] } else { names }
}

/// A bound on the degree of anything that the tests compute.
fn greatest_degree(Theorem { statement, steps, .. }: &Theorem) -> u64 {
    let equations = statement.hypotheses.iter().chain(&statement.goals);
    let stated = equations.flat_map(|equation| [&equation.left, &equation.right]);
    let stated = stated.chain(statement.definitions.iter().map(|definition| &definition.value));
    let facts = stated.chain(&statement.nonzero).chain(steps.iter().map(|step| &step.claim));
    let greatest = u64::from(facts.map(|poly| poly.degree()).max().unwrap_or(0).max(1));
    let of_step = |step: &Step| {
        let cofactor = step.uses.iter().map(|used| used.1.degree()).max().unwrap_or(0);
        let cancelled = step.cancels.iter().map(|i| u64::from(statement.nonzero[*i].degree()));
        let left = u64::from(step.claim.degree()) * u64::from(step.power) + cancelled.sum::<u64>();
        left.max(u64::from(cofactor) + greatest)
    };
    steps.iter().map(of_step).fold(greatest, u64::max)
}
