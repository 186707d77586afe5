//! What a plan costs, by Knuth's random descents: the product of the numbers of choices on the way
//! down is an unbiased estimate of the number of ways.
//!
//! The choice of plan decides the order and the shards, so it must be the same on every machine.
//! The dice are seeded, and the floats meet only operations that IEEE 754 defines exactly.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::plan::{Plan, Side};
use super::problem::BoundedProblem;
use super::table::BLOCK;

const MAX_CUTS: usize = 24;
/// The values of the head, and the descents of each side under one, from which to judge a plan.
const HEADS: usize = 256;
const DESCENTS: usize = 4;
/// The same for the number of solutions, which shows only where the keys of two descents meet.
const MATCHED_HEADS: usize = 32;
const MATCHED_DESCENTS: f64 = 1024.0;
/// What it costs to set up a join, and to test and write a solution. A look-up is one step.
const STEPS_PER_JOIN: f64 = 100.0;
const STEPS_PER_SET: f64 = 5.0;

/// The cheapest plan, and what it takes and gives.
pub struct Estimate {
    pub plan: Plan,
    pub steps: f64,
    pub sets: f64,
}

impl Estimate {
    pub fn new(problem: &BoundedProblem) -> Self {
        let unknowns = problem.unknowns();
        let cuts = (1..unknowns).step_by(unknowns.div_ceil(MAX_CUTS).max(1));
        let (steps, plan) = std::iter::once(Plan::uncut(problem))
            .chain(cuts.filter_map(|cut| Plan::new(problem, cut)))
            .map(|plan| (Sampler::new(&plan).steps(), plan))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .expect("the uncut plan is there");
        let sets = Sampler::new(&plan).sets();
        let per_set = STEPS_PER_SET + problem.tested_terms() as f64 / 2.0;
        Self { plan, steps: steps + per_set * sets, sets }
    }
}

#[derive(Default)]
struct Descent {
    /// The estimated number of ways to fill the levels, and the steps to visit them all.
    ways: f64,
    steps: f64,
    key: u64,
}

struct Sampler<'a> {
    plan: &'a Plan,
    values: Vec<i64>,
    dice: u64,
}

impl<'a> Sampler<'a> {
    fn new(plan: &'a Plan) -> Self {
        Self { plan, values: vec![0; plan.levels.len()], dice: 0 }
    }

    /// The steps of the search, without those for its solutions.
    fn steps(mut self) -> f64 {
        let blocks = |ways: f64| (ways / BLOCK as f64).ceil().max(1.0);
        let mut steps = 0.0;
        for _ in 0..HEADS {
            let head = self.descend(0..self.plan.head);
            steps += head.steps;
            let Some(sides) = self.plan.sides.as_ref().filter(|_| head.ways > 0.0) else {
                continue;
            };
            let [(left, left_walk), (right, right_walk)] = sides.each_ref().map(|side| {
                let (outer, inner) = (self.mean(side.outer.clone()), self.mean(side.inner.clone()));
                (outer.ways * inner.ways, inner.steps + blocks(inner.ways) * outer.steps)
            });
            let join = left_walk + blocks(right) * left + blocks(left) * (right_walk + right);
            steps += head.ways * (STEPS_PER_JOIN + join);
        }
        steps / HEADS as f64
    }

    /// The number of solutions, before any is dropped as a multiple or by a condition ≠ 0.
    fn sets(mut self) -> f64 {
        let heads = if self.plan.sides.is_none() { 16 * HEADS } else { MATCHED_HEADS };
        let mut sets = 0.0;
        for _ in 0..heads {
            let head = self.descend(0..self.plan.head);
            let wanted = self.plan.key.wrapping_add(head.key).wrapping_neg();
            sets += match &self.plan.sides {
                Some(sides) if head.ways > 0.0 => head.ways * self.matches(sides, wanted),
                _ if wanted == 0 => head.ways,
                _ => 0.0,
            };
        }
        sets / heads as f64
    }

    /// The ways to fill both sides so that their keys add up to `sum`.
    fn matches(&mut self, sides: &[Side; 2], sum: u64) -> f64 {
        let [left, right] =
            sides.each_ref().map(|side| self.keys(side.outer.start..side.inner.end));
        let mut ways = FxHashMap::<u64, f64>::default();
        left.iter().for_each(|(key, weight)| *ways.entry(*key).or_default() += weight);
        let met = |&(key, weight): &(u64, f64)| Some(weight * ways.get(&sum.wrapping_sub(key))?);
        right.iter().filter_map(met).sum()
    }

    fn mean(&mut self, levels: Range<usize>) -> Descent {
        let mut mean = Descent::default();
        for _ in 0..DESCENTS {
            let descent = self.descend(levels.clone());
            mean.ways += descent.ways / DESCENTS as f64;
            mean.steps += descent.steps / DESCENTS as f64;
        }
        mean
    }

    /// Some keys of a side, each with the number of ways that it stands for.
    fn keys(&mut self, levels: Range<usize>) -> Vec<(u64, f64)> {
        let count = self.mean(levels.clone()).ways.ceil().clamp(1.0, MATCHED_DESCENTS);
        let descents = (0..count as usize).map(|_| self.descend(levels.clone()));
        descents.filter(|each| each.ways > 0.0).map(|each| (each.key, each.ways / count)).collect()
    }

    fn descend(&mut self, levels: Range<usize>) -> Descent {
        let mut descent = Descent { ways: 1.0, ..Descent::default() };
        for at in levels {
            let level = &self.plan.levels[at];
            let ((low, high), (for_span, for_value)) = (level.span(&self.values), level.steps());
            let choices = (high - low + 1).max(0);
            descent.steps += descent.ways * (for_span + for_value * choices as f64);
            // The cap keeps products of estimates finite, and is far past every limit.
            descent.ways = (descent.ways * choices as f64).min(1e40);
            if choices == 0 {
                break;
            }
            self.values[at] = low + self.roll(choices);
            descent.key = descent.key.wrapping_add(level.key(self.values[at], &self.values));
        }
        descent
    }

    /// A number below `sides`, from the high bits of a linear congruential generator.
    fn roll(&mut self, sides: i64) -> i64 {
        self.dice = self
            .dice
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        ((i128::from(self.dice) * i128::from(sides)) >> 64) as i64
    }
}
