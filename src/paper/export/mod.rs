//! The paper's certificate as a program that makes another system check it.
//!
//! Each program states the definitions, hypotheses and goals, and then tests the same identities
//! as our checker. The paper's steps have no power and cancel nothing; a step that did would fail
//! in the other system, not pass.

mod coq;
mod scripts;

pub use coq::coq;
pub use scripts::{form, singular, sympy};

use rustc_hash::FxHashMap;

use crate::family::Family;
use crate::paper::Check;
use crate::poly::Poly;
use crate::proof::{Fact, Theorem};
use crate::text::expression::{Expression, Phrase};
use crate::text::notation::{CHARACTER, Notation, Piece};

const WIDTH: usize = 96 * CHARACTER;

/// A theorem with a name for each fact.
struct Named<'a> {
    theorem: &'a Theorem,
    /// The id, the equations and the summary, in ASCII for the sake of older systems.
    title: String,
    notation: Notation,
}

/// `name` and `left = right`.
struct Line<'a> {
    name: String,
    label: &'a str,
    left: Poly,
    right: Poly,
}

/// `multiplier` · `name` = Σ cofactor · fact.
struct Identity<'a> {
    line: Line<'a>,
    multiplier: String,
    uses: Vec<(String, Poly)>,
}

impl<'a> Named<'a> {
    fn all(
        family: Family,
        theorems: &'a [Theorem],
        notation: Notation,
    ) -> impl Iterator<Item = Self> {
        Check::ALL.iter().zip(theorems).map(move |(check, theorem)| {
            let title = format!("{}, eq. {}", check.id(), check.equations(family));
            Self { theorem, title, notation }
        })
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.theorem.statement.symbols.names()
    }

    fn fact_name(&self, fact: Fact) -> String {
        let statement = &self.theorem.statement;
        match fact {
            Fact::Definition(i) => {
                format!("def{}", statement.symbols.name(statement.definitions[i].name))
            }
            Fact::Hypothesis(i) => format!("hyp{}", i + 1),
            Fact::Step(i) => format!("step{}", i + 1),
        }
    }

    fn definitions(&self) -> Vec<Line<'a>> {
        let definitions = self.theorem.statement.definitions.iter().enumerate();
        let line = |(i, own): (usize, &crate::proof::Definition)| Line {
            name: self.fact_name(Fact::Definition(i)),
            label: "",
            left: own.name.into(),
            right: own.value.clone(),
        };
        definitions.map(line).collect()
    }

    fn equations(prefix: &str, equations: &'a [crate::proof::Equation]) -> Vec<Line<'a>> {
        let lines = (1..).zip(equations).map(|(i, own): (usize, _)| Line {
            name: format!("{prefix}{i}"),
            label: &own.label,
            left: own.left.clone(),
            right: own.right.clone(),
        });
        lines.collect()
    }

    fn hypotheses(&self) -> Vec<Line<'a>> {
        Self::equations("hyp", &self.theorem.statement.hypotheses)
    }

    fn steps(&self) -> Vec<Identity<'a>> {
        let steps = self.theorem.steps.iter().enumerate().map(|(i, step)| Identity {
            line: Line {
                name: self.fact_name(Fact::Step(i)),
                label: &step.label,
                left: step.claim.clone(),
                right: Poly::default(),
            },
            multiplier: step.multiplier.to_string(),
            uses: step.uses.iter().map(|(fact, by)| (self.fact_name(*fact), by.clone())).collect(),
        });
        steps.collect()
    }

    /// Each goal, as one times the step that has it as its claim.
    fn goals(&self) -> Vec<Identity<'a>> {
        let claims: FxHashMap<&Poly, usize> =
            self.theorem.steps.iter().map(|s| &s.claim).zip(0..).collect();
        let goals =
            Self::equations("goal", &self.theorem.statement.goals).into_iter().map(|line| {
                let step = claims.get(&(&line.left - &line.right));
                let uses =
                    step.map(|i| (self.fact_name(Fact::Step(*i)), 1.into())).into_iter().collect();
                Identity { line, multiplier: "1".into(), uses }
            });
        goals.collect()
    }

    /// `before`, the polynomial and `after`, breakable before `before` and between terms.
    fn between(&self, before: &str, poly: &Poly, after: &str) -> Vec<Phrase> {
        let symbols = &self.theorem.statement.symbols;
        let mut pieces = Expression::expanded(poly).phrases(symbols, self.notation).concat();
        let mut first = Piece::typed(before);
        first.push(&pieces[0]);
        pieces[0] = first;
        pieces.last_mut().expect("a polynomial prints as something").push(&Piece::typed(after));
        vec![pieces]
    }
}

fn heading(family: Family) -> String {
    format!(
        "The general solution of the U(1) anomaly equations for n = {} (arXiv:1905.13729).",
        family.n()
    )
}
