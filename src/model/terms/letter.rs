//! A field as it stands in a term: one copy or all of them, conjugated or not.

use num_integer::Integer;

use crate::model::fields::{Entry, FactorKind, Field, Model, Spin};
use crate::model::group::Representation;
use crate::model::rational::Rational;

/// Letters are ordered as terms print them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Letter {
    pub field: u16,
    /// Whether it is the conjugate of the field as the file lists it.
    pub is_conjugate: bool,
    /// One copy, where the copies differ in charge.
    pub copy: Option<u16>,
}

impl Letter {
    /// All the copies of a field. A real scalar is never conjugated.
    pub fn new(model: &Model, field: usize, is_conjugate: bool) -> Self {
        let is_conjugate = is_conjugate && !model.fields[field].is_real;
        Self { field: field as u16, is_conjugate, copy: None }
    }

    pub fn with_copy(self, copy: usize) -> Self {
        Self { copy: Some(copy as u16), ..self }
    }

    pub fn any_copy(self) -> Self {
        Self { copy: None, ..self }
    }

    pub fn conjugate(self, model: &Model) -> Self {
        Self { copy: self.copy, ..Self::new(model, self.field.into(), !self.is_conjugate) }
    }

    pub fn field(self, model: &Model) -> &Field {
        &model.fields[usize::from(self.field)]
    }

    /// Whether the copies of its field differ in their charges under a factor.
    pub fn varies(self, model: &Model, factor: usize) -> bool {
        self.field(model).charges(factor).windows(2).any(|pair| pair[0] != pair[1])
    }

    /// A letter for each copy if they differ in charge, or else this one.
    pub fn split(self, model: &Model) -> Vec<Self> {
        let differ = model.charged().any(|factor| self.varies(model, factor));
        if differ { self.each_copy(model).collect() } else { vec![self] }
    }

    pub fn each_copy(self, model: &Model) -> impl Iterator<Item = Self> + use<> {
        (0..self.field(model).copies).map(move |copy| self.with_copy(copy))
    }

    pub fn copies(self, model: &Model) -> usize {
        if self.copy.is_some() { 1 } else { self.field(model).copies }
    }

    /// Conjugation turns a fermion's hand. A superfield counts as its fermion.
    pub fn spin(self, model: &Model) -> Spin {
        match self.field(model).spin {
            Spin::Scalar => Spin::Scalar,
            spin if (spin == Spin::RightHanded) == self.is_conjugate => Spin::LeftHanded,
            _ => Spin::RightHanded,
        }
    }

    /// Under a U(1) or a Z(N).
    pub fn charge(self, model: &Model, factor: usize) -> Rational {
        let charge = self.field(model).charge(factor, self.copy.unwrap_or(0).into());
        if self.is_conjugate { -charge } else { charge.clone() }
    }

    /// Under each simple factor in turn.
    pub fn representations(self, model: &Model) -> impl Iterator<Item = Representation> {
        let entries = model.factors.iter().zip(&self.field(model).entries);
        entries.filter_map(move |(factor, entry)| match (factor.group()?, entry) {
            (group, Entry::Representation { value, .. }) if self.is_conjugate => {
                Some(group.conjugate(value))
            }
            (_, Entry::Representation { value, .. }) => Some(value.clone()),
            (_, Entry::Charges(_)) => None,
        })
    }

    /// Such as `H*` or `L[2]`.
    pub fn name(self, model: &Model) -> String {
        self.indexed(model, self.copy.map(|copy| (copy + 1).to_string()).as_deref())
    }

    pub fn indexed(self, model: &Model, index: Option<&str>) -> String {
        let index = index.map(|index| format!("[{index}]")).unwrap_or_default();
        let star = if self.is_conjugate { "*" } else { "" };
        [&self.field(model).name, &index, star].concat()
    }
}

/// A sum of charges under a factor. That under a Z(N) is from 0 to N − 1.
pub fn total(
    model: &Model,
    factor: usize,
    charges: impl IntoIterator<Item = Rational>,
) -> Rational {
    let sum: Rational = charges.into_iter().filter(|charge| !charge.is_zero()).sum();
    match (&model.factors[factor].kind, sum.constant()) {
        (FactorKind::Cyclic(order), Some(value)) => {
            Rational::new(value.to_integer().mod_floor(&(*order).into()).into(), 1.into())
        }
        _ => sum,
    }
}

pub fn names(model: &Model, letters: &[Letter]) -> Vec<String> {
    letters.iter().map(|letter| letter.name(model)).collect()
}

/// The letters of the conjugate term, in order.
pub fn conjugates(model: &Model, letters: &[Letter]) -> Vec<Letter> {
    let mut conjugates = Vec::from_iter(letters.iter().map(|letter| letter.conjugate(model)));
    conjugates.sort_unstable();
    conjugates
}
