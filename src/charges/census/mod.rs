//! Every chiral, coprime solution with n charges up to a largest one.
//!
//! Such a set is two multisets of positive numbers, the positive charges and the negated negative
//! ones, with equal sums, equal sums of cubes and no value in common. For each size of the
//! shorter multiset and each sum, the search lists all of both kinds and matches them, so it
//! misses nothing. Those (size, sum) cells are independent: threads and shards divide them.
//!
//! ```
//! use u1anomaly::charges::census::{Search, Format};
//! use u1anomaly::{Family, unwatched};
//!
//! let census = Search::new(Family::new(5)?, 10)?;
//! assert_eq!(census.count(&unwatched)?, 2);
//!
//! let listing = census.list(&unwatched)?;
//! assert_eq!(listing.charges(), [9, -8, -7, 5, 1, 10, -9, -7, 4, 2]);
//! assert_eq!(listing.records().map(|record| record.gcd).collect::<Vec<_>>(), [2, 4]);
//!
//! let mut csv = Vec::new();
//! listing.write(Format::Csv, &mut csv, &unwatched)?;
//! assert!(csv.starts_with(b"n,solution,k,l,gcd\n5,"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod format;
mod lanes;
mod limits;
mod packed;
mod plan;
pub(crate) mod range;
mod records;
mod rows;
mod search;
mod sieve;
mod write;

use std::sync::Mutex;

use num_traits::ToPrimitive;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::ChargeSet;
use super::set::common_factor;
use crate::base::try_map_indices;
use crate::family::Family;
use crate::job::{Error, Input, Meter, Watcher};
pub use format::Format;
pub(crate) use format::{list, number};
pub use limits::Shard;
pub(crate) use limits::{MAX_CHARGE, MAX_LIST_BYTES, TooLarge};
use packed::{Packed, Packing};
use plan::Cell;
pub use records::{Listing, Record};
use sieve::{Sieve, sums_vanish};
pub(crate) use write::Frame;

const MAX_N: usize = 200;

/// Which solutions to find. [`Search::count`] and [`Search::list`] refuse a search that is too
/// large before they start it, with an [`Error::Limit`] that says what would fit.
#[derive(Clone, Debug)]
pub struct Search {
    family: Family,
    max_charge: u32,
    include_composite: bool,
    shard: Shard,
    packing: Packing,
    excluded: Option<FxHashSet<Packed>>,
}

impl Search {
    /// The primitive solutions whose charges are at most `max_charge` in size.
    pub fn new(family: Family, max_charge: u32) -> Result<Self, Error> {
        if family.n() > MAX_N || max_charge > MAX_CHARGE {
            return Err(Error::Limit(format!(
                "a census takes n up to {MAX_N} and a largest charge up to {MAX_CHARGE}"
            )));
        }
        let (packing, shard) = (Packing::new(family.n(), max_charge), Shard::WHOLE);
        Ok(Self { family, max_charge, include_composite: false, shard, packing, excluded: None })
    }

    /// Sets whether unions of smaller solutions count.
    pub fn include_composite(self, include_composite: bool) -> Self {
        Self { include_composite, ..self }
    }

    /// Keeps only one part of the search.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Leaves `set` out of the results, in whatever order and scale it is given. Returns whether
    /// it is a chiral solution with this n and within the largest charge.
    pub fn exclude(&mut self, set: &ChargeSet) -> bool {
        if set.charges().len() != self.family.n() || !set.is_chiral() {
            return false;
        }
        let canonical = set.canonical();
        let small =
            |z: &num_bigint::BigInt| z.to_i32().filter(|z| z.unsigned_abs() <= self.max_charge);
        let charges: Option<Vec<i32>> = canonical.charges().iter().map(small).collect();
        let Some(charges) = charges.filter(|z| sums_vanish(z.iter().map(|&z| z.into()))) else {
            return false;
        };
        self.excluded.get_or_insert_default().insert(self.packing.pack(&charges));
        true
    }

