//! Small rational points that satisfy the hypotheses. Each trial solves for what it can, guesses
//! a small value when it cannot, and gives up at an equation with no rational root.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::guesses::Guesses;
use super::order::{parameters, solvable_for};
use crate::base::sort_by_key;
use crate::poly::{Poly, Var};

/// Solving for a variable expands its powers. That waits until an equation has at most this many
/// unknowns, plus one for each equation.
const SPARE_UNKNOWNS: usize = 6;
/// Of a term's value. A point that needs more is not small.
pub const MAX_BITS: u64 = 200_000;

pub type Point = Vec<BigRational>;

/// A bound on the length of a monomial's value.
pub fn bits<'a>(values: impl Iterator<Item = &'a BigRational>, degree: u32) -> u64 {
    let longest = values.map(|x| x.numer().bits() + x.denom().bits() - 1).max();
    longest.unwrap_or(0) * u64::from(degree)
}

pub fn value(poly: &Poly, point: &Point, budget: &mut Budget) -> Option<BigRational> {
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

pub struct Equations {
    pub unsolved: Vec<Poly>,
    /// Each may use the variables that are solved after it.
    solved: Vec<Solved>,
}

impl Equations {
    pub fn new(equations: &[Poly], budget: &mut Budget) -> Option<Self> {
        let mut start = Self { unsolved: equations.to_vec(), solved: Vec::new() };
        start.eliminate(budget).map(|()| start)
    }

    fn set(&mut self, solved: Solved, budget: &mut Budget) -> Option<()> {
        for equation in &mut self.unsolved {
            *equation = solved.apply(equation, budget)?;
        }
        self.solved.push(solved);
        Some(())
    }

    /// Gives many variables small integer values in one pass.
    fn set_all(&mut self, values: FxHashMap<Var, Poly>, budget: &mut Budget) -> Option<()> {
        for equation in &mut self.unsolved {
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
            self.unsolved.retain(|equation| !equation.is_zero());
            sort_by_key(&mut self.unsolved, |equation| (equation.degree(), equation.term_count()));
            if self.unsolved.first().is_some_and(|simplest| simplest.degree() == 0) {
                return None;
            }
            let most = SPARE_UNKNOWNS + self.unsolved.len();
            let solved = self.unsolved.iter().find_map(|equation| isolate(equation, most));
            let Some(solved) = solved else { return Some(()) };
            self.set(solved, budget)?;
        }
    }

    /// With an `order` of the variables, it starts with a guess for every parameter.
    pub fn trial(
        &self,
        variables: usize,
        order: Option<&Vec<Var>>,
        guesses: &mut Guesses,
        budget: &mut Budget,
    ) -> Option<Point> {
        let mut rest = Self { unsolved: self.unsolved.clone(), solved: Vec::new() };
        if let Some(order) = order {
            let mut order = order.clone();
            guesses.jostle(&mut order);
            let spare = parameters(&rest.unsolved, &order, budget)?.into_iter();
            rest.set_all(
                spare.map(|var| (var, guesses.value().to_integer().into())).collect(),
                budget,
            )?;
            rest.eliminate(budget)?;
        }
        while !rest.unsolved.is_empty() {
            let unknowns = rest.unsolved.iter().map(|equation| (equation.variables(), equation));
            let (unknowns, equation) = unknowns.min_by_key(|(unknowns, _)| unknowns.len())?;
            let mut unknowns = Vec::from_iter(unknowns);
            let surplus = unknowns.len().saturating_sub(SPARE_UNKNOWNS + rest.unsolved.len());
            if surplus > 0 {
                let guess =
                    |_| Some((guesses.take(&mut unknowns)?, guesses.value().to_integer().into()));
                rest.set_all((0..surplus).filter_map(guess).collect(), budget)?;
            } else {
                let value = match unknowns.len() {
                    1 => guesses.take(&mut budget.rational_roots(equation)?)?,
                    _ => guesses.value(),
                };
                let (var, (numerator, denominator)) =
                    (guesses.take(&mut unknowns)?, value.into_raw());
                rest.set(Solved { var, numerator: numerator.into(), denominator }, budget)?;
            }
            rest.eliminate(budget)?;
        }
        let mut point: Point = (0..variables).map(|_| guesses.value()).collect();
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
