//! From the ledger to the checker's steps: only those that the proof needs, each within its limits.
//!
//! The ledger rewrote premises and the goal alike from first to last. What came from premises is
//! shown to vanish in that order (`forward`). The goal ended as 0, so its rewritings are shown to
//! vanish from last to first (`backward`). `tidy` then shortens the steps.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::budget::{Budget, pieces_of};
use super::ledger::{Id, Identity, Ledger, Origin, Standing};
use super::tidy::tidied;
use crate::poly::Poly;
use crate::proof::{Fact, Step};

/// The most products of terms that a step is given, somewhat under the checker's limit.
pub const STEP_WORK: u64 = 8_000_000;

type Uses = Vec<(Fact, Poly)>;

/// The proof of the goal that was rewritten to the entry `last`, which is 0.
pub fn steps(ledger: &Ledger, last: Id, budget: &mut Budget) -> Option<Vec<Step>> {
    let needed = needed_for(ledger, last);
    let with_role = |role| {
        let needed = &needed;
        (0..=last).filter(move |id| needed[*id] && ledger.entries[*id].role == role)
    };
    let (facts, premises, weights) = Default::default();
    let mut writer = StepWriter { ledger, budget, facts, premises, weights, steps: vec![] };
    for id in with_role(Standing::Zero) {
        let fact = writer.forward(id)?;
        writer.weights.insert(fact, ledger.poly(id).weight());
        writer.facts.insert(id, fact);
    }
    let mut proved = None;
    for id in with_role(Standing::Goal).rev() {
        if let Origin::Derived(identity, _) = &ledger.entries[id].origin {
            proved = Some(writer.backward(identity, proved)?);
        }
    }
    Some(tidied(writer.steps, &writer.weights))
}

/// Which entries the entry `last` rests on, itself included.
fn needed_for(ledger: &Ledger, last: Id) -> Vec<bool> {
    let mut needed = vec![false; last + 1];
    needed[last] = true;
    for (id, entry) in ledger.entries[..=last].iter().enumerate().rev() {
        if let (true, Origin::Derived(identity, unit)) = (needed[id], &entry.origin) {
            let used = identity.uses.iter().map(|used| &used.0);
            used.chain(&identity.product).chain(unit).for_each(|id| needed[*id] = true);
        }
    }
    needed
}

struct StepWriter<'a, 'b> {
    ledger: &'a Ledger,
    budget: &'a mut Budget<'b>,
    /// Why each entry is zero.
    facts: FxHashMap<Id, Fact>,
    premises: FxHashMap<Fact, Rc<Poly>>,
    weights: FxHashMap<Fact, u64>,
    steps: Vec<Step>,
}

impl StepWriter<'_, '_> {
    /// Shows that an entry is zero, as the one that it comes from is.
    fn forward(&mut self, id: Id) -> Option<Fact> {
        let (identity, unit) = match &self.ledger.entries[id].origin {
            Origin::Derived(identity, unit) => (identity, unit),
            Origin::Premise(fact) => {
                self.premises.insert(*fact, self.ledger.poly(id));
                return Some(*fact);
            }
            Origin::Condition(_) | Origin::Goal => return None,
        };
        let (claim, source) =
            (Poly::clone(&self.ledger.poly(id)), self.facts[&identity.product[0]]);
        if let Some(unit) = unit {
            return self.cancel(vec![(*unit, claim)], source);
        }
        let mut cofactor = Poly::from(identity.multiplier.clone());
        for factor in &identity.product[1..] {
            cofactor = self.budget.expand(&cofactor, &self.ledger.poly(*factor))?;
        }
        let uses = identity.uses.iter().map(|(id, cofactor)| (self.facts[id], -cofactor));
        let uses = uses.chain([(source, cofactor)]).collect();
        self.plain(claim, identity.rest.leading()?.1.clone(), uses)
    }

