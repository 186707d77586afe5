//! A product of fields that a model requires or forbids, and the copies that it stands for.

use std::fmt::{self, Display, Formatter};

use indexmap::IndexSet;

use super::fields::{Factor, Field, Model};
use super::rational::Rational;

/// A product of fields, such as `L[i] e[i] H*`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Coupling {
    /// As it was written.
    pub text: String,
    /// Its fields, with any power written out.
    pub legs: Vec<Leg>,
}

/// One field of a coupling. A [`Builder`](super::Builder) takes the field's name, and a model
/// gives its position.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Leg<F = usize> {
    /// Which field.
    pub field: F,
    /// Which of its copies.
    pub copies: Copies,
    /// Whether it enters as its conjugate.
    pub is_conjugate: bool,
}

/// The copies of a field that a leg stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Copies {
    /// Each of them, whatever the other legs take.
    Every,
    /// This one, counted from 0.
    One(usize),
    /// Each of them, in step with the other legs that have this index.
    Index(String),
}

impl Leg<String> {
    /// Every copy of the field of this name.
    pub fn new(field: &str) -> Self {
        Self { field: field.into(), copies: Copies::Every, is_conjugate: false }
    }

    /// The same leg with these copies.
    pub fn with(self, copies: Copies) -> Self {
        Self { copies, ..self }
    }

    /// Its conjugate.
    pub fn conjugate(self) -> Self {
        Self { is_conjugate: !self.is_conjugate, ..self }
    }
}

impl Display for Leg<String> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.field)?;
        match &self.copies {
            Copies::Every => {}
            Copies::One(copy) => write!(f, "[{}]", *copy as u128 + 1)?,
            Copies::Index(index) => write!(f, "[{index}]")?,
        }
        f.write_str(if self.is_conjugate { "*" } else { "" })
    }
}

impl Leg {
    pub(super) fn named(&self, fields: &[Field]) -> Leg<String> {
        let Self { field, copies, is_conjugate } = self.clone();
        Leg { field: fields[field].name.clone(), copies, is_conjugate }
    }
}

/// Legs that choose their copy together: all those of one index, or one that has none.
pub struct Slot {
    /// Their positions in the coupling.
    pub legs: Vec<usize>,
    /// The copies to choose from. If the charges tell none apart, the first stands for all.
    pub copies: Vec<usize>,
}

/// Every way to take a copy for each slot.
pub fn choices(slots: &[Slot]) -> impl Iterator<Item = Vec<usize>> {
    let count = slots.iter().fold(1_usize, |count, slot| count.saturating_mul(slot.copies.len()));
    (0..count).map(move |mut number| {
        let mut choice = vec![0; slots.len()];
        for (copy, slot) in choice.iter_mut().zip(slots).rev() {
            *copy = slot.copies[number % slot.copies.len()];
            number /= slot.copies.len();
        }
        choice
    })
}

impl Coupling {
    /// Its independent choices of a copy.
    pub(super) fn slots(&self, model: &Model) -> Vec<Slot> {
        let mut slots: Vec<Slot> = Vec::new();
        for (position, leg) in self.legs.iter().enumerate() {
            let field = &model.fields[leg.field];
            let differ = model.charged().any(|factor| field.charges(factor).len() > 1);
            let copies = match leg.copies {
                Copies::One(copy) => vec![copy],
                _ => (0..if differ { field.copies } else { 1 }).collect(),
            };
            let shares_index = |slot: &&mut Slot| {
                matches!(leg.copies, Copies::Index(_))
                    && self.legs[slot.legs[0]].copies == leg.copies
            };
            match slots.iter_mut().find(shares_index) {
                Some(slot) => {
                    slot.legs.push(position);
                    if differ {
                        slot.copies = copies;
                    }
                }
                None => slots.push(Slot { legs: vec![position], copies }),
            }
        }
        slots
    }

    /// What the legs of a slot add to the charge under a factor, if they take this copy.
    pub(super) fn share(&self, model: &Model, slot: &Slot, copy: usize, factor: usize) -> Rational {
        let charge = |leg: &Leg| {
            let charge = model.fields[leg.field].charge(factor, copy);
            if leg.is_conjugate { -charge } else { charge.clone() }
        };
        slot.legs.iter().map(|leg| charge(&self.legs[*leg])).sum()
    }

    /// Its charges under the U(1)s and Z(N)s, with a copy for each slot.
    pub(super) fn charges(&self, model: &Model, slots: &[Slot], choice: &[usize]) -> Vec<Rational> {
        let shares =
            |factor| slots.iter().zip(choice).map(move |(s, c)| self.share(model, s, *c, factor));
        model.charged().map(|factor| shares(factor).sum()).collect()
    }

    /// The same for all choices, each list once. There is no answer if there are more than `most`.
    pub(super) fn distinct_charges(
        &self,
        model: &Model,
        most: usize,
    ) -> Option<IndexSet<Vec<Rational>>> {
        let neutral = Vec::from_iter(model.charged().map(|_| Rational::default()));
        let mut sums = IndexSet::from([neutral]);
        for slot in self.slots(model) {
            let share = |&copy| self.charges(model, std::slice::from_ref(&slot), &[copy]);
            let shares: IndexSet<_> = slot.copies.iter().map(share).collect();
            // Many choices may have one sum, and the work must end all the same.
            if sums.len() * shares.len() > 10 * most {
                return None;
            }
            let pairs =
                sums.iter().flat_map(|sum| shares.iter().map(move |share| sum.iter().zip(share)));
            sums = pairs.map(|pair| pair.map(|(sum, share)| sum + share).collect()).collect();
        }
        (sums.len() <= most).then_some(sums)
    }

    /// Such as `L[2] e[1] H*`, from a copy for each slot.
    pub(super) fn spelled(&self, model: &Model, slots: &[Slot], choice: &[usize]) -> String {
        let mut legs = Vec::from_iter(self.legs.iter().map(|leg| leg.named(&model.fields)));
        for (slot, copy) in slots.iter().zip(choice).filter(|(slot, _)| slot.copies.len() > 1) {
            slot.legs.iter().for_each(|leg| legs[*leg].copies = Copies::One(*copy));
        }
        Vec::from_iter(legs.iter().map(Leg::to_string)).join(" ")
    }
}

impl Model {
    /// The first factor that forbids a term with these charges under the U(1)s and Z(N)s, whatever
    /// the unknowns are, and the charge under it.
    pub(super) fn always_forbids<'a>(
        &self,
        charges: &'a [Rational],
    ) -> Option<(&Factor, &'a Rational)> {
        let mut each = self.charged().map(|factor| &self.factors[factor]).zip(charges);
        each.find(|(factor, charge)| charge.constant().is_some() && !factor.kind.is_neutral(charge))
    }
}
