//! One variable of a search: the values that it may take after the earlier ones, and its part of
//! the key.

use smallvec::SmallVec;

/// The least and the greatest value. It is empty if they are the wrong way round.
pub type Span = (i64, i64);

#[derive(Default)]
pub struct Level {
    /// The unknown, unless this variable is a sum of some.
    pub unknown: Option<usize>,
    /// The largest absolute value.
    pub size: i64,
    pub inequalities: Vec<Inequality>,
    /// The key's coefficients of the powers of this variable alone, down to the first.
    pub powers: Vec<u64>,
    /// The key's terms in this variable and earlier ones: a coefficient, and a level for each factor.
    pub products: Vec<(u64, SmallVec<[usize; 3]>)>,
}

/// slope·x + constant + Σ coefficient·(an earlier value) ≥ 0.
pub struct Inequality {
    pub slope: i64,
    pub constant: i64,
    pub earlier: Vec<(usize, i64)>,
}

impl Level {
    #[inline]
    pub fn span(&self, values: &[i64]) -> Span {
        let (mut low, mut high) = (-self.size, self.size);
        for Inequality { slope, constant, earlier } in &self.inequalities {
            let slack = earlier.iter().fold(*constant, |sum, &(at, c)| sum + c * values[at]);
            match *slope {
                1 => low = low.max(-slack),
                -1 => high = high.min(slack),
                2.. => low = low.max(-slack.div_euclid(*slope)),
                ..0 => high = high.min(slack.div_euclid(-slope)),
                0 if slack < 0 => return (1, 0),
                0 => {}
            }
        }
        (low, high)
    }

    /// What this variable adds to the key. `values` has its `value` too.
    #[inline]
    pub fn key(&self, value: i64, values: &[i64]) -> u64 {
        let horner = |sum: u64, c: &u64| sum.wrapping_add(*c).wrapping_mul(value.cast_unsigned());
        let product = |(coefficient, factors): &(u64, SmallVec<_>)| {
            factors
                .iter()
                .map(|&at: &usize| values[at].cast_unsigned())
                .fold(*coefficient, u64::wrapping_mul)
        };
        self.products
            .iter()
            .map(product)
            .fold(self.powers.iter().fold(0, horner), u64::wrapping_add)
    }

    /// The levels whose values it reads.
    pub fn inputs(&self) -> impl Iterator<Item = usize> {
        let terms = self.inequalities.iter().flat_map(|inequality| &inequality.earlier);
        terms.map(|term| term.0).chain(self.products.iter().flat_map(|term| term.1.iter().copied()))
    }

    /// What it costs to find the span and to try one value, in steps.
    #[inline]
    pub fn steps(&self) -> (f64, f64) {
        let terms: usize = self.inequalities.iter().map(|each| each.earlier.len() + 2).sum();
        (terms as f64 / 8.0, 1.0 + self.products.len() as f64 / 4.0)
    }
}
