//! Tables whose outer keys may name the rows or the columns, as pandas writes both.

use num_traits::Zero;

use super::cell::Cell;
use super::columns::Columns;
use super::name::Name;
use super::nested::{self, items};
use super::{Fault, Found, Result, Sink, fault};

#[derive(Clone, Copy, PartialEq)]
pub enum Keys {
    Rows,
    Columns,
}

/// A record whose fields are all records or all lists.
pub struct Keyed<'a> {
    pub fields: &'a [Cell<'a>],
    pub names: &'a [Name],
    pub column: Option<&'a str>,
}

impl Keyed<'_> {
    pub fn read(&self, keys: Keys, sink: Sink) -> Result<()> {
        let Self { fields, names, column } = *self;
        if keys == Keys::Rows {
            return fields.iter().try_for_each(|field| nested::read(field, column, sink));
        }
        let mut columns: Vec<_> = fields.iter().map(items).collect();
        loop {
            let next: Vec<Option<Cell>> = columns.iter_mut().map(Iterator::next).collect();
            let key = |i: usize| next[i].map(|cell| cell.name);
            if let Some(odd) = (1..next.len()).find(|&i| key(i) != key(0)) {
                let cause = format!("does not have the same rows as the column {}", fields[0].name);
                return Err(fault(fields[odd].line, &names[odd].written, cause));
            }
            let Some(cells) = next.into_iter().collect::<Option<Vec<_>>>() else { return Ok(()) };
            Columns::new(names, &cells, column)?.read(&cells, sink)?;
        }
    }

    /// Reads the table in the `usual` way, if there is one and it can be. Otherwise takes the
    /// reading in which more of the sets sum to zero, as solutions do, and says so.
    pub fn read_either(&self, usual: Option<Keys>, sink: Sink) -> Result<()> {
        if let Some(keys) = usual.filter(|&keys| self.balance(keys).is_some()) {
            return self.read(keys, sink);
        }
        let [rows, columns] = [Keys::Rows, Keys::Columns].map(|keys| self.balance(keys));
        let ((a, b), (c, d)) = (rows.unwrap_or((0, 1)), columns.unwrap_or((0, 1)));
        let (line, doubt) = (self.fields[0].line, "the outer keys may be rows or columns");
        let (keys, taken) = match (a * d).cmp(&(c * b)) {
            std::cmp::Ordering::Greater => (Keys::Rows, "rows"),
            std::cmp::Ordering::Less => (Keys::Columns, "columns"),
            std::cmp::Ordering::Equal => {
                let cause = format!("{doubt}; write a list of rows (pandas: orient=\"records\")");
                return usual.map_or(Err(Fault::At(line, cause)), |keys| self.read(keys, sink));
            }
        };
        let note = format!("{doubt}; they are read as {taken}, since then more sets have Σz = 0");
        sink(Found::Note(line, note))?;
        self.read(keys, sink)
    }

    /// How many sets sum to zero, and how many there are, if the table can be read this way.
    fn balance(&self, keys: Keys) -> Option<(u64, u64)> {
        let (mut balanced, mut sets) = (0, 0);
        let mut count = |found| {
            if let Found::Set(row) | Found::Bare(row) = found {
                balanced += u64::from(row.charges.linear_sum().is_zero());
                sets += 1;
            }
            Ok(())
        };
        self.read(keys, &mut count).ok()?;
        Some((balanced, sets.max(1)))
    }
}
