//! Theorems over Z. Coq checks their steps with the small proved checker of `prelude.v`.

use super::{Export, Naming, heading, wrapped};
use crate::family::{Family, indexed};
use crate::paper::written::Written;
use crate::poly::Symbols;
use crate::proof::{Fact, Theorem};

pub fn coq(family: Family, theorems: &[Theorem]) -> String {
    let theorems: String = Export::all(family, theorems).map(|export| theorem(&export)).collect();
    format!("(* {}\n{}{theorems}\nEnd Whole.\n", heading(family), include_str!("prelude.v"))
}

fn theorem(export: &Export) -> String {
    let (draft, name) = (&export.draft, export.theorem.id.replace('-', "_"));
    let show = |formula: &Written| formula.text(&draft.symbols, "");
    let equation = |left: &Written, right: &Written| format!("{} = {}", show(left), show(right));
    let mut text = format!("\n(* {} *)\nTheorem {name} :\n", export.title);
    text += &wrapped(&format!("  forall {} : Z,", Vec::from_iter(draft.symbols.names()).join(" ")));
    for naming in export.namings() {
        text += &wrapped(&match naming {
            Naming::Entry(name, value) => {
                format!("  let {} := {} in", show(&name), show(&value))
            }
            Naming::Definition(name, value) => format!("  {} ->", equation(&name, &value)),
        });
    }
    for (_, [left, right]) in &draft.hypotheses {
        text += &wrapped(&format!("  {} ->", equation(left, right)));
    }
    for (position, (_, [left, right])) in (1..).zip(&draft.goals) {
        let tail = if position == draft.goals.len() { "." } else { r" /\" };
        text += &wrapped(&format!("    {}{tail}", equation(left, right)));
    }
    format!("{text}Proof.\n  by_steps (\n{}).\nQed.\nPrint Assumptions {name}.\n", proof(export))
}

fn proof(export: &Export) -> String {
    let Theorem { statement, steps, .. } = export.theorem;
    let mut numbered = Symbols::new();
    (1..=statement.symbols.names().len()).for_each(|i| _ = numbered.var(indexed("#", i)));
    let (definitions, hypotheses) = (statement.definitions.len(), statement.hypotheses.len());
    let number = |fact| match fact {
        Fact::Definition(i) => i,
        Fact::Hypothesis(i) => definitions + i,
        Fact::Step(i) => definitions + hypotheses + i,
    };
    let mut text = String::new();
    for (position, step) in steps.iter().enumerate() {
        let uses = step.uses.iter().map(|(fact, cofactor)| {
            format!("Use {} ({}) & ", number(*fact), numbered.show(cofactor))
        });
        text += &wrapped(&format!(
            "    (* {}: {} *) Step ({}) ({}) ({}Nothing) ;;",
            number(Fact::Step(position)),
            step.label,
            step.multiplier,
            numbered.show(&step.claim),
            uses.collect::<String>()
        ));
    }
    let goals = export.concluding_steps().into_iter().map(|i| number(Fact::Step(i)).to_string());
    text + wrapped(&format!("    Conclude [{}]", Vec::from_iter(goals).join("; "))).trim_end()
}
