//! A model once it is checked: its factors, its fields and its conditions.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use num_traits::Zero;

use super::coupling::Coupling;
use super::group::{Group, Representation};
use super::rational::Rational;
use crate::job::Error;
use crate::poly::{Poly, Symbols, Var};
use crate::proof::Equation;

/// A gauge group with Weyl fermions, and perhaps scalars, global symmetries, couplings and
/// assumptions. [`Model::read`] takes one from a file, and [`Model::builder`] from values.
#[derive(Clone, Debug, Default)]
pub struct Model {
    /// The gauged ones, then the global ones.
    pub(super) factors: Vec<Factor>,
    pub(super) fields: Vec<Field>,
    /// The named unknowns as they first occur, then those of `open`.
    pub(super) symbols: Symbols,
    /// Each `"?"`. No other charge has its unknown, but an assumption may.
    pub(super) open: Vec<Open>,
    pub(super) couplings: Vec<Coupling>,
    pub(super) forbidden: Vec<Coupling>,
    pub(super) assumptions: Vec<Assumption>,
    /// What those three say. None is true of every value.
    pub(super) hypotheses: Vec<Equation>,
    pub(super) nonzero: Vec<Poly>,
    pub(super) remarks: Remarks,
    /// The file's text, or else the model printed, once that is asked for.
    pub(super) toml: OnceLock<String>,
}

/// What to tell users of how a model was read.
#[derive(Clone, Debug, Default)]
pub struct Remarks {
    pub notes: Vec<String>,
    /// What may have been meant otherwise.
    pub warnings: Vec<String>,
    /// The same, where it changes the allowed terms and no gauge anomaly.
    pub term_warnings: Vec<String>,
}

/// A factor of the symmetry group.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Factor {
    /// The name under which fields list their charges.
    pub name: String,
    /// Whether it only restricts terms, so that its anomalies do no harm.
    pub is_global: bool,
    pub(super) kind: FactorKind,
}

#[derive(Clone, Debug)]
pub enum FactorKind {
    U1,
    Simple(Arc<Group>),
    /// Z(N).
    Cyclic(u32),
}

/// A multiplet, with its copies.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Field {
    /// Its name in couplings and reports.
    pub name: String,
    /// What it is under the Lorentz group.
    pub spin: Spin,
    /// How many copies it has; the most, if it is `optional`.
    pub copies: usize,
    /// The numbers of copies that a census tries, if the model leaves that open.
    pub optional: Option<RangeInclusive<usize>>,
    /// Whether it is a scalar that is its own conjugate.
    pub is_real: bool,
    /// Whether it is a scalar with a vacuum expectation value.
    pub has_vev: bool,
    /// One for each factor, as the file lists it: a right-handed field is not conjugated yet.
    pub(super) entries: Vec<Entry>,
}

/// What a field is under the Lorentz group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spin {
    /// A left-handed Weyl fermion.
    LeftHanded,
    /// A right-handed one, which enters anomalies as its conjugate.
    RightHanded,
    /// A scalar, which enters no anomaly.
    Scalar,
    /// A chiral superfield, whose fermion is left-handed.
    Superfield,
}

#[derive(Clone, Debug)]
pub enum Entry {
    /// One charge for all the copies, or one for each. Under a Z(N) they are integers.
    Charges(Vec<Rational>),
    Representation {
        value: Representation,
        /// The signed dimension that the file gave, or none for Dynkin labels.
        dimension: Option<i64>,
    },
}

/// A charge that was given as `"?"`.
#[derive(Clone, Copy, Debug)]
pub struct Open {
    pub field: usize,
    pub factor: usize,
    pub copy: usize,
    pub var: Var,
}

/// An assumption as it was written, and what it says must vanish and must not.
#[derive(Clone, Debug)]
pub struct Assumption {
    pub text: String,
    pub zero: Vec<Equation>,
    pub nonzero: Vec<Poly>,
}

/// A row of a table or a sum: one copy of a field, or all its copies.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    pub field: &'a Field,
    pub copy: Option<usize>,
}

impl Model {
    /// The gauge factors, then the global ones.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The fermions or superfields, then the scalars.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// The terms that must be allowed.
    pub fn couplings(&self) -> &[Coupling] {
        &self.couplings
    }

    /// The terms that must not be.
    pub fn forbidden(&self) -> &[Coupling] {
        &self.forbidden
    }

    /// The names of the variables in every polynomial of this model and of its results.
    pub fn symbols(&self) -> &Symbols {
        &self.symbols
    }

