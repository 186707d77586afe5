//! Cuts text into words, quoted strings, whole brackets and separators.

use super::stream::REACH;

/// The deepest nesting of brackets. It bounds every recursion in the reader.
pub const MAX_DEPTH: usize = 32;
pub const TOO_DEEP: &str = "nests brackets more than 32 deep";

/// In LaTeX, lines and rows are independent: this ends a row but not a line of the file...
pub const ROW_END: char = '\u{85}';
/// ...and this ends a line but not a row. Decoding leaves neither in a text.
pub const SOFT_NEWLINE: char = '\r';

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
    /// The rest of the text from a bracket, string or comment that does not end, and the cause.
    Broken(&'static str),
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
    pub at: usize,
    pub line: usize,
    /// Inside brackets, strings follow JSON's rules and tabs are spaces. Outside, CSV's rules hold.
    pub in_brackets: bool,
}

/// The bytes that may start or end a bracket, a string or a comment.
const MARKS: [bool; 256] = {
    let (mut marks, mut rest) = ([false; 256], b"()[]{}\"'#%/".as_slice());
    while let [byte, others @ ..] = rest {
        (marks[*byte as usize], rest) = (true, others);
    }
    marks
};

/// A kind of token and where it ends, or where something is broken and why.
type Scan = Result<(Kind, usize), (usize, &'static str)>;

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let is_skipped = |c| is_space(c) && (self.in_brackets || !"\n\t\u{85}".contains(c));
        let rest = self.text[self.at..].trim_start_matches(is_skipped);
        let mut start = self.text.len() - rest.len();
        let Some(first) = rest.chars().next() else {
            (self.at, self.line) = (start, self.line + count_lines(&self.text[self.at..]));
            return None;
        };
        let scan = match first {
            c @ ('\n' | ROW_END) => Ok((Kind::RowEnd, start + c.len_utf8())),
            c @ (',' | ';' | '|' | '&' | '\t') => Ok((Kind::Separator(c), start + 1)),
            ':' | '=' => Ok((Kind::Colon, start + 1)),
            '-' if rest.starts_with("->") => Ok((Kind::Colon, start + 2)),
            _ => self.opaque(start, self.in_brackets).unwrap_or_else(|| self.word_or_group(start)),
        };
        let (kind, end) = scan.unwrap_or_else(|(at, cause)| {
            start = at;
            (Kind::Broken(cause), self.text.len())
        });
        let line = self.line + count_lines(&self.text[self.at..start]);
        (self.at, self.line) = (end, line + count_lines(&self.text[start..end]));
        Some(Token { kind, start, end, line })
    }
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, line: usize, in_brackets: bool) -> Self {
        Self { text, at: 0, line, in_brackets }
    }

    /// The comment or string that starts here. In those, brackets and separators mean nothing.
    fn opaque(&self, at: usize, in_brackets: bool) -> Option<Scan> {
        let (before, rest) = self.text.split_at(at);
        let starts_row = || {
            let last = before.chars().rfind(|&c| !is_space(c) || matches!(c, '\n' | ROW_END));
            last.map_or(!in_brackets, is_space)
        };
        // `model #3` is a name and `1 // 6` a fraction.
        let starts_remark = |after: &str| {
            before.ends_with([' ', '\t']) && !after.starts_with(|c: char| c.is_ascii_digit())
        };
        let starts_value = || before.chars().next_back().is_none_or(ends_word);
        let to_line_end = || Ok((Kind::Comment, at + rest.find('\n').unwrap_or(rest.len())));
        let to = |end, cause| rest[2..].find(end).map(|n| (Kind::Comment, at + n + 4)).ok_or(cause);
        Some(match rest.as_bytes() {
            [b'#', ..] if rest.starts_with("#N/A") => return None,
            [b'#', ..] if starts_row() || starts_remark(&rest[1..]) => to_line_end(),
            [b'%', ..] if starts_row() => to_line_end(),
            [b'/', b'/', ..] if starts_row() || starts_remark(rest[2..].trim_start()) => {
                to_line_end()
            }
            [b'(', b'*', next, ..] if *next != b')' => to("*)", (at, "has no closing `*)`")),
            [b'/', b'*', ..] if starts_value() => to("*/", (at, "has no closing `*/`")),
            [b'"', ..] if starts_value() => string_length(rest, in_brackets)
                .map(|length| (Kind::Quoted, at + length))
                .ok_or((at, "has no closing quote")),
            [b'\'', ..] if starts_value() => {
                let mut ahead = rest.bytes().take(REACH).skip(1);
                let length = ahead.position(|byte| matches!(byte, b'\'' | b'\n'))? + 2;
                rest[..length].ends_with('\'').then_some(Ok((Kind::Quoted, at + length)))?
            }
            _ => return None,
        })
    }

    fn word_or_group(&self, start: usize) -> Scan {
        let rest = &self.text[start..];
        let ends = |&(at, c): &(usize, char)| match c {
            '-' => rest[at..].starts_with("->"),
            // These spaces group digits: `1 234` must not become two charges.
            '\u{a0}' | '\u{2009}' | '\u{202f}' => {
                let after = rest[at + c.len_utf8()..].bytes().take_while(u8::is_ascii_digit);
                !rest[..at].ends_with(|c: char| c.is_ascii_digit()) || after.count() != 3
            }
            _ => ends_word(c),
        };
        let length = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
        if !rest[length..].starts_with(['(', '[', '{'])
            || rest[length..].starts_with("(*") && length > 0
        {
            return Ok((Kind::Word, start + length));
        }
        self.group(start + length)
    }

    fn group(&self, start: usize) -> Scan {
        let (bytes, mut at) = (self.text.as_bytes(), start);
        let (mut open, mut depth) = ([start; MAX_DEPTH], 0);
        while let Some(ordinary) = bytes[at..].iter().position(|&byte| MARKS[usize::from(byte)]) {
            at += ordinary;
            let byte = bytes[at];
            if b"\"'#%/(".contains(&byte)
                && let Some(scan) = self.opaque(at, true)
            {
                at = scan?.1;
                continue;
            }
            match byte {
                b'(' | b'[' | b'{' if depth == MAX_DEPTH => return Err((start, TOO_DEEP)),
                b'(' | b'[' | b'{' => (open[depth], depth) = (at, depth + 1),
                b')' | b']' | b'}' if closer(bytes[open[depth - 1]]).0 != byte => break,
                b')' | b']' | b'}' if depth == 1 => return Ok((Kind::Group, at + 1)),
                b')' | b']' | b'}' => depth -= 1,
                _ => {}
            }
            at += 1;
        }
        Err((open[depth - 1], closer(bytes[open[depth - 1]]).1))
    }
}

/// What closes a bracket, and what to say if nothing does.
pub fn closer(opener: u8) -> (u8, &'static str) {
    match opener {
        b'(' => (b')', "has no closing `)`; is it cut short?"),
        b'[' => (b']', "has no closing `]`; is it cut short?"),
        _ => (b'}', "has no closing `}`; is it cut short?"),
    }
}

fn string_length(rest: &str, in_brackets: bool) -> Option<usize> {
    let mut length = 1;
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

pub fn count_lines(text: &str) -> usize {
    text.bytes().filter(|byte| matches!(byte, b'\n' | b'\r')).count()
}

pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\x1c'..='\x1f' | '\u{200b}')
}

/// A bracket that closes nothing is text, as in `1)`.
fn ends_word(c: char) -> bool {
    is_space(c) || matches!(c, ',' | ';' | '|' | '&' | ':' | '=' | '(' | '[' | '{')
}
