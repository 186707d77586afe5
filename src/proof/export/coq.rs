//! Theorems for Coq, which checks their steps with the small proved checker of `checker.v`.

use super::layout::{polynomial, remark, with_hexadecimal, wrapped};
use super::{Export, Naming, Program, Written};
use crate::family::indexed;
use crate::poly::Symbols;
use crate::proof::{Fact, Theorem};

const PRELUDE: &str = concat!(include_str!("domain.v"), "\n", include_str!("checker.v"));
/// Coq recurses once for each step and each use, so longer lists are cut into pieces.
const PIECE: usize = 200;

pub fn program(Program { heading, legend, is_the_papers, theorems }: &Program) -> String {
    let (trusted, notation, end) = match is_the_papers {
        true => ("the theorems", "", ""),
        false => {
            let notation = concat!("\n", include_str!("notation.v"));
            ("Domain and the theorems", notation, "\nEnd Theorems.\n")
        }
    };
    let mut text = format!(
        "(* {heading}
   Check it with coqc, which fails if any identity is false or the file is cut short.
   Read {trusted}. {legend}
   The rest is only a way to prove them, and Coq's kernel checks it too. *)
{PRELUDE}{notation}"
    );
    let mut audits = String::new();
    for (number, export) in (1..).zip(theorems) {
        let (title, name, domain) = match is_the_papers {
            true => (export.title.clone(), export.theorem.id.replace('-', "_"), "integers"),
            false => (comment(&export.title), indexed("theorem_", number), "domain"),
        };
        let (pieces, proof) = proof(export, &name);
        let statement = statement(export, *is_the_papers);
        text += &format!("\n(* {title} *)\n{pieces}Theorem {name} :\n{statement}");
        text += &format!("Proof.\n  by_steps {domain} (\n{proof}).\nQed.\n");
        audits += &match is_the_papers {
            true => format!("Print Assumptions {name}.\n"),
            false => format!(
                "Definition {name}_over_Q := {name} rationals.\nPrint Assumptions {name}_over_Q.\n"
            ),
        };
    }
    with_hexadecimal(&format!("{text}{end}\n{audits}\nEnd Whole.\n"))
}

fn comment(label: &str) -> String {
    remark(label, &["\"", "(*", "*)"])
}

fn statement(export: &Export, is_over_integers: bool) -> String {
    let Export { theorem: Theorem { statement, .. }, symbols, .. } = export;
    let (numbers, equals) = if is_over_integers { ("Z", "=") } else { ("K", "==") };
    let show = |formula: &Written| formula.text(symbols, "");
    let equation = |left, right| format!("{} {equals} {}", show(left), show(right));
    let label = |label: &str| match is_over_integers {
        true => String::new(),
        false => format!("  (* {} *)\n", comment(label)),
    };
    let names = Vec::from_iter(symbols.names()).join(" ");
    let mut text = String::new();
    if !names.is_empty() {
        text += &wrapped(&format!("  forall {names} : {numbers},"));
    }
    for naming in &export.namings {
        text += &wrapped(&match naming {
            Naming::Entry(name, value) => format!("  let {} := {} in", show(name), show(value)),
            Naming::Definition(name, value) => format!("  {} ->", equation(name, value)),
        });
    }
    for ([left, right], hypothesis) in export.hypotheses.iter().zip(&statement.hypotheses) {
        text += &label(&hypothesis.label);
        text += &wrapped(&format!("  {} ->", equation(left, right)));
    }
    for nonzero in &statement.nonzero {
        text += &wrapped(&format!("  ~ {} {equals} 0 ->", polynomial(nonzero, symbols)));
    }
    for (number, ([left, right], goal)) in (1..).zip(export.goals.iter().zip(&statement.goals)) {
        let tail = if number == export.goals.len() { "." } else { r" /\" };
        text += &label(&goal.label);
        text += &wrapped(&format!("    {}{tail}", equation(left, right)));
    }
    text
}

/// The proof as data, after the definitions of its first pieces, if it is long.
fn proof(export: &Export, name: &str) -> (String, String) {
    let Theorem { statement, steps, .. } = export.theorem;
    let mut numbered = Symbols::new();
    (1..=statement.symbols.names().len()).for_each(|i| _ = numbered.var(indexed("#", i)));
    let (definitions, hypotheses) = (statement.definitions.len(), statement.hypotheses.len());
    let number = |fact| match fact {
        Fact::Definition(i) => i,
        Fact::Hypothesis(i) => definitions + i,
        Fact::Step(i) => definitions + hypotheses + i,
    };
    let mut pieces = Pieces { name, count: 0, text: String::new() };
    let mut lines = Vec::new();
    for (position, step) in steps.iter().enumerate() {
        let uses = step.uses.iter().map(|(fact, cofactor)| {
            format!("Use {} ({}) & ", number(*fact), polynomial(cofactor, &numbered))
        });
        let line = format!(
            "    Step ({}) {} ({}) {} ({}Nothing) ;;",
            step.multiplier,
            list(step.cancels.iter().copied()),
            polynomial(&step.claim, &numbered),
            step.power,
            pieces.chain(uses.collect(), " & ")
        );
        let (fact, label) = (number(Fact::Step(position)), comment(&step.label));
        lines.push(format!("    (* {fact}: {label} *)\n{}", wrapped(&line)));
    }
    // A fact past the last is 0 = 0.
    let goals = export.concluding_steps().into_iter().map(|step| step.unwrap_or(steps.len()));
    let conclusion = format!("    Conclude {}", list(goals.map(|step| number(Fact::Step(step)))));
    let proof = pieces.chain(lines, " ;;\n") + wrapped(&conclusion).trim_end();
    (pieces.text, proof)
}

fn list(numbers: impl Iterator<Item = usize>) -> String {
    format!("[{}]", Vec::from_iter(numbers.map(|number| number.to_string())).join("; "))
}

/// Definitions that each hold a part of a long list.
struct Pieces<'a> {
    name: &'a str,
    count: usize,
    text: String,
}

impl Pieces<'_> {
    /// The start of a list of these `links`, each of which ends in `joint`.
    fn chain(&mut self, links: Vec<String>, joint: &str) -> String {
        if links.len() <= PIECE {
            return links.concat();
        }
        let define = |piece: &[String]| {
            self.count += 1;
            let name = format!("{}_piece_{}", self.name, self.count);
            let body = piece.concat() + "rest.";
            let body = if body.contains('\n') { body + "\n" } else { wrapped(&body) };
            self.text += &format!("Definition {name} rest :=\n{body}");
            format!("{name}{joint}")
        };
        links.chunks(PIECE).map(define).collect()
    }
}