    /// The same names, in order.
    pub fn unknowns(&self) -> impl ExactSizeIterator<Item = &str> {
        self.symbols.names()
    }

    /// The positions of the gauged U(1)s among the factors.
    pub(super) fn abelian(&self) -> impl Iterator<Item = usize> {
        self.u1s().filter(|factor| !self.factors[*factor].is_global)
    }

    /// The same for all the U(1)s.
    pub(super) fn u1s(&self) -> impl Iterator<Item = usize> {
        self.charged().filter(|factor| matches!(self.factors[*factor].kind, FactorKind::U1))
    }

    /// The same for all the factors under which fields have charges: U(1)s and Z(N)s.
    pub(super) fn charged(&self) -> impl Iterator<Item = usize> {
        (0..self.factors.len()).filter(|factor| self.factors[*factor].group().is_none())
    }

    /// The rows of the table of fields.
    pub(super) fn rows(&self) -> Vec<Row<'_>> {
        let charged = Vec::from_iter(self.charged());
        self.fields.iter().flat_map(|field| field.rows(&charged)).collect()
    }

    pub(super) fn fermions(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.spin != Spin::Scalar)
    }

    /// Refuses a range of copies, which only a census takes.
    pub(super) fn require_fixed(&self) -> Result<(), Error> {
        let Some(Field { name, copies, .. }) = self.fields.iter().find(|f| f.optional.is_some())
        else {
            return Ok(());
        };
        let message = format!(
            "`{name}` has a range of copies, which only a census takes; search it with \
             `enumerate --model`, or give one number, as in `copies = {copies}`"
        );
        Err(Error::input(None, message))
    }
}

impl Remarks {
    pub fn note(&mut self, text: String) {
        push_new(&mut self.notes, text);
    }

    pub fn warn(&mut self, text: String) {
        push_new(&mut self.warnings, text);
    }

    pub fn warn_of_terms(&mut self, text: String) {
        push_new(&mut self.term_warnings, text);
    }

    /// For a doubt that scripts may look for among the notes.
    pub fn note_and_warn(&mut self, text: String) {
        self.note(text.clone());
        self.warn(text);
    }
}

fn push_new(list: &mut Vec<String>, text: String) {
    if !list.contains(&text) {
        list.push(text);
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
    /// Such as `SU(3)`, `U(1)` or `Z(2)`.
    pub fn group_name(&self) -> String {
        self.kind.to_string()
    }

    /// Its group, unless that is abelian.
    pub(super) fn group(&self) -> Option<&Arc<Group>> {
        match &self.kind {
            FactorKind::Simple(group) => Some(group),
            FactorKind::U1 | FactorKind::Cyclic(_) => None,
        }
    }
}

impl FactorKind {
    /// Whether this charge is that of a singlet, for all values of the unknowns.
    pub fn is_neutral(&self, charge: &Rational) -> bool {
        match self {
            Self::Cyclic(order) => (charge.numerator().content() % order).is_zero(),
            Self::U1 | Self::Simple(_) => charge.is_zero(),
        }
    }
}

impl Display for FactorKind {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::U1 => f.write_str("U(1)"),
            Self::Simple(group) => group.fmt(f),
            Self::Cyclic(order) => write!(f, "Z({order})"),
        }
    }
}

impl Field {
    /// Its charges under the factor at this position: one for all the copies, or one for each.
    /// There are none unless that is a U(1) or a Z(N).
    pub fn charges(&self, factor: usize) -> &[Rational] {
        match self.entries.get(factor) {
            Some(Entry::Charges(charges)) => charges,
            _ => &[],
        }
    }

    /// Its Dynkin labels under the factor at this position. There are none if that is abelian.
    pub fn labels(&self, factor: usize) -> &[u32] {
        match self.entries.get(factor) {
            Some(Entry::Representation { value, .. }) => &value.labels,
            _ => &[],
        }
    }

    /// A row for each copy if they have their own charges under one of these factors, or else one.
    pub(super) fn rows(&self, factors: &[usize]) -> Vec<Row<'_>> {
        let differ = factors.iter().any(|factor| self.charges(*factor).len() > 1);
        let rows = if differ { self.copies } else { 1 };
        (0..rows).map(|copy| Row { field: self, copy: differ.then_some(copy) }).collect()
    }

    /// The charge of one copy under a U(1) or a Z(N).
    pub(super) fn charge(&self, factor: usize, copy: usize) -> &Rational {
        match self.charges(factor) {
            [shared] => shared,
            each => &each[copy],
        }
    }
}
