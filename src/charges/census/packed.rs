//! A canonical set in a few machine words, which sort in the order of the census.

use smallvec::SmallVec;

/// Two words hold the sets of nearly every census without an allocation.
pub type Packed = SmallVec<[u64; 2]>;

/// Writes 1, −1, 2, −2, … as the digits 0, 1, 2, 3, …, first charge highest.
#[derive(Clone, Copy, Debug)]
pub struct Packing {
    n: usize,
    bits: u32,
    per_word: usize,
}

impl Packing {
    pub fn new(n: usize, max_charge: u32) -> Self {
        let bits = (2 * max_charge.max(1) - 1).ilog2() + 1;
        Self { n, bits, per_word: (64 / bits) as usize }
    }

    #[inline]
    pub fn pack(self, charges: &[i32]) -> Packed {
        let digit = |z: i32| u64::from(2 * (z.unsigned_abs() - 1) + u32::from(z < 0));
        let word = |chunk: &[i32]| chunk.iter().fold(0, |word, &z| word << self.bits | digit(z));
        let mut packed = Packed::new();
        charges.chunks(self.per_word).for_each(|chunk| packed.push(word(chunk)));
        packed
    }

    #[inline]
    pub fn unpack<T: From<i32>>(self, packed: &[u64], charges: &mut [T]) {
        for (i, chunk) in charges.chunks_mut(self.per_word).enumerate() {
            let mut word = packed[i];
            for z in chunk.iter_mut().rev() {
                let digit = (word & ((1 << self.bits) - 1)) as i32;
                *z = T::from((digit / 2 + 1) * (1 - 2 * (digit & 1)));
                word >>= self.bits;
            }
        }
    }

    /// The memory that one set takes.
    pub fn bytes(self) -> usize {
        let words = self.n.div_ceil(self.per_word);
        size_of::<Packed>() + if words > 2 { 8 * words + 16 } else { 0 }
    }
}
