//! Lists of rows and records in brackets: JSON, and what Python and Mathematica print.

use num_rational::Ratio;
use num_traits::Zero;

use super::cell::Cell;
use super::columns::Columns;
use super::name::{Name, Role};
use super::number::{self, is_list, is_number};
use super::{Found, Result, Sink, at, fault, mixed};

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// `{"k": [1, 2], ...}`
    Record,
    /// `[[1, 2], ...]` or `[{"k": [1, 2]}, ...]`, or `[]`.
    Rows,
    /// `[1, 2]` or `["A", [1, 2]]`
    List,
    Plain,
}

pub fn shape(cell: &Cell) -> Shape {
    let is_row = |it: &Cell| it.items().is_some() || it.text.starts_with('"') && is_list(it);
    match cell.items().map(|mut items| items.next()) {
        None => Shape::Plain,
        Some(Some(first)) if first.is_named() => Shape::Record,
        Some(Some(first)) if !is_row(&first) => Shape::List,
        Some(_) => Shape::Rows,
    }
}

pub fn items<'a>(cell: &Cell<'a>) -> impl Iterator<Item = Cell<'a>> + use<'a> {
    cell.items().into_iter().flatten()
}

/// Reads a record, a list, or a list of those.
pub fn read(cell: &Cell, column: Option<&str>, sink: Sink) -> Result<()> {
    match shape(cell) {
        Shape::Rows => items(cell).try_for_each(|item| row(&item, column, sink)),
        _ => row(cell, column, sink),
    }
}

/// Reads one item of a list of rows.
pub fn row(cell: &Cell, column: Option<&str>, sink: Sink) -> Result<()> {
    let cells: Vec<Cell> = items(cell).collect();
    match &cells[..] {
        [] if cell.items().is_none() && !is_list(cell) => {
            number::each(&[*cell])?;
            Err(cell.fault("stands alone in a list of sets; put each set in brackets"))
        }
        [first, ..] if first.is_named() => record(&cells, column, sink),
        [only] if only.items().is_some() => read(only, column, sink),
        [_, ..] if column.is_some() || cells.iter().any(is_list) => {
            mixed::read(&cells, column, sink)
        }
        // NumPy and pandas put each value of one column in brackets.
        [only] if is_number(only) => sink(Found::Charge(number::list(cell)?)),
        _ => sink(Found::Set(number::list(cell)?)),
    }
}

