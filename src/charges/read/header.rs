//! A table's header, and the rows under it.

use super::cell::{Cell, SPACE};
use super::columns::Layout;
use super::line::Line;
use super::list::{is_list, is_number, refuse_swallowed_rows};
use super::name::{Name, Role};
use super::{Result, Rows};

/// How sure it is that a line is a header.
#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    /// It has names that we know, or numbered ones.
    Familiar,
    /// It is just as wide as the row under it.
    Wide,
}

pub struct Header {
    pub names: Vec<Name>,
    separator: char,
    /// Chosen at the first row.
    layout: Option<Layout>,
}

impl Header {
    /// Tries `line` as the header over `row`. It may be a comment, as `numpy.savetxt` writes.
    pub fn over(line: &Line, row: &Line, column: Option<&str>) -> Option<(Self, Fit)> {
        let text = line.text.trim_start_matches(['#', '%']);
        let cells = Line { text, ..*line }.cells(None).ok()?;
        let name =
            |cell: &Cell| Name::new(if cell.name.is_empty() { cell.text } else { cell.name });
        let mut names: Vec<Name> = cells.iter().map(name).collect();

        let own = cells.first()?.separator;
        let mut below = row.cells(Some(own)).ok()?;
        let is_divided_alike = own != SPACE && below.len() > 1;
        if !is_divided_alike {
            below = row.cells(None).ok()?;
        }
        let separator = below.first()?.separator;
        // A title such as `Solutions, n = 6` is no header, and rows such as `k = (1, 2)` need none.
        let has_value = |cell: &Cell| !cell.name.is_empty() && !cell.name.ends_with("Unnamed");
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
        let fit = if width > 1 && (known > 0 || has_run) && (is_as_wide || is_clear) {
            Fit::Familiar
        } else if is_as_wide && !line.is_comment && (width > 1 || is_index_and_one(&names)) {
            Fit::Wide
        } else {
            return None;
        };
        Some((Self { names, separator, layout: None }, fit))
    }

    pub fn read(&mut self, line: &Line, column: Option<&str>, rows: &mut Rows) -> Result<()> {
        let cells = line.cells(Some(self.separator))?;
        refuse_swallowed_rows(&cells)?;
        if cells.first().is_some_and(|cell| cell.unquoted().eq_ignore_ascii_case("total")) {
            return Err(line.fault("is a row of totals; remove it or put `#` before it"));
        }
        let named = self.names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        if let Some(extra) = cells.iter().skip(named).find(|cell| is_number(cell) || is_list(cell))
        {
            return Err(
                extra.fault("has no column in the header; name it, or put a list in quotes")
            );
        }
        let layout = match &self.layout {
            Some(layout) => layout,
            None => self.layout.insert(Layout::new(&self.names, &cells, column)?),
        };
        // In a short row, a gcd after the charges would slide into their columns.
        let is_closed = self.separator != SPACE && line.text.ends_with(self.separator);
        if cells.len() < named
            && !is_closed
            && layout
                .last_charge_column()
                .is_some_and(|last| (cells.len()..named).contains(&(last + 1)))
        {
            return Err(line.fault("has fewer cells than the header; give every column a cell"));
        }
        layout.read(&cells, rows)
    }
}

fn is_index_and_one(names: &[Name]) -> bool {
    matches!(names, [index, one] if index.is_empty() && !one.is_empty())
}
