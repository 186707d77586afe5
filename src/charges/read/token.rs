//! Cuts text into words, quoted strings, whole brackets and separators.

/// No token is decided by text further ahead than this.
pub const REACH: usize = 1 << 14;

/// The deepest nesting of brackets. It bounds every recursion in the reader.
pub const MAX_DEPTH: usize = 32;
pub const TOO_DEEP: &str = "nests brackets more than 32 deep";

/// In LaTeX, lines and rows are independent: this ends a row but not a line of the file...
pub const ROW_END: char = '\u{85}';
/// ...and this ends a line but not a row. Decoding leaves neither in a text.
pub const SOFT_NEWLINE: char = '\r';
/// Stands for LaTeX's spacing where it may group digits, as in `1\,234`. No text has it either.
pub const GROUPING: char = '\u{2028}';

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TokenKind {
    Word,
    Quoted,
    /// A bracket and all inside it, with the word that touches it: `[1, 2]`, `array([1, 2])`.
    Group,
    Separator(char),
    /// What follows a name: `:`, `=` or `->`.
    Colon,
    Comment,
    RowEnd,
    /// The rest of the text from a bracket, string or comment that does not end, and the cause.
    Broken(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub start: usize,
    pub end: usize,
    pub line: usize,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    pub text: &'a str,
    pub at: usize,
    pub line: usize,
    pub within: Within,
}

/// Whose rules hold: CSV's in a row, and JSON's in brackets, where tabs are spaces.
#[derive(Clone, Copy, PartialEq)]
pub enum Within {
    Row,
    Brackets,
    Latex,
}

/// A kind of token and where it ends, or where something is broken and why.
type Scan = Result<(TokenKind, usize), (usize, &'static str)>;

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let is_skipped =
            |c| is_space(c) && (self.within != Within::Row || !matches!(c, '\n' | '\t' | ROW_END));
        let rest = self.text[self.at..].trim_start_matches(is_skipped);
        let start = self.text.len() - rest.len();
        self.move_to(start);
        let scan = match rest.chars().next()? {
            c @ ('\n' | ROW_END) => Ok((TokenKind::RowEnd, start + c.len_utf8())),
            c @ (',' | ';' | '|' | '&' | '\t') => Ok((TokenKind::Separator(c), start + 1)),
            ':' | '=' => Ok((TokenKind::Colon, start + 1)),
            '-' if rest.starts_with("->") => Ok((TokenKind::Colon, start + 2)),
            _ if !may_be_opaque(rest.as_bytes()[0]) => self.word_or_group(start),
            _ => self.opaque(start, self.within).unwrap_or_else(|| self.word_or_group(start)),
        };
        let (kind, end) = scan.unwrap_or_else(|(at, cause)| {
            self.move_to(at);
            (TokenKind::Broken(cause), self.text.len())
        });
        let token = Token { kind, start: self.at, end, line: self.line };
        self.move_to(end);
        Some(token)
    }
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, line: usize, within: Within) -> Self {
        Self { text, at: 0, line, within }
    }

    #[inline]
    fn move_to(&mut self, at: usize) {
        self.line += count_lines(&self.text[self.at..at]);
        self.at = at;
    }

    /// The comment or string that starts here. In those, brackets and separators mean nothing.
    fn opaque(&self, at: usize, within: Within) -> Option<Scan> {
        let (before, rest) = self.text.split_at(at);
        let (kind, length) = match rest.as_bytes()[0] {
            b'"' | b'\'' if !starts_value(before) => return None,
            b'"' => (TokenKind::Quoted, string_length(rest, within).ok_or("has no closing quote")),
            b'\'' => {
                let mut ahead = rest.bytes().take(REACH).skip(1);
                let length = ahead.position(|byte| matches!(byte, b'\'' | b'\n'))? + 2;
                (TokenKind::Quoted, Ok(rest[..length].ends_with('\'').then_some(length)?))
            }
            _ => (TokenKind::Comment, comment(before, rest, within)?),
        };
        Some(length.map(|length| (kind, at + length)).map_err(|cause| (at, cause)))
    }

    fn word_or_group(&self, start: usize) -> Scan {
        let rest = &self.text[start..];
        let ends = |&(at, c): &(usize, char)| match c {
            '0'..='9' => false,
            '-' => rest.as_bytes().get(at + 1) == Some(&b'>'),
            // These spaces group digits: `1 234` must not become two charges.
            '\u{a0}' | '\u{2009}' | '\u{202f}' => {
                let after = rest[at + c.len_utf8()..].bytes().take_while(u8::is_ascii_digit);
                !rest[..at].ends_with(|c: char| c.is_ascii_digit()) || after.count() != 3
            }
            _ => ends_word(c),
        };
        let end = start + rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
        let after = &self.text[end..];
        let opens = after.starts_with(['(', '[', '{']) && !after.starts_with("(*") || end == start;
        if opens { self.group(end) } else { Ok((TokenKind::Word, end)) }
    }

    fn group(&self, start: usize) -> Scan {
        let (bytes, mut at) = (self.text.as_bytes(), start);
        let (mut open, mut depth) = ([start; MAX_DEPTH], 0);
        while let Some(&byte) = bytes.get(at) {
            if may_be_opaque(byte)
                && let Some(scan) = self.opaque(at, Within::Brackets)
            {
                at = scan?.1;
                continue;
            }
            match byte {
                b'(' | b'[' | b'{' if depth == MAX_DEPTH => return Err((start, TOO_DEEP)),
                b'(' | b'[' | b'{' => (open[depth], depth) = (at, depth + 1),
                b')' | b']' | b'}' if closer(bytes[open[depth - 1]]).0 != byte => break,
                b')' | b']' | b'}' if depth == 1 => return Ok((TokenKind::Group, at + 1)),
                b')' | b']' | b'}' => depth -= 1,
                _ => {}
            }
            at += 1;
        }
        Err((open[depth - 1], closer(bytes[open[depth - 1]]).1))
    }
}

