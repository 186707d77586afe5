//! How many of a branch's small solutions a formula gives back, in some order of the copies.

use num_bigint::BigInt;
use num_traits::Zero;
use serde::Serialize;

use super::effort::Effort;
use super::formula::Formula;
use super::orders::{Orders, Reordering};
use super::system::{BranchSystem, homogeneous};
use super::vectors::{small_value_at, value_at};
use crate::job::{Error, Watcher};
use crate::model::fields::Model;
use crate::poly::Poly;

/// The largest charges to try in turn, while the census takes no more than this many steps.
const MAX_CHARGES: [u32; 10] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32];
const MAX_STEPS: f64 = 2e6;
/// With this many solutions a sample is large enough, and with more than this too large.
const ENOUGH: usize = 1_000;
const TOO_MANY: usize = 30_000;
/// The orders to try for every solution, and then for those that are still missed.
const FEW_ORDERS: usize = 30;
const MANY_ORDERS: usize = 5_000;

/// The share of a branch's small solutions that its formula reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Reach {
    /// The largest charge of the census.
    pub max_charge: u32,
    /// How many of its solutions lie on the branch.
    pub solutions: usize,
    /// At how many the scale is not 0, in some order of the copies.
    pub reached: usize,
    /// Whether every order of the others was tried. If not, `reached` is a lower bound.
    pub is_exact: bool,
}

/// The census of a model up to a small charge, smallest solutions first.
#[derive(Clone, Debug, Default)]
pub struct Sample {
    /// 0 if there is no census, or no quick one.
    pub max_charge: u32,
    /// Each with its w.
    pub points: Vec<Vec<i64>>,
}

impl Sample {
    pub fn new(model: &Model, watcher: Watcher) -> Result<Self, Error> {
        let mut sample = Self::default();
        for max_charge in MAX_CHARGES {
            let Ok(search) = model.census(max_charge) else { break };
            let Some(points) = search.sample(MAX_STEPS, watcher)? else { break };
            if points.len() > TOO_MANY {
                break;
            }
            sample = Self { max_charge, points };
            if sample.points.len() >= ENOUGH {
                break;
            }
        }
        let size = |point: &Vec<i64>| {
            let sizes = point.iter().map(|charge| charge.abs());
            (sizes.clone().max(), sizes.sum::<i64>())
        };
        sample.points.sort_by_cached_key(size);
        sample.points.iter_mut().for_each(|point| point.push(1));
        Ok(sample)
    }

    /// The part on one branch of several, each point in an order in which it lies there.
    pub fn on(&self, test: &Test, orders: &Orders, budget: &mut Effort) -> Self {
        let mut points = Vec::new();
        for point in &self.points {
            match orders
                .find(point, 1_000, |order| budget.spend(test.cost) && test.lies_on_branch(order))
            {
                _ if budget.is_spent() => return Self::default(),
                Reordering::Found(order) => points.push(order),
                Reordering::NoneOf(_) | Reordering::GaveUp => {}
            }
        }
        Self { max_charge: self.max_charge, points }
    }
}

/// Tests points, which have a w, in machine words while those suffice.
#[derive(Clone, Debug)]
pub struct Test {
    /// How many conditions the model has, and what the branch adds to them.
    pub of_model: usize,
    equations: Vec<Poly>,
    /// The inverse, the definitions that the scale needs, and the scale.
    inverse: Vec<Poly>,
    definitions: Vec<Poly>,
    cost: usize,
}

impl Test {
    /// For solutions of a model that has this many conditions.
    pub fn new(system: &BranchSystem, of_model: usize) -> Self {
        let with_w = |poly: &Poly| homogeneous(poly, poly.degree(), system.unknowns);
        let equations =
            Vec::from_iter(system.conditions[of_model..].iter().map(|added| with_w(&added.left)));
        let cost =
            60 + 4 * system.unknowns + 3 * equations.iter().map(Poly::term_count).sum::<usize>();
        Self { of_model, equations, inverse: Vec::new(), definitions: Vec::new(), cost }
    }

