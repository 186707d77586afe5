//! Whether the charges of a product add up to 0, and on what condition.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::letter::{Letter, total};
use crate::model::eliminated::Eliminated;
use crate::model::fields::Model;
use crate::model::rational::Rational;
use crate::model::report::as_object;
use crate::poly::{Poly, Symbols};
use crate::proof::{Equation, Statement};

/// What the U(1)s and Z(N)s make of a term. Only linear conditions are used to decide this.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It is neutral for all values of the unknowns.
    #[default]
    Allowed,
    /// The model's couplings and assumptions imply its conditions.
    Implied,
    /// They do so wherever the anomalies cancel.
    AnomalyFree,
    /// It is allowed where its conditions hold.
    Conditional,
    /// Its conditions hold only where some anomaly does not cancel.
    Anomalous,
    /// It has a charge under an ignored factor.
    Forbidden,
    /// Its choices of copies differ in this, or in their conditions or charges.
    Mixed,
}

/// The status of a term, with the reasons.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Neutrality {
    /// Whether it is allowed.
    pub status: Status,
    /// What must vanish for it to be neutral, such as `a + 2*b`.
    pub conditions: Vec<String>,
    /// Each ignored factor under which it is not neutral, with its charge.
    #[serde(serialize_with = "as_object")]
    pub charges: Vec<(String, String)>,
    #[serde(skip)]
    pub(super) exact_conditions: Vec<Rational>,
    #[serde(skip)]
    pub(super) exact_charges: Vec<Rational>,
}

impl Status {
    /// Whether the model allows the term with no further condition.
    pub fn is_allowed(self) -> bool {
        self <= Self::AnomalyFree
    }
}

impl Neutrality {
    /// The conditions and the ignored charges, from each abelian factor with the charge under it.
    pub(super) fn stated(
        model: &Model,
        ignored: &[usize],
        charges: Vec<(usize, Rational)>,
        symbols: &Symbols,
    ) -> Self {
        let mut found = Self { status: Status::Conditional, ..Self::default() };
        for (factor, charge) in charges.into_iter().filter(|(_, charge)| !charge.is_zero()) {
            let condition = Rational::from(charge.numerator().primitive().1);
            if ignored.contains(&factor) {
                found.charges.push((model.factors[factor].name.clone(), charge.show(symbols)));
                found.exact_charges.push(charge);
            } else if !found.exact_conditions.contains(&condition) {
                found.conditions.push(condition.show(symbols));
                found.exact_conditions.push(condition);
            }
        }
        found
    }
}

/// Judges products by their charges, and keeps its verdicts.
pub struct ChargeJudge<'a> {
    model: &'a Model,
    ignored: &'a [usize],
    /// The linear couplings and assumptions, unless they are contradictory.
    given: Option<Eliminated>,
    /// The same with the linear anomalies.
    anomaly_free: Option<Eliminated>,
    /// What `given` leaves of each polynomial that must not vanish.
    nonzero: Vec<Poly>,
    known: FxHashMap<Vec<Rational>, Option<Arc<Neutrality>>>,
}

/// The linear ones among these conditions, unless they are seen to be contradictory.
fn eliminate(model: &Model, zero: Vec<Poly>) -> Option<Eliminated> {
    let hypotheses = zero.iter().map(|poly| Equation::zero("", poly.clone())).collect();
    let given = Statement { hypotheses, ..Statement::over(model.symbols.clone()) };
    let eliminated = Some(Eliminated::new(&given));
    let mut linear = zero.into_iter().filter(|poly| poly.degree() <= 1);
    let is_contradictory =
        linear.any(|poly| is_nonzero_number(&reduced(&eliminated, &poly.into())));
    eliminated.filter(|_| !is_contradictory)
}

fn reduced(by: &Option<Eliminated>, value: &Rational) -> Rational {
    by.as_ref().and_then(|rows| rows.remainder(value)).unwrap_or_else(|| value.clone())
}

fn is_nonzero_number(value: &Rational) -> bool {
    !value.is_zero() && value.numerator().degree() == 0
}

impl<'a> ChargeJudge<'a> {
    pub fn new(model: &'a Model, ignored: &'a [usize]) -> Self {
        let given = eliminate(model, model.hypotheses.iter().map(Equation::difference).collect());
        let anomaly_free = match model.symbols.names().len() {
            0 => None,
            _ => eliminate(model, model.conditions().into_iter().map(|(_, poly)| poly).collect()),
        };
        let nonzero = model.nonzero.iter().map(|poly| reduced(&given, &poly.clone().into()));
        let nonzero = nonzero.map(|value| value.numerator().clone()).collect();
        Self { model, ignored, given, anomaly_free, nonzero, known: FxHashMap::default() }
    }

    /// Whether the couplings and assumptions are seen to be false for all values.
    pub fn is_contradictory(&self) -> bool {
        self.given.is_none() || self.nonzero.iter().any(Poly::is_zero)
    }

    /// A charge in a form that is 0 just if [`Status::is_allowed`] would say so.
    pub fn simplified(&self, charge: &Rational) -> Rational {
        reduced(if self.anomaly_free.is_some() { &self.anomaly_free } else { &self.given }, charge)
    }

    /// Nothing if the product is never allowed, but for the ignored factors.
    pub fn judge(&mut self, letters: &[Letter]) -> Option<Arc<Neutrality>> {
        let model = self.model;
        let charge = |factor| {
            total(model, factor, letters.iter().map(|letter| letter.charge(model, factor)))
        };
        let charges = Vec::from_iter(model.charged().map(charge));
        if let Some(known) = self.known.get(&charges) {
            return known.clone();
        }
        let neutrality = self.weigh(&charges).map(Arc::new);
        self.known.entry(charges).or_insert(neutrality).clone()
    }

    fn weigh(&self, charges: &[Rational]) -> Option<Neutrality> {
        // A charge that the model makes 0 is a condition that holds, even under an ignored factor.
        let charges: Vec<_> = self.model.charged().zip(charges.iter().cloned()).collect();
        let is_ignored = |(factor, charge): &&(usize, Rational)| {
            self.ignored.contains(factor) && !self.simplified(charge).is_zero()
        };
        let ignored = Vec::from_iter(charges.iter().filter(is_ignored).map(|(factor, _)| *factor));
        let mut found = Neutrality::stated(self.model, &ignored, charges, &self.model.symbols);
        let left =
            |by| Vec::from_iter(found.exact_conditions.iter().map(|value| reduced(by, value)));
        let (given, anomaly_free) = (left(&self.given), left(&self.anomaly_free));
        let divisors = given.iter().filter(|value| !value.is_zero());
        let divisors = Vec::from_iter(divisors.map(|value| value.numerator().clone()));
        let would_vanish =
            |poly: &Poly| !poly.is_zero() && poly.divide(&divisors).remainder.is_zero();
        if given.iter().any(is_nonzero_number) || self.nonzero.iter().any(would_vanish) {
            return None;
        }
        found.status = if !found.charges.is_empty() {
            Status::Forbidden
        } else if given.is_empty() {
            Status::Allowed
        } else if divisors.is_empty() {
            Status::Implied
        } else if anomaly_free.iter().all(Rational::is_zero) {
            Status::AnomalyFree
        } else if anomaly_free.iter().any(is_nonzero_number) {
            Status::Anomalous
        } else {
            Status::Conditional
        };
        Some(found)
    }
}
