//! A small table that adds up like terms.

use std::ops::AddAssign;
use std::panic::RefUnwindSafe;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::packing::Key;
use crate::poly::polynomial::{add_like_terms, integer_product};

/// An integer type. The caller has made sure that the job's values fit.
pub trait Coefficient:
    Clone
    + Zero
    + ToPrimitive
    + for<'a> AddAssign<&'a Self>
    + Send
    + Sync
    + RefUnwindSafe
    + Into<BigInt>
    + 'static
{
    fn narrow(value: &BigInt) -> Self;
    fn times(&self, other: &Self) -> Self;
}

const FITS: &str = "the type was chosen to fit";

impl Coefficient for i64 {
    #[inline]
    fn narrow(value: &BigInt) -> Self {
        Self::try_from(value).expect(FITS)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

impl Coefficient for i128 {
    fn narrow(value: &BigInt) -> Self {
        Self::try_from(value).expect(FITS)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        // Two halves take one instruction, and cannot overflow.
        match (i64::try_from(*self), i64::try_from(*other)) {
            (Ok(a), Ok(b)) => Self::from(a) * Self::from(b),
            _ => self * other,
        }
    }
}

impl Coefficient for BigInt {
    fn narrow(value: &BigInt) -> Self {
        value.clone()
    }

    fn times(&self, other: &Self) -> Self {
        integer_product(self, other)
    }
}

/// Puts terms in decreasing order. A sort is slow to compile, so the loop has only this one.
pub fn sort<K: Key, C>(terms: &mut [(K, C)]) {
    terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
}

/// Open addressing. The hash only says where to look: terms are added when their keys are equal.
pub struct Table<K, C> {
    /// Positions in `terms`, or `EMPTY`. A fixed length spares the inner loop its bounds checks.
    slots: Box<[u16; SLOTS]>,
    terms: Vec<(K, C)>,
    /// Terms that have left the table. If it filled up on the way, a key may be here twice.
    set_aside: Vec<(K, C)>,
}

const SLOT_BITS: u32 = 15;
const SLOTS: usize = 1 << SLOT_BITS;
const EMPTY: u16 = u16::MAX;

impl<K: Key, C: Coefficient> Table<K, C> {
    pub fn new() -> Self {
        let slots = vec![EMPTY; SLOTS].try_into().expect("the length is SLOTS");
        Self { slots, terms: Vec::new(), set_aside: Vec::new() }
    }

    /// Adds a·b to the coefficient of `key`.
    #[inline(always)]
    pub fn add(&mut self, key: K, a: &C, b: &C) {
        let mut slot = (key.scatter() >> (64 - SLOT_BITS)) as usize;
        while let Some(term) = self.terms.get_mut(self.slots[slot] as usize) {
            if term.0 == key {
                return term.1 += &a.times(b);
            }
            slot = (slot + 1) % SLOTS;
        }
        self.slots[slot] = self.terms.len() as u16;
        self.terms.push((key, a.times(b)));
        if self.terms.len() == SLOTS / 2 {
            self.make_room();
        }
    }

    #[cold]
    fn make_room(&mut self) {
        self.slots.fill(EMPTY);
        for term in self.terms.drain(..) {
            if !term.1.is_zero() {
                self.set_aside.push(term);
            }
        }
    }

    /// Empties the table, and appends its nonzero terms to `done` in decreasing order.
    pub fn move_sorted_to(&mut self, done: &mut Vec<(K, C)>) {
        let filled_up = !self.set_aside.is_empty();
        self.make_room();
        sort(&mut self.set_aside);
        if filled_up {
            add_like_terms(&mut self.set_aside);
        }
        done.append(&mut self.set_aside);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::{Monomial, Var};

    #[test]
    fn a_table_that_fills_up_still_adds_like_terms() {
        let key = |index| Monomial::from(Var::new(index));
        let mut table = Table::new();
        for count in [SLOTS / 2 - 1, SLOTS / 2, SLOTS / 2 + 1, 2 * SLOTS] {
            (0..count).for_each(|i| table.add(key(i), &2_i64, &3));
            (0..count).for_each(|i| table.add(key(i), &(i as i64 % 3), &-6));
            let all = (0..count).map(|i| (key(i), [6, 0, -6][i % 3]));
            let mut done = Vec::new();
            table.move_sorted_to(&mut done);
            assert!(done.into_iter().eq(all.filter(|term| term.1 != 0)), "{count} keys");
        }
    }
}
