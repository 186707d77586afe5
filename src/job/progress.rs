//! Progress and cancellation, through one callback.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Error;

/// How far a job has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What is being done, such as `searching`.
    pub task: &'a str,
    /// The units of that task that are done.
    pub done: u64,
    /// How many there are, if that is known.
    pub total: Option<u64>,
}

/// Hears of a job's progress, from any of its threads. [`ControlFlow::Break`] ends the job with
/// [`Error::Cancelled`].
pub type Watcher<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// The [`Watcher`] that lets every job run to its end.
pub fn unwatched(_: Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

/// Counts the work of one task for a watcher.
pub struct Meter<'a> {
    watcher: Watcher<'a>,
    task: &'a str,
    done: AtomicU64,
    total: Option<u64>,
}

impl<'a> Meter<'a> {
    pub fn new(watcher: Watcher<'a>, task: &'a str, total: Option<u64>) -> Self {
        Self { watcher, task, done: AtomicU64::new(0), total }
    }

    /// Reports `units` more, which may be 0. Call it a few times a second or more.
    pub fn advance(&self, units: u64) -> Result<(), Error> {
        let done = self.done.fetch_add(units, Ordering::Relaxed).saturating_add(units);
        let flow = (self.watcher)(Progress { task: self.task, done, total: self.total });
        flow.continue_value().ok_or(Error::Cancelled)
    }
}
