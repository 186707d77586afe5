//! The calls that `paper::audit` and `charges::tests` still make. [`Search`] replaces them.
#![allow(dead_code)]

use super::{Record, Search, Shard};
use crate::family::Family;
use crate::job::{Error, unwatched};

pub struct Scope {
    pub family: Family,
    pub max_charge: u32,
    pub include_composite: bool,
    pub shard: Shard,
}

pub enum Goal {
    List,
}

pub struct Census(Vec<Record>);

impl Census {
    pub fn new(scope: Scope, _: Goal) -> Result<Self, Error> {
        let search = Search::new(scope.family, scope.max_charge)?.shard(scope.shard);
        let listing = search.include_composite(scope.include_composite).list(&unwatched)?;
        Ok(Self(listing.records().collect()))
    }

    pub fn list(self, _: impl Fn(u64)) -> Self {
        self
    }

    pub fn batches(self) -> [impl Iterator<Item = Record>; 1] {
        [self.0.into_iter()]
    }
}
