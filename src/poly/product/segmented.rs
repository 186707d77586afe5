//! The loop that multiplies.
//!
//! One hash table for a whole result would miss the cache on every product. So the result is cut,
//! by the order of monomials, into segments of about equal work. Multiplying keeps that order, so
//! the products of one term that fall in a segment come from one run of the other operand, and
//! neighbouring terms use nearly the same run. Each segment is finished in a small table. Segments
//! share nothing, so they also spread over threads.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_traits::One;

use super::Factors;
use super::packing::{Key, Packing};
use super::result::{to_operand, to_poly};
use super::table::{Coefficient, Table, sort};
use crate::base::{joined, map_indices};
use crate::poly::{Monomial, Poly};

/// Products of terms in one segment, at which its table stays in the second-level cache.
const SEGMENT_WORK: usize = 8_000;
/// Products sampled for each segment, to place the cuts.
const SAMPLES: usize = 4;
/// With many variables most rows miss most segments, so they are sifted for this many at once.
const STRETCH: usize = 16;
/// Equal work is not quite equal time, so a thread takes several shares of the segments.
const SHARES_PER_THREAD: usize = 8;
/// From this many products, their first factors are multiplied in parallel.
const MANY_PRODUCTS: usize = 16;

/// Terms in decreasing order.
type Operand<'a, K, C> = Cow<'a, [(K, C)]>;
/// Two operands to multiply, the shorter first. Each of its terms makes a row.
type Pair<'a, K, C> = [&'a [(K, C)]; 2];

/// Σ Π factors.
pub fn sum<P: Packing, C: Coefficient>(packing: P, products: &[Factors]) -> Poly {
    let one = Poly::one();
    let pack = |factor: Option<_>| to_operand::<P, C>(&packing, factor.unwrap_or(&one));
    // Each product is brought down to two operands. Its last and largest multiplication is left
    // for the sum, where most terms may cancel.
    let least = packing.pack(&Monomial::one());
    let operand = |index: usize| {
        let mut factors = products[index / 2].iter().copied();
        let last = factors.next_back();
        if index % 2 == 1 {
            return pack(last);
        }
        let first = pack(factors.next());
        factors.fold(first, |rest, next| sum_of_pairs(&[rest, pack(Some(next))], &least).into())
    };
    let operands = map_indices(2 * products.len(), products.len() >= MANY_PRODUCTS, &operand);
    let terms = sum_of_pairs(&operands, &least);
    drop(operands);
    to_poly(packing, terms)
}

/// The nonzero terms of a·b + c·d + …, in order. `least` is the monomial 1.
fn sum_of_pairs<K: Key, C: Coefficient>(operands: &[Operand<K, C>], least: &K) -> Vec<(K, C)> {
    let mut pairs: Vec<Pair<K, C>> = Vec::new();
    for [a, b] in operands.as_chunks().0 {
        pairs.push(if a.len() <= b.len() { [a, b] } else { [b, a] });
    }
    let row_count = pairs.iter().map(|[short, _]| short.len()).sum();
    if row_count <= 2 {
        return merge_rows(&pairs);
    }
    let mut floors = floors(&pairs, row_count);
    floors.push(least.clone());
    let share = |start: usize, count: usize| {
        let ceiling = start.checked_sub(1).map(|above| &floors[above]);
        let mut rows = Vec::with_capacity(row_count);
        for [short, long] in &pairs {
            for term in *short {
                rows.extend(Row::below(term, long, ceiling));
            }
        }
        let (mut table, mut done) = (Table::new(), Vec::new());
        for stretch in floors[start..floors.len().min(start + count)].chunks(STRETCH) {
            let lowest = &stretch[stretch.len() - 1];
            let mut active = Vec::new();
            for row in &mut rows {
                if row.reaches(lowest) {
                    active.push(row);
                }
            }
            for floor in stretch {
                add_segment(&mut active, floor, &mut table);
                table.move_sorted_to(&mut done);
            }
        }
        done
    };
    if floors.len() <= STRETCH || rayon::current_num_threads() == 1 {
        return share(0, floors.len());
    }
    let count = floors.len().div_ceil(SHARES_PER_THREAD * rayon::current_num_threads());
    joined(map_indices(floors.len().div_ceil(count), true, &|i| share(i * count, count)))
}

