//! The solutions of a model, as typed values.

use std::sync::Arc;

use serde::ser::{Serialize, SerializeMap, Serializer};

/// One key of a record: a field with `"?"`, or a named unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    /// The name in the model's file.
    pub name: String,
    /// A field has a list with a charge for each copy. A named unknown has one value, and `None`.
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
    /// The values of each solution in turn, as each piece of the search found them.
    pub(super) pieces: Arc<[Vec<i16>]>,
}

impl Listing {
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

    /// The values of each solution in turn, in the order of the keys of a record.
    pub fn charges(&self) -> Vec<i64> {
        let mut charges = Vec::with_capacity(self.len() * self.width());
        self.pieces.iter().for_each(|piece| charges.extend(piece.iter().copied().map(i64::from)));
        charges
    }

    /// The records, made as they are needed. The iterator may outlive the listing.
    pub fn records(&self) -> impl Iterator<Item = Record> + Send + Sync + use<> {
        let (listing, width) = (self.clone(), self.width());
        (0..self.pieces.len()).flat_map(move |piece| {
            let Self { columns, pieces } = listing.clone();
            (0..pieces[piece].len()).step_by(width).map(move |start| {
                let values = pieces[piece][start..][..width].iter().copied().map(i64::from);
                Record { columns: columns.clone(), values: values.collect() }
            })
        })
    }
}

/// One solution. It serializes as a record of the command's JSON.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    columns: Arc<[Column]>,
    values: Vec<i64>,
}

impl Record {
    /// Each column with its values.
    fn entries(&self) -> impl Iterator<Item = (&Column, &[i64])> {
        let mut rest = self.values.as_slice();
        self.columns.iter().map(move |column| {
            (column, rest.split_off(..column.width()).expect("each column has its values"))
        })
    }

    /// The charges of a field's copies, or the one value of a named unknown.
    pub fn get(&self, name: &str) -> Option<&[i64]> {
        self.entries().find(|entry| entry.0.name == name).map(|entry| entry.1)
    }
}

impl Serialize for Record {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.columns.len()))?;
        for (column, values) in self.entries() {
            match column.copies {
                Some(_) => map.serialize_entry(&column.name, values)?,
                None => map.serialize_entry(&column.name, &values[0])?,
            }
        }
        map.end()
    }
}
