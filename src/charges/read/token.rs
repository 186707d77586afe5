//! Cuts text into words, quoted strings, whole brackets and separators.

use std::borrow::Cow;

use super::{Result, fault};

/// The deepest nesting of brackets. It bounds every recursion in the reader.
pub const MAX_DEPTH: usize = 32;
/// In LaTeX, lines and rows are independent: this ends a row but not a line of the file...
pub const ROW_END: char = '\x1e';
/// ...and this ends a line but not a row.
pub const SOFT_NEWLINE: char = '\x1f';

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Word,
    Quoted,
    /// A bracket and all inside it, with the word that touches it: `[1, 2]`, `array([1, 2])`.
    Group,
    Separator(char),
    /// What follows a name: `:`, `=` or `->`.
    Colon,
    Comment,
    RowEnd,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    pub line: usize,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    pub text: &'a str,
    at: usize,
    line: usize,
    /// Inside brackets, strings follow JSON's rules and tabs are spaces. Outside, CSV's rules hold.
    pub in_brackets: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, line: usize, in_brackets: bool) -> Self {
        Self { text, at: 0, line, in_brackets }
    }

    pub fn next(&mut self) -> Result<Option<Token>> {
        self.skip_spaces();
        let (start, line) = (self.at, self.line);
        let Some(&byte) = self.text.as_bytes().get(start) else { return Ok(None) };
        let kind = match byte {
            b'\n' | 0x1e => self.take(1, Kind::RowEnd),
            b',' | b';' | b'|' | b'&' | b'\t' => self.take(1, Kind::Separator(byte.into())),
            b':' | b'=' => self.take(1, Kind::Colon),
            b'-' if self.rest().starts_with("->") => self.take(2, Kind::Colon),
            b'0'..=b'9' | b'-' => self.word_or_group()?,
            _ => match self.opaque(self.in_brackets)? {
                Some(kind) => kind,
                None => self.word_or_group()?,
            },
        };
        Ok(Some(Token { kind, start, end: self.at, line }))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    fn take(&mut self, length: usize, kind: Kind) -> Kind {
        let taken = &self.text.as_bytes()[self.at..][..length];
        self.line += taken.iter().filter(|byte| matches!(byte, b'\n' | 0x1f)).count();
        self.at += length;
        kind
    }

    fn skip_spaces(&mut self) {
        for c in self.rest().chars() {
            let divides = matches!(c, '\n' | '\t' | ROW_END);
            if !(if divides { self.in_brackets } else { is_space(c) }) {
                break;
            }
            self.line += usize::from(matches!(c, '\n' | SOFT_NEWLINE));
            self.at += c.len_utf8();
        }
    }

    /// Takes a comment or a string, in which brackets and separators mean nothing.
    fn opaque(&mut self, in_brackets: bool) -> Result<Option<Kind>> {
        let (before, rest) = self.text.split_at(self.at);
        let starts_line = || {
            let last = before.trim_end_matches([' ', '\t']).chars().next_back();
            last.map_or(!in_brackets, |c| c == '\n')
        };
        // `model #3` is a name and `1 // 6` a fraction.
        let starts_remark = |after: &str| {
            before.ends_with([' ', '\t']) && !after.starts_with(|c: char| c.is_ascii_digit())
        };
        let starts_value = || before.chars().next_back().is_none_or(ends_word);
        let to_line_end = || (rest.find('\n').unwrap_or(rest.len()), Kind::Comment);
        let to = |end: &str| match rest[2..].find(end) {
            Some(at) => Ok((at + 4, Kind::Comment)),
            None => Err(fault(self.line, rest, format!("has no closing `{end}`"))),
        };
        let (length, kind) = match rest.as_bytes() {
            [b'#', ..] if rest.starts_with("#N/A") => return Ok(None),
            [b'#', ..] if starts_line() || starts_remark(&rest[1..]) => to_line_end(),
            [b'%', ..] if starts_line() => to_line_end(),
            [b'/', b'/', ..] if starts_line() || starts_remark(rest[2..].trim_start()) => {
                to_line_end()
            }
            [b'(', b'*', next, ..] if *next != b')' => to("*)")?,
            [b'/', b'*', ..] if starts_value() => to("*/")?,
            [b'"', ..] if starts_value() => (self.string_length(in_brackets)?, Kind::Quoted),
            [b'\'', ..] if starts_value() => match rest[1..].find(['\'', '\n']) {
                Some(at) if rest[1 + at..].starts_with('\'') => (at + 2, Kind::Quoted),
                _ => return Ok(None),
            },
            _ => return Ok(None),
        };
        Ok(Some(self.take(length, kind)))
    }

    fn string_length(&self, in_brackets: bool) -> Result<usize> {
        let rest = self.rest();
        let mut length = 1;
        loop {
            length += match rest.as_bytes().get(length..) {
                Some([b'\\', _, ..]) if in_brackets => 2,
                Some([b'"', b'"', ..]) if !in_brackets => 2,
                Some([b'"', ..]) => break,
                Some([_, ..]) => 1,
                _ => return Err(fault(self.line, rest, "has no closing quote")),
            };
        }
        // An open quote must not run on to the next row's first quote and swallow that row.
        let (string, after) = rest.split_at(length + 1);
        let ends_cell = after.trim_start_matches(' ').chars().next().is_none_or(|c| {
            matches!(c, ',' | ';' | '|' | '\t' | '\n') || in_brackets && matches!(c, ']' | '}')
        });
        if !ends_cell && string.contains('\n') {
            return Err(fault(self.line, rest, "has no closing quote"));
        }
        Ok(string.len())
    }

    fn word_or_group(&mut self) -> Result<Kind> {
        let rest = self.rest();
        let ends = |&(at, c): &(usize, char)| match c {
            '0'..='9' => false,
            '-' => rest[at..].starts_with("->"),
            // A bracket that closes nothing is text, as in `1)`.
            ')' | ']' | '}' => false,
            // These spaces group digits: `1 234` must not become two charges.
            '\u{a0}' | '\u{2009}' | '\u{202f}' if splits_thousands(rest, at, c) => false,
            _ => ends_word(c),
        };
        let length = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
        self.at += length;
        if !self.rest().starts_with(['(', '[', '{']) || length > 0 && self.rest().starts_with("(*")
        {
            return Ok(Kind::Word);
        }
        self.skip_group()?;
        Ok(Kind::Group)
    }

    fn skip_group(&mut self) -> Result<()> {
        let (whole, first_line) = (self.rest(), self.line);
        let mut open = smallvec::SmallVec::<[(u8, usize); MAX_DEPTH]>::new();
        while let Some(&byte) = self.text.as_bytes().get(self.at) {
            match byte {
                b'"' | b'\'' | b'#' | b'%' | b'/' | b'(' if self.opaque(true)?.is_some() => {
                    continue;
                }
                b'\n' | 0x1f => self.line += 1,
                b'(' | b'[' | b'{' if open.len() == MAX_DEPTH => {
                    let cause = format!("nests brackets more than {MAX_DEPTH} deep");
                    return Err(fault(first_line, whole, cause));
                }
                b'(' => open.push((b')', self.at)),
                b'[' => open.push((b']', self.at)),
                b'{' => open.push((b'}', self.at)),
                b')' | b']' | b'}' if open.last().is_some_and(|last| last.0 != byte) => break,
                b')' | b']' | b'}' => drop(open.pop()),
                _ => {}
            }
            self.at += 1;
            if open.is_empty() {
                return Ok(());
            }
        }
        let (closer, start) = open.pop().unwrap_or_default();
        let line = self.line - self.text[start..self.at].matches(['\n', SOFT_NEWLINE]).count();
        let cause = format!("has no closing `{}`; is it cut short?", char::from(closer));
        Err(fault(line, self.text[start..].lines().next().unwrap_or_default(), cause))
    }
}

/// Where a file has this mark of ours itself, it is a space and ends no line.
pub fn without_soft_newlines(text: &str) -> Cow<'_, str> {
    if text.contains(SOFT_NEWLINE) { text.replace(SOFT_NEWLINE, " ").into() } else { text.into() }
}

pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, SOFT_NEWLINE | '\u{200b}')
}

#[inline]
fn ends_word(c: char) -> bool {
    is_space(c) || matches!(c, ',' | ';' | '|' | '&' | ':' | '=' | '(' | '[' | '{' | ROW_END)
}

fn splits_thousands(text: &str, at: usize, space: char) -> bool {
    let digits_after = text[at + space.len_utf8()..].bytes().take_while(u8::is_ascii_digit).count();
    text[..at].ends_with(|c: char| c.is_ascii_digit()) && digits_after == 3
}
