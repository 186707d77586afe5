//! Values of one side of a search, and matching them with those of the other by their keys.

use crate::job::Error;

/// A side comes in blocks of about this many values, which bounds the memory.
pub const BLOCK: usize = if cfg!(test) { 16 } else { 1 << 20 };
/// So many buckets are fetched before any is read, so that their waits for memory overlap.
const BATCH: usize = 64;

/// Values of some unknowns, each with its part of the key.
pub struct KeyedRows {
    unknowns: Vec<usize>,
    keys: Vec<u64>,
    /// The values of each row in turn.
    values: Vec<i16>,
}

impl KeyedRows {
    pub fn new(unknowns: Vec<usize>) -> Self {
        Self { unknowns, keys: Vec::new(), values: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// No value may pass the largest charge.
    pub fn add(&mut self, key: u64, values: &[i64]) {
        self.keys.push(key);
        self.values.extend(values.iter().map(|&value| value as i16));
    }

    pub fn clear(&mut self) {
        self.keys.clear();
        self.values.clear();
    }

    #[inline]
    fn copy(&self, row: usize, solution: &mut [i16]) {
        let values = &self.values[row * self.unknowns.len()..][..self.unknowns.len()];
        self.unknowns.iter().enumerate().for_each(|(i, &unknown)| solution[unknown] = values[i]);
    }
}

/// Each of the outer rows with each of the inner ones.
pub struct Block {
    pub outer: KeyedRows,
    pub inner: KeyedRows,
}

impl Block {
    pub fn len(&self) -> usize {
        self.outer.len() * self.inner.len()
    }

    fn for_each(&self, mut each: impl FnMut(KeyedPair)) {
        for (outer, first) in (0..).zip(&self.outer.keys) {
            for (inner, second) in (0..).zip(&self.inner.keys) {
                each(KeyedPair { key: first.wrapping_add(*second), outer, inner });
            }
        }
    }
}

#[derive(Clone, Copy, Default)]
struct KeyedPair {
    key: u64,
    outer: u32,
    inner: u32,
}

/// The values of one block, grouped by a hash of their keys.
#[derive(Default)]
pub struct ValueTable {
    entries: Vec<KeyedPair>,
    /// Where each bucket starts in `entries`.
    starts: Vec<u32>,
    bits: u32,
}

impl ValueTable {
    /// Completes `solution` by each value of `a` and of `b` whose keys add up to `sum`.
    pub fn join(
        &mut self,
        [a, b]: [&Block; 2],
        sum: u64,
        solution: &mut [i16],
        mut found: impl FnMut(&[i16]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (stored, sought) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        self.fill(stored);
        let mut buckets = [(0, 0, 0); BATCH];
        for (outer, first) in sought.outer.keys.iter().enumerate() {
            sought.outer.copy(outer, solution);
            let wanted =
                |inner: usize| sum.wrapping_sub(*first).wrapping_sub(sought.inner.keys[inner]);
            for batch in (0..sought.inner.len()).step_by(BATCH) {
                let mut filled = 0;
                for inner in batch..sought.inner.len().min(batch + BATCH) {
                    let slot = slot(wanted(inner), self.bits);
                    let (start, end) = (self.starts[slot] as usize, self.starts[slot + 1] as usize);
                    buckets[filled] = (inner, start, end);
                    filled += usize::from(start < end);
                }
                for &(inner, start, end) in &buckets[..filled] {
                    let key = wanted(inner);
                    for entry in self.entries[start..end].iter().filter(|entry| entry.key == key) {
                        sought.inner.copy(inner, solution);
                        stored.outer.copy(entry.outer as usize, solution);
                        stored.inner.copy(entry.inner as usize, solution);
                        found(solution)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn fill(&mut self, block: &Block) {
        let Self { entries, starts, bits } = self;
        *bits = block.len().ilog2() + 2;
        starts.clear();
        starts.resize((1 << *bits) + 2, 0);
        block.for_each(|entry| starts[slot(entry.key, *bits) + 2] += 1);
        let mut total = 0;
        for start in starts.iter_mut() {
            total += *start;
            *start = total;
        }
        entries.resize(block.len(), KeyedPair::default());
        block.for_each(|entry| {
            // This moves up to the start of the next bucket.
            let place = &mut starts[slot(entry.key, *bits) + 1];
            entries[*place as usize] = entry;
            *place += 1;
        });
    }
}

fn slot(key: u64, bits: u32) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - bits)) as usize
}
