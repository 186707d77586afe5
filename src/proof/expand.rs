//! Finding a proof by multiplying everything out and dividing by the hypotheses.

use num_traits::{One, Signed};

use super::checker::{Proved, Rejection, Shift, check_expansion};
use super::statement::Statement;
use crate::poly::Var;

/// Proves a statement with at most one linear hypothesis and one other. With more, a true
/// statement may be rejected.
pub fn prove_by_expansion(statement: &Statement) -> Result<Proved, Rejection> {
    check_expansion(statement, elimination(statement), |goal, hypotheses| {
        let division = goal.divide(hypotheses);
        (division.multiplier, division.cofactors)
    })
}

/// Solves the first linear hypothesis for the variable that the definitions use least, which keeps
/// the expansion sparse.
fn elimination(statement: &Statement) -> Option<Shift> {
    let differences = statement.hypotheses.iter().map(|hypothesis| hypothesis.difference());
    let (hypothesis, linear) = differences.enumerate().find(|(_, poly)| poly.degree() == 1)?;
    let reach = |var: Var| {
        let mut depends = vec![false; statement.symbols.names().len()];
        depends[var.index()] = true;
        for definition in &statement.definitions {
            let used = definition.value.variables();
            depends[definition.name.index()] = used.iter().any(|used| depends[used.index()]);
        }
        depends.iter().filter(|depends| **depends).count()
    };
    let units = linear.terms().rev().filter(|(_, coefficient)| coefficient.abs().is_one());
    let solvable = units.filter_map(|(monomial, unit)| Some((monomial.powers().next()?.0, unit)));
    let (var, unit) = solvable.min_by_key(|(var, _)| reach(*var))?;
    Some(Shift { var, hypothesis, times: -unit })
}
