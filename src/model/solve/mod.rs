//! Every branch of solutions, with the checker's word that they are right and complete.
//!
//! Division eliminates the first variable of a linear condition, and users expect the first
//! unknowns to stay free. So the work is done with the unknowns in reverse order.

mod cases;
mod consequence;
mod factor;
mod proofs;
mod show;
#[cfg(test)]
mod tests;

use serde::Serialize;

use super::eliminated::mirrored;
use super::fields::Model;
use super::rational::Rational;
use super::report::{Report, as_object};
use crate::base::sort_by_key;
use crate::job::{Error, Meter, Watcher};
use crate::poly::{Poly, Symbols, Var};
use crate::proof::certificate::Collector;
use crate::proof::{Equation, Statement, Theorem, check_steps};
use cases::{Leaf, Solver};

/// A report with the solutions of its model. It prints as the text of `u1anomaly model --solve`,
/// and serializes as its JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The anomalies.
    #[serde(flatten)]
    pub report: Report,
    /// Each cancels every anomaly and meets the couplings and assumptions, and all values that do so
    /// lie on one of them. The checker has proved both.
    pub branches: Vec<Branch>,
    #[serde(skip)]
    proofs: Collector,
}

/// One family of solutions. Its polynomials are text, in the unknowns left free.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Branch {
    /// Each unknown with its value. One that is left free is its own value.
    #[serde(serialize_with = "as_object")]
    pub charges: Vec<(String, String)>,
    /// The unknowns left free.
    pub free: Vec<String>,
    /// What must still vanish. None of these has a linear factor over Q.
    pub conditions: Vec<String>,
    /// What the assumptions forbid to vanish.
    pub nonzero: Vec<String>,
    #[serde(skip)]
    pub(super) exact: Exact,
}

#[derive(Clone, Debug, Default)]
pub struct Exact {
    /// The unknowns that are not free, in order.
    pub fixed: Vec<(Var, Rational)>,
    pub conditions: Vec<Rational>,
    pub nonzero: Vec<Rational>,
}

/// The conditions of a model, mirrored, as the hypotheses of a statement.
fn conditions(model @ Model { symbols: names, nonzero, .. }: &Model) -> Statement {
    let (count, mut symbols) = (names.names().len(), Symbols::new());
    for index in (0..count).rev() {
        symbols.var(names.name(Var::new(index)));
    }
    // They serve as goals too, whose labels must differ.
    let equation = |(number, (label, poly))| {
        Equation::zero(format!("({number}) {label}"), mirrored(&poly, count))
    };
    Statement {
        hypotheses: (1..).zip(model.conditions()).map(equation).collect(),
        nonzero: nonzero.iter().map(|own| mirrored(own, count)).collect(),
        ..Statement::over(symbols)
    }
}

/// The conditions of a leaf, with each linear one solved for its leading variable.
fn equations(conditions: &[Poly], symbols: &Symbols) -> Vec<Equation> {
    let equation = |(number, poly): (usize, &Poly)| match poly.leading() {
        Some((lead, coefficient)) if lead.degree() == 1 => {
            let left = Poly::term(lead.clone(), coefficient.clone());
            let (name, right) = (symbols.show(&lead.clone().into()), &left - poly);
            Equation::new(format!("the value of {name}"), left, right)
        }
        _ => Equation::zero(format!("condition {number}"), poly.clone()),
    };
    (1..).zip(conditions).map(equation).collect()
}

