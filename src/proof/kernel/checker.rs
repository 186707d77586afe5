//! The structured method: every step is an identity, and every goal is the claim of a step.

use num_traits::Zero;
use rustc_hash::FxHashSet;

use super::statement::{Fact, Statement, Step};
use crate::poly::Poly;

/// The most products of terms in one step, and in one proof. They bound memory and time.
const MAX_STEP_WORK: u64 = 10_000_000;
const MAX_PROOF_WORK: u64 = 200_000_000;
/// The greatest degree of a product in a step. The search and the certificate reader keep to it.
pub const MAX_DEGREE: u64 = 1_000_000;
/// The most factors on the left of a step.
const MAX_FACTORS: u64 = 1_000;
/// How many terms of a remainder are shown.
const TERMS_SHOWN: usize = 6;

/// Evidence that the checker accepted a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Proved(pub(super) ());

/// Why a proof was not accepted. The statement may still be true.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{place}: {fault}")]
pub struct Rejection {
    /// The definition, step or goal at fault.
    pub place: String,
    pub fault: Fault,
    /// The start of the remainder, if the fault has one.
    excerpt: Option<String>,
}

impl Rejection {
    pub(super) fn new(statement: &Statement, kind: &str, name: &str, fault: Fault) -> Self {
        let excerpt = match &fault {
            Fault::Remainder(rest) => Some(statement.symbols.show_shortened(rest, TERMS_SHOWN)),
            _ => None,
        };
        Self { place: format!("{kind} {name:?}"), fault, excerpt }
    }

    /// The place and the cause, with the start of any remainder.
    pub fn detailed(&self) -> String {
        let remainder = self.excerpt.as_ref().map(|terms| format!(", by the remainder {terms}"));
        format!("{self}{}", remainder.unwrap_or_default())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("the name is already in use")]
    NotFresh,
    #[error("its value uses itself or a later name")]
    Circular,
    #[error("its multiplier or its power is zero")]
    ZeroMultiplier,
    #[error("it uses something that is not established before it")]
    UnknownFact,
    #[error("its two sides differ")]
    Remainder(Poly),
    #[error("no step proves it")]
    Unproved,
    #[error(
        "it is past the checker's limits: {MAX_STEP_WORK} products of terms in a step, \
         {MAX_PROOF_WORK} in a proof, degree {MAX_DEGREE}, {MAX_FACTORS} factors"
    )]
    TooLarge,
}

pub fn check_steps(statement: &Statement, steps: &[Step]) -> Result<Proved, Rejection> {
    let mut checker = Checker::new(statement)?;
    steps.iter().try_for_each(|step| checker.admit(step))?;
    checker.conclude()
}

/// The structured method, one step at a time.
pub struct Checker<'a> {
    statement: &'a Statement,
    premises: Vec<Poly>,
    /// The claims of the steps that were admitted.
    claims: Vec<Poly>,
    budget: u64,
}

impl<'a> Checker<'a> {
    pub fn new(statement: &'a Statement) -> Result<Self, Rejection> {
        check_definitions(statement)?;
        let premises = statement.premises();
        Ok(Self { statement, premises, claims: Vec::new(), budget: MAX_PROOF_WORK })
    }

    pub fn admit(&mut self, step: &Step) -> Result<(), Rejection> {
        let (definitions, hypotheses) = self.premises.split_at(self.statement.definitions.len());
        let known = |fact| match fact {
            Fact::Definition(i) => definitions.get(i),
            Fact::Hypothesis(i) => hypotheses.get(i),
            Fact::Step(i) => self.claims.get(i),
        };
        check_step(step, known, &self.statement.nonzero, &mut self.budget)
            .map_err(|fault| Rejection::new(self.statement, "step", &step.label, fault))?;
        self.claims.push(step.claim.clone());
        Ok(())
    }

    pub fn conclude(self) -> Result<Proved, Rejection> {
        let established: FxHashSet<&Poly> = self.claims.iter().collect();
        for goal in &self.statement.goals {
            let difference = goal.difference();
            if !difference.is_zero() && !established.contains(&difference) {
                return Err(Rejection::new(self.statement, "goal", &goal.label, Fault::Unproved));
            }
        }
        Ok(Proved(()))
    }
}

/// Fresh names, each defined from earlier ones, assume nothing about the free variables.
pub(super) fn check_definitions(statement: &Statement) -> Result<(), Rejection> {
    for (next_unused, definition) in (statement.free..).zip(&statement.definitions) {
        let name = || statement.symbols.name(definition.name);
        let fail = |fault| Err(Rejection::new(statement, "definition", name(), fault));
        if definition.name.index() != next_unused {
            return fail(Fault::NotFresh);
        }
        let mut used = definition.value.terms().flat_map(|(monomial, _)| monomial.powers());
        if used.any(|(var, _)| var >= definition.name) {
            return fail(Fault::Circular);
        }
    }
    Ok(())
}

/// The right side of the step vanishes, so the left does; its other factors do not, so the claim
/// does.
fn check_step<'a>(
    step: &Step,
    known: impl Fn(Fact) -> Option<&'a Poly>,
    nonzero: &[Poly],
    budget: &mut u64,
) -> Result<(), Fault> {
    if step.multiplier.is_zero() || step.power == 0 {
        return Err(Fault::ZeroMultiplier);
    }
    if u64::from(step.power) + step.cancels.len() as u64 > MAX_FACTORS {
        return Err(Fault::TooLarge);
    }
    let minus_multiplier = Poly::from(-&step.multiplier);
    let mut left = vec![&minus_multiplier];
    left.extend((0..step.power).map(|_| &step.claim));
    for position in &step.cancels {
        left.push(nonzero.get(*position).ok_or(Fault::UnknownFact)?);
    }
    let mut work = cost(&left)?;
    let mut right = Vec::with_capacity(step.uses.len());
    for (fact, cofactor) in &step.uses {
        let product = [cofactor, known(*fact).ok_or(Fault::UnknownFact)?];
        work += cost(&product)?;
        if work > MAX_STEP_WORK {
            return Err(Fault::TooLarge);
        }
        right.push(product);
    }
    *budget = budget.checked_sub(work).ok_or(Fault::TooLarge)?;
    let products = right.iter().map(|product| &product[..]).chain([&left[..]]);
    must_vanish(-Poly::sum_of_products(products.map(|factors| factors.iter().copied())))
}

fn cost(factors: &[&Poly]) -> Result<u64, Fault> {
    let degree: u64 = factors.iter().map(|factor| u64::from(factor.degree())).sum();
    let work = factors.iter().map(|factor| factor.weight().max(1)).fold(1, u64::saturating_mul);
    if degree > MAX_DEGREE || work > MAX_STEP_WORK { Err(Fault::TooLarge) } else { Ok(work) }
}

pub(super) fn must_vanish(remainder: Poly) -> Result<(), Fault> {
    if remainder.is_zero() { Ok(()) } else { Err(Fault::Remainder(remainder)) }
}
