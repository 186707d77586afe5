//! An unedited `.tex` file as a list of displays, which the reader of claims can take one by one.
//!
//! `tokens` splits the text, `macros` expands it, and `scan` follows `\input` and cuts out each
//! `display`. Nothing is run, and no package is read. A fault belongs to the display that it is
//! in, so one that is not cited never causes an error.

mod display;
mod macros;
mod scan;
#[cfg(test)]
mod tests;
mod tokens;

use std::ops::Range;
use std::path::PathBuf;

use rustc_hash::FxHashMap;

use crate::job::{Error, Input, Source};
pub use display::Display;
use macros::Expander;
use tokens::{Atom, Spelling, tokenize};

/// Of a manuscript with all that it inputs.
const MAX_BYTES: usize = 4 << 20;

#[derive(Debug, Default)]
pub struct Manuscript {
    /// In the order of the printed paper.
    pub displays: Vec<Display>,
    /// The files that were read.
    pub files: Vec<PathBuf>,
    /// Each `\input` that was not followed, and why.
    pub notes: Vec<String>,
    /// Where each `\label` stands, as in `paper.tex:12`.
    label_places: FxHashMap<String, Vec<String>>,
}

impl Manuscript {
    pub fn read(input: Input) -> Result<Self, Error> {
        let path = input.path.clone();
        Ok(scan::Scanner::new(input.read(MAX_BYTES)?, path.as_deref()).run())
    }

    /// What a label names: positions in `displays`, each with the bytes that it covers. There are
    /// several only for the label of a `subequations`. The error says why it names nothing.
    pub fn labelled(&self, label: &str) -> Result<Vec<(usize, Range<usize>)>, String> {
        let mut found = Vec::new();
        for (position, display) in self.displays.iter().enumerate() {
            let places = display.labels.iter().filter(|own| own.0 == label);
            found.extend(places.map(|own| (position, own.1.clone())));
        }
        if found.is_empty() {
            let note = self.notes.first().map(|note| format!("; note that {note}"));
            let note = note.unwrap_or("; `prove --list` shows the labels".into());
            return Err(format!("no display has the label `{label}`{note}"));
        }
        if let Some([first, second, ..]) = self.label_places.get(label).map(Vec::as_slice) {
            return Err(format!("the label `{label}` stands twice, at {first} and at {second}"));
        }
        Ok(found)
    }
}

/// A claims file with its own macros expanded, and every line in its place.
pub fn expand_macros(source: &Source) -> Result<Source, Error> {
    let mut expander = Expander::new(tokenize(&source.text, 0, "%#"));
    let (mut spelling, mut line, mut failure) = (Spelling::default(), 1, None);
    while let Some(next) = expander.next_token() {
        match next {
            Err((token, message)) => _ = failure.get_or_insert((token.line, message)),
            Ok(token) => {
                // A definition or an argument may have taken line ends with it.
                (line..token.line).for_each(|_| spelling.push(&Atom::Char('\n')));
                let start = spelling.text.len();
                spelling.push(&token.atom);
                line = line.max(token.line) + spelling.text[start..].matches('\n').count();
                // `#1` starts a comment here, like any other `#`.
                let in_comment = matches!(token.atom, Atom::Parameter(_));
                while expander.pending.next_if(|next| in_comment && !next.is('\n')).is_some() {}
            }
        }
    }
    if !expander.has_definitions {
        return Ok(source.clone());
    }
    match failure.or(expander.exhaustion().map(|message| (line, message))) {
        None => Ok(Source { text: spelling.text, ..source.clone() }),
        Some((line, message)) => {
            let start = source.text.split_inclusive('\n').take(line - 1).map(str::len).sum();
            Err(source.error(start..source.text.len(), message))
        }
    }
}
