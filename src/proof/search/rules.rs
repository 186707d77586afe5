//! Substitution, with its cofactors: unfolding a name, or eliminating a variable.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::budget::{Budget, words};
use super::ledger::{Id, Identity, Ledger};
use crate::poly::{Monomial, Poly, Term, Var};

/// The entry `id` is `lead` · `var` − `value`.
struct Rule {
    id: Id,
    var: Var,
    lead: BigInt,
    value: Poly,
}

/// No value has the variable of its own rule or of an earlier one.
#[derive(Default)]
pub struct Substitutions {
    rules: Vec<Rule>,
    positions: FxHashMap<Var, usize>,
}

impl Substitutions {
    /// Solves for `var` an entry that these rules leave as it is, and that has `var` only as a
    /// constant multiple.
    pub fn add(&mut self, var: Var, id: Id, ledger: &Ledger) {
        let (poly, head) = (ledger.poly(id), Monomial::from(var));
        let lead = poly.terms().find(|term| *term.0 == head).expect("it has the variable").1;
        let value = Poly::term(head, lead.clone()) - &*poly;
        self.positions.insert(var, self.rules.len());
        self.rules.push(Rule { id, var, lead: lead.clone(), value });
    }

    /// Rewrites an entry until no rule fits.
    pub fn apply(&self, id: Id, ledger: &mut Ledger, budget: &mut Budget) -> Option<Id> {
        let poly = ledger.poly(id);
        budget.spend(1 + poly.weight())?;
        if poly.terms().all(|term| self.first_fitting(term.0).is_none()) {
            return Some(id);
        }
        // Terms wait for their first rule, highest power first, which is Horner's scheme.
        let mut waiting: BTreeMap<(usize, Reverse<u32>), Vec<Term>> = BTreeMap::new();
        let mut cofactors: BTreeMap<Id, Vec<Term>> = BTreeMap::new();
        let (mut fresh, mut rest, mut multiplier) = (Poly::clone(&poly), vec![], BigInt::one());
        loop {
            for term in fresh.into_terms() {
                let queue = self.first_fitting(&term.0).map(|key| waiting.entry(key).or_default());
                queue.unwrap_or(&mut rest).push(term);
            }
            let Some(((position, _), terms)) = waiting.pop_first() else { break };
            let (rule, group) = (&self.rules[position], Poly::from_terms(terms));
            let coefficients = group.terms().map(|term| term.1);
            let scale =
                rule.lead.abs() / budget.gcd([&rule.lead].into_iter().chain(coefficients))?;
            if !scale.is_one() {
                let all = waiting.values_mut().chain(cofactors.values_mut()).flatten();
                for value in all.chain(&mut rest).map(|term| &mut term.1).chain([&mut multiplier]) {
                    budget.spend(words(value) * words(&scale))?;
                    *value *= &scale;
                }
            }
            let head = Monomial::from(rule.var);
            let quotient =
                group.map_terms(&|m, c| Some((m.divided_by(&head)?, c * &scale / &rule.lead)));
            budget.spend(2 * quotient.weight())?;
            fresh = budget.expand(&quotient, &rule.value)?;
            cofactors.entry(rule.id).or_default().extend(quotient.into_terms());
        }
        let uses = cofactors.into_iter().map(|(id, terms)| (id, Poly::from_terms(terms)));
        let uses = uses.filter(|used| !used.1.is_zero()).collect();
        let rest = Poly::from_terms(rest);
        ledger.record(Identity { multiplier, product: vec![id], uses, rest }, budget)
    }

    fn first_fitting(&self, monomial: &Monomial) -> Option<(usize, Reverse<u32>)> {
        let key = |(var, exponent)| Some((*self.positions.get(&var)?, Reverse(exponent)));
        monomial.powers().filter_map(key).min()
    }
}
