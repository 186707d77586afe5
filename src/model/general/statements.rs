//! The three things that are claimed of a formula, and the formula as it is read back from them.
//! This file is trusted; those that find the formula and its steps are not.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::formula::Formula;
use super::vectors::variable;
use crate::poly::{Poly, Var};
use crate::proof::{Checked, Definition, Equation, Statement};

fn definitions<'a>(pairs: impl IntoIterator<Item = &'a (Var, Poly)>) -> Vec<Definition> {
    pairs
        .into_iter()
        .map(|(name, value)| Definition { name: *name, value: value.clone() })
        .collect()
}

impl Formula {
    fn unknown_name(&self, unknown: usize) -> &str {
        self.symbols.name(Var::new(unknown))
    }

    /// For all parameters that leave the denominator nonzero, the charges meet the conditions.
    pub(super) fn solves(&self, conditions: &[Equation]) -> Statement {
        let is_its_charge = |(unknown, charge): (usize, &Poly)| {
            let label = format!("the value of {}", self.unknown_name(unknown));
            Equation::new(label, &self.denominator * variable(unknown), charge.clone())
        };
        Statement {
            symbols: self.symbols.clone(),
            free: self.charges.len() + self.inverse.len(),
            definitions: definitions(&self.definitions),
            hypotheses: self.charges.iter().enumerate().map(is_its_charge).collect(),
            nonzero: Vec::from_iter(Some(self.denominator.clone()).filter(|value| !value.is_one())),
            goals: conditions.to_vec(),
        }
    }

    /// The unknowns are free, and the parameters are their inverse.
    fn at_the_inverse(&self) -> Statement {
        Statement {
            symbols: self.symbols.clone(),
            free: self.charges.len(),
            definitions: definitions(self.inverse.iter().chain(&self.definitions)),
            ..Statement::default()
        }
    }

    /// At the inverse of any solution, the charges are the scale times it, and a denominator is the scale.
    pub(super) fn inverts(&self, conditions: &[Equation]) -> Statement {
        let comes_back = |(unknown, charge): (usize, &Poly)| {
            let label = format!("{} comes back, times the scale", self.unknown_name(unknown));
            Equation::new(label, charge.clone(), &self.scale * variable(unknown))
        };
        let mut goals = Vec::from_iter(self.charges.iter().enumerate().map(comes_back));
        if !self.denominator.is_one() {
            let (left, right) = (self.denominator.clone(), self.scale.clone());
            goals.push(Equation::new("the denominator is the scale", left, right));
        }
        Statement { hypotheses: conditions.to_vec(), goals, ..self.at_the_inverse() }
    }

    /// These charges meet the conditions, and the scale at their inverse is this number, which is not 0.
    pub(super) fn reaches(
        &self,
        conditions: &[Equation],
        charges: &[BigRational],
        scale: &BigRational,
    ) -> Statement {
        assert!(!scale.is_zero(), "the witness of a scale must be nonzero");
        let equals = |label: String, poly: &Poly, value: &BigRational| {
            Equation::new(
                label,
                poly * Poly::from(value.denom().clone()),
                value.numer().clone().into(),
            )
        };
        let is_given = |(unknown, value)| {
            equals(
                format!("the value of {}", self.unknown_name(unknown)),
                &variable(unknown),
                value,
            )
        };
        Statement {
            hypotheses: charges.iter().enumerate().map(is_given).collect(),
            goals: [conditions, &[equals("the scale is not 0".into(), &self.scale, scale)]]
                .concat(),
            ..self.at_the_inverse()
        }
    }

    /// The formula of which the first two were proved.
    pub(super) fn read(solves: &Checked, inverts: &Checked) -> Self {
        let (solves, inverts) = (&solves.statement, &inverts.statement);
        let pairs =
            |list: &[Definition]| list.iter().map(|each| (each.name, each.value.clone())).collect();
        Self {
            symbols: solves.symbols.clone(),
            inverse: pairs(&inverts.definitions[..solves.free - inverts.free]),
            definitions: pairs(&solves.definitions),
            charges: solves.hypotheses.iter().map(|value| value.right.clone()).collect(),
            denominator: solves.nonzero.first().cloned().unwrap_or_else(Poly::one),
            scale: inverts.goals[0].right.quotient_by(&Var::new(0).into()),
        }
    }
}
