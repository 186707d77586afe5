//! The budget and the dice of the search. Neither knows the time, so a result never varies.

use num_bigint::BigInt;

/// Work that is left, in units of about one product of small numbers.
pub struct Effort(pub u64);

/// A product of big integers or polynomials costs about this many units.
pub const SLOW: usize = 10;

impl Effort {
    /// Takes this much, and says whether any is left.
    pub fn spend(&mut self, work: usize) -> bool {
        self.0 = self.0.saturating_sub(work as u64);
        !self.is_spent()
    }

    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }

    /// Runs a job on one part in `parts` of what is left, and keeps what that does not use.
    pub fn share<T>(&mut self, parts: u64, job: impl FnOnce(&mut Self) -> T) -> T {
        let mut share = Self(self.0 / parts);
        self.0 -= share.0;
        let result = job(&mut share);
        self.0 += share.0;
        result
    }
}

/// A fixed sequence of numbers with no pattern that matters here.
#[derive(Default)]
pub struct Dice(u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = (self.0 ^ self.0 >> 29).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (self.0 >> 33) as usize % bound
    }

    /// Integers from −`size` to `size`.
    pub fn integers(&mut self, count: usize, size: usize) -> Vec<BigInt> {
        (0..count).map(|_| BigInt::from(self.below(2 * size + 1)) - size).collect()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.below(last + 1)));
    }
}
