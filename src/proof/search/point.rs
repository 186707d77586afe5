//! Small rational points that satisfy the hypotheses. Each trial solves for what it can, guesses
//! a small value when it cannot, and gives up at an equation with no rational root.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::budget::Budget;
use super::dice::Dice;
use super::order::solvable_for;
use super::roots::rational_roots;
use crate::poly::{Poly, Var};
use crate::proof::{Equation, Statement};

const TRIALS: u64 = 4_000;
/// After a first point, this many more trials look for a smaller one.
const MORE_TRIALS: u64 = 300;
/// Solving for a variable expands its powers. That waits until an equation has at most this many
/// unknowns, plus one for each equation.
const SPARE_UNKNOWNS: usize = 6;
/// Of a term's value. A point that needs more is not small.
const MAX_BITS: u64 = 200_000;

type Point = Vec<BigRational>;

/// A point that meets every condition.
pub fn example(statement: &Statement) -> Option<Point> {
    let never = Equation::new("", 1.into(), 0.into());
    let Statement { symbols, hypotheses, nonzero, .. } = statement;
    let (hypotheses, nonzero) = (hypotheses.clone(), nonzero.clone());
    let goals = vec![never];
    search(&Statement { hypotheses, nonzero, goals, ..Statement::over(symbols.clone()) }, 0)
}

/// A point that meets every condition and breaks the goal, as the statement itself confirms.
pub fn counterexample(statement: &Statement) -> Option<Point> {
    search(statement, MORE_TRIALS)
}

fn search(statement: &Statement, more_trials: u64) -> Option<Point> {
    let goal = statement.goals[0].difference();
    // A large goal must still be tried at a few points.
    let budget = &mut Budget::new().plus(64 * goal.weight());
    let equations = statement.hypotheses.iter().map(Equation::difference);
    let mut start = System { equations: equations.collect(), solved: Vec::new() };
    start.eliminate(budget)?;
    let size = start.equations.iter().map(Poly::weight).sum::<u64>() + statement.free as u64;
    let (mut dice, mut best, mut last_trial) = (Dice::default(), None::<Point>, TRIALS);
    for trial in 0.. {
        if trial > last_trial || budget.spend(size).is_none() {
            break;
        }
        dice.widen(trial);
        let Some(point) = start.trial(statement.free, &mut dice, budget) else { continue };
        let is_better = |point: &Point| best.as_ref().is_none_or(|b| height(point) < height(b));
        let survives = |poly| value(poly, &point, budget).is_some_and(|value| !value.is_zero());
        if is_better(&point)
            && statement.nonzero.iter().chain([&goal]).all(survives)
            && let Some(point) = confirm(statement, point).filter(is_better)
        {
            let is_least = height(&point) <= BigInt::one();
            last_trial = if is_least { trial } else { last_trial.min(trial + more_trials) };
            best = Some(point);
        }
    }
    best
}

/// The largest numerator or denominator.
fn height(point: &Point) -> BigInt {
    point.iter().flat_map(|x| [x.numer().abs(), x.denom().clone()]).max().unwrap_or_default()
}

/// The point's multiple in coprime integers, which does as well where the equations are
/// homogeneous, or else the point itself.
fn confirm(statement: &Statement, point: Point) -> Option<Point> {
    let sides =
        statement.hypotheses.iter().chain(&statement.goals).flat_map(|e| [&e.left, &e.right]);
    let degree = sides.chain(&statement.nonzero).map(Poly::degree).max().unwrap_or(0);
    let up = point.iter().fold(BigInt::one(), |lcm, x| lcm.lcm(x.denom()));
    let down = point.iter().fold(BigInt::zero(), |gcd, x| gcd.gcd(x.numer())).max(BigInt::one());
    let whole = point.iter().map(|x| x * &up / &down).collect();
    [whole, point].into_iter().find(|point: &Point| {
        bits(point.iter(), degree) <= MAX_BITS && statement.goal_broken_at(point).is_some()
    })
}

/// A bound on the length of a monomial's value.
fn bits<'a>(values: impl Iterator<Item = &'a BigRational>, degree: u32) -> u64 {
    let longest = values.map(|x| x.numer().bits() + x.denom().bits() - 1).max();
    longest.unwrap_or(0) * u64::from(degree)
}

fn value(poly: &Poly, point: &Point, budget: &mut Budget) -> Option<BigRational> {
    let variables = poly.variables();
    let used = || variables.iter().map(|var| &point[var.index()]);
    let bits = Some(bits(used(), poly.degree())).filter(|bits| *bits <= MAX_BITS)?;
    if used().all(BigRational::is_integer) {
        budget.spend(poly.weight() * (2 + bits / 1024).pow(2))?;
        return Some(poly.evaluate(|var| point[var.index()].to_integer()).into());
    }
    // Fractions cost a greatest common divisor for each operation.
    budget.spend(poly.weight() * (4 + bits / 64).pow(2))?;
    Some(poly.evaluate(|var| point[var.index()].clone()))
}

