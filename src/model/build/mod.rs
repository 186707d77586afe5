//! The one way to make a model. TOML, SARAH's files and Python all fill a [`Builder`], and
//! `check.rs` turns that into a [`Model`] or a [`BuildFault`].

mod change;
mod check;
mod conditions;
mod entries;
mod fault;
mod formula;
mod legs;
mod symmetry;
mod unknowns;

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::coupling::Leg;
use super::fields::{FactorKind, Model, Remarks, Spin};
use super::rational::Rational;
use super::surd::Surd;
use crate::job::Error;
use crate::poly::{Poly, Symbols};
pub(super) use check::{RESERVED, copies_expected};
pub(super) use fault::{BuildFault, Path, listed};
pub(super) use formula::reads_as_itself;
pub use symmetry::Symmetry;

/// Makes a model from values. Nothing is checked before [`Builder::build`].
///
/// ```
/// use u1anomaly::model::{Leg, Model, NewField, Spin, Symmetry};
/// use u1anomaly::unwatched;
///
/// let mut builder = Model::builder();
/// let [a, b] = ["a", "b"].map(|name| builder.unknown(name));
/// let doublet = |name, charge| {
///     NewField::new(name, Spin::LeftHanded).dimension("W", 2).charge("X", charge)
/// };
/// builder.gauge("W", Symmetry::SU(2)).gauge("X", Symmetry::U1);
/// builder.field(doublet("L", a.clone())).field(doublet("R", b.clone()));
/// let report = builder.build()?.anomalies(&unwatched)?;
/// assert_eq!(report.anomalies[3].polynomial().numerator(), &(2 * a.pow(3) + 2 * b.pow(3)));
///
/// // A mass term makes the pair vectorlike.
/// builder.coupling([Leg::new("L"), Leg::new("R")]);
/// assert!(builder.build()?.anomalies(&unwatched)?.anomaly_free);
/// # Ok::<(), u1anomaly::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    pub(super) factors: Vec<NewFactor>,
    pub(super) fields: Vec<NewField>,
    pub(super) couplings: Vec<NewCoupling>,
    pub(super) forbidden: Vec<NewCoupling>,
    pub(super) assumptions: Vec<NewAssumption>,
    /// The names of the variables in the polynomials that were handed over.
    pub(super) symbols: Symbols,
    pub(super) remarks: Remarks,
    /// Whether a message should spell its advice as SARAH does.
    pub(super) from_sarah: bool,
}

#[derive(Clone, Debug)]
pub(super) struct NewFactor {
    pub name: String,
    pub is_global: bool,
    /// Or why there is no such group.
    pub kind: Result<FactorKind, String>,
}

/// A field for a [`Builder`]. It has one copy, and is neutral under each factor that it leaves out.
#[derive(Clone, Debug)]
pub struct NewField {
    pub(super) name: String,
    pub(super) spin: Spin,
    pub(super) copies: NewCopies,
    pub(super) is_real: bool,
    pub(super) has_vev: bool,
    /// By the name of the factor.
    pub(super) entries: Vec<(String, NewEntry)>,
}

#[derive(Clone, Debug)]
pub(super) enum NewCopies {
    Fixed(usize),
    Optional(RangeInclusive<usize>),
}

#[derive(Clone, Debug)]
pub(super) enum NewEntry {
    Dimension(BigInt),
    Labels(Vec<BigInt>),
    Shared(Charge),
    Each(Vec<Charge>),
}

/// A charge for a [`NewField`]: a number, a polynomial in [`Builder::unknown`]s, or left open.
#[derive(Clone, Debug)]
pub struct Charge(pub(super) Given);

#[derive(Clone, Debug)]
pub(super) enum Given {
    Open,
    Exact(Surd),
    Formula(String),
}

#[derive(Clone, Debug)]
pub(super) enum NewCoupling {
    Text(String),
    Legs(Vec<Leg<String>>),
}

#[derive(Clone, Debug)]
pub(super) enum NewAssumption {
    Text(String),
    Zero(Poly),
    Nonzero(Poly),
}

impl Model {
    /// A builder with nothing in it.
    pub fn builder() -> Builder {
        Builder::default()
    }
}

impl Builder {
    /// Adds a gauge factor.
    pub fn gauge(&mut self, name: &str, group: Symmetry) -> &mut Self {
        self.factor(name, false, &group.to_string())
    }

    /// Adds a global U(1) or Z(N).
    pub fn global(&mut self, name: &str, group: Symmetry) -> &mut Self {
        self.factor(name, true, &group.to_string())
    }

