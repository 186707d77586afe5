//! A small table that adds up like terms.

use num_bigint::BigInt;
use num_traits::Zero;

use super::packing::Key;

/// An integer type. The caller has made sure that the job's values fit.
pub trait Coefficient: Clone + Zero + Send + Sync + Into<BigInt> {
    fn narrow(value: &BigInt) -> Self;
    fn add_product(&mut self, a: &Self, b: &Self);
}

macro_rules! coefficients {
    ($($Integer:ty),*) => {$(
        impl Coefficient for $Integer {
            fn narrow(value: &BigInt) -> Self {
                Self::try_from(value).expect("the type was chosen to fit")
            }

            #[inline]
            fn add_product(&mut self, a: &Self, b: &Self) {
                *self += a * b;
            }
        }
    )*};
}
coefficients!(i64, i128);

impl Coefficient for BigInt {
    fn narrow(value: &BigInt) -> Self {
        value.clone()
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }
}

/// Open addressing. The hash only says where to look: terms are added when their keys are equal.
pub struct Table<K, C> {
    /// Positions in `terms`, or `EMPTY`. The length is a power of two.
    slots: Vec<u32>,
    terms: Vec<(K, C)>,
}

const EMPTY: u32 = u32::MAX;
/// Slots for each term, at least. A sparse table rarely collides, and a collision is a
/// mispredicted branch.
const SLOTS_PER_TERM: usize = 8;

impl<K: Key, C: Coefficient> Table<K, C> {
    pub fn new() -> Self {
        Self { slots: vec![EMPTY; 256], terms: Vec::new() }
    }

    /// The coefficient of `key`, which starts at zero.
    #[inline(always)]
    pub fn entry(&mut self, key: K) -> &mut C {
        let slot = self.slot(&key);
        let mut position = self.slots[slot];
        if position == EMPTY {
            position = self.terms.len() as u32;
            self.slots[slot] = position;
            self.terms.push((key, C::zero()));
            if self.terms.len() * SLOTS_PER_TERM > self.slots.len() {
                self.grow();
            }
        }
        &mut self.terms[position as usize].1
    }

    /// The slot that holds `key`, or the empty one where it belongs.
    #[inline(always)]
    fn slot(&self, key: &K) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = (key.scatter() >> (mask as u64).leading_zeros()) as usize;
        while self.terms.get(self.slots[slot] as usize).is_some_and(|term| term.0 != *key) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[cold]
    fn grow(&mut self) {
        let length = self.slots.len() * 2;
        assert!(u32::try_from(length).is_ok(), "a table has fewer than 2^28 terms");
        self.slots = vec![EMPTY; length];
        for position in 0..self.terms.len() {
            let slot = self.slot(&self.terms[position].0);
            self.slots[slot] = position as u32;
        }
    }

    /// Empties the table, and gives its nonzero terms in decreasing order.
    pub fn drain_sorted(&mut self) -> impl Iterator<Item = (K, C)> {
        self.slots.fill(EMPTY);
        self.terms.retain(|term| !term.1.is_zero());
        self.terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        self.terms.drain(..)
    }
}