    /// Shows that a goal is zero, as what it was rewritten to is, by the fact `later`.
    fn backward(&mut self, identity: &Identity, later: Option<Fact>) -> Option<Fact> {
        let goal = Poly::clone(&self.ledger.poly(identity.product[0]));
        if identity.product[1..] == identity.product[..1] {
            let uses = vec![(later?, identity.rest.clone())];
            return Some(self.push(Step { power: 2, ..Step::new("", goal, uses) }));
        }
        let mut stack = Vec::new();
        let claim = self.pile_up(&identity.product[1..], goal, &mut stack)?;
        let uses = identity.uses.iter().map(|(id, cofactor)| (self.facts[id], cofactor.clone()));
        let uses = uses.chain(later.map(|fact| (fact, identity.rest.clone()))).collect();
        let fact = self.plain(claim, identity.multiplier.clone(), uses)?;
        self.cancel(stack, fact)
    }

    /// Multiplies `poly` by nonzero entries, and stacks each with the product before it.
    fn pile_up(
        &mut self,
        units: &[Id],
        mut poly: Poly,
        stack: &mut Vec<(Id, Poly)>,
    ) -> Option<Poly> {
        for &unit in units {
            let product = self.budget.expand(&poly, &self.ledger.poly(unit))?;
            stack.push((unit, std::mem::replace(&mut poly, product)));
        }
        Some(poly)
    }

    /// Goes down the stack, from the `fact` that the product at its top is zero. The checker
    /// cancels the stated conditions only, so any other factor is first traced back to them.
    fn cancel(&mut self, mut stack: Vec<(Id, Poly)>, mut fact: Fact) -> Option<Fact> {
        while let Some((unit, quotient)) = stack.pop() {
            fact = match &self.ledger.entries[unit].origin {
                Origin::Condition(position) => {
                    let step = Step::new("", quotient, vec![(fact, Poly::one())]);
                    self.push(Step { cancels: vec![*position], ..step })
                }
                Origin::Derived(identity, _) => {
                    let mut uses = vec![(fact, identity.rest.clone())];
                    for (id, cofactor) in &identity.uses {
                        uses.push((self.facts[id], self.budget.expand(cofactor, &quotient)?));
                    }
                    let claim = self.pile_up(&identity.product, quotient, &mut stack)?;
                    self.plain(claim, identity.multiplier.clone(), uses)?
                }
                Origin::Premise(_) | Origin::Goal => return None,
            };
        }
        Some(fact)
    }

    /// `multiplier` · `claim` = Σ `uses`. A sum too long for one step goes by partial sums.
    fn plain(&mut self, claim: Poly, multiplier: BigInt, uses: Uses) -> Option<Fact> {
        let (mut taken, mut work) = (Uses::new(), 0);
        for (fact, cofactor) in uses {
            let weight = self.weights[&fact];
            let pieces = 1 + 2 * weight * cofactor.weight() / STEP_WORK;
            for piece in pieces_of(&cofactor, pieces) {
                if work + weight * piece.weight() > STEP_WORK {
                    let sum = self.sum_of(&taken)?;
                    work = sum.weight();
                    taken = vec![(self.push(Step::new("", sum, taken)), Poly::one())];
                }
                work += weight * piece.weight();
                taken.push((fact, piece));
            }
        }
        Some(self.push(Step { multiplier, ..Step::new("", claim, taken) }))
    }

    /// Σ cofactor · fact, multiplied out.
    fn sum_of(&mut self, uses: &Uses) -> Option<Poly> {
        let mut sum = Poly::default();
        for (fact, cofactor) in uses {
            let zero = match fact {
                Fact::Step(position) => &self.steps[*position].claim,
                premise => &self.premises[premise],
            };
            sum += self.budget.expand(cofactor, zero)?;
        }
        Some(sum)
    }

    fn push(&mut self, step: Step) -> Fact {
        let fact = Fact::Step(self.steps.len());
        self.weights.insert(fact, step.claim.weight());
        self.steps.push(step);
        fact
    }
}
