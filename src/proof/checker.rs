//! The checker. It only adds, multiplies and compares, and only this file can make a [`Proved`].
//! Whatever finds a proof may be wrong without harm.

use std::borrow::Cow;
use std::cell::OnceCell;

use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashSet;

use super::statement::{Fact, Statement, Step};
use crate::poly::{Poly, Products, Var};

/// The most products of terms in one step, and in one proof. They bound memory and time.
const MAX_STEP_WORK: u64 = 10_000_000;
const MAX_PROOF_WORK: u64 = 200_000_000;
/// The greatest degree of a product in a step. The search and the certificate reader keep to it.
pub const MAX_DEGREE: u64 = 1_000_000;
/// The most factors on the left of a step.
const MAX_FACTORS: u64 = 1_000;

/// Evidence that the checker accepted a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Proved(());

/// Why a proof was not accepted. The statement may still be true.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{place}: {fault}")]
pub struct Rejection {
    /// The definition, step or goal at fault.
    pub place: String,
    pub fault: Fault,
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

fn reject(kind: &str, name: &str, fault: Fault) -> Rejection {
    Rejection { place: format!("{kind} {name:?}"), fault }
}

/// The structured method: every step is an identity, and every goal is the claim of a step.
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
            .map_err(|fault| reject("step", &step.label, fault))?;
        self.claims.push(step.claim.clone());
        Ok(())
    }

    pub fn conclude(self) -> Result<Proved, Rejection> {
        let established: FxHashSet<&Poly> = self.claims.iter().collect();
        for goal in &self.statement.goals {
            let difference = goal.difference();
            if !difference.is_zero() && !established.contains(&difference) {
                return Err(reject("goal", &goal.label, Fault::Unproved));
            }
        }
        Ok(Proved(()))
    }
}

/// Fresh names, each defined from earlier ones, assume nothing about the free variables.
fn check_definitions(statement: &Statement) -> Result<(), Rejection> {
    for (next_unused, definition) in (statement.free..).zip(&statement.definitions) {
        let fail =
            |fault| Err(reject("definition", statement.symbols.name(definition.name), fault));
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

fn must_vanish(remainder: Poly) -> Result<(), Fault> {
    if remainder.is_zero() { Ok(()) } else { Err(Fault::Remainder(remainder)) }
}

/// Replaces a variable by itself plus a multiple of a hypothesis. Where the hypothesis holds this
/// changes no value, and a good choice eliminates the variable.
pub struct Shift {
    pub var: Var,
    pub hypothesis: usize,
    pub times: BigInt,
}

/// The expand method: with every name multiplied out, a nonzero multiple of each goal is a
/// combination of the hypotheses. `propose` sees the goal and the hypotheses in the free
/// variables, and offers that multiplier and the cofactors.
pub fn check_expansion(
    statement: &Statement,
    shift: Option<Shift>,
    propose: impl Fn(&Products, &[Poly]) -> (BigInt, Vec<Poly>),
) -> Result<Proved, Rejection> {
    check_definitions(statement)?;
    let shifted = shift.map(|Shift { var, hypothesis, times }| {
        (var, Poly::from(var) + Poly::from(times) * statement.hypotheses[hypothesis].difference())
    });
    let values = vec![OnceCell::new(); statement.definitions.len()];
    let expander = Expander { statement, shifted, values };
    let hypotheses: Vec<Poly> =
        statement.hypotheses.iter().map(|own| expander.expand(own.difference())).collect();
    for goal in &statement.goals {
        let mut products = expander.products(goal.difference());
        let (multiplier, cofactors) = propose(&products, &hypotheses);
        if multiplier.is_zero() {
            return Err(reject("goal", &goal.label, Fault::ZeroMultiplier));
        }
        // Both sides go into one sum, so that terms which cancel are never stored.
        for factors in &mut products {
            factors.push(Cow::Owned(multiplier.clone().into()));
        }
        let right = cofactors.into_iter().zip(&hypotheses);
        products
            .extend(right.map(|(cofactor, fact)| vec![Cow::Owned(-cofactor), Cow::Borrowed(fact)]));
        must_vanish(Poly::multiplied_out(&products))
            .map_err(|fault| reject("goal", &goal.label, fault))?;
    }
    Ok(Proved(()))
}

/// Replaces names by their values, so that a polynomial keeps its value where the hypotheses hold.
struct Expander<'a> {
    statement: &'a Statement,
    shifted: Option<(Var, Poly)>,
    /// Each definition multiplied out, once it is needed.
    values: Vec<OnceCell<Poly>>,
}

impl Expander<'_> {
    fn expand(&self, poly: Poly) -> Poly {
        Poly::multiplied_out(&self.products(poly))
    }

    fn products(&self, poly: Poly) -> Products<'_> {
        // A name that is a term by itself is multiplied out within this sum, and never stored.
        let (alone, others): (Vec<_>, Vec<_>) =
            poly.into_terms().into_iter().partition(|term| term.0.degree() == 1);
        let definition = |var| self.position(var).map(|i| &self.statement.definitions[i].value);
        let parts = [Poly::from_terms(alone).substitute(definition), Poly::from_terms(others)];
        parts.iter().flat_map(|part| part.substitute_lazily(&|var| self.value(var))).collect()
    }

    fn value(&self, var: Var) -> Option<&Poly> {
        let Some(i) = self.position(var) else {
            return self.shifted.as_ref().filter(|own| own.0 == var).map(|own| &own.1);
        };
        Some(
            self.values[i].get_or_init(|| self.expand(self.statement.definitions[i].value.clone())),
        )
    }

    fn position(&self, var: Var) -> Option<usize> {
        var.index().checked_sub(self.statement.free)
    }
}
