//! The steps that prove a formula's statements. Names are unfolded only as far as each step needs,
//! so a proof grows with the number of fermions, and not with the size of the expanded formula.

use std::collections::BTreeMap;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::construction::{Construction, alternate, minor};
use super::system::{BranchSystem, homogeneous};
use super::vectors::{Vector, inverse, value_at, variable};
use crate::job::{Error, Meter};
use crate::poly::{Poly, Var, linear};
use crate::proof::search::{Answer, decide_with};
use crate::proof::{Equation, Fact, Statement, Step};

/// A step in the making: what it claims, times any factors, is `rest` + Σ `uses`.
struct StepDraft {
    rest: Poly,
    uses: Vec<(Fact, Poly)>,
}

impl StepDraft {
    fn new(rest: Poly) -> Self {
        Self { rest, uses: Vec::new() }
    }

    /// Takes off a multiple of a fact, which says that `zero` vanishes.
    fn subtract(&mut self, (fact, zero): &(Fact, Poly), cofactor: Poly) {
        self.rest -= zero * &cofactor;
        self.uses.push((*fact, cofactor));
    }

    /// The part `form`(`from`) of the rest becomes `form`(`to`). `fact` says why each variable's
    /// two values agree.
    fn exchange(&mut self, form: &Poly, from: &[Poly], to: &[Poly], fact: &dyn Fn(usize) -> Fact) {
        let mut cofactors = BTreeMap::<usize, Vec<Poly>>::new();
        for (monomial, coefficient) in form.terms() {
            let repeated = |(var, times): (Var, u32)| (0..times).map(move |_| var.index());
            let factors = Vec::from_iter(monomial.powers().flat_map(repeated));
            let coefficient = Poly::from(coefficient.clone());
            // One factor changes at a time.
            for (at, &var) in factors.iter().enumerate().filter(|(_, var)| from[**var] != to[**var])
            {
                let (before, after) = (factors[..at].iter(), factors[at + 1..].iter());
                let others = before.map(|i| &to[*i]).chain(after.map(|i| &from[*i]));
                cofactors
                    .entry(var)
                    .or_default()
                    .push(Poly::sum_of_products([others.chain([&coefficient])]));
            }
        }
        self.uses
            .extend(cofactors.into_iter().map(|(var, parts)| (fact(var), parts.into_iter().sum())));
        let at = |point: &[Poly]| form.substitute(|var| point.get(var.index()));
        self.rest += at(to) - at(from);
    }

    /// Puts their values in place of these names, none of which may use another.
    fn unfold(&mut self, statement: &Statement, names: &Range<usize>) {
        let (mut cofactors, free) = (Vec::new(), statement.free);
        for name in self.rest.variables().into_iter().filter(|var| names.contains(&var.index())) {
            let value = &statement.definitions[name.index() - free].value;
            // xⁿ − vⁿ = (x − v)(xⁿ⁻¹ + xⁿ⁻²v + … + vⁿ⁻¹)
            let quotient = |(power, rest): (crate::poly::Monomial, Poly)| {
                let terms = (0..power.degree())
                    .map(|i| Poly::from(name).pow(i) * value.pow(power.degree() - 1 - i));
                rest * terms.sum::<Poly>()
            };
            let cofactor = self.rest.collect_by(|var| var == name).into_iter().map(quotient).sum();
            cofactors.push((Fact::Definition(name.index() - free), cofactor));
            self.rest = self.rest.substitute(|var| (var == name).then_some(value));
        }
        self.uses.append(&mut cofactors);
    }
}

/// The steps so far.
#[derive(Default)]
struct Steps(Vec<Step>);

impl Steps {
    /// Adds a step, and gives the fact that its claim vanishes. If the draft has a rest, the
    /// checker will reject it.
    fn add(&mut self, claim: Poly, draft: StepDraft) -> (Fact, Poly) {
        let uses = draft.uses.into_iter().filter(|(_, cofactor)| !cofactor.is_zero()).collect();
        self.0.push(Step::new((self.0.len() + 1).to_string(), claim.clone(), uses));
        (Fact::Step(self.0.len() - 1), claim)
    }

    fn last(&mut self) -> &mut Step {
        self.0.last_mut().expect("a step was added")
    }
}

