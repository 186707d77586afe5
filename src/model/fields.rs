//! A model as it was read: its gauge factors, its fields and its conditions.

use std::sync::Arc;

use super::group::{Group, Representation};
use super::rational::Rational;
use crate::base::joined;
use crate::poly::{Poly, Symbols};
use crate::proof::Equation;

/// A gauge group with Weyl fermions, and perhaps scalars, couplings and assumptions.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(super) factors: Vec<Factor>,
    pub(super) fields: Vec<Field>,
    /// The named unknowns as they first occur, then one for each copy of each of `open`.
    pub(super) symbols: Symbols,
    /// The position of a field for each `"?"`. No other charge and no assumption has its unknowns.
    pub(super) open: Vec<usize>,
    /// The couplings, then the assumptions, as the file has them.
    pub(super) couplings: Vec<String>,
    pub(super) assumptions: Vec<String>,
    /// What those say. None is true of every value.
    pub(super) hypotheses: Vec<Equation>,
    pub(super) nonzero: Vec<Poly>,
    pub(super) notes: Vec<String>,
    pub(super) toml: String,
}

#[derive(Clone, Debug)]
pub struct Factor {
    pub name: String,
    /// None for a U(1).
    pub group: Option<Arc<Group>>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub kind: Kind,
    pub copies: usize,
    /// One for each gauge factor, as the file lists it: a right-handed field is not conjugated yet.
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    LeftHanded,
    RightHanded,
    Scalar,
}

#[derive(Clone, Debug)]
pub enum Entry {
    /// One charge for all the copies, or one for each.
    Charges(Vec<Rational>),
    Representation {
        value: Representation,
        /// The signed dimension that the file gave, or none for Dynkin labels.
        dimension: Option<i64>,
    },
}

/// A row of a table or a sum: one copy of a field, or all its copies.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    pub field: &'a Field,
    pub copy: Option<usize>,
}

impl Model {
    /// The model as a TOML file. For one that was read from TOML, this is its text.
    pub fn to_toml(&self) -> &str {
        &self.toml
    }

    /// The positions of the U(1)s among the factors.
    pub(super) fn abelian(&self) -> impl Iterator<Item = usize> {
        (0..self.factors.len()).filter(|factor| self.factors[*factor].group.is_none())
    }

    /// The rows of the table of fields.
    pub(super) fn rows(&self) -> Vec<Row<'_>> {
        let abelian = Vec::from_iter(self.abelian());
        joined(self.fields.iter().map(|field| field.rows(&abelian)).collect())
    }

    pub(super) fn fermions(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.kind != Kind::Scalar)
    }
}

impl<'a> Row<'a> {
    /// The field's name, with the number of the copy if it is one of several.
    pub fn name(self) -> String {
        let number = self.copy.map(|copy| format!("[{}]", copy + 1));
        self.field.name.clone() + &number.unwrap_or_default()
    }

    pub fn copies(self) -> usize {
        if self.copy.is_some() { 1 } else { self.field.copies }
    }

    pub fn charge(self, factor: usize) -> &'a Rational {
        self.field.charge(factor, self.copy.unwrap_or(0))
    }
}

impl Factor {
    pub fn group_name(&self) -> String {
        self.group.as_ref().map_or_else(|| "U(1)".into(), ToString::to_string)
    }
}

impl Field {
    /// A row for each copy if they have their own charges under one of these U(1)s, or else one.
    pub fn rows(&self, factors: &[usize]) -> Vec<Row<'_>> {
        let differ = factors.iter().any(|factor| self.charges(*factor).len() > 1);
        let rows = if differ { self.copies } else { 1 };
        (0..rows).map(|copy| Row { field: self, copy: differ.then_some(copy) }).collect()
    }

    /// Its charges under a factor: none unless that is a U(1).
    pub fn charges(&self, factor: usize) -> &[Rational] {
        match &self.entries[factor] {
            Entry::Charges(charges) => charges,
            Entry::Representation { .. } => &[],
        }
    }

    /// The charge of one copy under a U(1).
    pub fn charge(&self, factor: usize, copy: usize) -> &Rational {
        match self.charges(factor) {
            [shared] => shared,
            each => &each[copy],
        }
    }
}
