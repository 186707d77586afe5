//! An unedited `.tex` file as a list of displays, which the reader of claims can take one by one.
//!
//! Nothing is run. The reader lists what it understands (`known`) and doubts all else: a display
//! carries a doubt if it may not be printed, or if a macro in it may have another value. A fault
//! belongs to the display that it is in, so one that is not cited never causes an error.
//!
//! `tokens` and `pending` split the text. `expand` expands it, with `define`, `meanings`,
//! `conditions` and `scopes` for what it follows and `unknown` for what it does not. `scan` takes
//! what is left, reads other `files`, notes their `appearance`, and cuts out each `display`.

mod appearance;
mod conditions;
mod define;
mod display;
mod expand;
mod files;
mod known;
mod meanings;
mod pending;
mod scan;
mod scopes;
#[cfg(test)]
mod tests;
mod tokens;
mod unknown;

use crate::job::{Error, Source};
pub use display::{Display, Manuscript};
use expand::Expander;
use meanings::Meanings;
use tokens::{Atom, Dialect, Spelling};

/// The macros of a claims file. They also hold in a manuscript, where it leaves them in doubt.
#[derive(Default)]
pub struct Stated(Meanings);

/// A claims file with its own macros expanded, and every line in its place.
pub fn expand_macros(source: &Source, stated: &mut Stated) -> Result<Source, Error> {
    let mut expander = Expander::new(&source.name, source.text.clone(), Dialect::Claims);
    let (mut spelling, mut failure) = (Spelling::default(), None);
    while let Some(next) = expander.next_token() {
        let doubt = expander.doubts.drain(..).next();
        match (next, doubt) {
            (Err((token, message)), _) => _ = failure.get_or_insert((token.line as usize, message)),
            (Ok(token), Some(why)) => {
                _ = failure.get_or_insert((token.line as usize, why.to_string()))
            }
            (Ok(token), None) => {
                // A definition or an argument may have taken line ends with it.
                spelling.go_down_to(token.line as usize - 1);
                spelling.push(&token.atom);
                // `#1` starts a comment here, like any other `#`.
                let in_comment = matches!(token.atom, Atom::Parameter(_));
                while expander.pending.next_if(|next| in_comment && !next.ends_line()).is_some() {}
            }
        }
    }
    if !expander.has_definitions {
        return Ok(source.clone());
    }
    let failure = failure.or(expander.exhaustion().map(|message| (spelling.line + 1, message)));
    stated.0.extend(expander.meanings.into_iter().filter(|entry| entry.1.doubt.is_none()));
    let Some((line, message)) = failure else {
        return Ok(Source { text: spelling.text, name: source.name.clone(), ..*source });
    };
    let start = source.text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    Err(source.error(start..source.text.len(), message))
}
