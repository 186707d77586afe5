//! Decides which cells of a row hold the charges, k and ℓ.

use num_bigint::BigInt;

use super::cell::Cell;
use super::name::{Name, Role};
use super::number::{self, is_list, is_number};
use super::{Found, Result, Row, Sink, at, beside, excerpt};
use crate::base::sort_by_key;
use crate::family::Parameters;
use crate::text::printable;

/// Where a list stands in a row: in one cell, or with one number in each of several.
type Place = Vec<usize>;

pub struct Columns {
    pub charges: Place,
    /// Of k and ℓ, or of the tuple that holds both, and nothing.
    parameters: [Place; 2],
    gcd: Option<usize>,
}

impl Columns {
    /// Chooses from the names of the columns and from what one row has in them.
    pub fn new(names: &[Name], cells: &[Cell], column: Option<&str>) -> Result<Self> {
        let row = NamedRow { names, cells };
        let charges = column.map_or_else(|| row.evident(), |column| row.requested(column))?;
        let is_free = |role| charges.iter().all(|&index| names[index].role != role);
        let place = |role| row.place(row.select(|name, _| name.role == role && is_free(role)));
        let mut parameters = [place(Role::K)?, place(Role::L)?];
        if parameters.iter().any(Vec::is_empty) {
            parameters = [place(Role::Parameters)?, Vec::new()];
        }
        let gcd = names.iter().position(|name| name.role == Role::Gcd && is_free(Role::Gcd));
        Ok(Self { charges, parameters, gcd })
    }

    /// Refuses a row in which a list that is read has a factor, in cells without a column.
    pub fn refuse_arithmetic(
        &self,
        cells: &[Cell],
        has_column: &dyn Fn(usize) -> bool,
    ) -> Result<()> {
        let mut lists =
            self.parameters.iter().chain([&self.charges]).filter(|place| place.len() == 1);
        lists.try_for_each(|place| beside::refuse_arithmetic(cells, place[0], has_column))
    }

    /// Reads a row that is not empty.
    pub fn read(&self, cells: &[Cell], sink: Sink) -> Result<()> {
        if let [only] = self.charges[..]
            && cells.get(only).is_some_and(is_number)
        {
            return sink(Found::Charge(number::each(&cells[only..=only])?));
        }
        let Some(row) = numbers_at(&self.charges, cells)? else {
            let cause = "this row has no charges; remove it or put `#` before it";
            return Err(at(cells[0].line, cause));
        };
        let [k, l] = self.parameters.each_ref().map(|place| integers_at(place, cells));
        let (mut k, mut l) = (k?, l?);
        if self.parameters[1].is_empty() {
            // There are as many ℓ as k, or one fewer.
            l = k.split_off(k.len().div_ceil(2));
        }
        let parameters = (k.len() + l.len() > 0).then_some(Parameters { k, l });
        let gcd = self.gcd.and_then(|index| cells.get(index)).filter(|cell| !cell.is_absent());
        let gcd = gcd.map(|cell| match number::read(cell) {
            Ok((value, _)) if value.is_integer() => Ok(value.into_raw().0),
            _ => Err(printable(&excerpt(cell.text))),
        });
        sink(Found::Set(Row { parameters, gcd, ..row }))
    }
}

fn numbers_at(place: &Place, cells: &[Cell]) -> Result<Option<Row>> {
    let absent = Cell { line: cells[0].line, ..Cell::default() };
    let mut chosen: Vec<Cell> = place.iter().map(|&i| *cells.get(i).unwrap_or(&absent)).collect();
    while chosen.pop_if(|last| last.is_absent() || last.text == "[]").is_some() {}
    match &chosen[..] {
        [] => Ok(None),
        [list] if place.len() == 1 => number::list(list).map(Some),
        _ => number::each(&chosen).map(Some),
    }
}

fn integers_at(place: &Place, cells: &[Cell]) -> Result<Vec<BigInt>> {
    match numbers_at(place, cells)? {
        Some(Row { scale: Some(_), .. }) => {
            Err(cells[place[0]].fault("is given for k or l, which must be integers"))
        }
        row => Ok(row.map_or(Vec::new(), |row| row.charges.into_charges())),
    }
}

/// One row under its names. There is a name, perhaps empty, for each cell.
struct NamedRow<'a> {
    names: &'a [Name],
    cells: &'a [Cell<'a>],
}