/// `var` = `numerator` / `denominator`.
struct Solved {
    var: Var,
    numerator: Poly,
    denominator: BigInt,
}

impl Solved {
    /// A multiple of `poly` with the variable replaced.
    fn apply(&self, poly: &Poly, budget: &mut Budget) -> Option<Poly> {
        budget.spend(2 * poly.weight())?;
        let denominator = Poly::from(self.denominator.clone());
        let mut groups = poly.collect_by(|var| var == self.var).into_iter().peekable();
        let Some((highest, mut sum)) = groups.next() else { return Some(Poly::zero()) };
        // Horner's rule, with a power of the denominator for each power that a term lacks.
        let mut scale = Poly::one();
        for exponent in (0..highest.degree()).rev() {
            budget.spend(8)?;
            sum = budget.multiply(&sum, &self.numerator)?;
            scale = budget.multiply(&scale, &denominator)?;
            if let Some((_, group)) = groups.next_if(|group| group.0.degree() == exponent) {
                sum += budget.multiply(&group, &scale)?;
            }
        }
        Some(sum)
    }
}

struct System {
    equations: Vec<Poly>,
    /// Each may use the variables that are solved after it.
    solved: Vec<Solved>,
}

impl System {
    fn set(&mut self, solved: Solved, budget: &mut Budget) -> Option<()> {
        for equation in &mut self.equations {
            *equation = solved.apply(equation, budget)?;
        }
        self.solved.push(solved);
        Some(())
    }

    /// Gives many variables small integer values in one pass.
    fn set_all(&mut self, values: BTreeMap<Var, Poly>, budget: &mut Budget) -> Option<()> {
        for equation in &mut self.equations {
            let length = 2 + u64::from(equation.degree()) / 8;
            budget.spend(equation.weight().saturating_mul(length * length))?;
            *equation = equation.substitute(|var| values.get(&var));
        }
        let solved = |(var, numerator)| Solved { var, numerator, denominator: BigInt::one() };
        self.solved.extend(values.into_iter().map(solved));
        Some(())
    }

    /// Solves for variables that occur only as a constant multiple, simplest equation first.
    /// Fails if the equations have no solution.
    fn eliminate(&mut self, budget: &mut Budget) -> Option<()> {
        loop {
            self.equations.retain(|equation| !equation.is_zero());
            self.equations.sort_by_key(|equation| (equation.degree(), equation.term_count()));
            if self.equations.first().is_some_and(|simplest| simplest.degree() == 0) {
                return None;
            }
            let most = SPARE_UNKNOWNS + self.equations.len();
            let solved = self.equations.iter().find_map(|equation| isolate(equation, most));
            let Some(solved) = solved else { return Some(()) };
            self.set(solved, budget)?;
        }
    }

    fn trial(&self, variables: usize, dice: &mut Dice, budget: &mut Budget) -> Option<Point> {
        let mut rest = System { equations: self.equations.clone(), solved: Vec::new() };
        while !rest.equations.is_empty() {
            let unknowns = rest.equations.iter().map(|equation| (equation.variables(), equation));
            let (unknowns, equation) = unknowns.min_by_key(|(unknowns, _)| unknowns.len())?;
            let mut unknowns = Vec::from_iter(unknowns);
            let surplus = unknowns.len().saturating_sub(SPARE_UNKNOWNS + rest.equations.len());
            if surplus > 0 {
                let guess = |_| Some((dice.take(&mut unknowns)?, dice.value().to_integer().into()));
                rest.set_all((0..surplus).filter_map(guess).collect(), budget)?;
            } else {
                let value = match unknowns.len() {
                    1 => dice.take(&mut rational_roots(equation, budget)?)?,
                    _ => dice.value(),
                };
                let (var, (numerator, denominator)) = (dice.take(&mut unknowns)?, value.into_raw());
                rest.set(Solved { var, numerator: numerator.into(), denominator }, budget)?;
            }
            rest.eliminate(budget)?;
        }
        let mut point: Point = (0..variables).map(|_| dice.value()).collect();
        for solved in self.solved.iter().chain(&rest.solved).rev() {
            let numerator = value(&solved.numerator, &point, budget)?;
            point[solved.var.index()] = numerator / &solved.denominator;
        }
        Some(point)
    }
}

fn isolate(equation: &Poly, most_unknowns: usize) -> Option<Solved> {
    if equation.variables().len() > most_unknowns {
        return None;
    }
    let (var, coefficient) = solvable_for(equation).min_by_key(|(_, factor)| factor.magnitude())?;
    let numerator = Poly::from(var) * Poly::from(coefficient.clone()) - equation;
    Some(Solved { var, numerator, denominator: coefficient.clone() })
}
