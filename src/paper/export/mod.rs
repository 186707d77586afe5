//! The paper's result as a program that makes another system check it.
//!
//! Each program states the definitions, hypotheses and goals as they are written, and then tests
//! the same identities as our checker. The paper's steps have no power and cancel nothing; a step
//! that did would fail in the other system, not pass.

mod coq;
mod scripts;

pub use coq::coq;
pub use scripts::{FORM, SINGULAR, SYMPY};

use rustc_hash::FxHashMap;

use super::Check;
use super::statements::{Draft, Purpose};
use super::written::Written;
use crate::family::Family;
use crate::poly::Poly;
use crate::proof::{Theorem, Version};

const WIDTH: usize = 96;

/// A theorem beside its statement as it is written.
struct Export<'a> {
    theorem: &'a Theorem,
    draft: Draft,
    /// The id and the equations, in ASCII for the sake of older systems.
    title: String,
}

/// A line of a statement that comes before its hypotheses.
enum Naming {
    Entry(Written, Written),
    Definition(Written, Written),
}

impl<'a> Export<'a> {
    fn all(family: Family, theorems: &'a [Theorem]) -> impl Iterator<Item = Self> {
        Check::ALL.iter().zip(theorems).map(move |(check, theorem)| Self {
            theorem,
            draft: Draft::new(family, *check, Purpose::Certificate(Version::LATEST)),
            title: format!("{}, eq. {}", check.id(), check.equations(family)),
        })
    }

    /// The entries and the definitions, each after all that it uses.
    fn namings(&self) -> Vec<Naming> {
        let (mut namings, mut entries) =
            (Vec::new(), self.draft.entries.iter().cloned().peekable());
        for (position, (name, value)) in self.draft.definitions.iter().enumerate() {
            while let Some((_, entry, value)) = entries.next_if(|entry| entry.0 == position) {
                namings.push(Naming::Entry(entry, value));
            }
            namings.push(Naming::Definition(Written::Name(*name), value.clone()));
        }
        namings
    }

    /// For each goal, the position of the step that claims it.
    fn concluding_steps(&self) -> Vec<usize> {
        let Theorem { statement, steps, .. } = self.theorem;
        let claims: FxHashMap<&Poly, usize> = steps.iter().map(|s| &s.claim).zip(0..).collect();
        statement.goals.iter().map(|goal| claims[&goal.difference()]).collect()
    }
}

fn heading(family: Family) -> String {
    format!(
        "The general solution of the U(1) anomaly equations for n = {} (arXiv:1905.13729).",
        family.n()
    )
}

/// `code` on as many lines as it needs. It breaks at spaces, but not after a sign or around `=`,
/// where Python would end its statement.
fn wrapped(code: &str) -> String {
    let (mut text, mut line_start, mut previous) = (String::new(), 0, "");
    for word in code.split_inclusive(' ') {
        let is_tied = matches!(previous, "+ " | "- " | "= " | "& " | "Use ") || word == "= ";
        if !is_tied && text.len() - line_start + word.len() > WIDTH {
            text.truncate(text.trim_end().len());
            line_start = text.len() + 1;
            text += "\n      ";
        }
        text += word;
        previous = word;
    }
    text + "\n"
}
