//! The loop that multiplies.
//!
//! One hash table for a whole result would miss the cache on every product. So monomials get an
//! additive hash, h(ab) = h(a) + h(b), whose low bits split the result into segments. With the
//! operands grouped the same way, the products that fall in one segment can be listed directly and
//! finished in a small table. Segments share nothing, so they also spread over threads. The hash
//! only says where to look: terms are added when their keys are equal.

use std::fmt::Debug;

use num_bigint::BigInt;
use num_traits::{One, Zero};
use rayon::prelude::*;

use super::Factors;
use super::packing::Packing;
use crate::poly::{Monomial, Poly, Term};

/// Products of terms in one segment, at which its table stays in the second-level cache.
const SEGMENT_WORK: u64 = 1 << 17;
/// Terms of an operand in one segment, below which finding them costs more than using them.
const SHORTEST_RUN: usize = 8;
/// Terms in a result, from which sorting and unpacking them is worth a thread.
const PARALLEL_TERMS: usize = 1 << 15;

/// An integer type. The caller has made sure that the job's values fit.
pub trait Coefficient:
    Clone + Zero + Send + Sync + Into<BigInt> + TryFrom<BigInt, Error: Debug>
{
    fn add_product(&mut self, a: &Self, b: &Self);
}

macro_rules! coefficients {
    ($($Integer:ty),*) => {$(
        impl Coefficient for $Integer {
            #[inline]
            fn add_product(&mut self, a: &Self, b: &Self) {
                *self += a * b;
            }
        }
    )*};
}
coefficients!(i64, i128, BigInt);

#[derive(Clone)]
struct Entry<K, C> {
    key: K,
    hash: u64,
    coefficient: C,
}

type Entries<P, C> = Vec<Entry<<P as Packing>::Key, C>>;

/// The terms of Σ Π factors, in order.
pub fn sum_of_products<P: Packing, C: Coefficient>(packing: &P, products: &[Factors]) -> Vec<Term> {
    let one = Poly::one();
    let pack = |factor: Option<&&Poly>| -> Entries<P, C> {
        let entry = |(monomial, coefficient): (&Monomial, &BigInt)| Entry {
            key: packing.pack(monomial),
            hash: additive_hash(monomial),
            coefficient: C::try_from(coefficient.clone()).expect("the type was chosen to fit"),
        };
        factor.map_or(&one, |factor| *factor).terms().map(entry).collect()
    };
    // Each product is brought down to two operands. Its last and largest multiplication is left
    // for the sum, where most terms may cancel.
    let pair = |factors: &Factors| {
        let mut factors = factors.iter();
        let (last, first) = (pack(factors.next_back()), pack(factors.next()));
        let rest =
            factors.fold(first, |rest, next| sum_of_pairs::<P, C>(vec![[rest, pack(Some(next))]]));
        [rest, last]
    };
    let mut sum = sum_of_pairs::<P, C>(products.iter().map(pair).collect());
    let descending = |a: &Entry<P::Key, C>, b: &Entry<P::Key, C>| b.key.cmp(&a.key);
    let unpack = |entry: Entry<P::Key, C>| (packing.unpack(&entry.key), entry.coefficient.into());
    if sum.len() < PARALLEL_TERMS {
        sum.sort_unstable_by(descending);
        sum.into_iter().map(unpack).collect()
    } else {
        sum.par_sort_unstable_by(descending);
        sum.into_par_iter().map(unpack).collect()
    }
}