impl NamedRow<'_> {
    fn select(&self, test: impl Fn(&Name, &Cell) -> bool) -> Place {
        let absent = Cell::default();
        let passes = |&i: &usize| test(&self.names[i], self.cells.get(i).unwrap_or(&absent));
        (0..self.names.len()).filter(passes).collect()
    }

    /// What to call a column after `--column`.
    fn label(&self, index: usize) -> String {
        let name = &self.names[index];
        if name.is_empty() { (index + 1).to_string() } else { excerpt(&name.written) }
    }

    /// A refusal that lists these columns between two pieces of text.
    fn refuse(&self, before: &str, indices: &[usize], after: &str) -> Result<Place> {
        let shown: Vec<_> = indices.iter().take(8).map(|&index| self.label(index)).collect();
        let more = if indices.len() > 8 { ", …" } else { "" };
        Err(at(self.cells[0].line, format!("{before} `{}`{more}{after}", shown.join("`, `"))))
    }

    /// At most one column, or columns numbered without a gap.
    fn place(&self, mut indices: Place) -> Result<Place> {
        sort_by_key(&mut indices, |&index| self.names[index].number);
        if indices.windows(2).all(|pair| self.names[pair[1]].follows(&self.names[pair[0]])) {
            return Ok(indices);
        }
        let cause = " are neither one list nor numbered in a row; rename them, or choose the \
                     charges with --column NAME or --column FIRST..LAST";
        self.refuse("the columns", &indices, cause)
    }

    /// The columns with this name, the numbered ones with this stem, or the one at this position.
    fn find(&self, column: &str) -> Place {
        let exact = self.select(|name, _| !column.is_empty() && name.written == column);
        let position = column.parse().ok().filter(|n| (1..=self.names.len()).contains(n));
        let alike = self.select(|name, _| name.matches(Some(column)));
        let ways = [exact, alike, Vec::from_iter(position.map(|n| n - 1))];
        ways.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
    }

    /// Finds what `--column` asks for, which may be a range.
    fn requested(&self, column: &str) -> Result<Place> {
        let place = match column.split_once("..") {
            None => self.place(self.find(column))?,
            Some((first, last)) => {
                // A row without names may stop short of the last position.
                let is_open = last.is_empty() || last.parse::<usize>().is_ok();
                let last = self.find(last).pop().or(is_open.then_some(self.names.len() - 1));
                let range = self.find(first).first().copied().zip(last);
                range.map_or(Vec::new(), |(first, last)| (first..=last).collect())
            }
        };
        if place.is_empty() {
            let cause = format!("there is no column `{}`; there are", excerpt(column));
            return self.refuse(&cause, &self.select(|_, _| true), "");
        }
        Ok(place)
    }

    /// Finds the charges where there is only one reading.
    fn evident(&self) -> Result<Place> {
        let is_named =
            |name: &Name, numbered| name.role == Role::Charges && name.number.is_some() == numbered;
        let numbered = self.select(|name, _| is_named(name, true));
        if numbered.len() > 1 && !numbered.iter().any(|&i| self.cells.get(i).is_some_and(is_list)) {
            return self.place(numbered);
        }
        let mut lists = self.select(|name, cell| is_named(name, false) && !is_number(cell));
        if lists.len() != 1 {
            lists = self.select(|name, cell| name.may_be_charges() && is_list(cell));
        }
        match lists[..] {
            [] => self.among_numbers(),
            [_] => Ok(lists),
            [first, ..] => {
                let fix =
                    format!("say which has the charges, as in --column '{}'", self.label(first));
                self.refuse("the columns", &lists, &format!(" all hold lists; {fix}"))
            }
        }
    }

    /// Finds the charges in a row that has numbers and no list.
    fn among_numbers(&self) -> Result<Place> {
        let mut numbers = self.select(|name, cell| {
            name.may_be_charges() && (is_number(cell) || name.number.is_some() && cell.is_absent())
        });
        // The first column without a name is the index that pandas and R write.
        numbers.retain(|&index| index > 0 || !self.names[0].is_empty());
        let (Some(&first), Some(&last)) = (numbers.first(), numbers.last()) else {
            return self.refuse("none of the columns", &self.select(|_, _| true), " holds charges");
        };
        let run =
            self.select(|name, _| name.number.is_some() && name.stem == self.names[first].stem);
        if first < last && numbers.iter().all(|index| run.binary_search(index).is_ok()) {
            return self.place(run);
        }
        if self.select(|name, _| !name.is_empty() && name.role != Role::Index).len() == 1 {
            return Ok(vec![first]);
        }
        // Among fields such as Q, u and d, the names L and N are fields too.
        let is_field = |name: &Name| ["L", "N"].contains(&&*name.written);
        numbers.extend(self.select(|name, cell| is_field(name) && is_number(cell)));
        sort_by_key(&mut numbers, |&index| index);
        let (first, last) = (numbers[0], numbers[numbers.len() - 1]);
        let (from, to) = (self.label(first), self.label(last));
        let across = format!("--column '{from}..{to}' reads a set across each row, and ");
        let across = if first < last { &across } else { "" };
        let fix = format!(" form sets; {across}--column '{to}' reads one set down that column");
        self.refuse("it is not clear how the numbers under", &numbers, &fix)
    }
}
