//! What is claimed of the branches, and each branch as it is read back from its checked theorem.
//! This file is trusted; those that find the branches and the steps are not.

use super::branch::BranchPolynomials;
use crate::model::fields::Model;
use crate::model::rational::Rational;
use crate::poly::{Division, Poly, Symbols, Var};
use crate::proof::{Checked, Equation, Fact, Statement};

/// The conditions of a model, each as `left` = 0. They serve as goals too, whose labels must differ.
pub fn conditions(model: &Model) -> Vec<Equation> {
    let equation = |(number, (label, poly))| Equation::zero(format!("({number}) {label}"), poly);
    (1..).zip(model.conditions()).map(equation).collect()
}

/// The same polynomial, in a table that has its names in another order.
fn moved(poly: &Poly, from: &Symbols, to: &Symbols) -> Poly {
    let place = |name| to.get(name).expect("both tables have the unknowns").index();
    let places = Vec::from_iter(from.names().map(place));
    poly.renumbered(&|var| places[var.index()])
}

/// The conditions as hypotheses. Division eliminates the first variable of a linear one, and users
/// expect the first unknowns to stay free, so the statement has the unknowns in reverse order.
pub fn given(model: &Model, conditions: &[Equation]) -> Statement {
    let mut symbols = Symbols::new();
    for index in (0..model.symbols.names().len()).rev() {
        symbols.var(model.symbols.name(Var::new(index)));
    }
    let reversed = |poly: &Poly| moved(poly, &model.symbols, &symbols);
    let hypothesis =
        |condition: &Equation| Equation::zero(&condition.label, reversed(&condition.left));
    Statement {
        hypotheses: conditions.iter().map(hypothesis).collect(),
        nonzero: model.nonzero.iter().map(reversed).collect(),
        ..Statement::over(symbols.clone())
    }
}

/// Where all of `branch` vanish, so do the hypotheses of `given`. The goals after those give the
/// value there of each thing that must not vanish, unless that is a number or a repeat.
pub fn soundness(given: &Statement, branch: &[Poly]) -> Statement {
    let equation = |(number, poly): (usize, &Poly)| match poly.leading() {
        Some((lead, coefficient)) if lead.degree() == 1 => {
            let left = Poly::term(lead.clone(), coefficient.clone());
            let (name, right) = (given.symbols.show(&lead.clone().into()), &left - poly);
            Equation::new(format!("the value of {name}"), left, right)
        }
        _ => Equation::zero(format!("condition {number}"), poly.clone()),
    };
    let linear = Vec::from_iter(branch.iter().filter(|poly| poly.degree() == 1).cloned());
    let (mut goals, mut seen) = (given.hypotheses.clone(), rustc_hash::FxHashSet::default());
    for (number, nonzero) in (1..).zip(&given.nonzero) {
        let Division { multiplier, remainder, .. } = nonzero.divide(&linear);
        if (remainder.degree() > 0 || remainder.is_zero()) && seen.insert(remainder.primitive().1) {
            let label = format!("the value of inequation {number}");
            goals.push(Equation::new(label, nonzero * Poly::from(multiplier), remainder));
        }
    }
    let hypotheses = (1..).zip(branch).map(equation).collect();
    Statement { hypotheses, goals, ..Statement::over(given.symbols.clone()) }
}

/// The branch of which [`soundness`] was proved for so many conditions, in the model's `symbols`.
pub fn read(sound: &Checked, conditions: usize, symbols: &Symbols) -> BranchPolynomials {
    let in_model = |poly: &Poly| moved(poly, &sound.statement.symbols, symbols);
    let tidy = |poly: &Poly| Rational::from(in_model(poly).primitive().1);
    let mut branch = BranchPolynomials::default();
    for equation @ Equation { left, right, .. } in &sound.statement.hypotheses {
        match in_model(left).variables().first() {
            Some(var) if left.degree() == 1 && left.term_count() == 1 => {
                branch.fixed.push((*var, Rational::new(in_model(right), left.primitive().0)));
            }
            _ => branch.conditions.push(tidy(&equation.difference())),
        }
    }
    branch.nonzero.extend(sound.statement.goals[conditions..].iter().map(|goal| tidy(&goal.right)));
    branch
}

/// The statement of [`completeness`], with the names that it defines.
pub struct Completeness {
    pub statement: Statement,
    pub sums: Vec<BranchSum>,
    pub product: Poly,
    pub definition: Fact,
}

pub struct BranchSum {
    pub name: Poly,
    pub fact: Fact,
    /// Each t, with its equation.
    pub terms: Vec<(Poly, Poly)>,
}

/// Wherever the conditions of `given` hold, so do all the hypotheses of one of the `branches`.
///
/// The statement gives each equation a new variable t, and each branch the sum of its t · equation.
/// The product of those sums vanishes for every t just if all the equations of one branch do.
pub fn completeness(given: &Statement, branches: &[Checked]) -> Completeness {
    let mut symbols = given.symbols.clone();
    let mut weighted = Vec::new();
    for (number, branch) in (1..).zip(branches) {
        let weigh = |(row, equation): (usize, &Equation)| {
            (symbols.poly(symbols.fresh(format!("t{number}_{row}"))), equation.difference())
        };
        weighted.push((1..).zip(&branch.statement.hypotheses).map(weigh).collect::<Vec<_>>());
    }
    let (hypotheses, nonzero) = (given.hypotheses.clone(), given.nonzero.clone());
    let mut statement = Statement { hypotheses, nonzero, ..Statement::over(symbols) };
    let mut sums = Vec::new();
    for (number, terms) in (1..).zip(weighted) {
        let value = terms.iter().map(|(weight, equation)| weight * equation).sum();
        let (fact, name) = statement.define_fresh(format!("branch{number}"), value);
        sums.push(BranchSum { name, fact, terms });
    }
    let product = sums.iter().map(|sum| sum.name.clone()).product();
    let (definition, product) = statement.define_fresh("product".into(), product);
    let label = "some branch holds, since this is 0 for every t";
    statement.goals.push(Equation::zero(label, product.clone()));
    Completeness { statement, sums, product, definition }
}
