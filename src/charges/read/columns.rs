//! Decides which cells of a row hold the charges, k and ℓ.

use num_bigint::BigInt;

use super::cell::Cell;
use super::list::{self, is_list, is_number};
use super::name::{Name, Role};
use super::{ReadError, Result, Row, Rows, excerpt};

/// Where a list stands in a row.
#[derive(Debug)]
enum Place {
    Cell(usize),
    /// One number in each of these cells.
    Across(Vec<usize>),
}

#[derive(Debug)]
pub struct Layout {
    charges: Place,
    parameters: Option<(Place, Option<Place>)>,
}

impl Layout {
    /// Chooses from the names of the columns and from what one row has in them.
    pub fn new(names: &[Name], cells: &[Cell], column: Option<&str>) -> Result<Self> {
        let columns = Columns { names, cells };
        let charges = match column {
            Some(column) => columns.requested(column)?,
            None => columns.evident()?,
        };
        let is_taken = |role| match &charges {
            Place::Cell(index) => names[*index].role == role,
            Place::Across(indices) => indices.iter().any(|&index| names[index].role == role),
        };
        let place = |role| if is_taken(role) { Ok(None) } else { columns.with_role(role) };
        let parameters = match (place(Role::K)?, place(Role::L)?) {
            (Some(k), Some(l)) => Some((k, Some(l))),
            _ => place(Role::Parameters)?.map(|both| (both, None)),
        };
        Ok(Self { charges, parameters })
    }

    /// The last of the cells that hold one charge each.
    pub fn last_charge_column(&self) -> Option<usize> {
        match &self.charges {
            Place::Cell(_) => None,
            Place::Across(indices) => indices.iter().copied().max(),
        }
    }

    /// Reads a row that is not empty.
    pub fn read(&self, cells: &[Cell], rows: &mut Rows) -> Result<()> {
        let Some((mut row, first)) = self.charges.read(cells)? else {
            let cause = "this row has no charges; remove it or put `#` before it";
            return Err(ReadError::at(cells[0].line, cause));
        };
        if let Place::Cell(_) = self.charges
            && is_number(&first)
        {
            return rows.add_single(list::numbers(&[first])?);
        }
        let integers = |place: &Place| -> Result<Option<Vec<BigInt>>> {
            place.read(cells)?.map(|(values, cell)| list::integers(values, &cell)).transpose()
        };
        if let Some((k, l)) = &self.parameters {
            row.k = integers(k)?;
            row.l = match l {
                Some(l) => integers(l)?,
                // There are as many ℓ as k, or one fewer.
                None => row.k.as_mut().map(|both| both.split_off(both.len().div_ceil(2))),
            };
        }
        rows.add_set(row)
    }
}

impl Place {
    /// The numbers and the first cell that they came from, if there are any.
    fn read<'a>(&self, cells: &[Cell<'a>]) -> Result<Option<(Row, Cell<'a>)>> {
        let cell =
            |&index: &usize| cells.get(index).copied().unwrap_or(Cell::new("", cells[0].line));
        match self {
            Self::Cell(index) => {
                let cell = Some(cell(index)).filter(|cell| !cell.is_absent() && cell.text != "[]");
                cell.map(|cell| Ok((list::charges(&cell)?, cell))).transpose()
            }
            Self::Across(indices) => {
                let mut chosen: Vec<Cell> = indices.iter().map(cell).collect();
                while chosen.last().is_some_and(Cell::is_absent) {
                    chosen.pop();
                }
                chosen.first().map(|&first| Ok((list::numbers(&chosen)?, first))).transpose()
            }
        }
    }
}

/// One row under its names. There is a name, perhaps empty, for each cell.
struct Columns<'a> {
    names: &'a [Name],
    cells: &'a [Cell<'a>],
}

