//! Counting, listing and writing the census of a model.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::estimate::Estimate;
use super::plan::Plan;
use super::problem::{BoundedProblem, CensusProblem};
use super::rows::Rows;
use super::walk::{self, Found, Piece};
use super::{Column, Listing};
use crate::base::try_map_indices;
use crate::charges::census::{Format, Frame, MAX_LIST_BYTES, Shard, TooLarge};
use crate::job::{Error, Meter, Watcher};

/// One piece can give tens of megabytes, and the threads that are ahead need room for theirs.
const WAITING_BYTES: usize = 200 << 20;
/// Pieces differ in cost, so a shard is judged as if it had at least this many.
const PIECES_PER_SHARD: usize = 4;

/// Which solutions of a model to find. Each job refuses a search that is too large before it starts
/// it, with an [`Error::Limit`] that says what would fit.
///
/// The order of the solutions depends only on the model, the largest charge and the version.
#[derive(Clone, Debug)]
pub struct Search {
    pub(super) problem: CensusProblem,
    pub(super) columns: Arc<[Column]>,
    pub(super) max_charge: u32,
    pub(super) shard: Shard,
    pub(super) notes: Vec<String>,
}

impl Search {
    /// Keeps only one part of the search.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// What the user should know of how the model was read, and of conditions that cannot hold.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The number of solutions, which takes no memory for them.
    pub fn count(&self, watcher: Watcher) -> Result<u64, Error> {
        let job = self.start(0, watcher)?;
        let count = |piece| -> Result<u64, Error> {
            let mut count = 0;
            job.search(piece, &mut |_| {
                count += 1;
                Ok(())
            })?;
            Ok(count)
        };
        Ok(try_map_indices(job.pieces.len(), &count)?.iter().sum())
    }

    /// The solutions, held in memory.
    pub fn list(&self, watcher: Watcher) -> Result<Listing, Error> {
        let job = self.start(size_of::<i16>() * self.problem.unknowns(), watcher)?;
        let held = AtomicUsize::new(0);
        let list = |piece| -> Result<_, Error> {
            let mut values = Vec::new();
            job.search(piece, &mut |solution| {
                if values.len() == values.capacity() {
                    // The estimate can miss solutions that lie thick in a few places.
                    let more = solution.len() * (values.len() / solution.len() / 4 + 16);
                    if (held.fetch_add(more, Ordering::Relaxed) * size_of::<i16>()) as f64 > MAX_LIST_BYTES {
                        return Err(Error::Limit(format!(
                            "the list passes the limit of {} GB. Lower the largest charge, or write it to a file",
                            MAX_LIST_BYTES / 1e9
                        )));
                    }
                    values.reserve_exact(more);
                }
                values.extend_from_slice(solution);
                Ok(())
            })?;
            held.fetch_sub(values.capacity() - values.len(), Ordering::Relaxed);
            values.shrink_to_fit();
            Ok(values)
        };
        let pieces = try_map_indices(job.pieces.len(), &list)?.into();
        Ok(Listing { columns: self.columns.clone(), pieces })
    }

    /// Writes the solutions as they are found, in memory that does not grow with their number.
    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        watcher: Watcher,
    ) -> Result<(), Error> {
        let (job, rows) = (self.start(0, watcher)?, Rows::new(&self.columns, format));
        let kind = match self.problem.is_homogeneous() {
            true => "Coprime solutions, up to sign,",
            false => "Integer solutions",
        };
        let title =
            format!("{kind} with unknowns up to {}{}", self.max_charge, self.shard.mention());
        let heads = rows.heads();
        let frame = Frame { format, title, noun: "solution", heads, waiting_bytes: WAITING_BYTES };
        frame.write(job.pieces.len(), out, &|piece, pages| {
            job.search(piece, &mut |solution| {
                pages.record().map(|text| rows.append(solution, text))
            })
        })
    }

    /// Plans the search of this shard, if there is room to hold `bytes` for each solution.
    fn start<'a>(&self, bytes: usize, watcher: Watcher<'a>) -> Result<Job<'a>, Error> {
        let planning = Meter::new(watcher, "planning", None);
        planning.advance(0)?;
        let whole = Whole::new(&self.problem, self.max_charge);
        let check = |whole: &Option<Whole>, shards| {
            whole.as_ref().map_or(Ok(()), |whole| whole.check(shards, bytes))
        };
        let fits = |max_charge, shards| match max_charge == self.max_charge {
            true => check(&whole, shards).is_ok(),
            false => check(&Whole::new(&self.problem, max_charge), shards).is_ok(),
        };
        check(&whole, self.shard.count)
            .map_err(|cause| cause.refusal(self.max_charge, self.shard, &fits))?;
        let (plan, pieces) = match whole {
            Some(Whole { conditions, estimate, pieces }) => {
                (Some((conditions, estimate.plan)), self.shard.share(pieces))
            }
            None => (None, Vec::new()),
        };
        Ok(Job { meter: Meter::new(watcher, "searching", Some(pieces.len() as u64)), plan, pieces })
    }
}

/// The search of all shards.
struct Whole {
    conditions: BoundedProblem,
    estimate: Estimate,
    pieces: Vec<Piece>,
}

impl Whole {
    /// There is none if the linear conditions alone leave no solution.
    fn new(problem: &CensusProblem, max_charge: u32) -> Option<Self> {
        let conditions = BoundedProblem::new(problem, max_charge)?;
        let estimate = Estimate::new(&conditions);
        Some(Self { pieces: walk::pieces(&estimate.plan), conditions, estimate })
    }

    fn check(&self, shards: usize, bytes: usize) -> Result<(), TooLarge> {
        let parts = shards.min(self.pieces.len() / PIECES_PER_SHARD).max(1) as f64;
        TooLarge::check(self.estimate.steps / parts, self.estimate.sets / parts, bytes)
    }
}

/// The search of one shard.
struct Job<'a> {
    plan: Option<(BoundedProblem, Plan)>,
    pieces: Vec<Piece>,
    meter: Meter<'a>,
}

impl Job<'_> {
    fn search(&self, piece: usize, found: Found) -> Result<(), Error> {
        let (conditions, plan) = self.plan.as_ref().expect("the pieces come from a plan");
        walk::solutions(conditions, plan, &self.pieces[piece], &self.meter, found)
    }
}
