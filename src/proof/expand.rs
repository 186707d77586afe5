//! Finding a proof by multiplying everything out and dividing by the hypotheses.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::checker::{Proved, Rejection, Shift, check_expansion};
use super::statement::Statement;
use crate::poly::{Poly, Var};

/// Proves a statement with at most one linear hypothesis and one other. With more, a true
/// statement may be rejected.
pub fn prove_by_expansion(statement: &Statement) -> Result<Proved, Rejection> {
    check_expansion(statement, elimination(statement), |goal, hypotheses| {
        let mut cofactors = vec![Poly::default(); hypotheses.len()];
        let Some(last) = hypotheses.iter().rposition(|hypothesis| !hypothesis.is_zero()) else {
            return (BigInt::one(), cofactors);
        };
        // By Gauss's lemma, a multiple of the hypothesis has an integer cofactor once it is scaled
        // by the hypothesis's content. That is the factor 3 of the inversion.
        let content = hypotheses[last].content();
        cofactors[last] = quotient(goal, &content, &hypotheses[last]);
        (content, cofactors)
    })
}

/// `scale` · `dividend` / `divisor`, if that is exact, and otherwise anything.
///
/// In any one variable, the terms of at least the divisor's degree decide the quotient. They are
/// few for a variable that the dividend seldom has, and the checker looks at the rest anyway.
fn quotient(dividend: &Poly, scale: &BigInt, divisor: &Poly) -> Poly {
    let mut degrees: BTreeMap<Var, (u32, usize)> = BTreeMap::new();
    for (var, exponent) in divisor.terms().flat_map(|term| term.0.powers()) {
        let (degree, _) = degrees.entry(var).or_default();
        *degree = exponent.max(*degree);
    }
    let sample = dividend.terms().step_by(1 + dividend.term_count() / 500);
    for (var, exponent) in sample.flat_map(|term| term.0.powers()) {
        degrees.entry(var).and_modify(|(degree, count)| *count += usize::from(exponent >= *degree));
    }
    let Some((var, (degree, _))) = degrees.into_iter().min_by_key(|(_, (_, count))| *count) else {
        return Poly::default();
    };
    let from = |least: u32, poly: &Poly| {
        let terms = poly.terms().filter(|term| term.0.exponent(var) >= least);
        Poly::from_terms(terms.map(|(monomial, value)| (monomial.clone(), value.clone())).collect())
    };
    let top = [from(degree, divisor)];
    let mut rest = from(degree, dividend) * Poly::from(scale.clone());
    let highest = rest.terms().map(|term| term.0.exponent(var)).max().unwrap_or(0);
    let mut found = Poly::default();
    for power in (degree..=highest).rev() {
        let part = from(power, &rest).divide(&top).cofactors.remove(0);
        if power > degree {
            rest = from(degree, &(rest - &part * divisor));
        }
        found += part;
    }
    found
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