    /// Leaves out each set of a charge file, in which `column` may name the charges. Returns
    /// notes for the user, on how it was read and on rows that have no place in this census.
    pub fn exclude_file(
        &mut self,
        input: Input,
        column: Option<&str>,
        watcher: Watcher,
    ) -> Result<Vec<String>, Error> {
        range::exclude_file(std::slice::from_mut(self), input, column, watcher)
    }

    /// The number of solutions, which takes no memory for them.
    pub fn count(&self, watcher: Watcher) -> Result<u64, Error> {
        let (cells, meter) = self.plan(0, watcher)?;
        let count = |cell: usize| {
            let mut count = 0;
            self.search(&cells[cell], &meter, |_| count += 1).map(|()| count)
        };
        Ok(try_map_indices(cells.len(), &count)?.iter().sum())
    }

    /// The solutions, ordered by |z₁|, then |z₂|, and so on, a positive charge before its opposite.
    pub fn list(&self, watcher: Watcher) -> Result<Listing, Error> {
        let (cells, meter) = self.plan(self.packing.bytes(), watcher)?;
        let all = Mutex::new(Vec::new());
        try_map_indices(cells.len(), &|cell| {
            let hand_in = |found: &mut Vec<_>| all.lock().expect("no search panics").append(found);
            let mut found = Vec::new();
            let searched = self.search(&cells[cell], &meter, |charges| {
                found.push(self.packing.pack(charges));
                if found.len() == 1024 {
                    hand_in(&mut found);
                }
            });
            searched.map(|()| hand_in(&mut found))
        })?;
        let mut sets = all.into_inner().expect("no search panics");
        // The first word settles nearly every comparison.
        let order = |a: &[u64], b: &[u64]| a[0].cmp(&b[0]).then_with(|| a.cmp(b));
        sets.par_sort_unstable_by(|a, b| order(a, b));
        let kind = if self.include_composite { "Chiral, coprime" } else { "Primitive" };
        let missing = if self.excluded.is_some() { ", missing from the list given" } else { "" };
        let title = format!(
            "{kind} solutions {}{missing}{}",
            range::scope(std::slice::from_ref(self)),
            self.shard.mention()
        );
        let Self { family, max_charge, packing, .. } = *self;
        Ok(Listing { family, max_charge, packing, title, sets: sets.into(), smallest: false })
    }

    /// The cells of this shard, if there is room to hold `bytes` for each set.
    fn plan<'a>(
        &self,
        bytes: usize,
        watcher: Watcher<'a>,
    ) -> Result<(Vec<Cell>, Meter<'a>), Error> {
        let Self { family, max_charge, shard, .. } = *self;
        let plan = |max_charge, shards| plan::cells(family.n(), max_charge, shards, bytes);
        let cells = plan(max_charge, shard.count)
            .map_err(|cause| cause.refusal(max_charge, shard, &|z, m| plan(z, m).is_ok()))?;
        let cells = shard.share(cells);
        let steps = cells.iter().map(|cell| cell.steps).sum();
        Ok((cells, Meter::new(watcher, "searching", Some(steps))))
    }

    /// Passes on each wanted solution of one cell, in canonical form.
    fn search(
        &self,
        cell: &Cell,
        meter: &Meter,
        mut found: impl FnMut(&[i32]),
    ) -> Result<(), Error> {
        let mut sieve = Sieve::new();
        search::solutions(self.family.n(), self.max_charge, cell, meter, |charges| {
            let is_in = |sets: &FxHashSet<_>| sets.contains(&self.packing.pack(charges));
            let wanted = common_factor(charges.iter().rev().copied()) == 1
                && !self.excluded.as_ref().is_some_and(is_in)
                && (self.include_composite || !sieve.splits(charges));
            if wanted {
                found(charges);
            }
        })?;
        meter.advance(cell.steps)
    }
}
