//! Planning the census of every content, and running its pieces.

use std::ops::{ControlFlow, RangeInclusive};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use super::Search;
use super::content::Content;
use super::estimate::Estimate;
use super::massive::{MassFilter, MassSearch};
use super::optional::{contents, spare};
use super::problem::BoundedProblem;
use super::units::Bounds;
use super::walk::{self, Found, PIECES, Piece};
use crate::base::try_map_indices;
use crate::charges::census::TooLarge;
use crate::job::{Error, Meter, Progress, Watcher};

/// Pieces differ in cost, so a shard is judged as if it had at least this many.
const PIECES_PER_SHARD: usize = 4;
/// The most contents to look at, and the most of those to plan and search.
const MAX_CONTENTS: usize = 100_000;
const MAX_SEARCHED: usize = 10_000;
/// The first solutions may take this many times their share of the steps.
const FIRST_MARGIN: f64 = 1e3;

/// The search of one content.
struct ContentSearch {
    content: Arc<Content>,
    problem: BoundedProblem,
    estimate: Estimate,
    pieces: Vec<Piece>,
}

/// One piece of a part, of which the first `quota` rows are wanted.
pub struct Task {
    part: Arc<ContentSearch>,
    piece: usize,
    quota: u64,
}

/// The search of one shard.
pub struct Job<'a> {
    pub tasks: Vec<Task>,
    pub meter: Meter<'a>,
    /// If only the smallest contents that work are wanted, their number of optional copies.
    pub fewest: Option<usize>,
}

