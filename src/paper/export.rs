//! The paper's theorems for another system, with the sets, the merger and the printed formulas
//! unsimplified, so that the system does the algebra.

use super::Check;
use super::statements::{Draft, Equality, Purpose};
use crate::family::Family;
use crate::proof::export::{Export, Naming, Program, Written};
use crate::proof::{Checked, Version};

/// `theorems` are those of [`Check::ALL`].
pub fn program(family: Family, theorems: &[Checked]) -> Program<'_> {
    let export = |(check, theorem)| unsimplified(family, check, theorem);
    Program {
        heading: heading(family.n()),
        legend: "x and y are the two sets, Sp and Sm are S+ and S-, and z is the merger.",
        is_the_papers: true,
        theorems: Check::ALL.iter().copied().zip(theorems).map(export).collect(),
    }
}

pub fn heading(n: usize) -> String {
    format!("The general solution of the U(1) anomaly equations for n = {n} (arXiv:1905.13729).")
}

fn unsimplified(family: Family, check: Check, theorem: &Checked) -> Export<'_> {
    let draft = Draft::new(family, check, Purpose::Certificate(Version::LATEST));
    let (mut namings, mut entries) = (Vec::new(), draft.entries.into_iter().peekable());
    for (position, (name, value)) in draft.definitions.into_iter().enumerate() {
        while let Some((_, entry, value)) = entries.next_if(|entry| entry.0 == position) {
            namings.push(Naming::Entry(entry, value));
        }
        namings.push(Naming::Definition(Written::Name(name), value));
    }
    let sides = |list: Vec<Equality>| list.into_iter().map(|(_, sides)| sides).collect();
    Export {
        theorem,
        title: format!("{}, eq. {}", check.id(), check.equations(family)),
        symbols: draft.symbols,
        namings,
        hypotheses: sides(draft.hypotheses),
        goals: sides(draft.goals),
    }
}