    pub(super) fn factor(&mut self, name: &str, is_global: bool, group: &str) -> &mut Self {
        let kind = FactorKind::named(group);
        self.factors.push(NewFactor { name: name.into(), is_global, kind });
        self
    }

    /// The unknown of this name, for use in charges and assumptions.
    pub fn unknown(&mut self, name: &str) -> Poly {
        self.symbols.poly(name)
    }

    /// Adds a field.
    pub fn field(&mut self, field: NewField) -> &mut Self {
        self.fields.push(field);
        self
    }

    /// Requires that this product is neutral, for every choice of copies.
    pub fn coupling(&mut self, legs: impl IntoIterator<Item = Leg<String>>) -> &mut Self {
        self.couplings.push(NewCoupling::Legs(legs.into_iter().collect()));
        self
    }

    /// Requires that this product is charged, for every choice of copies.
    pub fn forbid(&mut self, legs: impl IntoIterator<Item = Leg<String>>) -> &mut Self {
        self.forbidden.push(NewCoupling::Legs(legs.into_iter().collect()));
        self
    }

    /// Assumes that a polynomial in the unknowns is 0.
    pub fn assume_zero(&mut self, value: Poly) -> &mut Self {
        self.assumptions.push(NewAssumption::Zero(value));
        self
    }

    /// Assumes that it is not.
    pub fn assume_nonzero(&mut self, value: Poly) -> &mut Self {
        self.assumptions.push(NewAssumption::Nonzero(value));
        self
    }

    /// Checks everything, and makes the model.
    pub fn build(&self) -> Result<Model, Error> {
        self.build_with(BuildFault::into_error)
    }

    /// The same, where `locate` finds a fault in a file.
    pub(super) fn build_with(
        &self,
        locate: impl FnOnce(BuildFault) -> Error,
    ) -> Result<Model, Error> {
        let model = self.expect_content().and_then(|()| self.check()).map_err(locate)?;
        model.check_size()?;
        Ok(model)
    }
}

impl NewField {
    /// One copy of a singlet.
    pub fn new(name: &str, spin: Spin) -> Self {
        let (name, copies) = (name.into(), NewCopies::Fixed(1));
        Self { name, spin, copies, is_real: false, has_vev: false, entries: Vec::new() }
    }

    /// Sets the number of copies.
    pub fn copies(self, copies: usize) -> Self {
        Self { copies: NewCopies::Fixed(copies), ..self }
    }

    /// Leaves the number of copies to a census.
    pub fn optional(self, copies: RangeInclusive<usize>) -> Self {
        Self { copies: NewCopies::Optional(copies), ..self }
    }

    /// Makes a scalar its own conjugate.
    pub fn real(self) -> Self {
        Self { is_real: true, ..self }
    }

    /// Gives a scalar a vacuum expectation value.
    pub fn vev(self) -> Self {
        Self { has_vev: true, ..self }
    }

    /// Sets its representation by the dimension, which is negative for the conjugate.
    pub fn dimension(self, factor: &str, dimension: i64) -> Self {
        self.entry(factor, NewEntry::Dimension(dimension.into()))
    }

    /// Sets its representation by Dynkin labels, in Bourbaki's order.
    pub fn labels(self, factor: &str, labels: impl IntoIterator<Item = u32>) -> Self {
        self.entry(factor, NewEntry::Labels(labels.into_iter().map(BigInt::from).collect()))
    }

    /// Sets the charge of all its copies.
    pub fn charge(self, factor: &str, charge: impl Into<Charge>) -> Self {
        self.entry(factor, NewEntry::Shared(charge.into()))
    }

    /// Sets the charge of each copy.
    pub fn charges(self, factor: &str, each: impl IntoIterator<Item = impl Into<Charge>>) -> Self {
        self.entry(factor, NewEntry::Each(each.into_iter().map(Into::into).collect()))
    }

    pub(super) fn entry(mut self, factor: &str, entry: NewEntry) -> Self {
        self.entries.retain(|(earlier, _)| earlier != factor);
        self.entries.push((factor.into(), entry));
        self
    }
}

impl Charge {
    /// A file's `"?"`: an unknown of its own for each copy.
    pub const OPEN: Self = Self(Given::Open);
}

impl From<Rational> for Charge {
    fn from(value: Rational) -> Self {
        Self(Given::Exact(value.into()))
    }
}

impl From<Poly> for Charge {
    fn from(value: Poly) -> Self {
        Rational::from(value).into()
    }
}

impl From<BigRational> for Charge {
    fn from(value: BigRational) -> Self {
        Rational::from(value).into()
    }
}

impl From<i64> for Charge {
    fn from(value: i64) -> Self {
        Poly::from(BigInt::from(value)).into()
    }
}
