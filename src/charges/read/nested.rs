//! Lists of rows and records in brackets: JSON, and what Python and Mathematica print.

use super::cell::Cell;
use super::columns::Columns;
use super::keyed::{Keyed, Keys};
use super::list::{self, is_list, is_number};
use super::name::{Name, Role};
use super::{Found, Result, Sink, unheaded};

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
            list::numbers(&[*cell])?;
            Err(cell.fault("stands alone in a list of sets; put each set in brackets"))
        }
        [first, ..] if first.is_named() => record(&cells, column, sink),
        [only] if only.items().is_some() => read(only, column, sink),
        [_, ..] if column.is_some() || cells.iter().any(is_list) => {
            unheaded::read(&cells, column, sink)
        }
        // NumPy and pandas put each value of one column in brackets.
        [only] if is_number(only) => sink(Found::Charge(list::charges(cell)?)),
        _ => sink(Found::Set(list::charges(cell)?)),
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
    let table = Keyed { fields, names: &names, column };

    if shapes.iter().all(|&shape| shape == Shape::Record) {
        let inner: Vec<Name> = items(&fields[0]).take(64).map(|it| Name::new(it.name)).collect();
        let side = |rows, columns| {
            (rows != columns).then_some(if rows { Keys::Rows } else { Keys::Columns })
        };
        if let Some(keys) = side(inner.iter().any(is_wanted), names.iter().any(is_wanted)) {
            return table.read(keys, sink);
        }
        // pandas numbers the rows, and one row holds the same sets as one column.
        let usual = side(is_numbered(&names, ""), is_numbered(&inner, ""));
        let is_thin = fields.len() == 1 || inner.len() == 1;
        return table.read_either(usual.or(is_thin.then_some(Keys::Rows)), sink);
    }
    if column.is_none() && !shapes.contains(&Shape::Plain) && is_numbered(&names, &names[0].stem) {
        let length = items(&fields[0]).count();
        let is_column = |field| shape(field) != Shape::Record && items(field).count() == length;
        if fields.len() > 1 && !shapes.contains(&Shape::Rows) && fields.iter().all(is_column) {
            return table.read_either(None, sink);
        }
        return table.read(Keys::Rows, sink);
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
            return table.read(Keys::Columns, sink);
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
