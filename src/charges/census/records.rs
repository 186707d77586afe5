//! The sets that a census found, each with parameters that give it.

use std::sync::Arc;

use num_integer::Integer;
use num_traits::{Signed, Zero};
use rayon::prelude::*;
use serde::Serialize;

use super::Search;
use super::lanes::{Lanes, WIDTH, lane};
use super::packed::{Packed, Packing};
use super::sieve::sums_vanish;
use crate::charges::invert::{confirmed_scale, merger_bound, preimage, signed_factor};
use crate::charges::set::common_factor;
use crate::charges::smallest::{STEPS, smallest};
use crate::family::{Family, Parameters, Ring};
use crate::job::Error;

/// The sets that one thread turns into records at a time.
const BATCH: usize = 1024;
/// The same where each needs a search for its smallest parameters.
const SLOW_BATCH: usize = 8;

/// The solutions of a census, in order. Clones share them.
#[derive(Clone, Debug)]
pub struct Listing {
    pub(super) family: Family,
    pub(super) max_charge: u32,
    pub(super) packing: Packing,
    pub(super) title: String,
    pub(super) sets: Arc<Vec<Packed>>,
    pub(super) smallest: bool,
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
    /// If the [smallest](Listing::smallest) parameters were sought, whether these are known to be.
    #[serde(skip)]
    pub is_smallest: Option<bool>,
}

impl Listing {
    /// The listing of these sets, each of n charges in canonical form, as [`Self::charges`] gives
    /// them. Anything but a chiral solution in that form is an error.
    pub fn from_charges(family: Family, charges: &[i32]) -> Result<Self, Error> {
        let max_charge = charges.iter().map(|z| z.unsigned_abs()).max().unwrap_or(1);
        let Search { packing, .. } = Search::new(family, max_charge)?;
        merger_bound(family, max_charge.into())
            .ok_or_else(|| Error::Limit("no census has so many charges of this size".into()))?;
        let pack = |set: &[i32]| {
            let is_in_order = |z: &[i32]| z[0].abs() > z[1].abs() || z[0] == z[1];
            let is_canonical = set.len() == family.n()
                && set.windows(2).all(is_in_order)
                && set[0] > 0
                && !set.contains(&0)
                && common_factor(set.iter().rev().copied()) == 1;
            match is_canonical && sums_vanish(set.iter().map(|&z| z.into())) {
                true => Ok(packing.pack(set)),
                false => Err(Error::input(None, format!("{set:?} is no set of this census"))),
            }
        };
        let sets = Arc::new(charges.chunks(family.n()).map(pack).collect::<Result<_, _>>()?);
        let title = format!("Solutions for n = {}", family.n());
        Ok(Self { family, max_charge, packing, title, sets, smallest: false })
    }

    /// Sets whether the records have the [smallest parameters](crate::charges::invert_smallest)
    /// over all orders of their charges, which takes far longer.
    pub fn smallest(self, smallest: bool) -> Self {
        Self { smallest, ..self }
    }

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

    /// Passes on the charges of each solution in turn, on this thread.
    pub fn for_each_set(&self, mut each: impl FnMut(&[i32])) {
        let mut charges = vec![0; self.family.n()];
        for set in self.sets.iter() {
            self.packing.unpack(set, &mut charges);
            each(&charges);
        }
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
        self.len().div_ceil(self.batch_size())
    }

    fn batch_size(&self) -> usize {
        if self.smallest { SLOW_BATCH } else { BATCH }
    }

    /// Inverts each set of a batch, and confirms the parameters by running the merger.
    pub(super) fn for_each(&self, batch: usize, each: &mut dyn FnMut(&Record)) {
        let sets = self.sets.chunks(self.batch_size()).nth(batch).unwrap_or_default();
        let charge = merger_bound(self.family, self.max_charge.into());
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
        if self.smallest {
            for set in sets {
                record.solution.resize(n, 0);
                packing.unpack(set, &mut record.solution);
                let mut q = Vec::from_iter(record.solution.iter().copied().map(T::from));
                let (found, is_exact) = smallest(*family, &mut q, STEPS);
                record.k = found.parameters.k.into_iter().map(narrow).collect();
                record.l = found.parameters.l.into_iter().map(narrow).collect();
                (record.gcd, record.is_smallest) = (found.scale.abs().into(), Some(is_exact));
                each(&record);
            }
            return;
        }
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
