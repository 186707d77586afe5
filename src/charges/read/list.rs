//! The numbers in a cell, or in a run of cells.

use num_bigint::BigInt;

use super::cell::{Cell, Cells};
use super::number::{self, Number, may_group_thousands, starts_like_number};
use super::token::{Kind, SOFT_NEWLINE, Tokens};
use super::{ReadError, Result, Row, fault, latex};

/// Reads a cell that holds one number.
pub fn scalar(cell: &Cell) -> Result<Number> {
    let Some((function, arguments)) = cell.call() else { return literal(cell) };
    let arguments: Vec<Cell> = Cells::split(arguments)?.collect::<Result<_>>()?;
    let is_type = |name| function.to_ascii_lowercase().starts_with(name);
    match &arguments[..] {
        [top, bottom] if ["fraction", "rational", "mpq", "fmpq"].into_iter().any(is_type) => {
            number::divide(literal(top)?, literal(bottom)?).map_err(|cause| cell.fault(cause))
        }
        [value] if ["int", "uint", "float", "decimal", "mpz"].into_iter().any(is_type) => {
            literal(value)
        }
        _ => literal(cell),
    }
}

fn literal(cell: &Cell) -> Result<Number> {
    let text = cell.unquoted();
    // Semicolons divide cells where the comma is the decimal mark and the point groups digits.
    if text.len() > 4 && may_group_thousands(&text, ',')
        || cell.separator == ';' && may_group_thousands(&text, '.')
    {
        return Err(cell.fault("may be a decimal or thousands; write an integer or a fraction"));
    }
    number::parse(&text).map_err(|cause| cell.fault(cause))
}

pub fn is_number(cell: &Cell) -> bool {
    match cell.kind {
        Some(Kind::Word) => starts_like_number(cell.text),
        _ => {
            !cell.text.trim_start_matches('"').starts_with(['(', '[', '{']) && scalar(cell).is_ok()
        }
    }
}

/// The words and numbers of `text`, whatever stands between them.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let divides = |c: char| c.is_whitespace() || c.is_control() || ",;|&()[]{}\"'=$".contains(c);
    text.split(divides).filter(|word| !word.is_empty())
}

/// Whether a cell is meant as a list of numbers, even if it has a fault that stops it being read.
pub fn is_list(cell: &Cell) -> bool {
    if cell.kind == Some(Kind::Word) {
        return false;
    }
    let text = cell.unquoted();
    let needed = match text.find(['(', '[', '{']) {
        Some(open) if !text[..open].contains(' ') && text.ends_with([')', ']', '}', '$']) => 2,
        _ if starts_like_number(&text) || text.starts_with(['(', '[', '{']) => 3,
        _ => return false,
    };
    // The start of a long list settles it.
    let (numbers, others) = words(&text).take(12).fold((0, 0), |(numbers, others), word| {
        if starts_like_number(word) { (numbers + 1, others) } else { (numbers, others + 1) }
    });
    numbers >= needed && numbers >= others && !is_number(cell)
}

/// Reads one number from each cell.
pub fn numbers(cells: &[Cell]) -> Result<Row> {
    let mut row = Row { line: cells.first().map_or(0, |cell| cell.line), ..Row::default() };
    let is_spaced = cells.iter().skip(1).any(|cell| cell.separator == ',' && cell.follows_space);
    row.charges.reserve(cells.len());
    for (index, cell) in cells.iter().enumerate() {
        if cell.text.is_empty() {
            let cause =
                format!("number {} of the list is missing; fill the gap or close it", index + 1);
            return Err(ReadError::at(cell.line, cause));
        }
        if is_spaced && index > 0 && !cell.follows_space {
            let joined = format!("{},{}", cells[index - 1].text, cell.text);
            if may_group_thousands(&joined, ',') {
                let cause = "may be one number or two; remove the comma or put a space after it";
                return Err(fault(cell.line, &joined, cause));
            }
        }
        let number = scalar(cell)?;
        row.charges.push(number.value);
        row.has_decimals |= number.is_decimal;
    }
    Ok(row)
}

/// Reads a cell that holds a list, with or without brackets.
pub fn charges(cell: &Cell) -> Result<Row> {
    list_in(cell).map_err(|error| {
        // An escape such as `\n` in a string ends no line of the file.
        let last = cell.line + cell.text.matches(['\n', SOFT_NEWLINE]).count();
        ReadError { line: error.line.map(|line| line.min(last)), ..error }
    })
}

fn list_in(cell: &Cell) -> Result<Row> {
    let mut text = cell.unquoted();
    if text.contains(['\\', '$']) {
        text = latex::plain(&text, cell.line)?.into();
    }
    let mut cells = match cell.items()? {
        Some(items) => items.collect::<Result<Vec<_>>>()?,
        None => Cells::split(Tokens::new(&text, cell.line, true))?.collect::<Result<_>>()?,
    };
    if let [only] | [only, Cell { text: ".", .. }] = cells[..]
        && let Some(items) = only.items()?
    {
        cells = items.collect::<Result<_>>()?;
    }
    // A table pads its shorter lists at the end. A dash there is likelier a lost number.
    while cells.last().is_some_and(|last| last.is_absent() && !last.text.starts_with(number::MINUS))
    {
        cells.pop();
    }
    if let Some(named) = cells.iter().find(|cell| !cell.name.is_empty()) {
        return Err(fault(named.line, named.name, "is a name; a list holds only numbers"));
    }
    if cells.is_empty() {
        return Err(cell.fault("holds no numbers"));
    }
    Ok(Row { line: cell.line, ..numbers(&cells)? })
}

/// The values of k or ℓ that `row` was read from `cell` for.
pub fn integers(row: Row, cell: &Cell) -> Result<Vec<BigInt>> {
    if row.charges.iter().any(|value| !value.is_integer()) {
        return Err(cell.fault("is given for k or l, which must be integers"));
    }
    Ok(row.charges.into_iter().map(|value| value.into_raw().0).collect())
}

/// An open bracket in a note could close some rows later, and hide them.
pub fn refuse_swallowed_rows(cells: &[Cell]) -> Result<()> {
    let is_wrapped = |cell: &&Cell| cell.kind != Some(Kind::Quoted) && cell.text.contains('\n');
    cells.iter().filter(is_wrapped).try_for_each(|cell| charges(cell).map(drop))
}
