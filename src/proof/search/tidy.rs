//! Shortens a proof, with no change to what it proves.

use rustc_hash::FxHashMap;

use super::steps::STEP_WORK;
use crate::base::sort_by_key;
use crate::poly::Poly;
use crate::proof::{Fact, Step};

/// The steps, numbered from 1. A long claim that is only passed on to one step is left out.
/// `weights` has the size of each fact.
pub fn tidied(all: Vec<Step>, weights: &FxHashMap<Fact, u64>) -> Vec<Step> {
    let mut users: FxHashMap<Fact, u64> = FxHashMap::default();
    for (fact, _) in all.iter().flat_map(|step| &step.uses) {
        *users.entry(*fact).or_default() += 1;
    }
    let work = |step: &Step| -> u64 {
        step.uses.iter().map(|(fact, cofactor)| weights[fact] * cofactor.weight()).sum()
    };
    let mut steps: Vec<Option<Step>> = Vec::new();
    for mut step in all {
        let passed_on = |(at, (fact, cofactor)): (usize, &(Fact, Poly))| {
            let Fact::Step(position) = *fact else { return None };
            let is_alone = users[fact] == 1 && cofactor.degree() == 0;
            (is_alone && is_worth_inlining(steps[position].as_ref()?)).then_some((at, position))
        };
        if let Some((at, position)) = step.uses.iter().enumerate().rev().find_map(passed_on)
            && let Some(earlier) =
                steps[position].take_if(|earlier| work(earlier) + work(&step) <= STEP_WORK / 4)
        {
            inline(&mut step, at, earlier);
        }
        steps.push(Some(step));
    }
    numbered(steps)
}

/// Whether a step is a plain sum, whose cofactors are not much longer than its claim.
fn is_worth_inlining(step: &Step) -> bool {
    let length: u64 = step.uses.iter().map(|used| used.1.weight()).sum();
    step.power == 1 && step.cancels.is_empty() && length <= 2 * step.claim.weight()
}

/// Puts the sum that proves `earlier` in place of its use at `at`.
fn inline(step: &mut Step, at: usize, earlier: Step) {
    let (factor, scale) = (step.uses.remove(at).1, Poly::from(earlier.multiplier.clone()));
    step.uses.iter_mut().for_each(|used| used.1 *= &scale);
    step.uses.extend(earlier.uses.into_iter().map(|(fact, cofactor)| (fact, cofactor * &factor)));
    step.multiplier *= earlier.multiplier;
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
