//! Theorems as a program that makes another system check them.
//!
//! Each program states the definitions, hypotheses and goals, and then tests the same identities as
//! our kernel. Of a user's text, names get a mark that no word of the system has, and labels stand
//! only in comments.

mod coq;
mod layout;
mod scripts;
mod syntax;
mod system;
mod written;

pub use system::System;
pub use written::{Compound, Written};

use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::{Certificate, Checker, Equation, Fact, Theorem, certificate};
use crate::job::Error;
use crate::poly::{Poly, Symbols};

/// The contents of one file.
pub struct Program<'a> {
    /// Its first line, and a line on what the names mean. Neither holds a user's text.
    pub heading: String,
    pub legend: &'static str,
    /// Whether the theorems are ours, in which case Coq states them over Z, under their ids.
    pub is_the_papers: bool,
    pub theorems: Vec<Export<'a>>,
}

/// A theorem beside its statement as it is written.
pub struct Export<'a> {
    pub theorem: &'a Theorem,
    /// For a comment.
    pub title: String,
    /// The theorem's names, as the system can take them.
    pub symbols: Symbols,
    /// The entries and the definitions, each after all that it uses.
    pub namings: Vec<Naming>,
    pub hypotheses: Vec<[Written; 2]>,
    pub goals: Vec<[Written; 2]>,
}

/// A line of a statement that comes before its hypotheses: a name and its value.
pub enum Naming {
    /// Shorthand, which no step knows of.
    Entry(Written, Written),
    Definition(Written, Written),
}

impl Program<'_> {
    pub fn text(&self, system: System) -> String {
        match system {
            System::Recheck => {
                let theorems = self.theorems.iter().map(|export| export.theorem.clone()).collect();
                certificate::write(&Certificate { paper: None, theorems })
            }
            System::Coq => coq::program(self),
            System::Singular => syntax::SINGULAR.program(self),
            System::Form => syntax::FORM.program(self),
            System::Sympy => syntax::SYMPY.program(self),
        }
    }
}

/// Any theorems, as a certificate states them. Their identities need not be true: that is for the
/// other system to find.
pub fn export(heading: String, theorems: &[&Theorem], system: System) -> Result<String, Error> {
    let mut exports = Vec::new();
    for theorem in theorems {
        let refusal = |cause| format!("cannot export theorem {:?}: {cause}", theorem.id);
        check_order(theorem).map_err(|cause| Error::input(None, refusal(cause)))?;
        system
            .admit_names(theorem.statement.symbols.names().len())
            .map_err(refusal)
            .map_err(Error::Limit)?;
        exports.push(Export::of_certificate(theorem, system));
    }
    let legend = "Each name has _ added at its end, and _prime in place of a prime.";
    Ok(Program { heading, legend, is_the_papers: false, theorems: exports }.text(system))
}

/// What makes a list of true identities a proof. Outside Coq, the other system does not test it.
fn check_order(Theorem { statement, steps, .. }: &Theorem) -> Result<(), String> {
    Checker::new(statement).map_err(|rejection| rejection.to_string())?;
    for (position, step) in steps.iter().enumerate() {
        let is_later = |used: &(Fact, Poly)| matches!(used.0, Fact::Step(i) if i >= position);
        let is_unknown = |cancelled: &usize| *cancelled >= statement.nonzero.len();
        let fault = if step.multiplier.is_zero() || step.power == 0 {
            super::Fault::ZeroMultiplier
        } else if step.uses.iter().any(is_later) || step.cancels.iter().any(is_unknown) {
            super::Fault::UnknownFact
        } else {
            continue;
        };
        return Err(format!("step {:?}: {fault}", step.label));
    }
    Ok(())
}

impl<'a> Export<'a> {
    fn of_certificate(theorem: &'a Theorem, system: System) -> Self {
        let (statement, mut symbols) = (&theorem.statement, Symbols::new());
        // FORM takes _ only between brackets.
        let (open, close) = if system == System::Form { ("[", "]") } else { ("", "") };
        for name in statement.symbols.names() {
            let mut name = format!("{open}{}_", name.replace('\'', "_prime"));
            while symbols.get(&[&name, close].concat()).is_some() {
                name.push('_');
            }
            symbols.var(name + close);
        }
        let namings = statement.definitions.iter().map(|definition| {
            Naming::Definition(Written::Name(definition.name), (&definition.value).into())
        });
        let sides = |equation: &Equation| [&equation.left, &equation.right].map(Written::from);
        Self {
            theorem,
            title: theorem.id.clone(),
            symbols,
            namings: namings.collect(),
            hypotheses: statement.hypotheses.iter().map(sides).collect(),
            goals: statement.goals.iter().map(sides).collect(),
        }
    }

    /// For each goal, the position of the step that claims it. With none, it must be 0 = 0.
    fn concluding_steps(&self) -> Vec<Option<usize>> {
        let Theorem { statement, steps, .. } = self.theorem;
        let claims: FxHashMap<&Poly, usize> = steps.iter().map(|s| &s.claim).zip(0..).collect();
        statement.goals.iter().map(|goal| claims.get(&goal.difference()).copied()).collect()
    }
}
