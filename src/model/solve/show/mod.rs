//! Solutions as text, as LaTeX, and as input for SymPy and Mathematica.

mod latex;
mod scripts;
mod text;

use num_rational::BigRational;

use super::{Branch, Solution};
use crate::model::fields::Model;
use crate::model::general::{Formula, Point, Reach};
use crate::model::rational::Rational;
use crate::poly::{Poly, Var, spell_terms};

impl Solution {
    /// The branches to show, each with its number and those of the branches that reorder it.
    fn distinct_branches(&self) -> impl Iterator<Item = (usize, &Branch, Vec<usize>)> {
        let numbered = || (1..).zip(&self.branches);
        numbered().filter(|(_, branch)| branch.reorders.is_none()).map(move |(number, branch)| {
            let others = numbered().filter(|(_, other)| other.reorders == Some(number));
            (number, branch, others.map(|(number, _)| number).collect())
        })
    }

    /// Whether there is one branch, which is the model's conditions with the linear ones solved.
    fn only_restates(&self) -> bool {
        matches!(&self.branches[..], [branch] if !branch.unreduced.is_empty())
    }
}

impl Branch {
    /// What must still vanish, in its shorter form.
    fn shown_conditions(&self) -> Vec<Rational> {
        match &self.unreduced[..] {
            [] => self.exact.conditions.clone(),
            unreduced => unreduced.iter().map(|(_, poly)| poly.clone()).collect(),
        }
    }
}

/// The terms of a polynomial of a formula. `name` spells a power of one of the formula's names, and
/// `unknown` one of the model's, which are only ever multiplied by numbers.
fn formula_terms(
    formula: &Formula,
    poly: &Poly,
    name: &dyn Fn(&str, u32) -> String,
    unknown: &dyn Fn(&str) -> String,
    gap: &str,
) -> Vec<String> {
    let is_unknown = |var: Var| var.index() < formula.charges.len();
    let power = |var: Var, exponent| match formula.symbols.name(var) {
        text if is_unknown(var) => unknown(text),
        text => name(text, exponent),
    };
    let times = if poly.variables().into_iter().any(is_unknown) { gap } else { "" };
    spell_terms(
        poly.terms().map(|(monomial, number)| (monomial, number.clone())),
        &ToString::to_string,
        &power,
        times,
    )
}

/// A point by fields: each with the charge of all its copies, or of each. Named unknowns stand alone.
fn by_fields<'a>(model: &'a Model, point: &'a Point) -> Vec<(&'a str, Vec<&'a BigRational>)> {
    let has_one_factor = model.open.iter().all(|open| open.factor == model.open[0].factor);
    let field_of = |unknown: usize| {
        let open = model.open.iter().find(|open| has_one_factor && open.var.index() == unknown)?;
        let copies = model.open.iter().filter(|other| other.field == open.field).count();
        Some(&model.fields[open.field])
            .filter(|field| field.copies == copies)
            .map(|field| &field.name[..])
    };
    let entries =
        Vec::from_iter(point.charges.iter().enumerate().map(|(at, entry)| (field_of(at), entry)));
    let group = |same: &[(Option<&'a str>, &'a (String, BigRational))]| {
        let mut values = Vec::from_iter(same.iter().map(|(_, entry)| &entry.1));
        if values.iter().all(|value| *value == values[0]) {
            values.truncate(1);
        }
        (same[0].0.unwrap_or(&same[0].1.0), values)
    };
    entries.chunk_by(|a, b| a.0.is_some() && a.0 == b.0).map(group).collect()
}

/// Such as `4104 of the 4116 solutions with charges up to 3 (99.7%)`. The share is rounded down.
fn share(Reach { max_charge, solutions, reached, is_exact }: &Reach) -> String {
    let all = format!("with charges up to {max_charge}");
    let (thousandths, at_least) =
        (1000 * reached / solutions, if *is_exact { "" } else { "at least " });
    match solutions - reached {
        0 => format!("every solution {all} ({solutions} in all)"),
        _ => format!(
            "{at_least}{reached} of the {solutions} solutions {all} ({}.{}%)",
            thousandths / 10,
            thousandths % 10
        ),
    }
}

fn listed(numbers: &[usize]) -> String {
    let plural = if numbers.len() == 1 { "" } else { "es" };
    format!("branch{plural} {}", Vec::from_iter(numbers.iter().map(ToString::to_string)).join(", "))
}