    pub fn of_formula(&self, formula: &Formula) -> Self {
        let with_w = |(_, form): &(_, Poly)| homogeneous(form, 1, formula.charges.len());
        let inverse = Vec::from_iter(formula.inverse.iter().map(with_w));
        let (mut needed, mut definitions) =
            (formula.scale.variables(), vec![formula.scale.clone()]);
        for (name, value) in formula.definitions.iter().rev() {
            definitions.push(if needed.contains(name) { value.clone() } else { Poly::zero() });
            needed.extend(definitions[definitions.len() - 1].variables());
        }
        definitions.reverse();
        let cost =
            self.cost + 3 * inverse.iter().chain(&definitions).map(Poly::term_count).sum::<usize>();
        Self { inverse, definitions, cost, ..self.clone() }
    }

    pub fn lies_on_branch<T: Clone + Into<BigInt> + TryInto<i128>>(&self, point: &[T]) -> bool {
        let small = small(point);
        self.equations.iter().all(|poly| {
            match small.as_ref().and_then(|small| small_value_at(poly, small)) {
                Some(value) => value == 0,
                None => value_at(poly, &big(point)).is_zero(),
            }
        })
    }

    /// Whether the point lies on the branch, and the scale at its inverse is not 0.
    pub fn is_reached<T: Clone + Into<BigInt> + TryInto<i128>>(&self, point: &[T]) -> bool {
        let exactly = || self.has_scale(big(point), |poly, at| Some(value_at(poly, at)));
        self.lies_on_branch(point)
            && small(point).and_then(|small| self.has_scale(small, small_value_at)).or_else(exactly)
                == Some(true)
    }

    fn has_scale<N: Zero>(
        &self,
        mut values: Vec<N>,
        value: impl Fn(&Poly, &[N]) -> Option<N>,
    ) -> Option<bool> {
        let parameters: Vec<N> =
            self.inverse.iter().map(|form| value(form, &values)).collect::<Option<_>>()?;
        // The first parameter takes the place of w.
        values.pop();
        values.extend(parameters);
        for definition in &self.definitions {
            values.push(value(definition, &values)?);
        }
        values.last().map(|scale| !scale.is_zero())
    }

    /// How many points it misses in the first `limit` orders, and whether those were all. Those
    /// move to the front. There is no answer if they are `most`, or once the budget is spent.
    pub fn misses(
        &self,
        points: &mut [&[i64]],
        orders: &Orders,
        limit: usize,
        most: usize,
        budget: &mut Effort,
    ) -> Option<(usize, bool)> {
        let (mut misses, mut is_exact) = (0, true);
        for at in 0..points.len() {
            let outcome = orders.find(points[at], limit, |order| {
                !budget.spend(self.cost) || self.is_reached(order)
            });
            if !matches!(outcome, Reordering::Found(_)) {
                points[misses..=at].rotate_right(1);
                misses += 1;
            }
            is_exact &= !matches!(outcome, Reordering::GaveUp);
            if budget.is_spent() || misses >= most {
                return None;
            }
        }
        Some((misses, is_exact))
    }

    /// The reach on a whole sample, with as many orders as the budget allows.
    pub fn reach(&self, sample: &Sample, orders: &Orders, budget: &mut Effort) -> Option<Reach> {
        let mut points = Vec::from_iter(sample.points.iter().map(Vec::as_slice));
        let rough = self.misses(&mut points, orders, FEW_ORDERS, usize::MAX, budget);
        let rough = rough.filter(|_| !points.is_empty())?;
        let missed = &mut points[..rough.0];
        let (misses, is_exact) =
            self.misses(missed, orders, MANY_ORDERS, usize::MAX, budget).unwrap_or(rough);
        Some(Reach {
            max_charge: sample.max_charge,
            solutions: points.len(),
            reached: points.len() - misses,
            is_exact,
        })
    }
}

fn small<T: Clone + TryInto<i128>>(point: &[T]) -> Option<Vec<i128>> {
    point.iter().map(|value| value.clone().try_into().ok()).collect()
}

fn big<T: Clone + Into<BigInt>>(point: &[T]) -> Vec<BigInt> {
    point.iter().cloned().map(Into::into).collect()
}
