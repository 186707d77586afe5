//! Small rational points that satisfy the hypotheses. Each trial solves for what it can, guesses
//! a small value when it cannot, and gives up at an equation with no rational root.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::budget::Budget;
use super::roots::rational_roots;
use crate::poly::{Poly, Var};
use crate::proof::{Equation, Statement};

const TRIALS: u64 = 4_000;
/// Of a term's value. A point that needs more is not small.
const MAX_BITS: u64 = 200_000;

type Point = Vec<BigRational>;

/// A point that meets every condition.
pub fn example(statement: &Statement) -> Option<Point> {
    let never = Equation::new("", 1.into(), 0.into());
    let Statement { symbols, hypotheses, nonzero, .. } = statement;
    let (hypotheses, nonzero) = (hypotheses.clone(), nonzero.clone());
    let goals = vec![never];
    counterexample(&Statement { hypotheses, nonzero, goals, ..Statement::over(symbols.clone()) })
}

/// A point that meets every condition and breaks the goal, as the statement itself confirms.
pub fn counterexample(statement: &Statement) -> Option<Point> {
    let goal = statement.goals[0].difference();
    // A large goal must still be tried at a few points.
    let budget = &mut Budget::new().plus(64 * goal.weight());
    let equations = statement.hypotheses.iter().map(Equation::difference);
    let mut start = System { equations: equations.collect(), solved: Vec::new() };
    start.eliminate(budget)?;
    let mut dice = Dice { state: 0, range: 0, fractions: false };
    for trial in 0..TRIALS {
        dice.widen(trial);
        let size: u64 = start.equations.iter().map(Poly::weight).sum();
        budget.spend(size + statement.free as u64)?;
        let Some(point) = start.trial(statement.free, &mut dice, budget) else { continue };
        let survives = |poly| value(poly, &point, budget).is_some_and(|value| !value.is_zero());
        if statement.nonzero.iter().chain([&goal]).all(survives) {
            let sides = statement.hypotheses.iter().flat_map(|h| [&h.left, &h.right]);
            let degree = sides.chain(&statement.nonzero).chain([&goal]).map(Poly::degree).max();
            // Where the equations are homogeneous, integers do as well as fractions.
            let scale = point.iter().fold(BigInt::one(), |scale, x| scale.lcm(x.denom()));
            let whole = point.iter().map(|x| x * &scale).collect();
            let confirmed = [whole, point].into_iter().find(|point: &Point| {
                bits(point.iter(), degree.unwrap_or(0)) <= MAX_BITS
                    && statement.goal_broken_at(point).is_some()
            });
            if confirmed.is_some() {
                return confirmed;
            }
        }
    }
    None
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

    /// Solves for variables that occur only as a constant multiple, simplest equation first.
    /// Fails if the equations have no solution.
    fn eliminate(&mut self, budget: &mut Budget) -> Option<()> {
        loop {
            self.equations.retain(|equation| !equation.is_zero());
            self.equations.sort_by_key(|equation| (equation.degree(), equation.term_count()));
            if self.equations.first().is_some_and(|simplest| simplest.degree() == 0) {
                return None;
            }
            let Some(solved) = self.equations.iter().find_map(isolate) else { return Some(()) };
            self.set(solved, budget)?;
        }
    }

    fn trial(&self, variables: usize, dice: &mut Dice, budget: &mut Budget) -> Option<Point> {
        let mut rest = System { equations: self.equations.clone(), solved: Vec::new() };
        while !rest.equations.is_empty() {
            let unknowns = rest.equations.iter().map(|equation| (equation.variables(), equation));
            let (unknowns, equation) = unknowns.min_by_key(|(unknowns, _)| unknowns.len())?;
            let var = dice.choose(unknowns.iter().copied().collect())?;
            let value = match unknowns.len() {
                1 => dice.choose(rational_roots(equation, budget)?)?,
                _ => dice.value(),
            };
            let (numerator, denominator) = value.into_raw();
            rest.set(Solved { var, numerator: numerator.into(), denominator }, budget)?;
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

fn isolate(equation: &Poly) -> Option<Solved> {
    let mut occurrences: BTreeMap<Var, usize> = BTreeMap::new();
    for (var, _) in equation.terms().flat_map(|term| term.0.powers()) {
        *occurrences.entry(var).or_default() += 1;
    }
    let linear = equation.terms().rev().filter(|term| term.0.degree() == 1);
    let candidates = linear.filter_map(|(monomial, c)| Some((monomial.powers().next()?.0, c)));
    let alone = candidates.filter(|(var, _)| occurrences[var] == 1);
    let (var, coefficient) = alone.min_by_key(|(_, coefficient)| coefficient.magnitude())?;
    let numerator = Poly::from(var) * Poly::from(coefficient.clone()) - equation;
    Some(Solved { var, numerator, denominator: coefficient.clone() })
}

/// A fixed sequence of guesses, small ones first.
struct Dice {
    state: u64,
    range: u64,
    fractions: bool,
}

impl Dice {
    fn below(&mut self, bound: u64) -> u64 {
        // Knuth's linear congruential generator, whose high bits are the good ones.
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.state >> 33) % bound
    }

    fn widen(&mut self, trial: u64) {
        self.fractions = trial > 32 && trial % 4 == 1;
        self.range = match trial {
            0 => 0,
            // Now and then, go past the roots of any polynomial that could be written out.
            _ if trial.is_multiple_of(32) => trial * trial,
            _ => 1 + self.below(trial.isqrt()),
        };
    }

    fn choose<T>(&mut self, mut options: Vec<T>) -> Option<T> {
        let count = options.len() as u64;
        (count > 0).then(|| options.swap_remove(self.below(count) as usize))
    }

    fn value(&mut self) -> BigRational {
        let numerator = BigInt::from(self.below(2 * self.range + 1)) - self.range;
        let denominator = if self.fractions { 1 + self.below(self.range) } else { 1 };
        BigRational::new(numerator, denominator.into())
    }
}
