//! Building a structured proof: the caller names the key cofactors, and unfolding finds the rest.

use super::statement::{Fact, Step};
use crate::poly::{Monomial, Poly, Term, Var};

/// A fact of the form variable − value, and that value.
pub type Rule<'a> = (Fact, &'a Poly);

/// The steps found so far. A wrong hint gives a step that the checker rejects.
#[derive(Default)]
pub struct Chain {
    pub steps: Vec<Step>,
}

impl Chain {
    /// Replaces variables by their `rule` until none has one, so that `poly` = Σ cofactor · fact +
    /// the terms left. The rules must not form a cycle.
    pub fn unfold<'a>(
        poly: &Poly,
        rule: &dyn Fn(Var) -> Option<Rule<'a>>,
    ) -> (Vec<(Fact, Poly)>, Vec<Term>) {
        let mut waiting = poly.clone().into_terms();
        let (mut quotients, mut left) = (Vec::new(), Vec::new());
        while let Some((monomial, coefficient)) = waiting.pop() {
            let ruled = monomial.powers().filter_map(|(var, _)| Some((var, rule(var)?)));
            let Some((var, (fact, value))) = ruled.last() else {
                left.push((monomial, coefficient));
                continue;
            };
            let quotient = monomial.divided_by(&Monomial::from(var)).expect("it has this variable");
            waiting.extend(value.terms().map(|(m, c)| (quotient.times(m), &coefficient * c)));
            quotients.push((fact, (quotient, coefficient)));
        }
        quotients.sort_by_key(|(fact, _)| *fact);
        let cofactors = quotients.chunk_by(|a, b| a.0 == b.0).map(|same| {
            (same[0].0, Poly::from_terms(same.iter().map(|(_, term)| term.clone()).collect()))
        });
        (cofactors.filter(|(_, cofactor)| !cofactor.is_zero()).collect(), left)
    }

    /// Adds the step `claim` = Σ `hints` + what unfolding it by `rule` finds.
    pub fn step<'a>(
        &mut self,
        label: impl Into<String>,
        claim: Poly,
        hints: impl IntoIterator<Item = (Fact, Poly)>,
        rule: &dyn Fn(Var) -> Option<Rule<'a>>,
    ) -> Fact {
        let (mut uses, _) = Self::unfold(&claim, rule);
        uses.extend(hints.into_iter().filter(|(_, cofactor)| !cofactor.is_zero()));
        self.push(Step::new(label, claim, uses))
    }

    pub fn push(&mut self, step: Step) -> Fact {
        self.steps.push(step);
        Fact::Step(self.steps.len() - 1)
    }
}
