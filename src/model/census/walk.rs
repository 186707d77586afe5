//! Running a plan: for each value of the head, the two sides are joined by their keys.

use std::ops::Range;

use super::level::{Level, Span};
use super::plan::Plan;
use super::problem::Conditions;
use super::table::{MAX_ROWS, Table};
use crate::job::{Error, Meter};

/// A search is divided into about this many pieces, if its head has that many values.
const PIECES: i64 = 1 << 12;
/// The values to try between two calls to the watcher.
const POLL_VALUES: u32 = 1 << 16;

/// A part of a search: spans for the first levels of the head.
pub type Piece = Vec<Span>;

/// Takes the value of each unknown.
pub type Found<'a> = &'a mut dyn FnMut(&[i16]) -> Result<(), Error>;

/// The whole search, in order.
pub fn pieces(plan: &Plan) -> Vec<Piece> {
    let mut pieces = vec![Piece::new()];
    for level in &plan.levels[..plan.left.start] {
        let span = |piece: &Piece| level.span(&piece.iter().map(|span| span.0).collect::<Vec<_>>());
        let spans: Vec<_> = pieces.iter().map(span).collect();
        let values = spans.iter().map(|(low, high)| (high - low + 1).max(0));
        let width = values.fold(0, i64::saturating_add) / PIECES + 1;
        let divided = pieces.iter().zip(spans).flat_map(|(piece, (low, high))| {
            let part =
                move |low: i64| [piece.as_slice(), &[(low, high.min(low + width - 1))]].concat();
            (low..=high).step_by(width as usize).map(part)
        });
        pieces = divided.collect();
        if width > 1 {
            break;
        }
    }
    pieces
}

/// Passes on each solution of one piece, in an order that depends on the plan alone.
pub fn solutions(
    conditions: &Conditions,
    plan: &Plan,
    piece: &[Span],
    meter: &Meter,
    found: Found,
) -> Result<(), Error> {
    let Plan { levels, left, key } = plan;
    let mut walk = Walk { levels, piece, values: vec![0; levels.len()], tried: 0, meter };
    let unknowns = levels[left.clone()].iter().filter_map(|level| level.unknown).collect();
    let solution = vec![0; conditions.unknowns()];
    let table = Table::new(left.len());
    let mut join = Join { conditions, plan, table, unknowns, solution, found };
    walk.each(0..left.start, *key, &mut |walk, key| join.cell(walk, key))?;
    meter.advance(1)
}

struct Walk<'a> {
    levels: &'a [Level],
    piece: &'a [Span],
    values: Vec<i64>,
    tried: u32,
    meter: &'a Meter<'a>,
}

impl Walk<'_> {
    /// Visits each way to fill these levels, with what they add to `key`.
    fn each(
        &mut self,
        levels: Range<usize>,
        key: u64,
        visit: &mut impl FnMut(&mut Self, u64) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if levels.is_empty() {
            return visit(self, key);
        }
        let (at, level) = (levels.start, &self.levels[levels.start]);
        let (low, high) = self.piece.get(at).copied().unwrap_or_else(|| level.span(&self.values));
        for value in low..high + 1 {
            self.tick()?;
            self.values[at] = value;
            let key = key.wrapping_add(level.key(value, &self.values));
            if levels.len() == 1 {
                visit(self, key)?
            } else {
                self.each(at + 1..levels.end, key, visit)?
            }
        }
        Ok(())
    }

    #[inline]
    fn tick(&mut self) -> Result<(), Error> {
        self.tried = (self.tried + 1) % POLL_VALUES;
        if self.tried == 0 { self.meter.advance(0) } else { Ok(()) }
    }

    /// Copies the values of the unknowns into a solution. Each is at most the largest charge.
    fn copy(&self, solution: &mut [i16]) {
        for (level, &value) in self.levels.iter().zip(&self.values) {
            if let Some(unknown) = level.unknown {
                solution[unknown] = value as i16;
            }
        }
    }
}

struct Join<'a> {
    conditions: &'a Conditions,
    plan: &'a Plan,
    table: Table,
    /// Those of the left side.
    unknowns: Vec<usize>,
    solution: Vec<i16>,
    found: Found<'a>,
}

impl Join<'_> {
    /// The solutions for one value of the head.
    fn cell(&mut self, walk: &mut Walk, key: u64) -> Result<(), Error> {
        let left = &self.plan.left;
        if left.is_empty() {
            return walk.each(self.plan.right(), key, &mut |walk, key| {
                if key != 0 {
                    return Ok(());
                }
                walk.copy(&mut self.solution);
                if self.conditions.accepts(&self.solution) {
                    (self.found)(&self.solution)
                } else {
                    Ok(())
                }
            });
        }
        walk.each(left.clone(), key, &mut |walk, key| {
            self.table.add(key, &walk.values[left.clone()]);
            if self.table.waiting() == MAX_ROWS { self.match_right(walk) } else { Ok(()) }
        })?;
        if self.table.waiting() > 0 { self.match_right(walk) } else { Ok(()) }
    }

    /// Joins the right side with the rows that wait in the table.
    fn match_right(&mut self, walk: &mut Walk) -> Result<(), Error> {
        self.table.index();
        let Self { conditions, table, unknowns, solution, found, .. } = self;
        walk.each(self.plan.right(), 0, &mut |walk, key| {
            for (i, row) in table.find(key.wrapping_neg()).enumerate() {
                if i == 0 {
                    walk.copy(solution);
                }
                unknowns.iter().zip(row).for_each(|(&unknown, &value)| solution[unknown] = value);
                if conditions.accepts(solution) {
                    found(solution)?;
                }
                walk.tick()?;
            }
            Ok(())
        })
    }
}