/// One row or two, as in a sum of two polynomials, need no table: each is in order already.
fn merge_rows<K: Key, C: Coefficient>(pairs: &[Pair<K, C>]) -> Vec<(K, C)> {
    let mut rows =
        pairs.iter().flat_map(|[short, long]| short.iter().map(move |term| (term, *long)));
    let Some((a, mut left)) = rows.next() else { return Vec::new() };
    let (b, mut right) = rows.next().unwrap_or((a, &[]));
    let mut done = Vec::with_capacity(left.len() + right.len());
    let product = |a: &(K, C), b: &(K, C)| (a.0.times(&b.0), a.1.times(&b.1));
    while let ([x, later_left @ ..], [y, later_right @ ..]) = (left, right) {
        let term;
        (term, left, right) = match a.0.times(&x.0).cmp(&b.0.times(&y.0)) {
            Ordering::Greater => (product(a, x), later_left, right),
            Ordering::Less => (product(b, y), left, later_right),
            Ordering::Equal => {
                let mut sum = product(a, x);
                sum.1 += &b.1.times(&y.1);
                (sum, later_left, later_right)
            }
        };
        if !term.1.is_zero() {
            done.push(term);
        }
    }
    let (factor, rest) = if left.is_empty() { (b, right) } else { (a, left) };
    done.extend(rest.iter().map(|term| product(factor, term)));
    done
}

/// Nearly all the time is spent here, so it gets the registers to itself.
#[inline(never)]
fn add_segment<K: Key, C: Coefficient>(
    rows: &mut [&mut Row<K, C>],
    floor: &K,
    table: &mut Table<K, C>,
) {
    let floor = floor.clone();
    for row in rows {
        if row.reaches(&floor) {
            row.add_down_to(&floor, table);
        }
    }
}

/// The least monomial of each segment but the last, in decreasing order.
fn floors<K: Key, C: Coefficient>(pairs: &[Pair<K, C>], row_count: usize) -> Vec<K> {
    // Every stretch looks at every row, so it gets several products for each.
    let gap = SEGMENT_WORK.max(6 * row_count / STRETCH) / SAMPLES;
    let (mut samples, mut position) = (Vec::new(), gap);
    for [short, long] in pairs {
        while position < short.len() * long.len() {
            let (term, other) = (&short[position / long.len()], &long[position % long.len()]);
            samples.push((term.0.times(&other.0), C::zero()));
            // The gaps vary, so that the samples do not fall in step with the rows.
            position += gap / 2 + samples.len() * 7919 % gap;
        }
        position -= short.len() * long.len();
    }
    sort(&mut samples);
    (1..samples.len().div_ceil(SAMPLES)).map(|cut| samples[cut * SAMPLES].0.clone()).collect()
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
    fn below(term: &'a (K, C), long: &'a [(K, C)], ceiling: Option<&K>) -> Option<Self> {
        let product = |other: &(K, C)| term.0.times(&other.0);
        let rest = &long[ceiling.map_or(0, |top| long.partition_point(|b| product(b) >= *top))..];
        Some(Self { term, rest, next: product(rest.first()?) })
    }

    #[inline]
    fn reaches(&self, floor: &K) -> bool {
        !self.rest.is_empty() && self.next >= *floor
    }

    #[inline]
    fn add_down_to(&mut self, floor: &K, table: &mut Table<K, C>) {
        let (term, mut rest) = (self.term.clone(), self.rest);
        while let Some((other, later)) = rest.split_first() {
            let key = term.0.times(&other.0);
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
