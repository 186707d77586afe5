//! Every chiral, coprime solution with n charges up to a largest one.
//!
//! Such a set is two multisets of positive numbers, the positive charges and the negated negative
//! ones, with equal sums, equal sums of cubes and no value in common. For each size of the
//! shorter multiset and each sum, the search lists all of both kinds and matches them, so it
//! misses nothing. Those (size, sum) cells are independent: threads and shards divide them.

pub(crate) mod format;
mod lanes;
mod packed;
mod plan;
mod records;
mod search;
mod sieve;

use num_traits::ToPrimitive;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::ChargeSet;
use super::set::common_factor;
use crate::family::Family;
use packed::{Packed, Packing};
use plan::Cell;
pub use plan::{Goal, TooLarge};
pub use records::{Batch, Listing, Record};
use sieve::Sieve;

/// Which solutions to find.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    pub family: Family,
    /// The largest absolute value of a charge.
    pub max_charge: u32,
    /// Whether unions of smaller solutions count.
    pub include_composite: bool,
    pub shard: Shard,
}

/// One of several disjoint parts of a census, which together are the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Part `number` of `count`, if 1 ≤ `number` ≤ `count`.
    pub fn new(number: usize, count: usize) -> Option<Self> {
        (1..=count).contains(&number).then(|| Self { index: number - 1, count })
    }
}

impl std::fmt::Display for Shard {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}/{}", self.index + 1, self.count)
    }
}

/// A search that is known to be within the limits.
pub struct Census {
    scope: Scope,
    cells: Vec<Cell>,
    packing: Packing,
    excluded: FxHashSet<Packed>,
}

impl Census {
    /// Plans the search, which takes a moment however large it is.
    pub fn new(scope: Scope, goal: Goal) -> Result<Self, TooLarge> {
        let cells = plan::cells(scope, goal)?;
        let packing = Packing::new(scope.family.n(), scope.max_charge);
        Ok(Self { scope, cells, packing, excluded: FxHashSet::default() })
    }

    /// Leaves `set` out of the results, in whatever order and scale it is given. Returns whether
    /// it is a chiral solution with this n and within the largest charge.
    pub fn exclude(&mut self, set: &ChargeSet) -> bool {
        if set.charges().len() != self.scope.family.n() || !set.is_chiral() {
            return false;
        }
        let canonical = set.canonical();
        let small = |z: &num_bigint::BigInt| {
            z.to_i32().filter(|z| z.unsigned_abs() <= self.scope.max_charge)
        };
        let charges: Option<Vec<i32>> = canonical.charges().iter().map(small).collect();
        let Some(charges) = charges.filter(|z| is_anomaly_free(z.iter().copied())) else {
            return false;
        };
        self.excluded.insert(self.packing.pack(&charges));
        true
    }

    /// The total of what [`Self::count`] and [`Self::list`] report to `progress`.
    pub fn steps(&self) -> u64 {
        self.cells.iter().map(|cell| cell.steps).sum()
    }

    /// The number of solutions.
    pub fn count(&self, progress: impl Fn(u64) + Sync) -> u64 {
        let count = |cell: &Cell| {
            let mut count = 0;
            self.search(cell, |_| count += 1);
            progress(cell.steps);
            count
        };
        self.cells.par_iter().with_max_len(1).map(count).sum()
    }

    /// The solutions, ordered by |z₁|, then |z₂|, and so on, a positive charge before its opposite.
    pub fn list(&self, progress: impl Fn(u64) + Sync) -> Listing {
        let all = std::sync::Mutex::new(Vec::new());
        self.cells.par_iter().with_max_len(1).for_each(|cell| {
            let hand_in = |found: &mut Vec<_>| all.lock().expect("no search panics").append(found);
            let mut found = Vec::new();
            self.search(cell, |charges| {
                found.push(self.packing.pack(charges));
                if found.len() == 1024 {
                    hand_in(&mut found);
                }
            });
            hand_in(&mut found);
            progress(cell.steps);
        });
        let mut sets = all.into_inner().expect("no search panics");
        sets.par_sort_unstable();
        Listing::new(self.scope, self.packing, sets)
    }

    /// Passes on each wanted solution of one cell, in canonical form.
    fn search(&self, cell: &Cell, mut found: impl FnMut(&[i32])) {
        let Scope { family, max_charge, include_composite, .. } = self.scope;
        let mut sieve = Sieve::new();
        search::solutions(family.n(), max_charge, cell, |charges| {
            let wanted = common_factor(charges.iter().rev().copied()) == 1
                && (self.excluded.is_empty()
                    || !self.excluded.contains(&self.packing.pack(charges)))
                && (include_composite || !sieve.splits(charges));
            if wanted {
                found(charges);
            }
        });
    }
}

fn is_anomaly_free(charges: impl Iterator<Item = i32>) -> bool {
    charges.map(i64::from).fold((0, 0), |(sum, cubes), z| (sum + z, cubes + z * z * z)) == (0, 0)
}
