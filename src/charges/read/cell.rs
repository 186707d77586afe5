//! Splits a row or a bracket into cells.

use std::borrow::Cow;

use super::token::{Kind, Token, Tokens};
use super::{ReadError, Result, fault};

/// The separator of cells that have only spaces between them.
pub const SPACE: char = ' ';

/// Functions that only wrap a list, as in `array([1, 2])`.
const WRAPPERS: [&str; 9] =
    ["", "array", "matrix", "Matrix", "tensor", "vector", "list", "List", "c"];

/// What programs write for a value that is absent.
const ABSENT: [&str; 14] =
    ["", "null", "none", "nan", "na", "n/a", "#n/a", "<na>", "np.nan", "-", "--", "–", "—", "\\n"];

#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    /// The `k` of `k = (1, 2)` or `"k": [1, 2]`, as written. Empty if there is none.
    pub name: &'a str,
    pub text: &'a str,
    pub line: usize,
    /// The kind of the one token that makes up `text`.
    pub kind: Option<Kind>,
    /// What divides this cell from its neighbours.
    pub separator: char,
    pub follows_space: bool,
}

impl<'a> Cell<'a> {
    pub fn new(text: &'a str, line: usize) -> Self {
        Self { name: "", text, line, kind: None, separator: SPACE, follows_space: false }
    }

    pub fn fault(&self, cause: impl std::fmt::Display) -> ReadError {
        fault(self.line, self.text, cause)
    }

    pub fn unquoted(&self) -> Cow<'a, str> {
        if self.kind == Some(Kind::Quoted) { unquote(self.text) } else { self.text.into() }
    }

    pub fn is_absent(&self) -> bool {
        let is_absent = |text: &str| ABSENT.iter().any(|word| text.eq_ignore_ascii_case(word));
        self.kind != Some(Kind::Group) && is_absent(&self.unquoted())
    }

    /// The function's name and the arguments of `np.int64(5)`. The name of `[1, 2]` is empty.
    pub fn call(&self) -> Option<(&'a str, Tokens<'a>)> {
        if self.kind != Some(Kind::Group) {
            return None;
        }
        let open = self.text.find(['(', '[', '{'])?;
        let function = &self.text[..open];
        let function = function.strip_prefix("np.").unwrap_or(function);
        Some((function, Tokens::new(&self.text[open + 1..self.text.len() - 1], self.line, true)))
    }

    /// The cells inside, if this is a list or a record in brackets.
    pub fn items(&self) -> Result<Option<Cells<'a>>> {
        let Some((function, inside)) = self.call().filter(|call| WRAPPERS.contains(&call.0)) else {
            return Ok(None);
        };
        let items = Cells::split(inside)?;
        if !function.is_empty()
            && !self.text.starts_with("List[")
            && let [list, options @ ..] = &items.clone().collect::<Result<Vec<_>>>()?[..]
            && options.iter().all(|option| !option.name.is_empty())
        {
            return list.items();
        }
        Ok(Some(items))
    }
}

pub fn unquote(text: &str) -> Cow<'_, str> {
    let between = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    let Some(inside) = between('"').or_else(|| between('\'')) else { return text.into() };
    // A string with `\frac` in it is LaTeX, not a form feed.
    let has_escapes = inside
        .split('\\')
        .skip(1)
        .any(|after| after.is_empty() || after.starts_with(['u', '/', 'n']));
    match has_escapes.then(|| serde_json::from_str::<String>(text)) {
        Some(Ok(decoded)) => decoded.into(),
        _ => inside.trim().into(),
    }
}

/// The cells of a row or a bracket. A separator at the very end starts no further cell.
#[derive(Clone)]
pub struct Cells<'a> {
    tokens: Tokens<'a>,
    pub separator: char,
    ahead: Option<Token>,
}

impl<'a> Cells<'a> {
    pub fn split_at(tokens: Tokens<'a>, separator: char) -> Self {
        Self { tokens, separator, ahead: None }
    }

    /// Splits at the separator that the text itself suggests.
    pub fn split(tokens: Tokens<'a>) -> Result<Self> {
        // A comma comes late, because it can also be a decimal mark or divide a list in a cell.
        let rank = |separator| "\t;|,& ".find(separator);
        let (mut scan, mut best, mut previous) = (tokens.clone(), SPACE, None);
        while let Some(token) = scan.next()? {
            if let Kind::Separator(found) = token.kind {
                // Inside or after a bracket or a string there is no doubt, whatever notes contain.
                if tokens.in_brackets
                    || [SPACE, found].contains(&best)
                        && matches!(previous, Some(Kind::Group | Kind::Quoted))
                {
                    return Ok(Self::split_at(tokens, found));
                }
                let is_padding = found == '\t' && best != SPACE && previous != Some(Kind::Word);
                if rank(found) < rank(best) && !is_padding {
                    best = found;
                }
            }
            previous = Some(token.kind);
        }
        Ok(Self::split_at(tokens, best))
    }

    fn token(&mut self) -> Result<Option<Token>> {
        if let Some(token) = self.ahead.take() {
            return Ok(Some(token));
        }
        loop {
            match self.tokens.next()? {
                Some(Token { kind: Kind::Comment | Kind::RowEnd, .. }) => {}
                Some(Token { kind: Kind::Separator('\t'), .. }) if self.separator != '\t' => {}
                token => return Ok(token),
            }
        }
    }

    fn cell(&mut self) -> Result<Option<Cell<'a>>> {
        let text = self.tokens.text;
        let (mut cell, mut start) = (None::<Cell>, None);
        while let Some(token) = self.token()? {
            let cell = cell.get_or_insert(Cell {
                separator: self.separator,
                follows_space: text[..token.start].ends_with(' '),
                ..Cell::new("", token.line)
            });
            match (token.kind, start) {
                (Kind::Separator(found), _) if found == self.separator => break,
                (Kind::Colon, Some(_)) if cell.name.is_empty() => {
                    (cell.name, cell.text, cell.kind, start) = (cell.text, "", None, None);
                }
                (_, Some(_)) if self.separator == SPACE => {
                    self.ahead = Some(token);
                    break;
                }
                (_, Some(start)) => (cell.text, cell.kind) = (&text[start..token.end], None),
                (kind, None) => {
                    (cell.text, cell.kind) = (&text[token.start..token.end], Some(kind));
                    (cell.line, start) = (token.line, Some(token.start));
                }
            }
        }
        Ok(cell)
    }
}

impl<'a> Iterator for Cells<'a> {
    type Item = Result<Cell<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.cell().transpose()
    }
}