fn dot(left: &[Poly], right: &[Poly]) -> Poly {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// For [`Formula::solves`](super::Formula::solves).
pub fn solves(
    statement: &Statement,
    system: &BranchSystem,
    made: &Construction,
    meter: &Meter,
) -> Result<Vec<Step>, Error> {
    let (w, denominator) = (system.unknowns, &made.formula.denominator);
    let mut scaled = Vec::from_iter((0..w).map(|unknown| denominator * variable(unknown)));
    scaled.push(if system.is_homogeneous() { Poly::zero() } else { denominator.clone() });
    let last_name = Fact::Definition(statement.definitions.len().saturating_sub(1));
    let fact = |var: usize| if var == w { last_name } else { Fact::Hypothesis(var) };
    let (mut steps, mut known, mut implied) = (Steps::default(), Vec::new(), Vec::new());
    for (position, Equation { left: condition, .. }) in system.conditions.iter().enumerate() {
        meter.advance(0)?;
        let row = system.nonlinear.iter().position(|listed| *listed == position);
        if row.is_none() && condition.degree() > 1 {
            implied.push(condition);
            continue;
        }
        let form = homogeneous(condition, condition.degree(), w);
        let mut draft = StepDraft::new(condition * denominator.pow(condition.degree()));
        draft.exchange(&form, &scaled, &made.sum, &fact);
        if let Some(row) = row {
            let cramer = dot(&made.matrix[row], &made.weights);
            let mut unfolded = StepDraft::new(cramer.clone());
            unfolded.unfold(statement, &made.weight_names);
            let t = &made.weights;
            let factor = if made.is_merger { &t[0] * &t[1] } else { t[0].pow(form.degree() - 1) };
            // The t may be names of M themselves, so this is not left to unfolding.
            let first = made.matrix_names.start - statement.free;
            for (entry, weight) in made.matrix[row].iter().zip(t) {
                let Some(name) = entry.variables().pop_first() else { continue };
                let at = first + name.index() - made.matrix_names.start;
                let zero = entry - &statement.definitions[at].value;
                draft.subtract(&(Fact::Definition(at), zero), -(&factor * weight));
            }
            draft.subtract(&steps.add(cramer, unfolded), factor);
        }
        draft.unfold(statement, &made.entry_names);
        let proved = steps.add(condition.clone(), draft);
        steps.last().cancels = vec![0; statement.nonzero.len() * condition.degree() as usize];
        if row.is_some() || system.linear.contains(&position) {
            known.push(proved);
        }
    }
    for condition in implied {
        add_consequence(&mut steps, statement, &known, condition, meter)?;
    }
    Ok(steps.0)
}

/// Has the search derive one more condition from those that are `known`.
fn add_consequence(
    steps: &mut Steps,
    of: &Statement,
    known: &[(Fact, Poly)],
    goal: &Poly,
    meter: &Meter,
) -> Result<(), Error> {
    let mut unknowns = crate::poly::Symbols::new();
    of.symbols.names().take(of.hypotheses.len()).for_each(|name| _ = unknowns.var(name));
    let question = Statement {
        hypotheses: known.iter().map(|(_, zero)| Equation::zero("", zero.clone())).collect(),
        goals: vec![Equation::zero("", goal.clone())],
        ..Statement::over(unknowns)
    };
    let Answer::Proved { checked, .. } = decide_with(&question, 1, meter)? else { return Ok(()) };
    let first = steps.0.len();
    for mut step in checked.into_theorem().steps {
        for (fact, _) in &mut step.uses {
            *fact = match *fact {
                Fact::Hypothesis(i) => known[i].0,
                Fact::Step(i) => Fact::Step(first + i),
                definition => definition,
            };
        }
        steps.0.push(Step { label: (steps.0.len() + 1).to_string(), ..step });
    }
    Ok(())
}

/// For [`Formula::inverts`](super::Formula::inverts).
pub fn inverts(statement: &Statement, system: &BranchSystem, made: &Construction) -> Vec<Step> {
    let (w, unit, mut steps) = (system.unknowns, Poly::from(made.unit.clone()), Steps::default());
    let mut solution = Vec::from_iter((0..w).map(|unknown| &unit * variable(unknown)));
    solution.push(if system.is_homogeneous() { Poly::zero() } else { unit.clone() });
    let entries = |at: usize| Vec::from_iter(made.vectors.iter().map(|u| u[at].clone()));
    let split = Vec::from_iter((0..=w).map(|at| dot(&entries(at), &made.shares)));

    // The solution splits among the u, since it meets the linear conditions.
    let linear = LinearConditions::new(system);
    let mut splits = Vec::new();
    for claim in split.iter().zip(&solution).map(|(split, solution)| split - solution) {
        let mut draft = StepDraft::new(claim.clone());
        draft.unfold(statement, &made.entry_names);
        draft.unfold(statement, &(w..made.entry_names.start));
        let multiplier = linear.cancel(&mut draft);
        splits.push(steps.add(claim, draft));
        steps.last().multiplier = multiplier;
    }
    // So each nonlinear condition says that M takes the shares to 0.
    let mut rows = Vec::new();
    for ((form, row), position) in system.forms.iter().zip(&made.matrix).zip(&system.nonlinear) {
        let claim = dot(row, &made.shares);
        let mut draft = StepDraft::new(claim.clone());
        draft.unfold(statement, &made.matrix_names);
        draft.exchange(form, &split, &solution, &|at| splits[at].0);
        let condition = (Fact::Hypothesis(*position), system.conditions[*position].left.clone());
        draft.subtract(&condition, unit.pow(form.degree()));
        draft.unfold(statement, &made.entry_names);
        rows.push(steps.add(claim, draft));
    }
    // By Cramer's rule, t is then t₀ times the shares.
    let mut ratios = Vec::new();
    for column in 1..made.weights.len() {
        let claim = &made.weights[column] - &made.weights[0] * &made.shares[column];
        let mut draft = StepDraft::new(claim.clone());
        draft.unfold(statement, &made.weight_names);
        let columns = Vec::from_iter((1..made.weights.len()).filter(|other| *other != column));
        for (row, fact) in rows.iter().enumerate() {
            let others = Vec::from_iter((0..rows.len()).filter(|other| *other != row));
            draft.subtract(fact, alternate(row + column, minor(&made.matrix, &others, &columns)));
        }
        ratios.push(steps.add(claim, draft));
    }
    for (at, goal) in statement.goals.iter().enumerate() {
        let mut draft = StepDraft::new(goal.difference());
        draft.unfold(statement, &(made.weight_names.end..usize::MAX));
        draft.subtract(&splits[at], made.weights[0].clone());
        ratios
            .iter()
            .zip(&made.vectors[1..])
            .for_each(|(ratio, u)| draft.subtract(ratio, u[at].clone()));
        steps.add(goal.difference(), draft);
    }
    steps.0
}

/// Writes what vanishes on the linear solutions as a sum of the linear conditions.
struct LinearConditions<'a> {
    system: &'a BranchSystem,
    /// The unknowns that they fix.
    fixed: Vec<usize>,
    /// `unit` times the weight of each condition, from the coefficients of those unknowns.
    weights: Vec<Poly>,
    unit: BigInt,
}

