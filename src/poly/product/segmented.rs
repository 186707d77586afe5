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
use super::packing::Packing;
use super::table::{Coefficient, Table};
use crate::poly::{Poly, Term};

/// Products of terms in one segment, at which its table stays in the second-level cache.
const SEGMENT_WORK: u64 = 1 << 14;
/// Each segment visits every row. Segments are few enough that a visit yields this many products.
const PRODUCTS_PER_VISIT: u64 = 2;
/// Products sampled for each segment, to place the cuts.
const SAMPLES: usize = 4;

/// Terms in decreasing order.
type Operand<P, C> = Vec<(<P as Packing>::Key, C)>;

/// One term, and the terms that it has yet to multiply.
#[derive(Clone)]
struct Row<'a, K, C> {
    term: &'a (K, C),
    rest: &'a [(K, C)],
}

/// The terms of Σ Π factors, in order.
pub fn sum_of_products<P: Packing, C: Coefficient>(packing: &P, products: &[Factors]) -> Vec<Term> {
    let one = Poly::one();
    let pack = |factor: Option<&&Poly>| -> Operand<P, C> {
        let terms = factor.map_or(&one, |factor| *factor).terms();
        terms
            .map(|(monomial, coefficient)| (packing.pack(monomial), C::narrow(coefficient)))
            .collect()
    };
    // Each product is brought down to two operands. Its last and largest multiplication is left
    // for the sum, where most terms may cancel.
    let pair = |factors: &Factors| {
        let mut factors = factors.iter();
        let (last, first) = (pack(factors.next_back()), pack(factors.next()));
        let times = |rest, next| sum_of_pairs::<P, C, _>(&[[rest, pack(Some(next))]], |term| term);
        [factors.fold(first, times), last]
    };
    let pairs: Vec<_> = products.iter().map(pair).collect();
    sum_of_pairs::<P, C, _>(&pairs, |(key, coefficient)| (packing.unpack(&key), coefficient.into()))
}

/// The nonzero terms of Σ a·b, in order, each passed through `finish`.
fn sum_of_pairs<P: Packing, C: Coefficient, Out: Send>(
    pairs: &[[Operand<P, C>; 2]],
    finish: impl Fn((P::Key, C)) -> Out + Sync,
) -> Vec<Out> {
    let rows = pairs.iter().flat_map(|[a, b]| {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        short.iter().map(move |term| Row { term, rest: long })
    });
    let rows: Vec<Row<P::Key, C>> = rows.collect();
    let floors = floors::<P, C>(&rows);
    let share = |start: usize, count: usize| {
        let ceiling = start.checked_sub(1).and_then(|above| floors[above].as_ref());
        let (mut table, mut done) = (Table::new(), Vec::new());
        let mut rows: Vec<_> = rows.iter().filter_map(|row| row.below::<P>(ceiling)).collect();
        for floor in floors.iter().skip(start).take(count) {
            add_segment::<P, C>(&mut rows, floor.as_ref(), &mut table);
            done.extend(table.drain_sorted().map(&finish));
        }
        done
    };
    if floors.len() == 1 {
        return share(0, 1);
    }
    let count = floors.len().div_ceil(rayon::current_num_threads());
    let shares = (0..floors.len()).into_par_iter().step_by(count).map(|start| share(start, count));
    let joined = shares.reduce_with(|mut all, mut more| {
        all.append(&mut more);
        all
    });
    joined.unwrap_or_default()
}

/// The least monomial of each segment, in decreasing order. The last segment has no floor.
fn floors<P: Packing, C>(rows: &[Row<P::Key, C>]) -> Vec<Option<P::Key>> {
    let work: u64 = rows.iter().map(|row| row.rest.len() as u64).sum();
    let gap = SEGMENT_WORK.max(PRODUCTS_PER_VISIT * rows.len() as u64) as usize / SAMPLES;
    let mut samples = Vec::new();
    if work > SEGMENT_WORK {
        // The gaps vary, so that the samples do not fall in step with the rows.
        let mut position = 0;
        for Row { term, rest } in rows {
            while let Some(other) = rest.get(position) {
                samples.push(P::times(&term.0, &other.0));
                position += gap / 2 + samples.len() * 7919 % gap;
            }
            position -= rest.len();
        }
    }
    samples.sort_unstable_by(|a, b| b.cmp(a));
    samples.into_iter().skip(SAMPLES).step_by(SAMPLES).map(Some).chain([None]).collect()
}

impl<K: Ord, C> Row<'_, K, C> {
    /// The part of this row whose products are below `ceiling`, with the first of them.
    fn below<P: Packing<Key = K>>(&self, ceiling: Option<&K>) -> Option<(K, Self)> {
        let product = |other: &(K, C)| P::times(&self.term.0, &other.0);
        let done =
            ceiling.map_or(0, |ceiling| self.rest.partition_point(|b| product(b) >= *ceiling));
        Some((product(self.rest.get(done)?), Self { term: self.term, rest: &self.rest[done..] }))
    }
}

/// Adds the products down to `floor`. A row keeps its next product beside it, so that passing over
/// a row touches no other memory.
fn add_segment<P: Packing, C: Coefficient>(
    rows: &mut Vec<(P::Key, Row<P::Key, C>)>,
    floor: Option<&P::Key>,
    table: &mut Table<P::Key, C>,
) {
    let inside = |key: &P::Key| floor.is_none_or(|floor| key >= floor);
    rows.retain_mut(|(next, Row { term, rest })| {
        if !inside(next) {
            return true;
        }
        for (taken, other) in rest.iter().enumerate() {
            let key = P::times(&term.0, &other.0);
            if !inside(&key) {
                (*next, *rest) = (key, &rest[taken..]);
                return true;
            }
            table.entry(key).add_product(&term.1, &other.1);
        }
        false
    });
}
