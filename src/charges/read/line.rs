//! The lines of a file, and which of them are meant as rows.

use super::cell::{Cell, Cells, SPACE};
use super::list::{is_list, is_number, words};
use super::number::{MINUS, starts_like_number};
use super::token::{Kind, Tokens, is_space};
use super::{ReadError, Result, fault};

/// A line of the file, or several if a bracket or a string goes on.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    pub number: usize,
    pub is_comment: bool,
}

impl<'a> Line<'a> {
    pub fn next(tokens: &mut Tokens<'a>) -> Result<Option<Self>> {
        let (mut line, mut start, mut has_values) = (None::<Self>, None, false);
        while let Some(token) = tokens.next()? {
            let line = line.get_or_insert(Self { text: "", number: token.line, is_comment: false });
            if token.kind == Kind::RowEnd {
                break;
            }
            has_values |= !matches!(token.kind, Kind::Comment | Kind::Separator(_));
            line.is_comment = !has_values && (line.is_comment || token.kind == Kind::Comment);
            line.text = &tokens.text[*start.get_or_insert(token.start)..token.end];
        }
        Ok(line.map(|line| Self { is_comment: line.is_comment || line.is_comment_alone(), ..line }))
    }

    /// Cells are split from the line alone, without what stood before it. There a `#` starts a
    /// comment even if it followed a no-break space or LaTeX's `\\`.
    fn is_comment_alone(&self) -> bool {
        if !self.text.trim_start().starts_with(['#', '%', '/']) {
            return false;
        }
        let mut tokens = Tokens::new(self.text, self.number, false);
        loop {
            match tokens.next().map(|token| token.map(|token| token.kind)) {
                Ok(Some(Kind::Comment | Kind::Separator(_) | Kind::RowEnd)) => {}
                end => return matches!(end, Ok(None)),
            }
        }
    }

    pub fn cells(&self, separator: Option<char>) -> Result<Vec<Cell<'a>>> {
        let tokens = Tokens::new(self.text, self.number, false);
        match separator {
            Some(separator) => Cells::split_at(tokens, separator).collect(),
            None => Cells::split(tokens)?.collect(),
        }
    }

    pub fn fault(&self, cause: &str) -> ReadError {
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
    pub fn is_data(&self) -> Result<bool> {
        let (mut numbers, mut others, mut run) = (0, 0, 0);
        for word in words(self.text) {
            if starts_like_number(word) && !word.contains(':') {
                (numbers, run) = (numbers + 1, run + 1);
                if run == 3 || word.starts_with(MINUS) {
                    return Ok(true);
                }
            } else {
                (others, run) = (others + 1, 0);
            }
        }
        let cells = self.cells(None)?;
        let is_divided = cells.iter().any(|cell| cell.separator != SPACE);
        Ok(others == 0
            || numbers > others && numbers >= 3
            || !self.text.contains(char::is_alphabetic)
            || matches!(&cells[..], [only] if only.call().is_some_and(|call| call.0.is_empty()))
            || (is_divided || cells.len() <= 3) && cells.iter().any(is_list)
            || is_divided && cells.iter().filter(|cell| is_number(cell)).count() > 1)
    }

    /// Whether this is `0,1,2,...`, which pandas writes over columns that have no names.
    pub fn counts_columns(&self) -> Result<bool> {
        let cells = self.cells(None)?;
        let numbers = || cells.iter().filter(|cell| is_number(cell));
        let length = numbers().count();
        Ok((length > 2 || length > 0 && cells[0].unquoted().is_empty())
            && numbers().zip(0..).all(|(cell, index)| cell.unquoted() == index.to_string())
            && !cells.iter().any(is_list))
    }
}
