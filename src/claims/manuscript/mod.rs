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

use crate::job::{Error, Source};
pub use display::{Display, Manuscript};
use macros::Expander;
use tokens::{Atom, Spelling, tokenize};

/// A claims file with its own macros expanded, and every line in its place.
pub fn expand_macros(source: &Source) -> Result<Source, Error> {
    let mut expander = Expander::new(tokenize(&source.text, 0, "%#"));
    let (mut spelling, mut failure) = (Spelling::default(), None);
    while let Some(next) = expander.next_token() {
        match next {
            Err((token, message)) => _ = failure.get_or_insert((token.line, message)),
            Ok(token) => {
                // A definition or an argument may have taken line ends with it.
                spelling.go_down_to(token.line - 1);
                spelling.push(&token.atom);
                // `#1` starts a comment here, like any other `#`.
                let in_comment = matches!(token.atom, Atom::Parameter(_));
                while expander.pending.next_if(|next| in_comment && !next.is('\n')).is_some() {}
            }
        }
    }
    if !expander.has_definitions {
        return Ok(source.clone());
    }
    match failure.or(expander.exhaustion().map(|message| (spelling.line + 1, message))) {
        None => Ok(Source { text: spelling.text, ..source.clone() }),
        Some((line, message)) => {
            let start = source.text.split_inclusive('\n').take(line - 1).map(str::len).sum();
            Err(source.error(start..source.text.len(), message))
        }
    }
}
