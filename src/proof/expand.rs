//! Finding a proof by multiplying everything out and dividing by the hypotheses.

use std::borrow::Cow;
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::checker::{Proved, Rejection, Shift, check_expansion};
use super::statement::Statement;
use crate::poly::{Poly, Products, Var};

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
fn quotient(dividend: &Products, scale: &BigInt, divisor: &Poly) -> Poly {
    let Some(var) = rarest_variable(dividend, divisor) else { return Poly::default() };
    let least = degree_in(divisor, var);
    let top = [terms_from(divisor, var, least)];
    let mut rest = expanded_from(dividend, var, least) * Poly::from(scale.clone());
    let mut found = Poly::default();
    for power in (least..=degree_in(&rest, var)).rev() {
        let part = terms_from(&rest, var, power).divide(&top).cofactors.remove(0);
        if power > least {
            rest = terms_from(&(rest - &part * divisor), var, least);
        }
        found += part;
    }
    found
}

/// The variable of `divisor` that a sample of the terms of `dividend` has least often.
fn rarest_variable(dividend: &Products, divisor: &Poly) -> Option<Var> {
    let mut counts: BTreeMap<Var, usize> =
        divisor.variables().into_iter().map(|v| (v, 0)).collect();
    let sample =
        dividend.iter().flatten().flat_map(|f| f.terms().step_by(1 + f.term_count() / 200));
    for (var, _) in sample.flat_map(|term| term.0.powers()) {
        counts.entry(var).and_modify(|count| *count += 1);
    }
    counts.into_iter().min_by_key(|(_, count)| *count).map(|(var, _)| var)
}

fn degree_in(poly: &Poly, var: Var) -> u32 {
    poly.terms().map(|term| term.0.exponent(var)).max().unwrap_or(0)
}

/// The terms that have at least this power of `var`.
fn terms_from(poly: &Poly, var: Var, least: u32) -> Poly {
    let terms = poly.terms().filter(|term| term.0.exponent(var) >= least);
    Poly::from_terms(terms.map(|(monomial, value)| (monomial.clone(), value.clone())).collect())
}

/// Those terms of a sum of products. Each factor needs the power that the others cannot supply.
fn expanded_from(products: &Products, var: Var, least: u32) -> Poly {
    let trimmed = products.iter().map(|factors| {
        let degrees: Vec<u32> = factors.iter().map(|factor| degree_in(factor, var)).collect();
        let needed = |own: &u32| least.saturating_sub(degrees.iter().sum::<u32>() - own);
        let trim =
            |(factor, own): (&Cow<Poly>, _)| Cow::Owned(terms_from(factor, var, needed(own)));
        factors.iter().zip(&degrees).map(trim).collect()
    });
    terms_from(&Poly::multiplied_out(&trimmed.collect()), var, least)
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
