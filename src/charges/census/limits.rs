//! Dividing a census into shards, and refusing one that is too large.

use std::str::FromStr;

use crate::job::Error;

pub const MAX_CHARGE: u32 = 10_000;
/// For one shard. This many steps take a few hours on one core.
pub const MAX_STEPS: f64 = 1e12;
/// For the sets of one shard, where they are held.
pub const MAX_LIST_BYTES: f64 = 2e9;
/// For the table of one cell, which each thread holds.
pub const MAX_TABLE_BYTES: f64 = 1e9;

/// One of several disjoint parts of a census, which together are the whole. It is parsed from
/// text such as `3/20`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    pub(crate) count: usize,
}

impl Shard {
    /// The only part of one.
    pub(crate) const WHOLE: Self = Self { index: 0, count: 1 };

    /// This shard's part of the pieces of a search.
    pub(crate) fn share<T>(self, pieces: Vec<T>) -> Vec<T> {
        pieces.into_iter().skip(self.index).step_by(self.count).collect()
    }

    /// What a title says of it.
    pub(crate) fn mention(self) -> String {
        let (number, count) = (self.index + 1, self.count);
        if count == 1 { String::new() } else { format!(", shard {number}/{count}") }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let number = |part: &str| part.trim().parse::<usize>().ok();
        text.split_once('/')
            .and_then(|(part, count)| Some((number(part)?.checked_sub(1)?, number(count)?)))
            .and_then(|(index, count)| (index < count).then_some(Self { index, count }))
            .ok_or_else(|| Error::input(None, "expected I/M with I from 1 to M, such as 3/20"))
    }
}

/// Why a census is refused.
#[derive(Debug, thiserror::Error)]
pub enum TooLarge {
    #[error("the search needs over {} GB for each thread, even in shards", MAX_TABLE_BYTES / 1e9)]
    Table,
    #[error("the search would take about {0:.0e} steps, and the limit is {MAX_STEPS:.0e}")]
    Steps(f64),
    #[error(
        "the list would have about {0:.0e} sets, which cannot be held in the limit of {gigabytes} GB",
        gigabytes = MAX_LIST_BYTES / 1e9
    )]
    Sets(f64),
}

impl TooLarge {
    /// Tests the estimates for one shard, which holds `bytes` for each set.
    pub fn check(steps: f64, sets: f64, bytes: usize) -> Result<(), Self> {
        if steps > MAX_STEPS {
            return Err(Self::Steps(steps));
        }
        if sets * bytes as f64 > MAX_LIST_BYTES { Err(Self::Sets(sets)) } else { Ok(()) }
    }

    /// The error, with ways out. `fits` judges a largest charge and a number of shards.
    pub fn refusal(
        self,
        max_charge: u32,
        shard: Shard,
        fits: &dyn Fn(u32, usize) -> bool,
    ) -> Error {
        let smaller: Vec<_> = (1..max_charge).collect();
        let lower = smaller.partition_point(|&max_charge| fits(max_charge, shard.count));
        let round = (0..6).flat_map(|power| [2, 5, 10].map(|digit| digit * 10usize.pow(power)));
        let shards = round.filter(|&m| m > shard.count).find(|&m| fits(max_charge, m));
        let first = match lower {
            0 => "Leave fewer charges unknown".into(),
            _ => format!("Lower --max-charge to {lower}"),
        };
        let split = shards.map(|m| format!(", or split it with --shard I/{m}")).unwrap_or_default();
        let count = if matches!(self, Self::Sets(_)) { ", or ask only for --count" } else { "" };
        Error::Limit(format!("{self}. {first}{split}{count}"))
    }
}
