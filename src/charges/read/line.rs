//! The lines of a file, and which of them are meant as rows.

use super::cell::{Cell, SPACE, cells};
use super::number::{self, MINUS, is_list, is_number, starts_like_number, words};
use super::token::{REACH, Token, TokenKind, Tokens, Within, closer, is_space, uncommented};
use super::{Error, Result, fault};

/// A line of the file, or several if a bracket or a string goes on.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    pub number: usize,
    pub is_comment: bool,
    /// If this is one item of a long list instead, the kind of its token.
    pub item: Option<TokenKind>,
}

/// A place between two lines.
#[derive(Clone, Copy)]
pub struct Position {
    pub at: usize,
    pub line: usize,
    /// The bracket that is open here, and its line. A list of rows that is longer than [`REACH`]
    /// is handed over item by item.
    pub list: Option<(u8, usize)>,
}

impl Position {
    /// Moves past the lines of `text` that are surely whole, and keeps them in `all`.
    pub fn pass_lines<'a>(
        &mut self,
        text: &'a str,
        is_end: bool,
        all: &mut Vec<Line<'a>>,
    ) -> Result<()> {
        let sure = if is_end { text.len() } else { text.len().saturating_sub(REACH) };
        while self.at < sure {
            let within = if self.list.is_some() { Within::Brackets } else { Within::Row };
            let mut tokens = Tokens { text, at: self.at, line: self.line, within };
            let Some(first) = tokens.next() else { break };
            if self.pass_bracket(text, first) {
                continue;
            }
            let line = Line::new(first, &mut tokens)?;
            if tokens.at > sure {
                break;
            }
            (self.at, self.line) = (tokens.at, tokens.line);
            // One empty line says as much as many.
            let is_spare = line.text.is_empty() && all.last().is_some_and(|it| it.text.is_empty());
            if !is_spare && !matches!(line.item, Some(TokenKind::Comment | TokenKind::Separator(_)))
            {
                all.push(line);
            }
        }
        let Some((opener, line)) = self.list.filter(|_| is_end) else { return Ok(()) };
        Err(fault(line, &char::from(opener).to_string(), closer(opener).1))
    }

    /// Moves past the bracket that opens or closes a long list, if the `next` token has one.
    fn pass_bracket(&mut self, text: &str, next: Token) -> bool {
        let rest = text[self.at..].trim_start_matches(' ');
        let opens_rows = |inside: &&str| inside.trim_start().starts_with(['[', '{']);
        match (self.list, rest.strip_prefix(['[', '{']).filter(opens_rows)) {
            (None, Some(inside)) if next.end > self.at + REACH => {
                self.list = Some((rest.as_bytes()[0], self.line));
                self.at = text.len() - inside.len();
            }
            (Some((opener, _)), _) if text.as_bytes()[next.start] == closer(opener).0 => {
                *self = Self { at: next.start + 1, line: next.line, list: None };
            }
            _ => return false,
        }
        true
    }
}

impl<'a> Line<'a> {
    /// The line that starts with the `first` token. In brackets, that token is all of it.
    fn new(first: Token, tokens: &mut Tokens<'a>) -> Result<Self> {
        let item = (tokens.within == Within::Brackets).then_some(first.kind);
        let (text, mut end) = (tokens.text, first.start);
        let (mut has_values, mut has_comment) = (false, false);
        for token in
            [first].into_iter().chain(tokens.take(if item.is_some() { 0 } else { usize::MAX }))
        {
            match token.kind {
                TokenKind::RowEnd => break,
                TokenKind::Broken(cause) => {
                    return Err(fault(token.line, &text[token.start..], cause));
                }
                TokenKind::Comment => has_comment = true,
                TokenKind::Separator(_) => {}
                _ => has_values = true,
            }
            end = token.end;
        }
        let is_comment = has_comment && !has_values;
        Ok(Self { text: &text[first.start..end], number: first.line, is_comment, item })
    }

    pub fn cells(&self, separator: Option<char>) -> Vec<Cell<'a>> {
        cells(Tokens::new(self.text, self.number, Within::Row), separator).collect()
    }

    pub fn uncommented(&self) -> Self {
        Self { text: uncommented(self.text), ..*self }
    }

    pub fn fault(&self, cause: &str) -> Error {
        fault(self.number, self.text, cause)
    }

    /// Whether this is empty, an empty row, a rule, a Markdown fence or Excel's `sep=;`.
    pub fn is_blank(&self) -> bool {
        let hint = self.text.trim_matches('"').strip_prefix("sep=");
        let fence = self.text.strip_prefix("```");
        self.text.chars().all(|c| is_space(c) || ",;|&\"-=+:_".contains(c))
            || hint.is_some_and(|separator| separator.len() < 2)
            || fence.is_some_and(|language| language.chars().all(char::is_alphabetic))
    }

    /// Whether this is meant as a row, faulty or not. No such line is ever passed over as a title.
    pub fn is_data(&self) -> bool {
        let (mut numbers, mut others, mut run) = (0, 0, 0);
        for word in words(self.text) {
            if starts_like_number(word) && !word.contains(':') {
                (numbers, run) = (numbers + 1, run + 1);
                if run == 3 || word.starts_with(MINUS) {
                    return true;
                }
            } else {
                (others, run) = (others + 1, 0);
            }
        }
        let cells = self.cells(None);
        let is_divided = cells.iter().any(|cell| cell.separator != SPACE);
        others == 0
            || numbers > others && numbers >= 3
            || !self.text.contains(char::is_alphabetic)
            || matches!(&cells[..], [only] if only.call().is_some_and(|call| call.0.is_empty()))
            || (is_divided || cells.len() <= 3) && cells.iter().any(is_list)
            || is_divided && cells.iter().filter(|cell| is_number(cell)).count() > 1
    }

    /// Whether this is `0,1,2,...`, which pandas writes over columns that have no names. Just `0`
    /// or `0,1` may as well be charges, unless there is a list in the `next` line.
    pub fn counts_columns(&self, next: Option<&Self>) -> bool {
        let cells = self.cells(None);
        let numbers = || cells.iter().filter(|cell| is_number(cell));
        let is_over_list = || next.is_some_and(|next| next.cells(None).iter().any(is_list));
        let length = numbers().count();
        (length > 2
            || length > 0
                && (cells[0].unquoted().is_empty() || length == cells.len() && is_over_list()))
            && numbers().zip(0..).all(|(cell, index)| cell.unquoted() == index.to_string())
            && !cells.iter().any(is_list)
    }

    /// Refuses what pandas prints for the eye, where a row may go on further down.
    pub fn refuse_printout(&self) -> Result<()> {
        let is_footer = self.text.starts_with("dtype: ")
            || self.text.starts_with("Name: ") && self.text.contains(" dtype: ");
        let what = if !self.is_comment && self.text.ends_with("  \\") {
            "is from a frame that pandas wrapped when printing"
        } else if is_footer {
            "ends a Series that pandas printed"
        } else {
            return Ok(());
        };
        Err(self.fault(&format!("{what}; save it with to_csv instead")))
    }
}

/// An open bracket in a note could close some rows later, and hide them.
pub fn refuse_swallowed_rows(cells: &[Cell]) -> Result<()> {
    let is_wrapped =
        |cell: &&Cell| cell.kind != Some(TokenKind::Quoted) && cell.text.contains('\n');
    cells.iter().filter(is_wrapped).try_for_each(|cell| number::list(cell).map(drop))
}
