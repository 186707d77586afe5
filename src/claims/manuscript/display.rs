//! The displays of a manuscript, and the part of them that each label names.

use std::collections::BTreeSet;
use std::mem::take;
use std::ops::Range;
use std::path::PathBuf;

use super::tokens::{Atom, Spelling, Token, Why};
use crate::job::Source;
use crate::text::printable;

#[derive(Debug, Default)]
pub struct Manuscript {
    /// In the order of the printed paper.
    pub displays: Vec<Display>,
    /// The files that were read.
    pub files: Vec<PathBuf>,
    /// Each file that was not read, and why.
    pub notes: Vec<String>,
    /// Each `\label`, and where it stands, as in `paper.tex:12`.
    pub(super) label_places: Vec<(String, String)>,
    /// Each label whose number may cover more than was read, and why.
    pub(super) unclear_labels: Vec<(String, String)>,
}

impl Manuscript {
    /// What a label names: displays, each with the bytes that it covers. There are several only
    /// for the label of a `subequations`. The error says why it names nothing.
    pub fn labelled(&self, label: &str) -> Result<Vec<(&Display, Range<usize>)>, String> {
        let mut found = Vec::new();
        for display in &self.displays {
            let places = display.labels.iter().filter(|entry| entry.0 == label);
            found.extend(places.map(|entry| (display, entry.1.clone())));
        }
        let mut places = self.label_places.iter().filter(|place| place.0 == label);
        let unclear = self.unclear_labels.iter().find(|unclear| unclear.0 == label);
        if let Some((_, why)) = unclear {
            return Err(format!("the label `{label}` {why}"));
        } else if found.iter().any(|(_, covered)| covered.is_empty()) {
            return Err(format!(
                "the label `{label}` stands after the last row that has a number, so LaTeX may give \
                 it that of another display; cite this one with `\\display`"
            ));
        } else if found.is_empty() {
            let note = self.notes.first().map(|note| format!("; note that {note}"));
            let place = places
                .next()
                .map(|place| format!("; it stands at {}, in none that is read", place.1));
            let note = place.or(note).unwrap_or("; `prove --list` shows the labels".into());
            return Err(format!("no display has the label `{label}`{note}"));
        }
        if let (Some((_, first)), Some((_, second))) = (places.next(), places.next()) {
            return Err(format!("the label `{label}` stands twice, at {first} and at {second}"));
        }
        Ok(found)
    }
}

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
    /// Why TeX may print something else here, or nothing.
    pub doubt: Option<Why>,
    /// The macros in it that have a value which is not known.
    pub unknowns: BTreeSet<String>,
}

/// A display that is not closed yet.
#[derive(Default)]
pub struct OpenDisplay {
    /// The name of its environment, or `[` or `$$`.
    pub opener: String,
    pub file: u32,
    first_line: usize,
    spelling: Spelling,
    /// The braces and environments that are open within it.
    inner: i64,
    /// The labels that wait for a number, and what the row being read says of its own.
    pub row_labels: Vec<String>,
    is_unnumbered: bool,
    is_tagged: bool,
    /// Where each row with a `\tag` ends.
    tag_ends: Vec<usize>,
    doubt: Option<Why>,
    pub unknowns: BTreeSet<String>,
    labels: Vec<(String, Range<usize>)>,
    numbered_end: usize,
    fault: Option<(Range<usize>, String)>,
}

impl OpenDisplay {
    /// `tokens` are those that open it.
    pub fn new(opener: &str, tokens: &[Token]) -> Self {
        let Token { file, line, .. } = tokens[0];
        let mut draft =
            Self { opener: opener.into(), file, first_line: line as usize, ..Self::default() };
        tokens.iter().for_each(|token| draft.push(token));
        Self { inner: 0, ..draft }
    }

    pub fn push(&mut self, token: &Token) {
        if token.file == self.file {
            self.spelling.go_down_to((token.line as usize).saturating_sub(self.first_line));
        }
        let follows_mark =
            self.spelling.text.ends_with('!') && !self.spelling.text.ends_with(r"\!");
        match &token.atom {
            Atom::Aside(text) if text.starts_with('%') => {}
            Atom::Aside(_) | Atom::Parameter(_) | Atom::Char('#') => {
                self.fail(&token.with(Atom::Char('?')), "`#` and verbatim text are not read");
            }
            Atom::Char('\n') | Atom::Skipped('\n') => self.spelling.push(&Atom::Char(' ')),
            // In print, `3!=6` has a factorial.
            Atom::Char('=') if follows_mark => self.spelling.text += " =",
            Atom::Command(name) if &**name == "\n" => self.spelling.text += "\\ ",
            atom => self.spelling.push(atom),
        }
        self.inner += token.nesting();
        match token.name() {
            "begin" => self.inner += 1,
            "end" => self.inner -= 1,
            "nonumber" | "notag" | "nn" => self.is_unnumbered = true,
            "tag" => self.is_tagged = true,
            "\\" | "cr" | "tabularnewline" if self.inner == 0 && self.numbers_rows() => {
                self.end_row()
            }
            _ => {}
        }
    }

    pub fn text(&self) -> &str {
        &self.spelling.text
    }

    pub fn doubt(&mut self, why: &str) {
        self.doubt.get_or_insert_with(|| printable(why).into());
    }

    fn numbers_rows(&self) -> bool {
        !["equation", "multline", "dmath"].contains(&self.opener.trim_end_matches('*'))
    }

    /// Adds a token that keeps the display from being read.
    pub fn fail(&mut self, token: &Token, message: &str) {
        self.push(token);
        let end = self.spelling.text.len();
        let start = self.spelling.text.rfind(['\\', '?']).unwrap_or(end);
        self.fault.get_or_insert((start..end, message.into()));
    }

    /// A number covers its own row, and those without one just above it. LaTeX gives it to the
    /// labels of all these rows. Where it prints no number, a label counts as one.
    fn end_row(&mut self) {
        let is_starred = !self.opener.ends_with(char::is_alphabetic);
        let (is_unnumbered, is_tagged) = (take(&mut self.is_unnumbered), take(&mut self.is_tagged));
        if is_tagged || !is_unnumbered || is_starred && !self.row_labels.is_empty() {
            let place = self.numbered_end..self.spelling.text.len();
            self.numbered_end = place.end;
            self.tag_ends.extend(is_tagged.then_some(place.end));
            self.labels.extend(self.row_labels.drain(..).map(|label| (label, place.clone())));
        }
    }

    pub fn finish(mut self, name: &str, fault: Option<String>) -> Display {
        self.is_unnumbered &= self.numbers_rows();
        self.end_row();
        let Self { first_line, spelling, mut labels, numbered_end, doubt, unknowns, .. } = self;
        let whole = 0..spelling.text.len();
        // In a starred display only a tag is a number, and a label waits for the next one.
        for (_, place) in labels.iter_mut().filter(|_| self.opener.ends_with('*')) {
            let next = self.tag_ends.partition_point(|end| *end < place.end);
            if let Some(end) = self.tag_ends.get(next) {
                *place = next.checked_sub(1).map_or(0, |last| self.tag_ends[last])..*end;
            }
        }
        if labels.iter().all(|label| label.1 == labels[0].1) {
            labels.iter_mut().for_each(|label| label.1 = whole.clone());
        }
        labels.extend(self.row_labels.into_iter().map(|label| (label, 0..0)));
        let source = Source { first_line, ..Source::new(name, spelling.text) };
        let fault = self.fault.or(fault.map(|why| (whole, why)));
        Display { source, labels, numbered_end, fault, doubt, unknowns }
    }
}
