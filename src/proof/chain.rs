//! Building a structured proof: the caller names the key cofactors, and unfolding finds the rest.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::statement::{Fact, Statement, Step};
use crate::poly::{Monomial, Poly, Term, Var};

/// Facts of the form variable − value, used from left to right. They must not form a cycle.
#[derive(Clone, Default)]
pub struct Rules(FxHashMap<Var, (Fact, Poly)>);

impl Rules {
    /// The definitions of the names that `chosen` picks.
    pub fn definitions(statement: &Statement, chosen: impl Fn(Var) -> bool) -> Self {
        let picked = statement.definitions.iter().enumerate().filter(|(_, d)| chosen(d.name));
        Self(picked.map(|(i, d)| (d.name, (Fact::Definition(i), d.value.clone()))).collect())
    }

    pub fn insert(&mut self, var: Var, fact: Fact, value: Poly) {
        self.0.insert(var, (fact, value));
    }

    /// The rules for the variables of `poly` alone, which unfold it by one level.
    pub fn only_in(&self, poly: &Poly) -> Self {
        let rules = poly.variables().into_iter().filter_map(|v| Some((v, self.0.get(&v)?.clone())));
        Self(rules.collect())
    }

    /// Applies the rules until none fits: `poly` = Σ cofactor · fact + the rest.
    pub fn unfold(&self, poly: Poly) -> (Vec<(Fact, Poly)>, Poly) {
        // Terms wait under their latest variable that has a rule, so that each rule meets all its
        // terms together and the work is linear in a long chain of definitions.
        let mut waiting: BTreeMap<Option<Var>, Vec<Term>> = BTreeMap::new();
        let mut cofactors: BTreeMap<Fact, Poly> = BTreeMap::new();
        let mut fresh = poly;
        loop {
            for term in fresh.into_terms() {
                let vars = term.0.powers().map(|power| power.0);
                let latest = vars.filter(|var| self.0.contains_key(var)).last();
                waiting.entry(latest).or_default().push(term);
            }
            let (var, terms) = waiting.pop_last().unwrap_or_default();
            let Some(var) = var else {
                let uses = cofactors.into_iter().filter(|(_, cofactor)| !cofactor.is_zero());
                return (uses.collect(), Poly::from_terms(terms));
            };
            let (fact, value) = &self.0[&var];
            let head = Monomial::from(var);
            let quotients = terms.into_iter().filter_map(|(m, c)| Some((m.divided_by(&head)?, c)));
            let quotient = Poly::from_terms(quotients.collect());
            fresh = &quotient * value;
            *cofactors.entry(*fact).or_default() += quotient;
        }
    }
}

/// The steps found so far. A wrong hint gives a step that the checker rejects.
pub struct Chain<'a> {
    statement: &'a Statement,
    steps: Vec<Step>,
}

impl<'a> Chain<'a> {
    pub fn new(statement: &'a Statement) -> Self {
        Self { statement, steps: Vec::new() }
    }

    /// Adds the step `claim` = Σ `hints` + what `rules` find for the rest.
    pub fn step(
        &mut self,
        label: impl Into<String>,
        claim: Poly,
        hints: Vec<(Fact, Poly)>,
        rules: &Rules,
    ) -> Fact {
        let (step, _) = self.attempt(label, claim, hints, rules);
        self.push(step)
    }

    /// Such a step, not yet added, and what it leaves unexplained.
    pub fn attempt(
        &self,
        label: impl Into<String>,
        claim: Poly,
        mut hints: Vec<(Fact, Poly)>,
        rules: &Rules,
    ) -> (Step, Poly) {
        // A hint that names a missing fact is dropped, so that its absence shows as a remainder.
        let mut facts = Vec::new();
        hints.retain(|(_, cofactor)| !cofactor.is_zero());
        hints.retain(|(fact, _)| self.fact(*fact).map(|known| facts.push(known)).is_some());
        let explained = hints.iter().zip(&facts).map(|((_, cofactor), fact)| [cofactor, fact]);
        let (found, rest) = rules.unfold(&claim - Poly::sum_of_products(explained));
        hints.extend(found);
        (Step::new(label, claim, hints), rest)
    }

    pub fn push(&mut self, step: Step) -> Fact {
        self.steps.push(step);
        Fact::Step(self.steps.len() - 1)
    }

    /// Adds a step for each goal that is not trivial, by unfolding alone.
    pub fn unfold_goals(&mut self, rules: &Rules) {
        for goal in &self.statement.goals {
            let claim = goal.difference();
            if !claim.is_zero() {
                self.step(&goal.label, claim, Vec::new(), rules);
            }
        }
    }

    fn fact(&self, fact: Fact) -> Option<Poly> {
        match fact {
            Fact::Step(position) => self.steps.get(position).map(|step| step.claim.clone()),
            premise => self.statement.premise(premise),
        }
    }

    pub fn finish(self) -> Vec<Step> {
        self.steps
    }
}