impl Columns<'_> {
    fn select(&self, test: impl Fn(&Name, &Cell) -> bool) -> Vec<usize> {
        let absent = Cell::new("", 0);
        let passes = |&i: &usize| test(&self.names[i], self.cells.get(i).unwrap_or(&absent));
        (0..self.names.len()).filter(passes).collect()
    }

    fn fault(&self, cause: String) -> ReadError {
        ReadError { line: self.cells.first().map(|cell| cell.line), cause }
    }

    /// What to call a column after `--column`.
    fn label(&self, index: usize) -> String {
        let name = &self.names[index];
        if name.is_empty() { (index + 1).to_string() } else { excerpt(&name.written) }
    }

    fn labels(&self, indices: &[usize]) -> String {
        let shown: Vec<_> =
            indices.iter().take(8).map(|&i| format!("`{}`", self.label(i))).collect();
        shown.join(", ") + if indices.len() > 8 { ", …" } else { "" }
    }

    /// One column, or columns numbered without a gap.
    fn place(&self, mut indices: Vec<usize>) -> Result<Option<Place>> {
        indices.sort_by_key(|&index| self.names[index].number);
        let follows = |pair: &[usize]| self.names[pair[1]].follows(&self.names[pair[0]]);
        match indices[..] {
            [] => Ok(None),
            [only] => Ok(Some(Place::Cell(only))),
            _ if indices.windows(2).all(follows) => Ok(Some(Place::Across(indices))),
            _ => Err(self.fault(format!(
                "the columns {} are neither one list nor numbered in a row; rename them, or \
                 choose the charges with --column NAME or --column FIRST..LAST",
                self.labels(&indices)
            ))),
        }
    }

    fn with_role(&self, role: Role) -> Result<Option<Place>> {
        self.place(self.select(|name, _| name.role == role))
    }

    /// Finds what `--column` asks for: a name, the stem of numbered names, a position or a range.
    fn requested(&self, column: &str) -> Result<Place> {
        let find = |column: &str| {
            let exact = self.select(|name, _| !column.is_empty() && name.written == column);
            let alike =
                if exact.is_empty() { self.select(|n, _| n.matches(Some(column))) } else { exact };
            let position = column.parse::<usize>().ok().filter(|_| alike.is_empty());
            position.filter(|n| (1..=self.names.len()).contains(n)).map_or(alike, |n| vec![n - 1])
        };
        let place = match column.split_once("..") {
            None => self.place(find(column))?,
            Some((first, last)) => {
                let end = self.names.len().saturating_sub(1);
                // A row without names may stop short of the last position.
                let is_open = last.is_empty() || last.parse::<usize>().is_ok();
                let last = find(last).last().copied().or(is_open.then_some(end));
                let range = find(first).first().copied().zip(last).filter(|(a, b)| a <= b);
                range.map(|(first, last)| Place::Across((first..=last).collect()))
            }
        };
        place.ok_or_else(|| {
            let all = self.labels(&self.select(|_, _| true));
            self.fault(format!("there is no column `{}`; there are {all}", excerpt(column)))
        })
    }

    /// Finds the charges where there is only one reading.
    fn evident(&self) -> Result<Place> {
        let is_named = |name: &Name| name.role == Role::Charges;
        let mut lists =
            self.select(|name, cell| is_named(name) && name.number.is_none() && !is_number(cell));
        let numbered = self.select(|name, _| is_named(name) && name.number.is_some());
        if numbered.len() > 1
            && !numbered.iter().any(|&index| self.cells.get(index).is_some_and(is_list))
            && let Some(place) = self.place(numbered)?
        {
            return Ok(place);
        }
        if lists.len() != 1 {
            lists = self.select(|name, cell| name.may_be_charges() && is_list(cell));
        }
        if let [only] = lists[..] {
            return Ok(Place::Cell(only));
        }
        if !lists.is_empty() {
            let (all, first) = (self.labels(&lists), self.label(lists[0]));
            return Err(self.fault(format!(
                "the columns {all} all hold lists; say which has the charges, as in --column '{first}'"
            )));
        }
        self.among_numbers()
    }

    /// Finds the charges in a row that has numbers and no list.
    fn among_numbers(&self) -> Result<Place> {
        // The first column without a name is the index that pandas and R write.
        let mut numbers = self.select(|name, cell| {
            name.may_be_charges() && (is_number(cell) || name.number.is_some() && cell.is_absent())
        });
        numbers.retain(|&index| index > 0 || !self.names[0].is_empty());
        let is_alone = self.select(|name, _| !name.is_empty()).len() == 1;
        let (Some(&first), Some(&last)) = (numbers.first(), numbers.last()) else {
            let all = self.labels(&self.select(|_, _| true));
            return Err(self.fault(format!("none of the columns {all} holds charges")));
        };
        let stem = &self.names[first].stem;
        let is_run = first < last
            && numbers
                .iter()
                .all(|&i| self.names[i].number.is_some() && self.names[i].stem == *stem);
        let run = self.select(|name, _| name.number.is_some() && name.stem == *stem);
        if is_run && let Some(place) = self.place(run)? {
            return Ok(place);
        }
        if is_alone {
            return Ok(Place::Cell(first));
        }
        let (all, from, to) = (self.labels(&numbers), self.label(first), self.label(last));
        let across = format!("--column '{from}..{to}' reads a set across each row, and ");
        let across = if first < last { &across } else { "" };
        Err(self.fault(format!(
            "it is not clear how the numbers under {all} form sets; {across}--column '{to}' reads \
             one set down that column"
        )))
    }
}
