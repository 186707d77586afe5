//! The search for a small rational point, one trial after another.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::budget::{Budget, Purse};
use super::guesses::Guesses;
use super::order::rarest_first;
use super::point::{Equations, MAX_BITS, Point, bits, value};
use crate::poly::Poly;
use crate::proof::Statement;

const TRIALS: u64 = 4_000;

/// The search for a point that meets every condition and breaks the goal, as the statement itself
/// confirms. It can stop after any trial, and go on later.
pub struct Hunt<'a> {
    statement: &'a Statement,
    goal: Poly,
    /// Without the variables that need no guess. `None` if that failed.
    start: Option<Equations>,
    /// Guessing one value at a time, and guessing all the parameters at once.
    ways: [Way<'a>; 2],
}

struct Way<'a> {
    guesses: Guesses,
    trial: u64,
    budget: Budget<'a>,
}

impl<'a> Hunt<'a> {
    /// `equations` are the hypotheses in the free variables. Each way may take `steps` in all.
    pub fn new(statement: &'a Statement, equations: &[Poly], steps: u64, purse: &'a Purse) -> Self {
        let goal = statement.goals[0].difference();
        // A large goal must still be tried at a few points.
        let values = statement.definitions.iter().map(|definition| definition.value.weight());
        let steps = steps.saturating_add(64 * (goal.weight() + values.sum::<u64>()));
        let way =
            |steps| Way { guesses: Guesses::default(), trial: 0, budget: purse.budget(steps) };
        let mut ways = [way(steps), way(steps / 4)];
        let start = Equations::new(equations, &mut ways[0].budget);
        Self { statement, goal, start, ways }
    }

    /// Goes on for about `steps`. After a first point, `more_trials` look for a smaller one.
    pub fn advance(&mut self, steps: u64, more_trials: u64) -> Option<Point> {
        let (statement, start) = (self.statement, self.start.as_ref()?);
        let size = start.unsolved.iter().map(Poly::weight).sum::<u64>() + statement.free as u64;
        let rarest = rarest_first(&start.unsolved);
        // With one equation, the two ways are much the same.
        let ways = self.ways.iter_mut().zip([None, Some(&rarest)]);
        ways.take(start.unsolved.len().clamp(1, 2)).find_map(|(way, order)| {
            let Way { guesses, trial, budget } = way;
            let pause = budget.left().saturating_sub(steps);
            let (mut best, mut last_trial) = (None::<Point>, TRIALS);
            while *trial <= last_trial
                && (best.is_some() || budget.left() > pause)
                && budget.spend(size).is_some()
            {
                guesses.widen(*trial);
                *trial += 1;
                let Some(point) = start.trial(statement.free, order, guesses, budget) else {
                    continue;
                };
                let is_better = |p: &Point| best.as_ref().is_none_or(|b| height(p) < height(b));
                if is_better(&point)
                    && survives(statement, &self.goal, &point, budget) == Some(true)
                    && let Some(point) = confirm(statement, point, budget).filter(is_better)
                {
                    let more = if height(&point) <= BigInt::one() { 0 } else { more_trials };
                    last_trial = last_trial.min(*trial - 1 + more);
                    best = Some(point);
                }
            }
            best
        })
    }
}

/// The point, and then the value of each name.
fn with_names(statement: &Statement, point: &Point, budget: &mut Budget) -> Option<Point> {
    let mut values = point.clone();
    for definition in &statement.definitions {
        values.push(value(&definition.value, &values, budget)?);
    }
    Some(values)
}

/// Whether neither the goal nor a nonzero condition vanishes at the point.
fn survives(
    statement: &Statement,
    goal: &Poly,
    point: &Point,
    budget: &mut Budget,
) -> Option<bool> {
    let values = with_names(statement, point, budget)?;
    let survives = |poly| value(poly, &values, budget).is_some_and(|value| !value.is_zero());
    Some(statement.nonzero.iter().chain([goal]).all(survives))
}

/// The largest numerator or denominator.
fn height(point: &Point) -> BigInt {
    point.iter().flat_map(|x| [x.numer().abs(), x.denom().clone()]).max().unwrap_or_default()
}

/// The point's multiple in coprime integers, which does as well where the equations are
/// homogeneous, or else the point itself.
fn confirm(statement: &Statement, point: Point, budget: &mut Budget) -> Option<Point> {
    let sides =
        statement.hypotheses.iter().chain(&statement.goals).flat_map(|e| [&e.left, &e.right]);
    let degree = sides.chain(&statement.nonzero).map(Poly::degree).max().unwrap_or(0);
    let up = point.iter().fold(BigInt::one(), |lcm, x| lcm.lcm(x.denom()));
    let down = point.iter().fold(BigInt::zero(), |gcd, x| gcd.gcd(x.numer())).max(BigInt::one());
    let whole = point.iter().map(|x| x * &up / &down).collect();
    [whole, point].into_iter().find(|point: &Point| {
        let values = with_names(statement, point, budget);
        values.is_some_and(|values| bits(values.iter(), degree) <= MAX_BITS)
            && statement.goal_broken_at(point).is_some()
    })
}