impl Search {
    /// Plans the search of this shard, if there is room to hold `bytes` for each row.
    ///
    /// Which rows are the first, or of the smallest content, is a fact about all shards. So with
    /// those options each shard first searches the whole, size by size, until it knows.
    pub(super) fn start<'a>(&self, bytes: usize, watcher: Watcher<'a>) -> Result<Job<'a>, Error> {
        let (largest, mut room) = (spare(&self.model.fields), [MAX_CONTENTS, MAX_SEARCHED]);
        let (mut tasks, mut fewest) = (Vec::new(), None);
        if !self.fewest && self.limit.is_none() {
            let contents = self.contents(0..=largest, &mut room, watcher)?;
            tasks = self.tasks(&contents, bytes, None, watcher)?;
        } else {
            let mut wanted = self.limit.unwrap_or(1);
            for size in 0..=largest {
                let contents = self.contents(size..=size, &mut room, watcher)?;
                let planned = self.tasks(&contents, bytes, Some(wanted), watcher);
                let mut more = planned.map_err(|error| self.at_size(size, error))?;
                let found = keep_first(&mut more, wanted, watcher)?;
                if self.fewest && found > 0 {
                    fewest = Some(size);
                    tasks = if self.limit.is_some() {
                        more
                    } else {
                        self.tasks(&contents, bytes, None, watcher)?
                    };
                    break;
                }
                tasks.extend(more.into_iter().filter(|_| !self.fewest));
                wanted -= found;
                if wanted == 0 {
                    break;
                }
            }
        }
        let mut tasks = self.shard.share(tasks);
        tasks.retain(|task| task.quota > 0);
        Ok(Job { meter: Meter::new(watcher, "searching", Some(tasks.len() as u64)), tasks, fewest })
    }

    /// A refusal that came only at this size, with what is known by then.
    fn at_size(&self, size: usize, error: Error) -> Error {
        let known = if self.fewest { "nothing smaller works, and " } else { "" };
        match error {
            Error::Limit(text) if size > 0 => {
                Error::Limit(format!("{known}with {} {text}", super::notes::optional_copies(size)))
            }
            other => other,
        }
    }

    /// The contents with so many optional copies that may have solutions.
    fn contents(
        &self,
        sizes: RangeInclusive<usize>,
        [to_look_at, to_search]: &mut [usize; 2],
        watcher: Watcher,
    ) -> Result<Vec<Arc<Content>>, Error> {
        let too_many = || {
            let fix = if self.fewest { "" } else { ", or ask for --fewest" };
            Error::Limit(format!(
                "the ranges of copies pass the limit of {MAX_CONTENTS} contents, or of \
                 {MAX_SEARCHED} that need a search. Narrow them{fix}"
            ))
        };
        let (meter, mut all) = (Meter::new(watcher, "planning", None), Vec::new());
        for size in sizes {
            let more = contents(&self.model.fields, size, *to_look_at + 1);
            *to_look_at = to_look_at.checked_sub(more.len()).ok_or_else(too_many)?;
            all.extend(more);
        }
        let viable = AtomicUsize::new(0);
        let contents = try_map_indices(all.len(), &|at| {
            meter.advance(1)?;
            let content = self.content(&all[at])?.map(Arc::new);
            let is_full = content.is_some() && viable.fetch_add(1, Ordering::Relaxed) >= *to_search;
            if is_full { Err(too_many()) } else { Ok(content) }
        })?;
        *to_search -= viable.into_inner();
        Ok(contents.into_iter().flatten().collect())
    }

    /// The tasks of all shards, unless they are too large for one shard or, if only the `first`
    /// rows are wanted, for finding those.
    fn tasks(
        &self,
        contents: &[Arc<Content>],
        bytes: usize,
        first: Option<u64>,
        watcher: Watcher,
    ) -> Result<Vec<Task>, Error> {
        let meter = Meter::new(watcher, "planning", None);
        let check = |parts: &[ContentSearch], shards: usize| {
            let pieces: usize = parts.iter().map(|part| part.pieces.len()).sum();
            let steps: f64 = parts.iter().map(|part| part.estimate.steps).sum();
            // How few rows the masses will leave cannot be told beforehand.
            let sets: f64 = parts.iter().filter(|_| !self.massive).map(|it| it.estimate.sets).sum();
            let share = match first {
                Some(wanted) => (FIRST_MARGIN * wanted as f64 / sets.max(1.0)).min(1.0),
                None => 1.0 / shards.min(pieces / PIECES_PER_SHARD).max(1) as f64,
            };
            let held = first.map_or(sets * share, |wanted| sets.min(wanted as f64));
            TooLarge::check(steps * share, held, bytes)
        };
        let parts = self.parts(contents, self.bounds, &meter)?;
        if let Err(cause) = check(&parts, self.shard.count) {
            let is_cancelled = AtomicBool::new(false);
            let fits = |max_charge, shards| {
                if max_charge == self.bounds.max_charge || is_cancelled.load(Ordering::Relaxed) {
                    return check(&parts, shards).is_ok();
                }
                let lower = self.parts(contents, Bounds { max_charge, ..self.bounds }, &meter);
                is_cancelled.store(lower.is_err(), Ordering::Relaxed);
                lower.is_ok_and(|lower| check(&lower, shards).is_ok())
            };
            let refusal = cause.refusal(self.bounds.max_charge, self.shard, &fits);
            return Err(if is_cancelled.into_inner() { Error::Cancelled } else { refusal });
        }
        let tasks = parts.into_iter().map(Arc::new).flat_map(|part| {
            (0..part.pieces.len()).map(move |piece| Task {
                part: part.clone(),
                piece,
                quota: u64::MAX,
            })
        });
        Ok(tasks.collect())
    }

    fn parts(
        &self,
        contents: &[Arc<Content>],
        bounds: Bounds,
        meter: &Meter,
    ) -> Result<Vec<ContentSearch>, Error> {
        let part = |content: &Arc<Content>| {
            let problem = BoundedProblem::new(&content.problem, bounds)?;
            let mut estimate = Estimate::new(&problem);
            estimate.steps +=
                estimate.sets * content.filter.as_ref().map_or(0.0, MassFilter::steps);
            // The pieces of all contents are held at once, so a small content gets few.
            let few = ((estimate.steps.sqrt() / 32.0) as i64).clamp(1, PIECES);
            let pieces = walk::pieces(&estimate.plan, if self.has_range() { few } else { PIECES });
            Some(ContentSearch { content: content.clone(), problem, estimate, pieces })
        };
        let parts =
            try_map_indices(contents.len(), &|at| meter.advance(1).map(|()| part(&contents[at])))?;
        Ok(parts.into_iter().flatten().collect())
    }

    /// The values of the unknowns in each solution of a model with fixed copies, unless the search
    /// would take over `max_steps`.
    pub(in crate::model) fn sample(
        &self,
        max_steps: f64,
        watcher: Watcher,
    ) -> Result<Option<Vec<Vec<i64>>>, Error> {
        let (meter, mut all) = (Meter::new(watcher, "searching", None), Vec::new());
        let contents = self.contents(0..=0, &mut [1, 1], watcher)?;
        for ContentSearch { problem, estimate, .. } in self.parts(&contents, self.bounds, &meter)? {
            if estimate.steps > max_steps {
                return Ok(None);
            }
            walk::solutions(&problem, &estimate.plan, &[], &meter, &mut |values| {
                all.push(values.iter().copied().map(i64::from).collect());
                Ok(())
            })?;
        }
        Ok(Some(all))
    }
}