fn additive_hash(monomial: &Monomial) -> u64 {
    // Hashes are numbers modulo 2⁶⁴. Each variable's is SplitMix64 of its index.
    monomial.powers().fold(0, |sum: u64, (var, exponent)| {
        let mut mixed = (var.index() as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mixed = (mixed ^ mixed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        sum.wrapping_add((mixed ^ mixed >> 31).wrapping_mul(exponent.into()))
    })
}

/// The nonzero terms of Σ a·b, in no particular order.
fn sum_of_pairs<P: Packing, C: Coefficient>(mut pairs: Vec<[Entries<P, C>; 2]>) -> Entries<P, C> {
    pairs.iter_mut().for_each(|pair| pair.sort_by_key(Vec::len));
    let work: u64 = pairs.iter().map(|[a, b]| a.len() as u64 * b.len() as u64).sum();
    let mean_length = pairs.iter().map(|[_, long]| long.len()).sum::<usize>() / pairs.len().max(1);
    let wanted = work.div_ceil(SEGMENT_WORK).min((mean_length / SHORTEST_RUN) as u64);
    let segments = (wanted as usize).next_power_of_two();
    let pairs: Vec<_> = pairs
        .into_iter()
        .map(|[a, b]| (Grouped::new(a, segments), Grouped::new(b, segments)))
        .collect();
    let finish = |(mut table, mut done): (Table<P::Key, C>, Entries<P, C>), segment: usize| {
        for (short, long) in &pairs {
            for a in &short.entries {
                table.add_products::<P>(a, long.in_segment((segment as u64).wrapping_sub(a.hash)));
            }
        }
        table.drain_into(&mut done);
        (table, done)
    };
    let start = || (Table::new(), Vec::new());
    if segments == 1 {
        return finish(start(), 0).1;
    }
    // One share for each thread keeps the tables warm and the copying small.
    let share = segments.div_ceil(rayon::current_num_threads());
    let shares = (0..segments).into_par_iter().with_min_len(share).fold(start, finish);
    let joined = shares.map(|(_, done)| done).reduce_with(|mut all, mut more| {
        all.append(&mut more);
        all
    });
    joined.unwrap_or_default()
}

/// An operand, sorted by segment.
struct Grouped<K, C> {
    entries: Vec<Entry<K, C>>,
    /// Where each segment starts, and the last one ends.
    starts: Vec<usize>,
    mask: u64,
}

impl<K, C> Grouped<K, C> {
    fn new(mut entries: Vec<Entry<K, C>>, segments: usize) -> Self {
        let mask = segments as u64 - 1;
        entries.sort_unstable_by_key(|entry| entry.hash & mask);
        let mut starts = vec![0; segments + 1];
        entries.iter().for_each(|entry| starts[(entry.hash & mask) as usize + 1] += 1);
        (0..segments).for_each(|segment| starts[segment + 1] += starts[segment]);
        Self { entries, starts, mask }
    }

    #[inline]
    fn in_segment(&self, hash: u64) -> &[Entry<K, C>] {
        let segment = (hash & self.mask) as usize;
        &self.entries[self.starts[segment]..self.starts[segment + 1]]
    }
}

/// The sum so far of one segment: an open-addressing table, found by the high bits of the hash.
struct Table<K, C> {
    /// Positions in `entries`, or `EMPTY`. The length is a power of two.
    slots: Vec<u32>,
    entries: Vec<Entry<K, C>>,
}

const EMPTY: u32 = u32::MAX;
/// Slots for each entry, at least. A sparse table rarely collides, and a collision is a
/// mispredicted branch.
const SLOTS_PER_ENTRY: usize = 8;

impl<K: Eq, C: Coefficient> Table<K, C> {
    fn new() -> Self {
        Self { slots: vec![EMPTY; 256], entries: Vec::new() }
    }

    #[inline]
    fn add_products<P: Packing<Key = K>>(&mut self, a: &Entry<K, C>, run: &[Entry<K, C>]) {
        if (self.entries.len() + run.len()) * SLOTS_PER_ENTRY > self.slots.len() {
            self.grow(self.entries.len() + run.len());
        }
        let Self { slots, entries } = self;
        let slots = slots.as_mut_slice();
        for b in run {
            let (key, hash) = (P::times(&a.key, &b.key), a.hash.wrapping_add(b.hash));
            let mut slot = first_slot(hash, slots);
            loop {
                match entries.get_mut(slots[slot] as usize) {
                    Some(entry) if entry.key == key => {
                        break entry.coefficient.add_product(&a.coefficient, &b.coefficient);
                    }
                    Some(_) => slot = (slot + 1) & (slots.len() - 1),
                    None => {
                        let mut coefficient = C::zero();
                        coefficient.add_product(&a.coefficient, &b.coefficient);
                        slots[slot] = entries.len() as u32;
                        break entries.push(Entry { key, hash, coefficient });
                    }
                }
            }
        }
    }

    #[cold]
    fn grow(&mut self, capacity: usize) {
        let length = (capacity * SLOTS_PER_ENTRY).next_power_of_two();
        assert!(u32::try_from(length).is_ok(), "a segment has fewer than 2^28 terms");
        self.slots = vec![EMPTY; length];
        for (position, entry) in (0..).zip(&self.entries) {
            let mut slot = first_slot(entry.hash, &self.slots);
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (length - 1);
            }
            self.slots[slot] = position;
        }
    }

    fn drain_into(&mut self, done: &mut Vec<Entry<K, C>>) {
        done.extend(self.entries.drain(..).filter(|entry| !entry.coefficient.is_zero()));
        self.slots.fill(EMPTY);
    }
}

#[inline]
fn first_slot(hash: u64, slots: &[u32]) -> usize {
    (hash >> 32) as usize & (slots.len() - 1)
}
