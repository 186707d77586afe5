//! A line that names the columns, and the rows under it.

use super::cell::{Cell, SPACE};
use super::columns::Columns;
use super::line::{Line, refuse_swallowed_rows};
use super::name::{Name, Role};
use super::number::{is_list, is_number};
use super::{Result, Sink};

pub struct Header {
    pub names: Vec<Name>,
    /// It has names that we know, or numbered ones. Otherwise it is just as wide as the row below.
    pub is_familiar: bool,
    separator: char,
    /// Chosen at the first row.
    columns: Option<Columns>,
}

impl Header {
    /// Tries `line` as the header over `row`. It may be a comment, as `numpy.savetxt` writes.
    pub fn over(line: &Line, row: &Line, column: Option<&str>) -> Option<Self> {
        let line = line.uncommented();
        if line.is_comment && line.is_data() && !line.counts_columns(None) {
            return None;
        }
        let cells = line.cells(None);
        let name = |cell: &Cell| Name::new(if cell.is_named() { cell.name } else { cell.text });
        let mut names: Vec<Name> = cells.iter().map(name).collect();

        let header_separator = cells.first()?.separator;
        let mut below = row.cells(Some(header_separator));
        let is_divided_alike = header_separator != SPACE && below.len() > 1;
        if !is_divided_alike {
            below = row.cells(None);
        }
        let separator = below.first()?.separator;
        // A title such as `Solutions, n = 6` is no header, and rows such as `k = (1, 2)` need none.
        let has_value = |cell: &Cell| cell.is_named() && !cell.name.ends_with("Unnamed");
        if cells.iter().any(has_value) || separator == SPACE && below.iter().any(has_value) {
            return None;
        }
        // pandas prints no name over the index.
        if separator == SPACE && below.len() == names.len() + 1 && below[0].text == "0" {
            names.insert(0, Name::new(""));
        }

        let named = || names.iter().filter(|name| !name.is_empty());
        let width = named().count();
        let known =
            named().filter(|name| name.role != Role::Unknown || name.matches(column)).count();
        let has_run = names.windows(2).any(|pair| pair[1].follows(&pair[0]));
        let is_as_wide = names.len() == below.len() || is_divided_alike && width >= below.len();
        let is_clear = known == width || !line.is_comment && (is_divided_alike || has_run);
        let is_familiar = width > 1 && (known > 0 || has_run) && (is_as_wide || is_clear);
        // One name is enough after the index that pandas writes.
        let is_wide = width > 1 || width == 1 && names.len() == 2 && names[0].is_empty();
        let fits = is_familiar || is_as_wide && is_wide && !line.is_comment;
        fits.then_some(Self { names, is_familiar, separator, columns: None })
    }

    /// Whether `line` would pass for a row: it has numbers, in about as many cells as are named.
    pub fn has_the_shape_of(&self, line: &Line) -> bool {
        let cells = line.cells(Some(self.separator));
        let numbers = cells.iter().filter(|cell| is_number(cell)).count();
        let is_full = cells.len() == self.names.len() && self.separator != SPACE;
        cells.iter().any(is_list) && cells.len() > 1
            || numbers > 0 && is_full
            || numbers > 2 && line.is_data()
    }

    pub fn read(&mut self, line: &Line, column: Option<&str>, sink: Sink) -> Result<()> {
        let cells = line.cells(Some(self.separator));
        refuse_swallowed_rows(&cells)?;
        if cells.first().is_some_and(|cell| cell.unquoted().eq_ignore_ascii_case("total")) {
            return Err(line.fault("is a row of totals; remove it or put `#` before it"));
        }
        let named = self.names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        if let Some(extra) = cells.iter().skip(named).find(|it| is_number(it) || is_list(it)) {
            let cause = "has no column in the header; name it, or put a list in quotes";
            return Err(extra.fault(cause));
        }
        let columns = match &mut self.columns {
            Some(columns) => columns,
            none => none.insert(Columns::new(&self.names, &cells, column)?),
        };
        // In a short row, a gcd after the charges would slide into their columns.
        let is_closed = self.separator != SPACE && line.text.ends_with(self.separator);
        let end = columns.charges.iter().max().map_or(0, |last| last + 1);
        if columns.charges.len() > 1 && !is_closed && (cells.len()..named).contains(&end) {
            return Err(line.fault("has fewer cells than the header; give every column a cell"));
        }
        if cells.len() > named {
            columns.refuse_arithmetic(&cells, &|at| at < named && self.separator != SPACE)?;
        }
        columns.read(&cells, sink)
    }
}
