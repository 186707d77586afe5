//! From the ledger to the checker's steps: only those that the proof needs, each within its limits.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::budget::{Budget, pieces_of};
use super::ledger::{Id, Identity, Ledger, Origin, Standing};
use crate::base::sort_by_key;
use crate::poly::Poly;
use crate::proof::{Fact, Step};

/// The most products of terms that a step is given, somewhat under the checker's limit.
const STEP_WORK: u64 = 8_000_000;

type Uses = Vec<(Fact, Poly)>;

/// The proof of the goal that was rewritten to the entry `last`, which is 0.
pub fn steps(ledger: &Ledger, last: Id, budget: &mut Budget) -> Option<Vec<Step>> {
    let mut needed = vec![false; last + 1];
    needed[last] = true;
    for (id, entry) in ledger.entries[..=last].iter().enumerate().rev() {
        if let (true, Origin::Derived(identity, unit)) = (needed[id], &entry.origin) {
            let used = identity.uses.iter().map(|used| &used.0);
            used.chain(&identity.product).chain(unit).for_each(|id| needed[*id] = true);
        }
    }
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
    Some(writer.finish())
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
                    let mut sum = Poly::default();
                    for (fact, cofactor) in &taken {
                        sum += self.budget.expand(
                            cofactor,
                            match fact {
                                Fact::Step(position) => &self.steps[*position].claim,
                                premise => &self.premises[premise],
                            },
                        )?;
                    }
                    work = sum.weight();
                    taken = vec![(self.push(Step::new("", sum, taken)), Poly::one())];
                }
                work += weight * piece.weight();
                taken.push((fact, piece));
            }
        }
        Some(self.push(Step { multiplier, ..Step::new("", claim, taken) }))
    }

    fn push(&mut self, step: Step) -> Fact {
        let fact = Fact::Step(self.steps.len());
        self.weights.insert(fact, step.claim.weight());
        self.steps.push(step);
        fact
    }

    fn work(&self, uses: &Uses) -> u64 {
        uses.iter().map(|(fact, cofactor)| self.weights[fact] * cofactor.weight()).sum()
    }

    /// Numbers the steps from 1. A long claim that is only passed on to one step is left out.
    fn finish(mut self) -> Vec<Step> {
        let mut users: FxHashMap<Fact, u64> = FxHashMap::default();
        for (fact, _) in self.steps.iter().flat_map(|step| &step.uses) {
            *users.entry(*fact).or_default() += 1;
        }
        let mut steps: Vec<Option<Step>> = Vec::new();
        for mut step in std::mem::take(&mut self.steps) {
            let is_passed_on = |(fact, cofactor): &(Fact, Poly)| {
                let Fact::Step(position) = *fact else { return None };
                let earlier = steps[position].as_ref()?;
                let length: u64 = earlier.uses.iter().map(|used| used.1.weight()).sum();
                let is_plain = earlier.power == 1 && earlier.cancels.is_empty();
                let is_idle = users[fact] == 1 && cofactor.degree() == 0 && is_plain;
                (is_idle && length <= 2 * earlier.claim.weight()).then_some(position)
            };
            let found = step.uses.iter().enumerate().rev();
            let found = found.filter_map(|(i, used)| Some((i, is_passed_on(used)?))).next();
            if let Some((i, position)) = found
                && let Some(earlier) = steps[position].take_if(|earlier| {
                    self.work(&earlier.uses) + self.work(&step.uses) <= STEP_WORK / 4
                })
            {
                let (factor, scale) =
                    (step.uses.remove(i).1, Poly::from(earlier.multiplier.clone()));
                step.uses.iter_mut().for_each(|used| used.1 *= &scale);
                step.uses.extend(earlier.uses.into_iter().map(|(fact, c)| (fact, c * &factor)));
                step.multiplier *= earlier.multiplier;
            }
            steps.push(Some(step));
        }
        numbered(steps)
    }
}

/// The steps that are left, each with one cofactor for a fact.
fn numbered(steps: Vec<Option<Step>>) -> Vec<Step> {
    let (mut kept, mut positions) = (Vec::new(), Vec::new());
    for step in steps {
        positions.push(kept.len());
        let Some(mut step) = step else { continue };
        sort_by_key(&mut step.uses, |used| used.0);
        let merged = step.uses.chunk_by(|a, b| a.0 == b.0).map(|same| {
            let fact = if let Fact::Step(old) = same[0].0 {
                Fact::Step(positions[old])
            } else {
                same[0].0
            };
            (fact, same.iter().map(|used| &used.1).sum::<Poly>())
        });
        let uses = merged.filter(|used| !used.1.is_zero()).collect();
        kept.push(Step { label: (kept.len() + 1).to_string(), uses, ..step });
    }
    kept
}