/// Sets the quotas of the tasks so that they give their first `wanted` rows, and returns how many
/// those are. The threads count the tasks in turn, until those that are done in a row have enough.
fn keep_first(tasks: &mut [Task], wanted: u64, watcher: Watcher) -> Result<u64, Error> {
    tasks.iter_mut().for_each(|task| task.quota = wanted);
    let (next, is_over) = (AtomicUsize::new(0), AtomicBool::new(wanted == 0));
    let until_over = |progress: Progress| match is_over.load(Ordering::Relaxed) {
        true => ControlFlow::Break(()),
        false => watcher(progress),
    };
    let meter = Meter::new(&until_over, "searching", Some(tasks.len() as u64));
    // The count of each task, how many of the first tasks have theirs, and the sum of those.
    let tally = Mutex::new((vec![None; tasks.len()], 0, 0));
    let count_next = || -> Result<bool, Error> {
        let at = next.fetch_add(1, Ordering::Relaxed);
        let Some(task) = tasks.get(at) else { return Ok(false) };
        let count = task.count(&meter)?;
        let (counts, settled, found) = &mut *tally.lock().expect("nothing panics under this lock");
        counts[at] = Some(count);
        while let Some(Some(count)) = counts.get_mut(*settled) {
            *count = (*count).min(wanted - *found);
            (*settled, *found) = (*settled + 1, *found + *count);
        }
        Ok(!is_over.fetch_or(*found == wanted, Ordering::Relaxed) && *found < wanted)
    };
    let outcome = try_map_indices(rayon::current_num_threads(), &|_| -> Result<(), Error> {
        while count_next().inspect_err(|_| is_over.store(true, Ordering::Relaxed))? {}
        Ok(())
    });
    let (counts, settled, found) = tally.into_inner().expect("nothing panics under this lock");
    for (at, task) in tasks.iter_mut().enumerate() {
        task.quota = counts[at].filter(|_| at < settled).unwrap_or(0);
    }
    if found == wanted { Ok(found) } else { outcome.map(|_| found) }
}

impl Task {
    pub fn count(&self, meter: &Meter) -> Result<u64, Error> {
        let mut count = 0;
        self.run(meter, &mut |_| {
            count += 1;
            Ok(())
        })?;
        Ok(count)
    }

    /// Passes on each row.
    pub fn run(&self, meter: &Meter, found: Found) -> Result<(), Error> {
        let ContentSearch { content, problem, estimate, pieces } = &*self.part;
        let search = |found: Found| {
            walk::solutions(problem, &estimate.plan, &pieces[self.piece], meter, found)
        };
        if content.is_plain() && self.quota == u64::MAX {
            return search(found);
        }
        let (mut left, mut room) = (self.quota, Vec::new());
        let mut deliver = |values: &[i16]| {
            found(content.row(values, &mut room))?;
            left = left.saturating_sub(1);
            if left == 0 { Err(Error::Cancelled) } else { Ok(()) }
        };
        let outcome = match &content.filter {
            None => search(&mut deliver),
            Some(filter) => {
                let mut masses = MassSearch::new(filter, meter);
                search(&mut |solution| {
                    masses.complete(solution, &mut |values| {
                        // Where the fermions are their own opposite, the scalars decide the sign.
                        let is_kept = filter.leads_its_opposite(values)
                            || !problem.is_its_own_opposite(solution);
                        if is_kept { deliver(values) } else { Ok(()) }
                    })
                })
            }
        };
        if left == 0 { meter.advance(1) } else { outcome }
    }
}
