//! The solutions of a model, as typed values.

use std::io::Write;
use std::sync::Arc;

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::rows::{Rows, lowest_terms};
use crate::charges::census::Format;
use crate::job::Error;
use crate::text::counted;

/// Stands in a row for each copy, or named unknown, that the row's content lacks.
pub const ABSENT: i16 = i16::MIN;

/// One key of a record: a field with `"?"` or a range of copies, or a named unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    /// The name in the model's file.
    pub name: String,
    /// A field has a list with a charge for each copy, of which it may have this many. A named
    /// unknown has one value, and `None`.
    pub copies: Option<usize>,
}

impl Column {
    /// The number of values.
    pub fn width(&self) -> usize {
        self.copies.unwrap_or(1)
    }
}

/// The solutions of a census, in order. Clones share them.
#[derive(Clone, Debug)]
pub struct Listing {
    pub(super) columns: Arc<[Column]>,
    pub(super) denominator: u32,
    /// The rows, as each piece of the search found them.
    pub(super) pieces: Arc<[Vec<i16>]>,
    pub(super) title: String,
    pub(super) notes: Vec<String>,
}

impl Listing {
    /// The listing that has these [rows](Self::rows), one after another. Nothing checks that they
    /// are solutions.
    pub fn from_rows(
        columns: Vec<Column>,
        denominator: u32,
        values: Vec<i16>,
    ) -> Result<Self, Error> {
        let width = columns
            .iter()
            .try_fold(0_usize, |sum, it| sum.checked_add(it.width()).filter(|_| it.width() > 0));
        if denominator == 0 || !width.is_some_and(|it| it > 0 && values.len().is_multiple_of(it)) {
            return Err(Error::input(None, "these values are no whole rows of those columns"));
        }
        let (columns, pieces) = (columns.into(), [values].into());
        Ok(Self { columns, denominator, pieces, title: "Solutions".into(), notes: Vec::new() })
    }

    /// The keys of a record.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// What each integer of a row or a record is to be divided by, to give a charge.
    pub fn denominator(&self) -> u32 {
        self.denominator
    }

    /// What to tell the user of the result: that nothing smaller exists, or what to try if it is empty.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The number of values in one solution.
    pub fn width(&self) -> usize {
        self.columns.iter().map(Column::width).sum()
    }

    /// The number of solutions.
    pub fn len(&self) -> usize {
        self.pieces.iter().map(Vec::len).sum::<usize>() / self.width()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The values of each solution, column after column, with [`ABSENT`] for those that it lacks.
    pub fn rows(&self) -> impl Iterator<Item = &[i16]> {
        let width = self.width();
        self.pieces.iter().flat_map(move |piece| piece.chunks_exact(width))
    }

    /// The same as one list.
    pub fn charges(&self) -> Vec<i64> {
        let mut charges = Vec::with_capacity(self.len() * self.width());
        self.pieces.iter().for_each(|piece| charges.extend(piece.iter().copied().map(i64::from)));
        charges
    }

    /// The records, made as they are needed. The iterator may outlive the listing.
    pub fn records(&self) -> impl Iterator<Item = Record> + Send + Sync + use<> {
        let (listing, width) = (self.clone(), self.width());
        (0..self.pieces.len()).flat_map(move |piece| {
            let Self { columns, pieces, denominator, .. } = listing.clone();
            (0..pieces[piece].len()).step_by(width).map(move |start| {
                let values = pieces[piece][start..][..width].iter().copied().map(i64::from);
                Record { columns: columns.clone(), denominator, values: values.collect() }
            })
        })
    }

    /// The solutions at these positions, which count from 0.
    pub fn select(&self, positions: &[usize]) -> Result<Self, Error> {
        let (width, mut values) = (self.width(), Vec::new());
        let ends = Vec::from_iter(self.pieces.iter().scan(0, |end, piece| {
            *end += piece.len() / width;
            Some(*end)
        }));
        for &position in positions {
            let at = ends.partition_point(|&end| end <= position);
            let Some(piece) = self.pieces.get(at) else {
                let all = counted(self.len(), "solution");
                return Err(Error::input(None, format!("there is no such row among {all}")));
            };
            values
                .extend_from_slice(&piece[piece.len() - (ends[at] - position) * width..][..width]);
        }
        Ok(Self {
            pieces: [values].into(),
            title: format!("{}; a selection", self.title),
            ..self.clone()
        })
    }

    /// Writes the solutions as the command does. In LaTeX that is a table under the fields' names.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> Result<(), Error> {
        let rows = Rows::new(&self.columns, self.denominator, true, format);
        let written = rows.frame(self.title.clone()).write(1, out, &|_, pages| {
            self.rows().try_for_each(|row| pages.record().map(|text| rows.append(row, text)))
        });
        written.map(drop)
    }
}

/// One solution. It serializes as a record of the command's JSON, and
/// [`Model::with_solution`](crate::model::Model::with_solution) makes a model of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    columns: Arc<[Column]>,
    denominator: u32,
    values: Vec<i64>,
}

impl Record {
    /// Each column with the values that it has.
    fn entries(&self) -> impl Iterator<Item = (&Column, &[i64])> {
        let mut rest = self.values.as_slice();
        self.columns.iter().map(move |column| {
            let values = rest.split_off(..column.width()).expect("each column has its values");
            (column, &values[..values.iter().take_while(|&&it| it != i64::from(ABSENT)).count()])
        })
    }

    /// The charges of a field's copies, or the one value of a named unknown, times the
    /// [denominator](Listing::denominator).
    pub fn get(&self, name: &str) -> Option<&[i64]> {
        self.entries().find(|entry| entry.0.name == name).map(|entry| entry.1)
    }
}

impl Serialize for Record {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.columns.len()))?;
        for (column, values) in self.entries() {
            let mut charges =
                values.iter().map(|&value| match lowest_terms(value, self.denominator) {
                    (whole, 1) => serde_json::Value::from(whole),
                    (numerator, denominator) => format!("{numerator}/{denominator}").into(),
                });
            match column.copies {
                Some(_) => map.serialize_entry(&column.name, &Vec::from_iter(charges))?,
                None => map.serialize_entry(&column.name, &charges.next())?,
            }
        }
        map.end()
    }
}
