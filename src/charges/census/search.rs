//! The solutions of one cell: matching multisets by their sums of cubes.

use std::ops::{Range, RangeInclusive};

use super::plan::Cell;
use crate::job::{Error, Meter};

/// The work between two calls to the watcher.
const POLL_STEPS: i64 = 1 << 18;

/// Passes on every chiral solution of the cell once, sorted by size with z₁ > 0.
pub fn solutions(
    n: usize,
    max_charge: u32,
    cell: &Cell,
    meter: &Meter,
    mut found: impl FnMut(&[i32]),
) -> Result<(), Error> {
    let (sum, max_charge) = (i64::from(cell.sum), i64::from(max_charge));
    let table = Table::new(cell.size, sum, max_charge, meter)?;
    let mut charges = vec![0; n];
    // Up to 64, different values have different bits, and the masks alone decide chirality.
    let decisive = if max_charge <= 64 { u64::MAX } else { 0 };
    multisets(n - cell.size, sum, max_charge, table.cubes.clone(), meter, |long, cubes, mask| {
        for i in table.bucket(cubes) {
            let entry = &table.entries[i];
            if entry.cubes != cubes || entry.mask & mask & decisive != 0 {
                continue;
            }
            let short = &table.parts[i * cell.size..][..cell.size];
            // With sides of equal length, each pair is met in both roles.
            let repeated = short.len() == long.len() && short[0] > long[0];
            if !repeated && interleave(short, long, &mut charges) {
                found(&charges);
            }
        }
    })
}

/// Merges two descending sides, the one with the largest value as the positive charges. Returns
/// false if they share a value.
fn interleave(a: &[i32], b: &[i32], charges: &mut [i32]) -> bool {
    let (plus, minus) = if a[0] > b[0] { (a, b) } else { (b, a) };
    let (mut i, mut j, mut disjoint) = (0, 0, true);
    for z in charges {
        let (p, m) = (plus.get(i).copied().unwrap_or(0), minus.get(j).copied().unwrap_or(0));
        disjoint &= p != m;
        *z = if p > m { p } else { -m };
        (i, j) = (i + usize::from(p > m), j + usize::from(p <= m));
    }
    disjoint
}

#[derive(Clone, Copy)]
struct Entry {
    cubes: i64,
    mask: u64,
}

/// The multisets of one size and sum, grouped by a hash of their sums of cubes.
struct Table {
    entries: Vec<Entry>,
    /// The values of each entry in turn.
    parts: Vec<i32>,
    /// Where each bucket starts in `entries`.
    starts: Vec<u32>,
    bits: u32,
    /// The least and the greatest sum of cubes.
    cubes: RangeInclusive<i64>,
}

impl Table {
    fn new(size: usize, sum: i64, max_charge: i64, meter: &Meter) -> Result<Self, Error> {
        let (mut entries, mut parts) = (Vec::new(), Vec::new());
        multisets(size, sum, max_charge, 0..=i64::MAX, meter, |values, cubes, mask| {
            entries.push(Entry { cubes, mask });
            parts.extend_from_slice(values);
        })?;
        let all = || entries.iter().map(|entry| entry.cubes);
        let cubes = all().min().unwrap_or(0)..=all().max().unwrap_or(0);
        // Most look-ups find nothing, and are quickest if their bucket is empty.
        let distinct = entries.len().min(((cubes.end() - cubes.start()) / 6) as usize);
        let bits = (distinct.max(1).ilog2() + 4).min(24);
        let mut starts = vec![0; (1 << bits) + 1];
        all().for_each(|cubes| starts[slot(cubes, bits)] += 1);
        for i in 1..starts.len() {
            starts[i] += starts[i - 1];
        }
        let mut table =
            Self { entries: entries.clone(), parts: parts.clone(), starts, bits, cubes };
        for (entry, values) in entries.iter().zip(parts.chunks_exact(size)) {
            let start = &mut table.starts[slot(entry.cubes, bits)];
            *start -= 1;
            table.entries[*start as usize] = *entry;
            table.parts[*start as usize * size..][..size].copy_from_slice(values);
        }
        Ok(table)
    }

    /// The entries that may have this sum of cubes.
    #[inline]
    fn bucket(&self, cubes: i64) -> Range<usize> {
        let slot = slot(cubes, self.bits);
        self.starts[slot] as usize..self.starts[slot + 1] as usize
    }
}

#[inline]
fn slot(cubes: i64, bits: u32) -> usize {
    (cubes.cast_unsigned().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - bits)) as usize
}

/// Visits the descending lists of `size` ≥ 2 values from 1 to `max` that add up to `sum`, each
/// with its sum of cubes and a mask of its values modulo 64. It may skip those whose sum of cubes
/// is outside `cubes`.
fn multisets(
    size: usize,
    sum: i64,
    max: i64,
    cubes: RangeInclusive<i64>,
    meter: &Meter,
    visit: impl FnMut(&[i32], i64, u64),
) -> Result<(), Error> {
    Walk { values: vec![0; size], wanted: cubes, meter, steps: 0, visit }.extend(0, sum, max, 0, 0)
}

struct Walk<'a, F> {
    values: Vec<i32>,
    wanted: RangeInclusive<i64>,
    meter: &'a Meter<'a>,
    steps: i64,
    visit: F,
}

impl<F: FnMut(&[i32], i64, u64)> Walk<'_, F> {
    /// Fills the values from position `at` on, which add up to `sum` and are at most `max`.
    fn extend(
        &mut self,
        at: usize,
        sum: i64,
        max: i64,
        cubes: i64,
        mask: u64,
    ) -> Result<(), Error> {
        let bit = |value: i64| 1 << (value & 63);
        let left = (self.values.len() - at) as i64;
        let mut value = max.min(sum - (left - 1));
        if left == 2 {
            self.steps += value;
            if self.steps > POLL_STEPS {
                self.steps = 0;
                self.meter.advance(0)?;
            }
            while 2 * value >= sum {
                let last = sum - value;
                let cubes = cubes + value * value * value + last * last * last;
                if cubes < *self.wanted.start() {
                    break;
                }
                (self.values[at], self.values[at + 1]) = (value as i32, last as i32);
                (self.visit)(&self.values, cubes, mask | bit(value) | bit(last));
                value -= 1;
            }
            return Ok(());
        }
        // Each later value v is between 1 and `value`, so v³ ≤ 1 + (v − 1)(value² + value + 1).
        let most = |value: i64| cubes + left + (sum - left) * (value * value + value + 1);
        while left * value >= sum && most(value) >= *self.wanted.start() {
            let cubes = cubes + value * value * value;
            if cubes <= *self.wanted.end() {
                self.values[at] = value as i32;
                self.extend(at + 1, sum - value, value, cubes, mask | bit(value))?;
            }
            value -= 1;
        }
        Ok(())
    }
}
