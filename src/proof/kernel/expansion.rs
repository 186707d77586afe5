//! The expand method: multiply everything out, and compare.

use std::borrow::Cow;
use std::cell::OnceCell;

use num_bigint::BigInt;
use num_traits::Zero;

use super::checker::{Fault, Proved, Rejection, check_definitions, must_vanish};
use super::statement::Statement;
use crate::poly::{Poly, Products, Var};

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
        statement.hypotheses.iter().map(|given| expander.expand(given.difference())).collect();
    for goal in &statement.goals {
        let mut products = expander.products(goal.difference());
        let (multiplier, cofactors) = propose(&products, &hypotheses);
        if multiplier.is_zero() {
            return Err(Rejection::new(statement, "goal", &goal.label, Fault::ZeroMultiplier));
        }
        // Both sides go into one sum, so that terms which cancel are never stored.
        for factors in &mut products {
            factors.push(Cow::Owned(multiplier.clone().into()));
        }
        let right = cofactors.into_iter().zip(&hypotheses);
        products
            .extend(right.map(|(cofactor, fact)| vec![Cow::Owned(-cofactor), Cow::Borrowed(fact)]));
        must_vanish(Poly::multiplied_out(&products))
            .map_err(|fault| Rejection::new(statement, "goal", &goal.label, fault))?;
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
            return self.shifted.as_ref().filter(|shift| shift.0 == var).map(|shift| &shift.1);
        };
        Some(
            self.values[i].get_or_init(|| self.expand(self.statement.definitions[i].value.clone())),
        )
    }

    fn position(&self, var: Var) -> Option<usize> {
        var.index().checked_sub(self.statement.free)
    }
}
