//! Rows that have no header.

use num_rational::BigRational;
use num_traits::Zero;

use super::cell::{Cell, SPACE};
use super::columns::Layout;
use super::list::{self, is_list, is_number, words};
use super::name::Name;
use super::number::{MINUS, is_elision, starts_like_number};
use super::token::Kind;
use super::{ReadError, Result, Row, Rows, fault};

/// Reads one row. Its cells may have names of their own: `{1, -1}  k = (1, 2)`.
pub fn read(
    cells: &[Cell],
    column: Option<&str>,
    first_cells: &mut FirstCells,
    rows: &mut Rows,
) -> Result<()> {
    let is_named = |cell: &&Cell| !cell.name.is_empty();
    if column.is_none() && !cells.iter().any(is_list) && cells.iter().filter(is_named).count() < 2 {
        return bare(cells, first_cells, rows);
    }
    let mut names: Vec<Name> = cells.iter().map(|cell| Name::new(cell.name)).collect();
    let is_open = |&i: &usize| column.is_none() && names[i].may_be_charges() && is_list(&cells[i]);
    match (0..cells.len()).filter(is_open).collect::<Vec<_>>()[..] {
        [at] => {
            refuse_partial_list(cells, at)?;
            names[at] = Name::new("charges");
        }
        // A row of Table I: the set in braces, then its n - 2 parameters in round brackets.
        [set, tuple]
            if cells[set].text.starts_with('{')
                && cells[tuple].text.starts_with('(')
                && words(cells[set].text).count() == words(cells[tuple].text).count() + 2 =>
        {
            names[tuple] = Name::new("k, l");
        }
        _ => {}
    }
    Layout::new(&names, cells, column)?.read(cells, rows)
}

/// Beside a list there may be an index, a gcd, a name and notes, but not more of its numbers.
fn refuse_partial_list(cells: &[Cell], at: usize) -> Result<()> {
    let (before, list, after) = (&cells[..at], &cells[at], &cells[at + 1..]);
    let allowed = match list.kind {
        Some(Kind::Quoted) => usize::MAX,
        Some(_) => 1,
        None => 0,
    };
    let is_loose = |cell: &&Cell| cell.name.is_empty() && is_number(cell);
    let has_more = before.iter().rev().take_while(is_loose).count() > allowed
        || after.iter().take_while(is_loose).count() > allowed;
    let is_in_prose = list.separator == SPACE && before.len() > 2 && list.name.is_empty();
    if has_more || is_in_prose || after.iter().any(|cell| cell.text == "...") {
        let fix = format!("if it is the set, say so with --column {}", at + 1);
        return Err(list.fault(format!("is only part of its row; {fix}")));
    }
    Ok(())
}

/// Reads numbers without brackets, perhaps after a name: `A, 1, -1` or `model A: 1 -1`.
fn bare(cells: &[Cell], first_cells: &mut FirstCells, rows: &mut Rows) -> Result<()> {
    let is_label = |cell: &Cell| {
        let text = cell.unquoted();
        let is_word = text.contains(char::is_alphabetic) && !cell.is_absent() && !is_elision(&text);
        text.is_empty() || is_word && !starts_like_number(&text) && !is_number(cell)
    };
    let is_padding = |cell: &Cell| {
        cell.is_absent() && !(cell.separator == SPACE && cell.text.starts_with(MINUS))
    };
    let end = cells.iter().rposition(|cell| !is_padding(cell)).map_or(cells.len(), |last| last + 1);
    let start = cells[..end].iter().position(|cell| !is_label(cell)).unwrap_or(0);
    let (labels, numbers) = cells[..end].split_at(start);

    let is_count = |cell: &Cell| ["n", "gcd"].iter().any(|it| cell.name.eq_ignore_ascii_case(it));
    let is_odd = |&(i, cell): &(usize, &Cell)| !cell.name.is_empty() && (i > 0 || is_count(cell));
    if let Some((_, named)) = numbers.iter().enumerate().find(is_odd) {
        let cause = "names a value among the charges; put the charges in brackets";
        return Err(fault(named.line, named.name, cause));
    }
    let row = list::numbers(numbers)?;
    if numbers[0].name.is_empty() {
        first_cells.compare_labels(labels)?;
    }
    if numbers.len() == 1 {
        return rows.add_single(row);
    }
    first_cells.follow_count(&row);
    rows.add_set(row)
}

/// Watches how bare rows start. The first cell may be a row number that passes for a charge, or a
/// mistyped charge that passes for a name.
#[derive(Default)]
pub struct FirstCells {
    /// How many names stand before the charges, and what to say if another row has fewer.
    labels: Option<(usize, Option<ReadError>)>,
    rows: usize,
    first_line: usize,
    /// The next row number, while the first cells count from 0 or 1.
    next: Option<BigRational>,
    /// Some row does not sum to zero, as it would if its first cell were a charge of a solution.
    is_unbalanced: bool,
}

impl FirstCells {
    fn compare_labels(&mut self, labels: &[Cell]) -> Result<()> {
        let complaint = || {
            let cause = "is not a number, and other rows have a charge in its place";
            labels.last().map(|label| label.fault(cause))
        };
        let (count, earlier) = self.labels.get_or_insert_with(|| (labels.len(), complaint()));
        match labels.len().cmp(count) {
            std::cmp::Ordering::Less => earlier.take(),
            std::cmp::Ordering::Equal => None,
            std::cmp::Ordering::Greater => complaint(),
        }
        .map_or(Ok(()), Err)
    }

    fn follow_count(&mut self, row: &Row) {
        let (first, one) = (&row.charges[0], || BigRational::from_integer(1.into()));
        if self.rows == 0 {
            self.first_line = row.line;
            self.next = (first.is_zero() || *first == one()).then(|| first.clone());
        }
        self.rows += 1;
        self.next = self.next.take().filter(|next| next == first).map(|next| next + one());
        if self.next.is_some() && !self.is_unbalanced {
            self.is_unbalanced = !row.charges.iter().sum::<BigRational>().is_zero();
        }
    }

    pub fn finish(self) -> Result<()> {
        if self.rows < 2 || self.next.is_none() || !self.is_unbalanced {
            return Ok(());
        }
        let cause = "the first column counts the rows; use --column 2.. if it is an index, or \
                     --column 1.. if it holds charges";
        Err(ReadError::at(self.first_line, cause))
    }
}
