//! Whether a set is primitive, and if not, why. Nothing else decides that for one set.

use std::cell::RefCell;

use num_bigint::BigInt;
use num_traits::One;

use super::split::{Outcome, Splitter};
use super::{ChargeSet, Split};

/// The first thing that keeps a set from being primitive, if anything does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Primitive,
    Composite,
    NotCoprime,
    NotChiral,
    Undecided,
    Anomalous,
}

impl Class {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Primitive => "primitive",
            Self::Composite => "composite",
            Self::NotCoprime => "not coprime",
            Self::NotChiral => "not chiral",
            Self::Undecided => "undecided",
            Self::Anomalous => "anomalous",
        }
    }

    pub fn is_primitive(self) -> Option<bool> {
        (self != Self::Undecided).then_some(self == Self::Primitive)
    }
}

/// What decides the class of a set.
pub struct Facts {
    pub canonical: ChargeSet,
    pub gcd: BigInt,
    pub anomaly_free: bool,
    pub chiral: bool,
    /// Looked for only in a chiral solution.
    pub split: Split,
}

/// The longest set whose search is so small that each thread may keep its memory.
const SHORT: usize = 24;

/// Clears most short chiral solutions without an allocation.
fn may_split(canonical: &ChargeSet) -> bool {
    thread_local!(static SPLITTER: RefCell<Splitter> = RefCell::default());
    let search = |splitter: &mut Splitter| splitter.find(canonical.charges(), |_| true);
    match canonical.charges().len() {
        // Each part is chiral too, and so has five charges or more.
        ..10 => false,
        10..=SHORT => !matches!(SPLITTER.with_borrow_mut(search), Outcome::None),
        _ => true,
    }
}

impl Facts {
    pub fn of(set: &ChargeSet) -> Self {
        let (canonical, gcd) = set.canonical_and_gcd();
        let (anomaly_free, chiral) = (canonical.is_anomaly_free(), canonical.is_chiral_by_size());
        let split =
            if anomaly_free && chiral && may_split(&canonical) { set.split() } else { Split::None };
        Self { canonical, gcd, anomaly_free, chiral, split }
    }

    pub fn class(&self) -> Class {
        match self.split {
            _ if !self.anomaly_free => Class::Anomalous,
            _ if !self.chiral => Class::NotChiral,
            Split::Found(..) => Class::Composite,
            _ if !self.gcd.is_one() => Class::NotCoprime,
            Split::Undecided => Class::Undecided,
            Split::None => Class::Primitive,
        }
    }
}
