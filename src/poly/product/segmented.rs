//! The loop that multiplies.
//!
//! One hash table for a whole result would miss the cache on every product. So the result is cut,
//! by the order of monomials, into segments of about equal work. Multiplying keeps that order, so
//! the products of one term that fall in a segment come from one run of the other operand, and
//! neighbouring terms use nearly the same run. Each segment is finished in a small table. Segments
//! share nothing, so they also spread over threads.

use num_traits::One;
use rayon::prelude::*;

use super::Factors;
use super::packing::{Key, Packing};
use super::table::{Coefficient, Table};
use crate::poly::{Monomial, Poly, Term};

/// Products of terms in one segment, at which its table stays in the second-level cache.
const SEGMENT_WORK: usize = 12_000;
/// Products sampled for each segment, to place the cuts.
const SAMPLES: usize = 4;
/// With many variables most rows miss most segments, so they are sifted for this many at once.
const STRETCH: usize = 16;
/// Equal work is not quite equal time, so a thread takes several shares of the segments.
const SHARES_PER_THREAD: usize = 8;
/// From this many products, their first factors are multiplied in parallel.
const MANY_PRODUCTS: usize = 16;

type Entry<P, C> = (<P as Packing>::Key, C);
/// Terms in decreasing order.
type Operand<P, C> = Vec<Entry<P, C>>;
/// A term of the shorter operand, and the longer operand.
type WholeRow<'a, P, C> = (&'a Entry<P, C>, &'a [Entry<P, C>]);

/// The terms of Σ Π factors, in order.
pub fn sum<P: Packing, C: Coefficient>(packing: &P, products: &[Factors]) -> Vec<Term> {
    let one = Poly::one();
    let pack = |factor: Option<&&Poly>| -> Operand<P, C> {
        let terms = factor.map_or(&one, |factor| *factor).terms();
        terms
            .map(|(monomial, coefficient)| (packing.pack(monomial), C::narrow(coefficient)))
            .collect()
    };
    // Each product is brought down to two operands. Its last and largest multiplication is left
    // for the sum, where most terms may cancel.
    let least = packing.pack(&Monomial::one());
    let pair = |factors: &Factors| {
        let mut factors = factors.iter();
        let (last, first) = (pack(factors.next_back()), pack(factors.next()));
        let times = |rest, next| {
            sum_of_pairs::<P, C, _>(&[[rest, pack(Some(next))]], &least, std::convert::identity)
        };
        [factors.fold(first, times), last]
    };
    let pairs =
        map_indices(products.len(), products.len() >= MANY_PRODUCTS, &|i| pair(&products[i]));
    sum_of_pairs::<P, C, _>(&pairs, &least, |(key, coefficient)| {
        (packing.unpack(&key), coefficient.into())
    })
}

/// The nonzero terms of Σ a·b, in order, each passed through `finish`. `least` is the monomial 1.
fn sum_of_pairs<P: Packing, C: Coefficient, Out: Send>(
    pairs: &[[Operand<P, C>; 2]],
    least: &P::Key,
    finish: impl Fn((P::Key, C)) -> Out + Sync,
) -> Vec<Out> {
    let mut rows = Vec::new();
    for [a, b] in pairs {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        rows.extend(short.iter().map(|term| (term, long.as_slice())));
    }
    let mut floors = floors::<P, C>(&rows);
    floors.push(least.clone());
    let share = |start: usize, count: usize| {
        let ceiling = start.checked_sub(1).map(|above| &floors[above]);
        let rows = rows.iter().filter_map(|(term, long)| Row::below::<P>(term, long, ceiling));
        let mut rows: Vec<_> = rows.collect();
        let (mut table, mut done) = (Table::new(), Vec::new());
        for stretch in floors[start..floors.len().min(start + count)].chunks(STRETCH) {
            let lowest = &stretch[stretch.len() - 1];
            let mut active: Vec<_> = rows.iter_mut().filter(|row| row.reaches(lowest)).collect();
            for floor in stretch {
                for row in active.iter_mut().filter(|row| row.reaches(floor)) {
                    row.add_down_to::<P>(floor, &mut table);
                }
                done.extend(table.drain_sorted().map(&finish));
            }
        }
        done
    };
    if floors.len() <= STRETCH || rayon::current_num_threads() == 1 {
        return share(0, floors.len());
    }
    let count = floors.len().div_ceil(SHARES_PER_THREAD * rayon::current_num_threads());
    let shares = map_indices(floors.len().div_ceil(count), true, &|i| share(i * count, count));
    let mut all = Vec::with_capacity(shares.iter().map(Vec::len).sum());
    shares.into_iter().for_each(|share| all.extend(share));
    all
}

/// `job` of each index, in order.
fn map_indices<T: Send>(count: usize, parallel: bool, job: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    if parallel {
        (0..count).into_par_iter().with_max_len(1).map(job).collect()
    } else {
        (0..count).map(job).collect()
    }
}

/// The least monomial of each segment but the last, in decreasing order.
fn floors<P: Packing, C>(rows: &[WholeRow<P, C>]) -> Vec<P::Key> {
    // Every stretch looks at every row, so it gets several products for each.
    let gap = SEGMENT_WORK.max(4 * rows.len() / STRETCH) / SAMPLES;
    let (mut samples, mut position) = (Vec::new(), gap);
    for (term, long) in rows {
        while let Some(other) = long.get(position) {
            samples.push(P::times(&term.0, &other.0));
            // The gaps vary, so that the samples do not fall in step with the rows.
            position += gap / 2 + samples.len() * 7919 % gap;
        }
        position -= long.len();
    }
    samples.sort_unstable_by(|a, b| b.cmp(a));
    samples.into_iter().skip(SAMPLES).step_by(SAMPLES).collect()
}

/// One term, and the terms that it has yet to multiply.
struct Row<'a, K, C> {
    term: &'a (K, C),
    rest: &'a [(K, C)],
    /// The next product, kept here so that passing over a row touches no other memory.
    next: K,
}

impl<'a, K: Key, C: Coefficient> Row<'a, K, C> {
    /// The products of `term` and `long` that are below `ceiling`, if there are any.
    fn below<P: Packing<Key = K>>(
        term: &'a (K, C),
        long: &'a [(K, C)],
        ceiling: Option<&K>,
    ) -> Option<Self> {
        let product = |other: &(K, C)| P::times(&term.0, &other.0);
        let rest = &long[ceiling.map_or(0, |top| long.partition_point(|b| product(b) >= *top))..];
        Some(Self { term, rest, next: product(rest.first()?) })
    }

    #[inline]
    fn reaches(&self, floor: &K) -> bool {
        !self.rest.is_empty() && self.next >= *floor
    }

    #[inline]
    fn add_down_to<P: Packing<Key = K>>(&mut self, floor: &K, table: &mut Table<K, C>) {
        let (term, mut rest) = (self.term.clone(), self.rest);
        while let Some((other, later)) = rest.split_first() {
            let key = P::times(&term.0, &other.0);
            if key < *floor {
                self.next = key;
                break;
            }
            table.add(key, &term.1, &other.1);
            rest = later;
        }
        self.rest = rest;
    }
}
