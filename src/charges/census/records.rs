//! The sets that a census found, each with parameters that give it.

use std::sync::Arc;

use num_integer::Integer;
use num_traits::{Signed, Zero};
use rayon::prelude::*;
use serde::Serialize;

use super::lanes::{Lanes, WIDTH, lane};
use super::packed::{Packed, Packing};
use crate::charges::invert::{confirmed_scale, preimage, signed_factor};
use crate::family::{Family, Parameters, Ring};

/// The sets that one thread turns into records at a time.
const BATCH: usize = 1024;

/// The solutions of a census, in order. Clones share them.
#[derive(Clone, Debug)]
pub struct Listing {
    pub(super) family: Family,
    pub(super) max_charge: u32,
    pub(super) packing: Packing,
    pub(super) title: String,
    pub(super) sets: Arc<Vec<Packed>>,
}

/// A solution with parameters that give it, up to order and sign.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Record {
    /// The number of charges.
    pub n: usize,
    /// The charges, in canonical form.
    pub solution: Vec<i32>,
    /// The parameters k.
    pub k: Vec<i64>,
    /// The parameters ℓ.
    pub l: Vec<i64>,
    /// The common factor of the merger at `k` and `l`.
    pub gcd: i128,
}

impl Listing {
    /// The number of solutions.
    pub fn len(&self) -> usize {
        self.sets.len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.sets.is_empty()
    }

    /// The n charges of each solution in turn. No parameter is computed.
    pub fn charges(&self) -> Vec<i64> {
        let mut charges = vec![0; self.len() * self.family.n()];
        let rows = charges.par_chunks_mut(self.family.n()).enumerate();
        rows.for_each(|(i, row)| self.packing.unpack(&self.sets[i], row));
        charges
    }

    /// The records, computed as they are needed. The iterator may outlive the listing.
    pub fn records(&self) -> impl Iterator<Item = Record> + Send + Sync + use<> {
        let listing = self.clone();
        (0..self.batches()).flat_map(move |batch| {
            let mut records = Vec::new();
            listing.for_each(batch, &mut |record| records.push(record.clone()));
            records
        })
    }

    pub(super) fn batches(&self) -> usize {
        self.len().div_ceil(BATCH)
    }

    /// Inverts each set of a batch, and confirms the parameters by running the merger.
    pub(super) fn for_each(&self, batch: usize, each: &mut dyn FnMut(&Record)) {
        let sets = &self.sets[batch * BATCH..self.len().min((batch + 1) * BATCH)];
        // A parameter is a sum of two charges times a sum of some, so it is at most P = nZ². Then
        // S± are at most nP³, and the merged charges at most 2nP⁴.
        let n = self.family.n() as i128;
        let parameter = n * i128::from(self.max_charge).pow(2);
        let charge = parameter.checked_pow(4).and_then(|power| power.checked_mul(2 * n));
        if charge.expect("the plan refuses charges that large") <= i64::MAX.into() {
            self.for_each_in::<i64>(sets, each);
        } else {
            self.for_each_in::<i128>(sets, each);
        }
    }

    /// `T` must hold the merged charges.
    fn for_each_in<T>(&self, sets: &[Packed], each: &mut dyn FnMut(&Record))
    where
        T: Ring + Integer + Signed + Copy + From<i32> + Into<i128>,
    {
        let Self { family, packing, .. } = self;
        let n = family.n();
        let (mut solutions, mut q) = (vec![0; WIDTH * n], vec![Lanes::<T>::zero(); n]);
        let mut record = Record { n, ..Record::default() };
        let narrow = |value: T| i64::try_from(value.into()).expect("nZ² fits");
        for sets in sets.chunks(WIDTH) {
            // Spare lanes repeat the first sets.
            for (i, solution) in solutions.chunks_mut(n).enumerate() {
                packing.unpack(&sets[i % sets.len()], solution);
                (0..n).for_each(|at| q[at].0[i] = T::from(solution[at]));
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
                let mut scale = confirmed_scale((0..n).map(|at| (merged[at].0[i], q[at].0[i])));
                record.solution.clear();
                record.k.clear();
                record.l.clear();
                record.solution.extend_from_slice(solution);
                if scale.is_zero() {
                    let reordered = preimage(*family, &mut lane(&q, i).collect::<Vec<_>>());
                    record.k.extend(reordered.parameters.k.into_iter().map(narrow));
                    record.l.extend(reordered.parameters.l.into_iter().map(narrow));
                    scale = reordered.scale;
                } else {
                    record.k.extend(lane(&parameters.k, i).map(narrow));
                    record.l.extend(lane(&parameters.l, i).map(narrow));
                }
                record.gcd = scale.abs().into();
                each(&record);
            }
        }
    }
}