/// Reads named values: one row, or a table in one of the ways that pandas lays it out.
fn record(fields: &[Cell], column: Option<&str>, sink: Sink) -> Result<()> {
    let names: Vec<Name> = fields.iter().map(|field| Name::new(field.name)).collect();
    let shapes: Vec<Shape> = fields.iter().map(shape).collect();
    let find = |stem: &str| names.iter().position(|name| name.stem == stem);
    if let (Some(header), Some(data)) = (find("columns"), find("data")) {
        return split(&fields[header], &fields[data], column, sink);
    }
    let is_wanted =
        |name: &Name| column.map_or(name.role == Role::Charges, |_| name.matches(column));
    let is_numbered = |names: &[Name], stem: &str| {
        names.iter().all(|name| name.number.is_some() && name.stem == stem)
    };
    let by_rows = |sink: Sink| fields.iter().try_for_each(|field| read(field, column, sink));
    let by_columns = |sink: Sink| transpose(fields, &names, column, sink);
    let ways: [Way; 2] = [("rows", &by_rows), ("columns", &by_columns)];

    if shapes.iter().all(|&shape| shape == Shape::Record) {
        let inner: Vec<Name> = items(&fields[0]).take(64).map(|it| Name::new(it.name)).collect();
        let side = |rows, columns| (rows != columns).then_some(ways[usize::from(columns)]);
        if let Some((_, read)) = side(inner.iter().any(is_wanted), names.iter().any(is_wanted)) {
            return read(sink);
        }
        // pandas numbers the rows, and one row holds the same sets as one column.
        let usual = side(is_numbered(&names, ""), is_numbered(&inner, ""));
        let is_thin = fields.len() == 1 || inner.len() == 1;
        return either(ways, usual.or(is_thin.then_some(ways[0])), fields[0].line, sink);
    }
    if column.is_none() && !shapes.contains(&Shape::Plain) && is_numbered(&names, &names[0].stem) {
        let length = items(&fields[0]).count();
        let is_column = |field| shape(field) != Shape::Record && items(field).count() == length;
        if fields.len() > 1 && !shapes.contains(&Shape::Rows) && fields.iter().all(is_column) {
            return either(ways, None, fields[0].line, sink);
        }
        return by_rows(sink);
    }

    // The rows may be wrapped in a record that describes them.
    let select = |test: &dyn Fn(usize) -> bool| (0..fields.len()).filter(|&i| test(i)).collect();
    let is_table = |i: usize| matches!(shapes[i], Shape::Record | Shape::Rows);
    let mut candidates: Vec<usize> = select(&|i| is_wanted(&names[i]));
    let is_named = !candidates.is_empty();
    if !is_named {
        let is_data = |i: usize| shapes[i] == Shape::Rows || !is_table(i) && is_list(&fields[i]);
        candidates = select(&|i| names[i].may_be_charges() && is_data(i));
    }
    // An empty `solutions` is a table with no rows, and an empty `solution` a faulty row.
    if let [only] = candidates[..]
        && is_table(only)
        && (fields[only].text != "[]" || !is_named || names[only].stem == "solutions")
    {
        let is_column = |role| !select(&|i| names[i].role == role && is_table(i)).is_empty();
        if is_column(Role::K) && is_column(Role::L) && !shapes.contains(&Shape::Plain) {
            return by_columns(sink);
        }
        return read(&fields[only], column.filter(|_| !is_named), sink);
    }
    Columns::new(&names, fields, column)?.read(fields, sink)
}

/// Reads a table whose names are stored apart from its rows.
fn split(header: &Cell, data: &Cell, column: Option<&str>, sink: Sink) -> Result<()> {
    let names: Vec<Name> = items(header).map(|cell| Name::new(cell.text)).collect();
    data.items().ok_or_else(|| data.fault("is not a list in brackets"))?.try_for_each(|row| {
        let cells: Vec<Cell> = items(&row).collect();
        if cells.len() != names.len() || cells.is_empty() {
            return Err(row.fault("does not have one value for each of `columns`"));
        }
        Columns::new(&names, &cells, column)?.read(&cells, sink)
    })
}

/// Reads a table that has a field for each column.
fn transpose(fields: &[Cell], names: &[Name], column: Option<&str>, sink: Sink) -> Result<()> {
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

/// What the outer keys of a table may stand for, as pandas writes both, and how it then reads.
type Way<'a> = (&'a str, &'a dyn Fn(Sink) -> Result<()>);

/// Reads a table in the `usual` way, if there is one and it can be. Otherwise takes the way in
/// which more of the sets sum to zero, as solutions do, and says so.
fn either(ways: [Way; 2], usual: Option<Way>, line: usize, sink: Sink) -> Result<()> {
    let balanced_share = |(_, read): Way| {
        let (mut balanced, mut sets) = (0, 0);
        let mut count = |found| {
            if let Found::Set(row) | Found::Bare(row) = found {
                balanced += u64::from(row.charges.linear_sum().is_zero());
                sets += 1;
            }
            Ok(())
        };
        read(&mut count).ok().map(|()| Ratio::new(balanced, sets.max(1)))
    };
    if let Some((_, read)) = usual.filter(|&way| balanced_share(way).is_some()) {
        return read(sink);
    }
    let [rows, columns] = ways.map(|way| balanced_share(way).unwrap_or_default());
    let doubt = "the outer keys may be rows or columns";
    if rows == columns {
        let cause = format!("{doubt}; write a list of rows (pandas: orient=\"records\")");
        return usual.map_or(Err(at(line, cause)), |(_, read)| read(sink));
    }
    let (taken, read) = ways[usize::from(columns > rows)];
    let note = format!("{doubt}; they are read as {taken}, since then more sets have Σz = 0");
    sink(Found::Note(line, note)).and_then(|()| read(sink))
}