/// Whether a string or a comment can start with this byte. Few can, so this is asked first.
#[inline]
fn may_be_opaque(byte: u8) -> bool {
    matches!(byte, b'"' | b'\'' | b'#' | b'%' | b'/' | b'(')
}

/// The length of the comment that starts `rest`, if one does. Nothing else decides that.
pub fn comment(before: &str, rest: &str, within: Within) -> Option<Result<usize, &'static str>> {
    let starts_row = || {
        let last = before.chars().rfind(|&c| !is_space(c) || matches!(c, '\n' | ROW_END));
        last.map_or(within == Within::Row, is_space)
    };
    // `model #3` is a name and `1 // 6` a fraction.
    let starts_remark = |after: &str| {
        before.ends_with([' ', '\t']) && !after.starts_with(|c: char| c.is_ascii_digit())
    };
    let to_line_end = || Ok(rest.find(['\n', ROW_END]).unwrap_or(rest.len()));
    let to = |end, cause| rest[2..].find(end).map(|length| length + 4).ok_or(cause);
    Some(match rest.as_bytes() {
        [b'%', ..] if within == Within::Latex || starts_row() => to_line_end(),
        _ if within == Within::Latex => return None,
        [b'#', b'N', b'/', b'A', ..] => return None,
        [b'#', ..] if starts_row() || starts_remark(&rest[1..]) => to_line_end(),
        [b'/', b'/', ..] if starts_row() || starts_remark(rest[2..].trim_start()) => to_line_end(),
        [b'(', b'*', next, ..] if *next != b')' => to("*)", "has no closing `*)`"),
        [b'/', b'*', ..] if starts_value(before) => to("*/", "has no closing `*/`"),
        _ => return None,
    })
}

/// A line without the marks that make it a comment.
pub fn uncommented(line: &str) -> &str {
    line.trim_start_matches(['#', '%', '/'])
}

fn starts_value(before: &str) -> bool {
    before.chars().next_back().is_none_or(ends_word)
}

/// What closes a bracket, and what to say if nothing does.
pub fn closer(opener: u8) -> (u8, &'static str) {
    match opener {
        b'(' => (b')', "has no closing `)`; is it cut short?"),
        b'[' => (b']', "has no closing `]`; is it cut short?"),
        _ => (b'}', "has no closing `}`; is it cut short?"),
    }
}

fn string_length(rest: &str, within: Within) -> Option<usize> {
    let (mut length, in_brackets) = (1, within == Within::Brackets);
    loop {
        length += match rest.as_bytes().get(length..)? {
            [b'\\', ..] if in_brackets => 2,
            [b'"', b'"', ..] if !in_brackets => 2,
            [b'"', ..] => break,
            _ => 1,
        };
    }
    // An open quote must not run on to the next row's first quote and swallow that row.
    let (string, after) = rest.split_at(length + 1);
    let ends_cell = |c| ",;|\t\n".contains(c) || in_brackets && "]}".contains(c);
    (!string.contains('\n') || after.trim_start_matches(' ').chars().next().is_none_or(ends_cell))
        .then_some(string.len())
}

#[inline]
pub fn count_lines(text: &str) -> usize {
    // Most tokens are a byte or two, and a plain loop is quickest on those.
    let mut lines = 0;
    for byte in text.bytes() {
        if let b'\n' | b'\r' = byte {
            lines += 1;
        }
    }
    lines
}

#[inline]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\x1c'..='\x1f' | '\u{200b}')
}

/// A bracket that closes nothing is text, as in `1)`.
#[inline]
fn ends_word(c: char) -> bool {
    is_space(c) || matches!(c, ',' | ';' | '|' | '&' | ':' | '=' | '(' | '[' | '{')
}
