//! Counting, listing and writing the census of a model.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::rows::Rows;
use super::units::Bounds;
use super::{Column, Listing};
use crate::base::try_map_indices;
use crate::charges::census::{Format, MAX_LIST_BYTES, Shard};
use crate::job::{Error, Watcher};
use crate::model::fields::Model;

/// Which solutions of a model to find. Each job refuses a search that is too large before it starts
/// it, with an [`Error::Limit`] that says what would fit.
///
/// The order of the solutions depends only on the model, these options and the version. Where
/// fields have a range of copies, smaller contents come first.
#[derive(Clone, Debug)]
pub struct Search {
    pub(super) model: Arc<Model>,
    /// The U(1) whose charges the records hold.
    pub(super) searched: Option<usize>,
    pub(super) columns: Arc<[Column]>,
    pub(super) bounds: Bounds,
    pub(super) shard: Shard,
    pub(super) fewest: bool,
    pub(super) massive: bool,
    pub(super) limit: Option<u64>,
    pub(super) notes: Vec<String>,
}

impl Model {
    /// The census of the unknowns, which must be charges under one U(1), from −`max_charge` to
    /// `max_charge`, and of the copies of optional fields.
    ///
    /// Interchangeable copies of a field come in rising order. If every condition is homogeneous,
    /// it has only the coprime solutions, and one of each pair ±.
    pub fn census(&self, max_charge: u32) -> Result<Search, Error> {
        let bounds = Bounds { max_charge, max_scalar_charge: None, denominator: 1 }.checked()?;
        let search = Search {
            model: Arc::new(self.clone()),
            searched: self.searched_factor()?,
            columns: self.columns()?.into(),
            bounds,
            shard: Shard::WHOLE,
            fewest: false,
            massive: false,
            limit: None,
            notes: Vec::new(),
        };
        search.within(bounds)
    }
}

impl Search {
    /// Keeps only one part of the search.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Tries the multiples of 1/`denominator`, up to the same largest charge.
    pub fn denominator(self, denominator: u32) -> Result<Self, Error> {
        let bounds = Bounds { denominator, ..self.bounds };
        self.within(bounds)
    }

    /// Gives the unknowns that only scalars have a bound of their own.
    pub fn max_scalar_charge(self, max_charge: u32) -> Result<Self, Error> {
        let bounds = Bounds { max_scalar_charge: Some(max_charge), ..self.bounds };
        self.within(bounds)
    }

    /// Sets whether to keep only the contents with the fewest optional copies that have a solution.
    pub fn fewest(self, fewest: bool) -> Self {
        Self { fewest, ..self }
    }

    /// Sets whether to keep only the solutions that leave no fermion massless. A scalar with a
    /// vacuum value whose charge nothing fixes then takes only sums of two fermions' charges.
    pub fn massive(self, massive: bool) -> Result<Self, Error> {
        if massive {
            self.model.require_breaking(self.searched)?;
        }
        Ok(Self { massive, ..self })
    }

    /// Keeps only the first solutions. Shards divide those among them.
    pub fn limit(self, solutions: u64) -> Self {
        Self { limit: Some(solutions), ..self }
    }

    fn within(mut self, bounds: Bounds) -> Result<Self, Error> {
        self.bounds = bounds.checked()?;
        self.notes = self.opening_notes();
        Ok(self)
    }

    /// What the user should know of how the model was read, of conditions that cannot hold, and of
    /// the bounds.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The keys of a record.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// What in the model may have been meant otherwise.
    pub fn warnings(&self) -> Vec<String> {
        self.model.warnings()
    }

    /// The number of solutions, which takes no memory for them.
    pub fn count(&self, watcher: Watcher) -> Result<u64, Error> {
        Ok(self.count_with_notes(watcher)?.0)
    }

    /// The same, and the [notes on the result](Listing::notes).
    pub(crate) fn count_with_notes(&self, watcher: Watcher) -> Result<(u64, Vec<String>), Error> {
        let job = self.start(0, watcher)?;
        let counts = try_map_indices(job.tasks.len(), &|task| job.tasks[task].count(&job.meter))?;
        let count = counts.iter().sum();
        Ok((count, self.closing_notes(job.fewest, count == 0)))
    }

    /// The solutions, held in memory.
    pub fn list(&self, watcher: Watcher) -> Result<Listing, Error> {
        let width: usize = self.columns.iter().map(Column::width).sum();
        let job = self.start(size_of::<i16>() * width, watcher)?;
        let held = AtomicUsize::new(0);
        let list = |task: usize| -> Result<_, Error> {
            let mut values = Vec::new();
            job.tasks[task].run(&job.meter, &mut |row| {
                if values.len() == values.capacity() {
                    // The estimate can miss solutions that lie thick in a few places.
                    let more = width * (values.len() / width / 4 + 16);
                    if (held.fetch_add(more, Ordering::Relaxed) * size_of::<i16>()) as f64 > MAX_LIST_BYTES {
                        return Err(Error::Limit(format!(
                            "the list passes the limit of {} GB. Lower the largest charge, or write it to a file",
                            MAX_LIST_BYTES / 1e9
                        )));
                    }
                    values.reserve_exact(more);
                }
                values.extend_from_slice(row);
                Ok(())
            })?;
            held.fetch_sub(values.capacity() - values.len(), Ordering::Relaxed);
            values.shrink_to_fit();
            Ok(values)
        };
        let pieces = try_map_indices(job.tasks.len(), &list)?;
        Ok(Listing {
            columns: self.columns.clone(),
            denominator: self.row_denominator()?,
            title: self.title(job.fewest),
            notes: self.closing_notes(job.fewest, pieces.iter().all(Vec::is_empty)),
            pieces: pieces.into(),
        })
    }

    /// Writes the solutions as they are found, in memory that does not grow with their number.
    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        watcher: Watcher,
    ) -> Result<(), Error> {
        self.write_with_notes(format, out, watcher).map(drop)
    }

    /// The same, which returns the [notes on the result](Listing::notes).
    pub(crate) fn write_with_notes(
        &self,
        format: Format,
        out: &mut dyn Write,
        watcher: Watcher,
    ) -> Result<Vec<String>, Error> {
        let job = self.start(0, watcher)?;
        let rows = Rows::new(&self.columns, self.row_denominator()?, self.has_range(), format);
        let frame = rows.frame(self.title(job.fewest));
        let count = frame.write(job.tasks.len(), out, &|task, pages| {
            job.tasks[task]
                .run(&job.meter, &mut |row| pages.record().map(|text| rows.append(row, text)))
        })?;
        Ok(self.closing_notes(job.fewest, count == 0))
    }
}
