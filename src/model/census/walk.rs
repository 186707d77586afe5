//! Running a plan: for each value of the head, the two sides are joined by their keys.

use std::ops::Range;

use super::level::{Level, Span};
use super::plan::{Plan, Side};
use super::problem::BoundedProblem;
use super::table::{BLOCK, Block, KeyedRows, ValueTable};
use crate::job::{Error, Meter};

/// A search is divided into about this many pieces, if its head has that many values.
pub const PIECES: i64 = 1 << 12;
/// The values to try between two calls to the watcher.
const POLL_VALUES: usize = 1 << 16;

/// A part of a search: spans for the first levels of the head.
pub type Piece = Vec<Span>;

/// Takes the value of each unknown.
pub type Found<'a> = &'a mut dyn FnMut(&[i16]) -> Result<(), Error>;

/// The whole search, in order, in about `count` pieces.
pub fn pieces(plan: &Plan, count: i64) -> Vec<Piece> {
    let mut pieces = vec![Piece::new()];
    for level in &plan.levels[..plan.head] {
        let span = |piece: &Piece| level.span(&piece.iter().map(|span| span.0).collect::<Vec<_>>());
        let spans: Vec<_> = pieces.iter().map(span).collect();
        let values = spans.iter().map(|(low, high)| (high - low + 1).max(0));
        let width = values.fold(0, i64::saturating_add) / count + 1;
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
    problem: &BoundedProblem,
    plan: &Plan,
    piece: &[Span],
    meter: &Meter,
    found: Found,
) -> Result<(), Error> {
    let Plan { levels, head, sides, key } = plan;
    let mut walk = Walk { levels, piece, values: vec![0; levels.len()], tried: 0, meter };
    let (mut table, mut solution) = (ValueTable::default(), vec![0; problem.unknowns()]);
    let mut offer =
        |solution: &[i16]| if problem.accepts(solution) { found(solution) } else { Ok(()) };
    walk.each(0..*head, *key, &mut |walk, key| {
        if sides.is_none() && key != 0 {
            return Ok(());
        }
        for (level, &value) in levels[..*head].iter().zip(&walk.values) {
            // An unknown is at most the largest charge.
            level.unknown.into_iter().for_each(|unknown| solution[unknown] = value as i16);
        }
        let Some([left, right]) = sides else { return offer(&solution) };
        walk.blocks(left, &mut |walk, left| {
            walk.blocks(right, &mut |walk, right| {
                table.join([left, right], key.wrapping_neg(), &mut solution, |solution| {
                    walk.tick(1)?;
                    offer(solution)
                })?;
                walk.tick(left.len() + right.len())
            })
        })
    })?;
    meter.advance(1)
}

struct Walk<'a> {
    levels: &'a [Level],
    piece: &'a [Span],
    values: Vec<i64>,
    tried: usize,
    meter: &'a Meter<'a>,
}

impl Walk<'_> {
    /// Visits each way to fill these levels, with what they add to `key`.
    fn each(
        &mut self,
        levels: Range<usize>,
        key: u64,
        visit: &mut dyn FnMut(&mut Self, u64) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if levels.is_empty() {
            return visit(self, key);
        }
        let (at, level) = (levels.start, &self.levels[levels.start]);
        let (low, high) = self.piece.get(at).copied().unwrap_or_else(|| level.span(&self.values));
        for value in low..high + 1 {
            self.tick(1)?;
            self.values[at] = value;
            self.each(at + 1..levels.end, key.wrapping_add(level.key(value, &self.values)), visit)?;
        }
        Ok(())
    }

    /// Visits all the ways to fill a side, in blocks that are not empty.
    fn blocks(
        &mut self,
        Side { outer, inner }: &Side,
        visit: &mut dyn FnMut(&mut Self, &Block) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let rows = |levels: &[Level]| {
            KeyedRows::new(levels.iter().filter_map(|level| level.unknown).collect())
        };
        let mut block = Block {
            outer: rows(&self.levels[outer.clone()]),
            inner: rows(&self.levels[inner.clone()]),
        };
        let mut use_inner = |walk: &mut Self, block: &mut Block| {
            walk.each(outer.clone(), 0, &mut |walk, key| {
                block.outer.add(key, &walk.values[outer.clone()]);
                if block.len() >= BLOCK {
                    visit(walk, block)?;
                    block.outer.clear();
                }
                Ok(())
            })?;
            if block.len() > 0 {
                visit(walk, block)?;
            }
            block.outer.clear();
            block.inner.clear();
            Ok(())
        };
        self.each(inner.clone(), 0, &mut |walk, key| {
            block.inner.add(key, &walk.values[inner.clone()]);
            if block.inner.len() == BLOCK { use_inner(walk, &mut block) } else { Ok(()) }
        })?;
        if block.inner.len() > 0 { use_inner(self, &mut block) } else { Ok(()) }
    }

    #[inline]
    fn tick(&mut self, values: usize) -> Result<(), Error> {
        self.tried += values;
        if self.tried < POLL_VALUES {
            return Ok(());
        }
        self.tried = 0;
        self.meter.advance(0)
    }
}