/// The leaves that lie in no other, and for each leaf the position among those of one that holds it.
fn outermost(leaves: &[Leaf], solver: &mut Solver) -> Result<(Vec<usize>, Vec<usize>), Error> {
    let mut order: Vec<usize> = (0..leaves.len()).collect();
    sort_by_key(&mut order, |leaf| leaves[*leaf].conditions.len());
    // Each group starts with the leaf that holds the others.
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut within = |inner: &[usize], outer: usize| -> Result<bool, Error> {
        for leaf in inner {
            if !solver.implies(leaves[*leaf].conditions, leaves[outer].conditions)? {
                return Ok(false);
            }
        }
        Ok(true)
    };
    'leaves: for leaf in order {
        for group in &mut groups {
            if within(&[leaf], group[0])? {
                group.push(leaf);
                continue 'leaves;
            }
        }
        let mut own = vec![leaf];
        for group in std::mem::take(&mut groups) {
            if within(&group, leaf)? { own.extend(group) } else { groups.push(group) }
        }
        groups.push(own);
    }
    let mut covers = vec![0; leaves.len()];
    for (position, group) in groups.iter().enumerate() {
        group.iter().for_each(|leaf| covers[*leaf] = position);
    }
    Ok((groups.iter().map(|group| group[0]).collect(), covers))
}

impl Report {
    /// Finds all values of the unknowns that cancel the anomalies.
    pub fn solve(&self, watcher: Watcher) -> Result<Solution, Error> {
        let given = conditions(&self.model);
        let meter = Meter::new(watcher, "solving", None);
        let solver = &mut Solver::new(&given, &meter);
        let root = solver.solve(given.hypotheses.iter().map(Equation::difference).collect())?;
        let leaves = root.leaves();
        let (kept, covers) = outermost(&leaves, solver)?;
        let stated: Vec<_> =
            kept.iter().map(|leaf| equations(leaves[*leaf].conditions, &given.symbols)).collect();

        let mut proofs = Collector::default();
        let mut accept = |theorem: Theorem| {
            let Theorem { id, statement, steps } = &theorem;
            let refusal = |why| format!("the checker did not accept that {id}, at {why}");
            check_steps(statement, steps).map_err(refusal).map_err(Error::Limit)?;
            proofs.keep(theorem);
            meter.advance(1)
        };
        // With no conditions there is nothing for a branch to solve.
        for (position, leaf) in kept.iter().enumerate().filter(|_| !given.hypotheses.is_empty()) {
            accept(proofs::soundness(&given, position + 1, &stated[position], &leaves[*leaf]))?;
        }
        accept(proofs::completeness(&given, &stated, &root, &covers, solver)?)?;
        let branches = stated.iter().map(|own| Branch::new(own, &given, &self.model.symbols));
        Ok(Solution { report: self.clone(), branches: branches.collect(), proofs })
    }
}

impl Branch {
    /// The branch that these mirrored equations state.
    fn new(equations: &[Equation], given: &Statement, symbols: &Symbols) -> Self {
        let tidy = |poly: &Poly| Rational::from(mirrored(poly, given.free).primitive().1);
        let (mut exact, mut rows) = (Exact::default(), Vec::new());
        for equation @ Equation { left, right, .. } in equations {
            match (left.degree(), mirrored(left, given.free).variables().first()) {
                (1, Some(var)) => {
                    let value = Rational::new(mirrored(right, given.free), left.primitive().0);
                    exact.fixed.push((*var, value));
                    rows.push(equation.difference());
                }
                _ => exact.conditions.push(tidy(left)),
            }
        }
        for remainder in given.nonzero.iter().map(|own| tidy(&own.divide(&rows).remainder)) {
            if remainder.constant().is_none() && !exact.nonzero.contains(&remainder) {
                exact.nonzero.push(remainder);
            }
        }
        let value = |name: &str| exact.fixed.iter().find(|own| symbols.name(own.0) == name);
        let charge =
            |name: &str| (name.into(), value(name).map_or(name.into(), |own| own.1.show(symbols)));
        let show = |list: &[Rational]| list.iter().map(|own| own.show(symbols)).collect();
        Self {
            charges: symbols.names().map(charge).collect(),
            free: symbols.names().filter(|name| value(name).is_none()).map(String::from).collect(),
            conditions: show(&exact.conditions),
            nonzero: show(&exact.nonzero),
            exact,
        }
    }
}

impl Solution {
    /// The proofs that the branches are right and complete, as a certificate for `recheck`.
    pub fn certificate(&self) -> Result<String, Error> {
        self.proofs.clone().finish()
    }
}
