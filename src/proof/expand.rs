//! Finding a proof by multiplying everything out and dividing by the hypotheses.

use std::borrow::Cow;
use std::cell::OnceCell;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::kernel::{Proved, Rejection, Shift, Statement, check_expansion};
use crate::base::sort_by_key;
use crate::job::{Error, Meter, unwatched};
use crate::poly::{Monomial, Poly, Products, Term, Var};

/// Proves a statement with at most one linear hypothesis and one other. With more, a true
/// statement may be rejected.
pub fn prove_by_expansion(statement: &Statement) -> Result<Proved, Rejection> {
    prove_by_watched_expansion(statement, &Meter::new(&unwatched, "", None))
        .expect("nothing cancels it")
}

/// The same, and the watcher can stop it before each goal.
pub fn prove_by_watched_expansion(
    statement: &Statement,
    meter: &Meter,
) -> Result<Result<Proved, Rejection>, Error> {
    // Every goal is shown the same hypotheses.
    let (divisor, stop) = (OnceCell::new(), OnceCell::new());
    let result = check_expansion(statement, elimination(statement), |goal, hypotheses| {
        if let Err(error) = meter.advance(0) {
            stop.get_or_init(|| error);
            // The kernel rejects this multiplier at once.
            return (BigInt::ZERO, Vec::new());
        }
        let mut cofactors = vec![Poly::default(); hypotheses.len()];
        let Some(last) = hypotheses.iter().rposition(|hypothesis| !hypothesis.is_zero()) else {
            return (BigInt::one(), cofactors);
        };
        let divisor = divisor.get_or_init(|| Hypothesis::new(hypotheses[last].clone(), goal));
        cofactors[last] = divisor.quotient(goal);
        (divisor.content.clone(), cofactors)
    });
    stop.into_inner().map_or(Ok(result), Err)
}

/// A hypothesis to divide by.
///
/// Whatever the order of monomials, the dividend's multiples of the divisor's greatest one decide
/// the quotient. They are few if the order favours variables that the dividend seldom has, and the
/// checker looks at the rest anyway.
struct Hypothesis {
    poly: Poly,
    /// By Gauss's lemma, a multiple of the hypothesis has an integer cofactor once it is scaled by
    /// this. It is the factor 3 of the inversion.
    content: BigInt,
    /// Monomials are compared by their exponents of these, in turn.
    order: Vec<Var>,
    /// The one term that is greatest in that order.
    pivot: Term,
}

impl Hypothesis {
    /// `poly` is not zero, and `dividend` is like those to come.
    fn new(poly: Poly, dividend: &Products) -> Self {
        let mut order = rarest_first(dividend, &poly);
        let pivot = greatest(&poly, &order).into_terms().remove(0);
        // These alone already set the pivot above the other terms.
        order.retain(|var| pivot.0.exponent(*var) > 0);
        Self { content: poly.content(), poly, order, pivot }
    }

    /// `content` · `dividend` / `poly`, if that is exact, and otherwise anything.
    fn quotient(&self, dividend: &Products) -> Poly {
        let (pivot, leading) = &self.pivot;
        let divided = |(monomial, coefficient): Term| {
            let (ratio, remainder) = coefficient.div_rem(leading);
            remainder.is_zero().then_some((monomial.divided_by(pivot)?, ratio))
        };
        let mut rest = multiples_of(pivot, dividend) * Poly::from(self.content.clone());
        let mut found = Poly::zero();
        while !rest.is_zero() {
            let terms = greatest(&rest, &self.order).into_terms().into_iter().map(divided);
            let Some(part) = terms.collect::<Option<_>>().map(Poly::from_terms) else { break };
            rest -= multiples_of(pivot, &vec![[&part, &self.poly].map(Cow::Borrowed).into()]);
            found += part;
        }
        found
    }
}

/// The variables of `divisor`, by how often a sample of the terms of `dividend` has them.
fn rarest_first(dividend: &Products, divisor: &Poly) -> Vec<Var> {
    let mut counts: FxHashMap<Var, usize> = FxHashMap::default();
    for factor in dividend.iter().flatten() {
        let sample = factor.terms().step_by(1 + factor.term_count() / 200);
        for (var, _) in sample.flat_map(|term| term.0.powers()) {
            *counts.entry(var).or_default() += 1;
        }
    }
    let mut variables = Vec::from_iter(divisor.variables());
    sort_by_key(&mut variables, |var| counts.get(var));
    variables
}

/// The terms with the highest power of the first variable, then of the second, and so on.
fn greatest(poly: &Poly, order: &[Var]) -> Poly {
    let mut terms = Cow::Borrowed(poly);
    for var in order {
        let highest = terms.terms().map(|term| term.0.exponent(*var)).max();
        terms = Cow::Owned(terms.filtered(|monomial| Some(monomial.exponent(*var)) == highest));
    }
    terms.into_owned()
}

/// The terms of a sum of products that are multiples of `pivot`.
fn multiples_of(pivot: &Monomial, products: &Products) -> Poly {
    let mut trimmed = Products::new();
    for factors in products {
        let Some(longest) = (0..factors.len()).max_by_key(|i| factors[*i].term_count()) else {
            trimmed.push(vec![Cow::Owned(Poly::one().filtered(|one| one == pivot))]);
            continue;
        };
        let others = factors[..longest].iter().chain(&factors[longest + 1..]).map(Cow::as_ref);
        // The longest factor must supply what each term of the others lacks.
        let others = Poly::sum_of_products([others]);
        let groups = others.collect_by(|var| pivot.exponent(var) > 0);
        let lacking = |supplied: &dyn Fn(Var) -> u32| {
            Monomial::from_powers(pivot.powers().map(|(v, e)| (v, e.saturating_sub(supplied(v)))))
        };
        // One pass leaves the few terms that any group can use.
        let most = |var| groups.iter().map(|group| group.0.exponent(var)).max().unwrap_or(0);
        let useful = factors[longest].multiples_of(&lacking(&most));
        for (supplied, rest) in groups {
            let enough = useful.multiples_of(&lacking(&|var| supplied.exponent(var)));
            trimmed.push([supplied.into(), rest, enough].map(Cow::Owned).into());
        }
    }
    Poly::multiplied_out(&trimmed)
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
