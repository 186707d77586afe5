//! A fixed sequence of guesses, small ones first.

use num_bigint::BigInt;
use num_rational::BigRational;

#[derive(Default)]
pub struct Guesses {
    state: u64,
    range: u64,
    fractions: bool,
    /// Whether most guesses are zero, which suits equations in many variables.
    sparse: bool,
}

impl Guesses {
    fn below(&mut self, bound: u64) -> u64 {
        // Knuth's linear congruential generator, whose high bits are the good ones.
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.state >> 33) % bound
    }

    /// Sets the size of the guesses for this trial.
    pub fn widen(&mut self, trial: u64) {
        self.fractions = trial > 32 && trial % 4 == 1;
        self.sparse = trial > 32 && trial % 4 == 2;
        self.range = match trial {
            0 => 0,
            // Now and then, go past the roots of any polynomial that could be written out.
            _ if trial.is_multiple_of(32) => trial * trial,
            _ => 1 + self.below(trial.isqrt()),
        };
    }

    pub fn take<T>(&mut self, options: &mut Vec<T>) -> Option<T> {
        let count = options.len() as u64;
        (count > 0).then(|| options.swap_remove(self.below(count) as usize))
    }

    /// Moves a few items to the front.
    pub fn jostle<T>(&mut self, items: &mut [T]) {
        for _ in 0..self.below(4).min(items.len() as u64) {
            let chosen = self.below(items.len() as u64) as usize;
            items[..=chosen].rotate_right(1);
        }
    }

    /// A number from 1 to `most`.
    pub fn positive(&mut self, most: u32) -> i64 {
        1 + self.below(most.into()) as i64
    }

    pub fn value(&mut self) -> BigRational {
        if self.sparse && self.below(8) > 0 {
            return BigRational::default();
        }
        let numerator = BigInt::from(self.below(2 * self.range + 1)) - self.range;
        let denominator = if self.fractions { 1 + self.below(self.range) } else { 1 };
        BigRational::new(numerator, denominator.into())
    }
}
