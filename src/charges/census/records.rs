//! The sets that a census found, each with parameters that give it.

use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::Scope;
use super::lanes::{Lanes, WIDTH, lane};
use super::packed::{Packed, Packing};
use crate::charges::invert::{confirmed_scale, preimage, signed_factor};
use crate::family::{Parameters, Ring};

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
        self.sets.chunks(1024).map(|sets| Batch { listing: self, sets })
    }
}

impl Batch<'_> {
    pub fn count(&self) -> usize {
        self.sets.len()
    }

    /// Inverts each set, and confirms the parameters by running the merger.
    pub fn for_each(&self, each: impl FnMut(Record)) {
        let Scope { family, max_charge, .. } = self.listing.scope;
        // A parameter is a sum of two charges times a sum of some, so it is at most P = nZ². Then
        // S± are at most nP³, and the merged charges at most 2nP⁴.
        let n = family.n() as i128;
        let parameter = n * i128::from(max_charge).pow(2);
        let charge = parameter.checked_pow(4).and_then(|power| power.checked_mul(2 * n));
        if charge.expect("the plan refuses charges that large") <= i64::MAX.into() {
            self.for_each_in::<i64>(each);
        } else {
            self.for_each_in::<i128>(each);
        }
    }

    /// `T` must hold the merged charges.
    fn for_each_in<T>(&self, mut each: impl FnMut(Record))
    where
        T: Ring + Integer + Signed + Copy + From<i32> + Into<i128>,
    {
        let Listing { scope: Scope { family, .. }, packing, .. } = self.listing;
        let n = family.n();
        let (mut solutions, mut q) = (vec![0; WIDTH * n], vec![Lanes::<T>::zero(); n]);
        let mut values = vec![0; n - 2];
        let narrow = |value: T| i64::try_from(value.into()).expect("nZ² fits");
        for sets in self.sets.chunks(WIDTH) {
            // Spare lanes repeat the first sets.
            for (i, (solution, set)) in solutions.chunks_mut(n).zip(sets.iter().cycle()).enumerate()
            {
                packing.unpack(set, solution);
                q.iter_mut().zip(solution).for_each(|(q, z)| q.0[i] = T::from(*z));
            }
            let mut parameters = family.inverse(&q).parameters;
            let Parameters { k, l } = &mut parameters;
            for i in 0..WIDTH {
                let factor = signed_factor(lane(k, i).chain(lane(l, i)));
                if !factor.is_one() {
                    k.iter_mut()
                        .chain(l.iter_mut())
                        .for_each(|value| value.0[i] = value.0[i] / factor);
                }
            }
            let merged = family.solution(&parameters).charges;
            for (i, solution) in solutions.chunks(n).take(sets.len()).enumerate() {
                let mut scale = confirmed_scale(lane(&merged, i).zip(lane(&q, i)));
                values.clear();
                if scale.is_zero() {
                    let reordered = preimage(*family, &mut lane(&q, i).collect::<Vec<_>>());
                    let Parameters { k, l } = reordered.parameters;
                    values.extend(k.into_iter().chain(l).map(narrow));
                    scale = reordered.scale;
                } else {
                    values.extend(lane(&parameters.k, i).chain(lane(&parameters.l, i)).map(narrow));
                }
                let (k, l) = values.split_at(family.k_count());
                each(Record { solution, k, l, gcd: scale.abs().into() });
            }
        }
    }
}
