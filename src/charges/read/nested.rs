//! Lists of rows and records in brackets: JSON, and what Python and Mathematica print.

use super::cell::Cell;
use super::columns::Columns;
use super::list::{self, is_list};
use super::name::{Name, Role};
use super::{Fault, Found, Result, Sink, fault, unheaded};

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

fn items<'a>(cell: &Cell<'a>) -> impl Iterator<Item = Cell<'a>> + use<'a> {
    cell.items().into_iter().flatten()
}

/// Reads a record, a list, or a list of those.
pub fn read(cell: &Cell, column: Option<&str>, sink: Sink) -> Result<()> {
    match shape(cell) {
        Shape::Rows => items(cell).try_for_each(|item| row(&item, column, sink)),
        _ => row(cell, column, sink),
    }
}

fn row(cell: &Cell, column: Option<&str>, sink: Sink) -> Result<()> {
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
    let each_field = |sink: Sink| fields.iter().try_for_each(|it| read(it, column, sink));
    let unclear = || {
        let cause = "it is not clear whether the outer keys are rows or columns; write a list of \
                     rows (pandas: orient=\"records\")";
        Err(Fault::At(fields[0].line, cause.into()))
    };

    if shapes.iter().all(|&shape| shape == Shape::Record) {
        let inner: Vec<Name> = items(&fields[0]).take(64).map(|it| Name::new(it.name)).collect();
        // Each pair speaks for rows and for columns. The first that takes a side decides.
        let signs = [
            (inner.iter().any(is_wanted), names.iter().any(is_wanted)),
            (is_numbered(&names, ""), is_numbered(&inner, "")),
            (fields.len() == 1, false),
        ];
        return match signs.into_iter().find(|(by_row, by_column)| by_row != by_column) {
            Some((true, _)) => each_field(sink),
            Some(_) => transposed(fields, &names, column, sink),
            None => unclear(),
        };
    }
    if column.is_none() && !shapes.contains(&Shape::Plain) && is_numbered(&names, &names[0].stem) {
        let length = items(&fields[0]).count();
        let is_column = |field| shape(field) == Shape::List && items(field).count() == length;
        let may_be_columns = fields.len() > 1 && fields.iter().all(is_column);
        return if may_be_columns { unclear() } else { each_field(sink) };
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
            return transposed(fields, &names, column, sink);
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

/// Reads a table that is stored one column after another.
fn transposed(fields: &[Cell], names: &[Name], column: Option<&str>, sink: Sink) -> Result<()> {
    let mut columns: Vec<_> = fields.iter().map(items).collect();
    loop {
        let next: Vec<Option<Cell>> = columns.iter_mut().map(Iterator::next).collect();
        let key = |i: usize| next[i].map(|cell| cell.name);
        if let Some(odd) = (1..next.len()).find(|&i| key(i) != key(0)) {
            let cause = format!("does not have the same rows as the column {}", fields[0].name);
            return Err(fault(fields[odd].line, &names[odd].written, cause));
        }
        let Some(cells) = next.into_iter().collect::<Option<Vec<Cell>>>() else { return Ok(()) };
        Columns::new(names, &cells, column)?.read(&cells, sink)?;
    }
}