impl<'a> LinearConditions<'a> {
    fn new(system: &'a BranchSystem) -> Self {
        let fixed =
            Vec::from_iter((0..system.unknowns).filter(|at| !system.coordinates.contains(at)));
        let coefficients = |unknown: &usize| -> Vector {
            system
                .linear
                .iter()
                .map(|at| linear::coefficient(&system.conditions[*at].left, *unknown))
                .collect()
        };
        let (weights, unit) = inverse(&Vec::from_iter(fixed.iter().map(coefficients)));
        Self { system, fixed, weights, unit }
    }

    /// Uses up the rest of a draft, and gives the multiplier that this takes.
    fn cancel(&self, draft: &mut StepDraft) -> BigInt {
        if draft.rest.is_zero() {
            return BigInt::one();
        }
        let coefficients =
            Vec::from_iter(self.fixed.iter().map(|at| linear::coefficient(&draft.rest, *at)));
        draft.uses.iter_mut().for_each(|(_, cofactor)| *cofactor *= Poly::from(self.unit.clone()));
        for (position, weight) in self.system.linear.iter().zip(&self.weights) {
            draft.uses.push((Fact::Hypothesis(*position), value_at(weight, &coefficients).into()));
        }
        self.unit.clone()
    }
}

/// For [`Formula::reaches`](super::Formula::reaches): each name in turn is shown to be a number.
pub fn reaches(statement: &Statement) -> Vec<Step> {
    let mut values = Vec::from_iter(statement.hypotheses.iter().map(Equation::difference));
    let mut facts = Vec::from_iter((0..values.len()).map(Fact::Hypothesis));
    let mut steps = Steps::default();
    for (position, definition) in statement.definitions.iter().enumerate() {
        let division = definition.value.divide(&values);
        let multiplier = Poly::from(division.multiplier);
        let claim = &multiplier * Poly::from(definition.name) - division.remainder;
        let mut uses = Vec::from_iter(facts.iter().copied().zip(division.cofactors));
        uses.push((Fact::Definition(position), multiplier));
        let (fact, value) = steps.add(claim, StepDraft { rest: Poly::zero(), uses });
        facts.push(fact);
        values.push(value);
    }
    for goal in statement.goals.iter().map(Equation::difference) {
        let division = goal.divide(&values);
        let uses = facts.iter().copied().zip(division.cofactors).collect();
        steps.add(goal, StepDraft { rest: division.remainder, uses });
        steps.last().multiplier = division.multiplier;
    }
    steps.0
}
