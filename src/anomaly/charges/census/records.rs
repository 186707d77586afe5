//! The sets that a census found, each with parameters that give it.

use num_integer::Integer;
use num_traits::Signed;

use super::Scope;
use super::packed::{Packed, Packing};
use crate::anomaly::Ring;
use crate::anomaly::charges::invert::{Preimage, preimage};

/// The solutions of a census, in order.
pub struct Listing {
    scope: Scope,
    packing: Packing,
    sets: Vec<Packed>,
}

/// Some consecutive solutions, which one thread can turn into records.
pub struct Batch<'a> {
    listing: &'a Listing,
    sets: &'a [Packed],
}

/// The merger at `k` and `l`, divided by `gcd`, is `solution` up to order and sign.
pub struct Record<'a> {
    /// In canonical form.
    pub solution: &'a [i32],
    pub k: &'a [i64],
    pub l: &'a [i64],
    pub gcd: i128,
}

impl Listing {
    pub(super) fn new(scope: Scope, packing: Packing, sets: Vec<Packed>) -> Self {
        Self { scope, packing, sets }
    }

    pub fn count(&self) -> usize {
        self.sets.len()
    }

    pub fn batches(&self) -> impl Iterator<Item = Batch<'_>> {
        self.sets.chunks(2048).map(|sets| Batch { listing: self, sets })
    }
}

impl Batch<'_> {
    pub fn count(&self) -> usize {
        self.sets.len()
    }

    /// Inverts each set, and confirms the parameters by running the merger.
    pub fn for_each(&self, each: impl FnMut(Record)) {
        let Scope { family, max_charge, .. } = self.listing.scope;
        let n = family.n() as i128;
        let parameter = n * i128::from(max_charge).pow(2);
        let charge = parameter.checked_pow(4).and_then(|power| power.checked_mul(2 * n));
        if charge.is_some_and(|charge| charge <= i64::MAX.into()) {
            self.for_each_in::<i64>(each);
        } else {
            self.for_each_in::<i128>(each);
        }
    }

    fn for_each_in<T>(&self, mut each: impl FnMut(Record))
    where
        T: Ring + Integer + Signed + Copy + From<i32> + Into<i128>,
    {
        let family = self.listing.scope.family;
        let mut solution = vec![0; family.n()];
        for set in self.sets {
            self.listing.packing.unpack(set, &mut solution);
            let mut q: Vec<T> = solution.iter().map(|&z| z.into()).collect();
            let Preimage { parameters, scale, .. } = preimage(family, &mut q);
            let narrow = |v: &[T]| -> Vec<i64> { v.iter().map(|&v| v.into() as i64).collect() };
            let (k, l) = (&narrow(&parameters.k), &narrow(&parameters.l));
            each(Record { solution: &solution, k, l, gcd: scale.abs().into() });
        }
    }
}
