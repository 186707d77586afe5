//! Lists of rows and records in brackets: JSON, and what Python and Mathematica print.

use super::cell::{Cell, Cells};
use super::columns::Layout;
use super::list::{self, is_list};
use super::name::{Name, Role};
use super::unheaded::{self, FirstCells};
use super::{ReadError, Result, Rows};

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

pub fn shape(cell: &Cell) -> Result<Shape> {
    let Some(mut items) = cell.items()? else { return Ok(Shape::Plain) };
    let Some(first) = items.next().transpose()? else { return Ok(Shape::Rows) };
    let is_row = first.items()?.is_some() || first.text.starts_with('"') && is_list(&first);
    Ok(match first.name {
        "" if is_row => Shape::Rows,
        "" => Shape::List,
        _ => Shape::Record,
    })
}

fn items<'a>(cell: &Cell<'a>) -> Result<Cells<'a>> {
    cell.items()?.ok_or_else(|| cell.fault("is not a list in brackets"))
}

fn cells<'a>(cell: &Cell<'a>) -> Result<Vec<Cell<'a>>> {
    items(cell)?.collect()
}

fn names(cells: &[Cell]) -> Vec<Name> {
    cells.iter().map(|cell| Name::new(cell.name)).collect()
}

/// Reads a record or a list of rows.
pub fn read(cell: &Cell, column: Option<&str>, rows: &mut Rows) -> Result<()> {
    match shape(cell)? {
        Shape::Rows => items(cell)?.try_for_each(|item| row(&item?, column, rows)),
        _ => row(cell, column, rows),
    }
}

fn row(cell: &Cell, column: Option<&str>, rows: &mut Rows) -> Result<()> {
    let Some(items) = cell.items()? else {
        if is_list(cell) {
            return rows.add_set(list::charges(cell)?);
        }
        list::scalar(cell)?;
        return Err(cell.fault("stands alone in a list of sets; put each set in brackets"));
    };
    let cells: Vec<Cell> = items.collect::<Result<_>>()?;
    match cells.first() {
        Some(first) if !first.name.is_empty() => record(&cells, column, rows),
        Some(first) if cells.len() == 1 && shape(first)? != Shape::Plain => {
            read(first, column, rows)
        }
        Some(_) if column.is_some() || cells.iter().any(is_list) => {
            unheaded::read(&cells, column, &mut FirstCells::default(), rows)
        }
        _ => rows.add_set(list::charges(cell)?),
    }
}

/// Reads named values: one row, or a table in one of the ways that pandas lays it out.
fn record(fields: &[Cell], column: Option<&str>, rows: &mut Rows) -> Result<()> {
    let names = names(fields);
    let shapes: Vec<Shape> = fields.iter().map(shape).collect::<Result<_>>()?;
    let find = |stem: &str| names.iter().position(|name| name.stem == stem);
    if let (Some(header), Some(data)) = (find("columns"), find("data")) {
        return split(&fields[header], &fields[data], column, rows);
    }
    let is_wanted = |name: &Name| match column {
        Some(_) => name.matches(column),
        None => name.role == Role::Charges,
    };
    let is_numbered = |names: &[Name], stem: &str| {
        names.iter().all(|name| name.number.is_some() && name.stem == stem)
    };
    let each_field = |rows: &mut Rows| fields.iter().try_for_each(|it| read(it, column, rows));
    let unclear = || {
        let cause = "it is not clear whether the outer keys are rows or columns; write a list of \
                     rows (pandas: orient=\"records\")";
        Err(ReadError::at(fields[0].line, cause))
    };

    if shapes.iter().all(|&shape| shape == Shape::Record) {
        let inner = self::names(&items(&fields[0])?.take(64).collect::<Result<Vec<_>>>()?);
        // Each pair speaks for rows and for columns. The first that takes a side decides.
        let signs = [
            (inner.iter().any(is_wanted), names.iter().any(is_wanted)),
            (is_numbered(&names, ""), is_numbered(&inner, "")),
            (fields.len() == 1, false),
        ];
        return match signs.into_iter().find(|(by_row, by_column)| by_row != by_column) {
            Some((true, _)) => each_field(rows),
            Some(_) => transposed(fields, &names, column, rows),
            None => unclear(),
        };
    }
    if column.is_none() && !shapes.contains(&Shape::Plain) && is_numbered(&names, &names[0].stem) {
        let lengths = fields.iter().map(|field| Ok(cells(field)?.len()));
        let may_be_columns = fields.len() > 1
            && shapes.iter().all(|&shape| shape == Shape::List)
            && lengths.collect::<Result<Vec<_>>>()?.windows(2).all(|pair| pair[0] == pair[1]);
        return if may_be_columns { unclear() } else { each_field(rows) };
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
    match candidates[..] {
        // An empty `solutions` is a table with no rows, and an empty `solution` a faulty row.
        [only]
            if is_table(only)
                && (fields[only].text != "[]" || !is_named || names[only].stem == "solutions") =>
        {
            let is_column = |role| !select(&|i| names[i].role == role && is_table(i)).is_empty();
            if is_column(Role::K) && is_column(Role::L) && !shapes.contains(&Shape::Plain) {
                return transposed(fields, &names, column, rows);
            }
            read(&fields[only], column.filter(|_| !is_named), rows)
        }
        _ => Layout::new(&names, fields, column)?.read(fields, rows),
    }
}

/// Reads a table whose names are stored apart from its rows.
fn split(header: &Cell, data: &Cell, column: Option<&str>, rows: &mut Rows) -> Result<()> {
    let names: Vec<Name> = cells(header)?.iter().map(|cell| Name::new(cell.text)).collect();
    for row in items(data)? {
        let row = row?;
        let cells = cells(&row)?;
        if cells.len() != names.len() || cells.is_empty() {
            return Err(row.fault("does not have one value for each of `columns`"));
        }
        Layout::new(&names, &cells, column)?.read(&cells, rows)?;
    }
    Ok(())
}

/// Reads a table that is stored one column after another.
fn transposed(
    fields: &[Cell],
    names: &[Name],
    column: Option<&str>,
    rows: &mut Rows,
) -> Result<()> {
    let mut columns: Vec<Cells> = fields.iter().map(items).collect::<Result<_>>()?;
    loop {
        let next = columns.iter_mut().map(|column| column.next().transpose());
        let next: Vec<Option<Cell>> = next.collect::<Result<_>>()?;
        if let Some(odd) =
            next.iter().position(|cell| cell.map(|it| it.name) != next[0].map(|it| it.name))
        {
            let cause = format!("does not have the same rows as the column {}", fields[0].name);
            return Err(super::fault(fields[odd].line, &names[odd].written, cause));
        }
        let Some(cells) = next.into_iter().collect::<Option<Vec<Cell>>>() else { return Ok(()) };
        Layout::new(names, &cells, column)?.read(&cells, rows)?;
    }
}
