//! One displayed equation, and the part of it that each label names.

use std::ops::Range;

use super::tokens::{Atom, Spelling, Token};
use crate::job::Source;

/// A display with its macros expanded and its comments gone.
#[derive(Clone, Debug)]
pub struct Display {
    /// From what opens it to what closes it. Each token is on its line of the manuscript.
    pub source: Source,
    /// Each label, and the bytes that its number covers. A label alone covers the whole display.
    /// An equation may run on past either end, so read all and keep what overlaps.
    pub labels: Vec<(String, Range<usize>)>,
    /// Where the last row that has a number ends.
    pub numbered_end: usize,
    /// What keeps it from being read, such as a macro that could not be expanded.
    pub fault: Option<(Range<usize>, String)>,
}

#[derive(Default)]
struct Row {
    start: usize,
    labels: Vec<String>,
    unnumbered: bool,
}

/// A display that is being read.
pub struct Draft {
    spelling: Spelling,
    pub file: usize,
    first_line: usize,
    line: usize,
    rows: Vec<Row>,
    fault: Option<(Range<usize>, String)>,
}

impl Draft {
    pub fn new(first: &Token) -> Self {
        let Token { file, line, .. } = *first;
        let (spelling, rows) = (Spelling::default(), vec![Row::default()]);
        Self { spelling, file, first_line: line, line, rows, fault: None }
    }

    pub fn push(&mut self, token: &Token) {
        while token.file == self.file && self.line < token.line {
            self.spelling.push(&Atom::Char('\n'));
            self.line += 1;
        }
        match &token.atom {
            Atom::Aside(text) if text.starts_with('%') => {}
            Atom::Aside(_) | Atom::Parameter(_) | Atom::Char('#') => {
                self.fail(
                    &token.with(Atom::Char('?')),
                    "`#` and verbatim text are not read".into(),
                );
            }
            Atom::Char('\n') => self.spelling.push(&Atom::Char(' ')),
            Atom::Command(name) if &**name == "\n" => self.spelling.text += "\\ ",
            atom => self.spelling.push(atom),
        }
        self.row().unnumbered |= ["nonumber", "notag"].contains(&token.name());
    }

    /// Adds a token that keeps the display from being read.
    pub fn fail(&mut self, token: &Token, message: String) {
        self.push(token);
        let end = self.spelling.text.len();
        let start = self.spelling.text.rfind(['\\', '?']).unwrap_or(end);
        self.fault.get_or_insert((start..end, message));
    }

    pub fn add_label(&mut self, label: String) {
        self.row().labels.push(label);
    }

    pub fn end_row(&mut self) {
        self.rows.push(Row { start: self.spelling.text.len(), ..Row::default() });
    }

    fn row(&mut self) -> &mut Row {
        self.rows.last_mut().expect("a display starts with a row")
    }

    /// `shared` are the labels of the `subequations` around it.
    pub fn finish(self, name: &str, shared: &[String]) -> Display {
        let text = self.spelling.text;
        let labelled_rows = self.rows.iter().filter(|row| !row.labels.is_empty()).count();
        let mut labels: Vec<_> = shared.iter().map(|own| (own.clone(), 0..text.len())).collect();
        // A number covers its own row, and those without one just above it.
        let mut start = 0;
        for (position, row) in self.rows.iter().enumerate() {
            let end = self.rows.get(position + 1).map_or(text.len(), |next| next.start);
            let place = if labelled_rows == 1 { 0..text.len() } else { start..end };
            labels.extend(row.labels.iter().map(|label| (label.clone(), place.clone())));
            if !row.unnumbered || !row.labels.is_empty() {
                start = end;
            }
        }
        let source = Source { first_line: self.first_line, ..Source::new(name, text) };
        Display { source, labels, numbered_end: start, fault: self.fault }
    }
}
