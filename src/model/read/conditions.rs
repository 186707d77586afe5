//! Assumptions and couplings, as equations.

use std::ops::Range;

use super::tables::{Reader, Value, listed};
use super::{Result, fault, limit, refuse};
use crate::claims::{Conditions, read_conditions};
use crate::model::fields::{Field, Model};
use crate::model::limits::{MAX_CONDITIONS, MAX_DEGREE, MAX_LEGS};
use crate::model::rational::Rational;
use crate::poly::Poly;
use crate::proof::Equation;

/// The strings of a list, each with its place.
fn strings<'a>(list: Option<&'a Value>, example: &str) -> Result<Vec<(&'a str, Range<usize>)>> {
    let Some(list) = list else { return Ok(Vec::new()) };
    let expected = |value: &Value| {
        fault(value.span(), format!("expected a list of strings, such as [\"{example}\"]"))
    };
    let mut strings = Vec::new();
    for item in list.get_ref().as_array().ok_or_else(|| expected(list))? {
        strings.push((item.get_ref().as_str().ok_or_else(|| expected(item))?, item.span()));
    }
    Ok(strings)
}

impl Reader<'_> {
    pub fn assumptions(&mut self, list: Option<&Value>) -> Result<()> {
        for (text, place) in strings(list, "a = 3 b")? {
            let Conditions { mut zero, nonzero } =
                self.formula(text, place.clone(), read_conditions)?;
            if ["and", "or"].iter().any(|word| self.model.symbols.get(word).is_some()) {
                let message = "`and` and `or` are not read; list each assumption, or for `a = 0 or b = 0` write `a b = 0`";
                return refuse(place, message);
            }
            let degrees = zero.iter().map(|own| own.left.degree().max(own.right.degree()));
            let degree = degrees.chain(nonzero.iter().map(Poly::degree)).max().unwrap_or(0);
            limit(degree, 3 * MAX_DEGREE, "on the degree of an assumption", place.clone())?;
            self.model.assumptions.push(text.into());
            if nonzero.iter().any(Poly::is_zero) {
                zero.push(Equation::zero(text, 1.into()));
            }
            self.keep(nonzero.iter().map(Poly::weight).sum(), place.clone())?;
            self.model.nonzero.extend(nonzero.into_iter().filter(|own| own.degree() > 0));
            self.add(zero, place)?;
        }
        Ok(())
    }

    pub fn couplings(&mut self, list: Option<&Value>) -> Result<()> {
        for (text, place) in strings(list, "Q u H")? {
            let (words, mut legs) = (Vec::from_iter(text.split_whitespace()), Vec::new());
            for word in &words {
                legs.push(self.leg(word, place.clone())?);
            }
            if !(1..=MAX_LEGS).contains(&legs.len()) {
                return refuse(place, format!("a coupling names from 1 to {MAX_LEGS} fields"));
            }
            let (text, mut equations) = (words.join(" "), Vec::new());
            for factor in self.model.abelian() {
                let label = format!("{text} is neutral under {}", self.model.factors[factor].name);
                equations.extend(neutrality(&legs, factor, &label));
            }
            self.model.couplings.push(text);
            self.add(equations, place)?;
        }
        Ok(())
    }

    /// A field, and whether it is conjugated.
    fn leg(&self, word: &str, place: Range<usize>) -> Result<(&Field, bool)> {
        let (name, fields) = (word.strip_suffix('*').unwrap_or(word), &self.model.fields);
        if let Some(field) = fields.iter().find(|field| field.name == name) {
            return Ok((field, name != word));
        }
        let known = listed(&Vec::from_iter(fields.iter().map(|field| field.name.as_str())));
        refuse(
            place,
            format!("`{name}` is not a field; put spaces between names, which are {known}"),
        )
    }

    fn add(&mut self, equations: Vec<Equation>, place: Range<usize>) -> Result<()> {
        let terms = equations.iter().map(|own| own.left.weight() + own.right.weight()).sum();
        self.keep(terms, place.clone())?;
        self.model.hypotheses.extend(equations.into_iter().filter(|own| own.left != own.right));
        let Model { couplings, assumptions, hypotheses, nonzero, .. } = &self.model;
        let count = (couplings.len() + assumptions.len()).max(hypotheses.len() + nonzero.len());
        limit(count, MAX_CONDITIONS, "conditions from couplings and assumptions", place)
    }
}

/// Every choice of copies is neutral just if the first is, and each that differs from it in one leg.
fn neutrality(legs: &[(&Field, bool)], factor: usize, label: &str) -> Vec<Equation> {
    let charge = |(field, conjugated): &(&Field, bool), copy| match conjugated {
        true => -field.charge(factor, copy),
        false => field.charge(factor, copy).clone(),
    };
    let equation = |label, total: &Rational| Equation::zero(label, total.numerator().clone());
    let first: Rational = legs.iter().map(|leg| charge(leg, 0)).sum();
    let mut equations = vec![equation(label.to_owned(), &first)];
    for (position, leg @ (field, _)) in legs.iter().enumerate() {
        let is_new = !legs[..position].iter().any(|earlier| earlier.0.name == field.name);
        for copy in (1..field.charges(factor).len()).filter(|_| is_new) {
            if field.charge(factor, copy) != field.charge(factor, 0) {
                let total = [first.clone(), -&charge(leg, 0), charge(leg, copy)].into_iter().sum();
                let label = format!("{label} with {}[{}]", field.name, copy + 1);
                equations.push(equation(label, &total));
            }
        }
    }
    equations
}
