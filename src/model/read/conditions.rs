//! Assumptions and couplings, as equations.

use super::tables::{Reader, Value, listed};
use super::{Result, fault, limit, refuse};
use crate::claims::{Conditions, read_conditions};
use crate::model::fields::{Field, Model};
use crate::model::limits::{MAX_CONDITIONS, MAX_DEGREE, MAX_LEGS};
use crate::model::rational::Rational;
use crate::poly::Poly;
use crate::proof::Equation;

fn strings<'a>(
    list: Option<&'a Value<'a>>,
    example: &str,
) -> Result<Vec<(&'a str, &'a Value<'a>)>> {
    let Some(list) = list else { return Ok(Vec::new()) };
    let expected = |value: &Value| {
        fault(value.span(), format!("expected a list of strings, such as [\"{example}\"]"))
    };
    let items = list.get_ref().as_array().ok_or_else(|| expected(list))?;
    items
        .iter()
        .map(|item| Ok((item.get_ref().as_str().ok_or_else(|| expected(item))?, item)))
        .collect()
}

impl Reader<'_> {
    pub fn assumptions(&mut self, list: Option<&Value>) -> Result<()> {
        for (text, value) in strings(list, "a = 3 b")? {
            self.expect_no_escape(value)?;
            let read = read_conditions(text, &mut self.model.symbols);
            let Conditions { mut zero, nonzero } =
                read.map_err(|misread| self.within(value, misread))?;

            if ["and", "or"].iter().any(|word| self.model.symbols.get(word).is_some()) {
                let message = "`and` and `or` are not read; list each assumption, or for `a = 0 or b = 0` write `a b = 0`";
                return refuse(value.span(), message);
            }
            let sides = zero.iter().flat_map(|own| [&own.left, &own.right]);
            let degree = sides.chain(&nonzero).map(Poly::degree).max().unwrap_or(0);
            limit(degree, 3 * MAX_DEGREE, "on the degree of an assumption", value.span())?;
            self.model.assumptions.push(text.into());
            if nonzero.iter().any(Poly::is_zero) {
                zero.push(Equation::zero(text, 1.into()));
            }
            self.keep(&nonzero, value.span())?;
            self.model.nonzero.extend(nonzero.into_iter().filter(|own| own.degree() > 0));
            self.add(zero, value)?;
        }
        Ok(())
    }

    pub fn couplings(&mut self, list: Option<&Value>) -> Result<()> {
        for (text, value) in strings(list, "Q u H")? {
            let legs = text.split_whitespace().map(|word| self.leg(word, value));
            let legs = legs.collect::<Result<Vec<_>>>()?;
            if !(1..=MAX_LEGS).contains(&legs.len()) {
                let message = format!("a coupling names from 1 to {MAX_LEGS} fields");
                return refuse(value.span(), message);
            }
            let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
            let mut equations = Vec::new();
            for factor in self.model.abelian() {
                let label = format!("{text} is neutral under {}", self.model.factors[factor].name);
                equations.extend(neutrality(&legs, factor, &label));
            }
            self.model.couplings.push(text);
            self.add(equations, value)?;
        }
        Ok(())
    }

    /// A field, and whether it is conjugated.
    fn leg(&self, word: &str, value: &Value) -> Result<(&Field, bool)> {
        let (name, fields) = (word.strip_suffix('*').unwrap_or(word), &self.model.fields);
        let field = fields.iter().find(|field| field.name == name).ok_or_else(|| {
            let known = listed(fields.iter().map(|field| field.name.as_str()));
            fault(
                value.span(),
                format!("`{name}` is not a field; put spaces between names, which are {known}"),
            )
        })?;
        Ok((field, name != word))
    }

    fn add(&mut self, equations: Vec<Equation>, value: &Value) -> Result<()> {
        self.keep(equations.iter().flat_map(|own| [&own.left, &own.right]), value.span())?;
        self.model.hypotheses.extend(equations.into_iter().filter(|own| own.left != own.right));
        let Model { couplings, assumptions, hypotheses, nonzero, .. } = &self.model;
        let count = (couplings.len() + assumptions.len()).max(hypotheses.len() + nonzero.len());
        limit(count, MAX_CONDITIONS, "conditions from couplings and assumptions", value.span())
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
                equations
                    .push(equation(format!("{label} with {}[{}]", field.name, copy + 1), &total));
            }
        }
    }
    equations
}
