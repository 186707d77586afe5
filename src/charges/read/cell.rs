//! Splits a row or a bracket into cells.

use std::borrow::Cow;

use super::token::{GROUPING, ROW_END, Token, TokenKind, Tokens, Within};
use super::{Error, fault};

/// The separator of cells that have only spaces between them.
pub const SPACE: char = ' ';

/// Functions that only wrap a list, as in `array([1, 2])`.
const WRAPPERS: [&str; 9] =
    ["", "array", "matrix", "Matrix", "tensor", "vector", "list", "List", "c"];

/// What programs write for a value that is absent.
const ABSENT: [&str; 14] =
    ["", "null", "none", "nan", "na", "n/a", "#n/a", "<na>", "np.nan", "-", "--", "–", "—", "\\n"];

#[derive(Clone, Copy, Debug, Default)]
pub struct Cell<'a> {
    /// The `k` of `k = (1, 2)` or `"k": [1, 2]`, as written. Empty if there is none.
    pub name: &'a str,
    pub text: &'a str,
    pub line: usize,
    /// The kind of the one token that makes up `text`.
    pub kind: Option<TokenKind>,
    /// What divides this cell from its neighbours.
    pub separator: char,
    pub follows_space: bool,
    /// It may be the next three digits of the cell before.
    pub follows_grouping: bool,
}

impl<'a> Cell<'a> {
    pub fn fault(&self, cause: impl std::fmt::Display) -> Error {
        fault(self.line, self.text, cause)
    }

    pub fn is_named(&self) -> bool {
        !self.name.is_empty()
    }

    pub fn unquoted(&self) -> Cow<'a, str> {
        if self.kind == Some(TokenKind::Quoted) { unquote(self.text) } else { self.text.into() }
    }

    pub fn is_absent(&self) -> bool {
        let text = self.unquoted();
        ABSENT.iter().any(|word| text.eq_ignore_ascii_case(word))
    }

    /// The function's name and the arguments of `np.int64(5)`. The name of `[1, 2]` is empty.
    pub fn call(&self) -> Option<(&'a str, impl Iterator<Item = Self> + Clone + use<'a>)> {
        let group = (self.kind == Some(TokenKind::Group)).then_some(self.text)?;
        let (function, inside) = group[..group.len() - 1].split_once(['(', '[', '{'])?;
        let arguments = cells(Tokens::new(inside, self.line, Within::Brackets), None);
        Some((function.trim_start_matches("np."), arguments))
    }

    /// The cells inside, if this is a list or a record in brackets.
    pub fn items(&self) -> Option<impl Iterator<Item = Self> + use<'a>> {
        let (function, items) = self.call().filter(|call| WRAPPERS.contains(&call.0))?;
        let mut options = items.clone();
        let may_wrap = !function.is_empty() && !self.text.starts_with("List[");
        match may_wrap.then(|| options.next()).flatten() {
            Some(list) if options.all(|option| option.is_named()) => list.items(),
            _ => Some(items),
        }
    }
}

pub fn unquote(text: &str) -> Cow<'_, str> {
    let between = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    let Some(inside) = between('"').or_else(|| between('\'')) else { return text.into() };
    // A string with `\frac` in it is LaTeX, not a form feed.
    let is_escape = |after: &str| after.is_empty() || after.starts_with(['u', '/', 'n']);
    let decoded = inside.split('\\').skip(1).any(is_escape).then(|| serde_json::from_str(text));
    // An escaped line end is none of the file's.
    let in_line = |text: String| text.replace(['\n', '\r'], &ROW_END.to_string()).into();
    decoded.and_then(Result::ok).map_or(inside.trim().into(), in_line)
}

/// Splits a row or a bracket at `separator`, or else at the one that the text itself suggests.
/// A separator at the very end starts no further cell.
pub fn cells(tokens: Tokens, separator: Option<char>) -> impl Iterator<Item = Cell> + Clone {
    let separator = separator.unwrap_or_else(|| likeliest_separator(tokens.clone()));
    let counts = move |token: &Token| match token.kind {
        TokenKind::Separator('\t') => separator == '\t',
        kind => !matches!(kind, TokenKind::Comment | TokenKind::RowEnd),
    };
    let (text, mut tokens) = (tokens.text, tokens.filter(counts).peekable());
    std::iter::from_fn(move || {
        let first = tokens.peek()?;
        let before = &text[..first.start];
        let mut cell = Cell { line: first.line, separator, ..Cell::default() };
        cell.follows_space = before.ends_with(' ');
        cell.follows_grouping = before.trim_end_matches(' ').ends_with(GROUPING);
        let mut start = None;
        while let Some(&token) = tokens.peek() {
            match (token.kind, start) {
                (TokenKind::Separator(found), _) if found == separator => break,
                (TokenKind::Colon, Some(_)) if !cell.is_named() => {
                    (cell.name, cell.text, cell.kind, start) = (cell.text, "", None, None);
                }
                (_, Some(_)) if separator == SPACE => return Some(cell),
                (_, Some(start)) => (cell.text, cell.kind) = (&text[start..token.end], None),
                (kind, None) => {
                    (cell.text, cell.kind) = (&text[token.start..token.end], Some(kind));
                    (cell.line, start) = (token.line, Some(token.start));
                }
            }
            tokens.next();
        }
        tokens.next();
        Some(cell)
    })
}

fn likeliest_separator(tokens: Tokens) -> char {
    // A comma comes late, because it can also be a decimal mark or divide a list in a cell.
    let rank = |separator| "\t;|,& ".find(separator);
    let (in_brackets, mut best, mut previous) = (tokens.within == Within::Brackets, SPACE, None);
    for token in tokens {
        if let TokenKind::Separator(found) = token.kind {
            // Inside or after a bracket or a string there is no doubt, whatever notes contain.
            let is_closed = matches!(previous, Some(TokenKind::Group | TokenKind::Quoted));
            if in_brackets || is_closed && [SPACE, found].contains(&best) {
                return found;
            }
            let is_padding = found == '\t' && best != SPACE && previous != Some(TokenKind::Word);
            if rank(found) < rank(best) && !is_padding {
                best = found;
            }
        }
        previous = Some(token.kind);
    }
    best
}
