//! Values of the left side of a search, to be looked up by their key.

/// The most rows that a table holds. A longer side is joined a tableful at a time.
pub const MAX_ROWS: usize = if cfg!(test) { 16 } else { 1 << 20 };

#[derive(Default)]
struct Rows {
    keys: Vec<u64>,
    /// The values of each row in turn.
    values: Vec<i16>,
}

#[derive(Default)]
pub struct Table {
    width: usize,
    added: Rows,
    /// The rows as of the last [`Table::index`], bucket by bucket.
    sorted: Rows,
    starts: Vec<u32>,
    bits: u32,
}

impl Table {
    pub fn new(width: usize) -> Self {
        Self { width, ..Self::default() }
    }

    /// The number of rows that wait to be indexed.
    pub fn waiting(&self) -> usize {
        self.added.keys.len()
    }

    #[inline]
    pub fn add(&mut self, key: u64, values: &[i64]) {
        self.added.keys.push(key);
        self.added.values.extend(values.iter().map(|&value| value as i16));
    }

    /// Puts the waiting rows in place of the indexed ones.
    pub fn index(&mut self) {
        let Self { width, added, sorted, starts, bits } = self;
        *bits = added.keys.len().max(1).ilog2() + 1;
        starts.clear();
        starts.resize((1 << *bits) + 2, 0);
        added.keys.iter().for_each(|&key| starts[slot(key, *bits) + 2] += 1);
        for i in 1..starts.len() {
            starts[i] += starts[i - 1];
        }
        sorted.keys.resize(added.keys.len(), 0);
        sorted.values.resize(added.values.len(), 0);
        for (&key, values) in added.keys.iter().zip(added.values.chunks(*width)) {
            // This moves up to the start of the next bucket.
            let place = &mut starts[slot(key, *bits) + 1];
            sorted.keys[*place as usize] = key;
            sorted.values[*place as usize * *width..][..*width].copy_from_slice(values);
            *place += 1;
        }
        added.keys.clear();
        added.values.clear();
    }

    /// The indexed rows that have this key, in the order in which they were added.
    #[inline]
    pub fn find(&self, key: u64) -> impl Iterator<Item = &[i16]> {
        let slot = slot(key, self.bits);
        (self.starts[slot] as usize..self.starts[slot + 1] as usize)
            .filter(move |&row| self.sorted.keys[row] == key)
            .map(|row| &self.sorted.values[row * self.width..][..self.width])
    }
}

fn slot(key: u64, bits: u32) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - bits)) as usize
}
