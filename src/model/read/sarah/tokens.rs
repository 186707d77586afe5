//! Mathematica's text as statements of tokens. Only brackets and ends of statements are understood.

use std::ops::Range;

use super::{Result, fault, limit, refuse};
use crate::model::limits::MAX_NESTING;
use crate::text::spellings::{is_among, letter_command};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Symbol,
    Number,
    String,
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub start: usize,
    pub end: usize,
}

/// Longer signs come first.
const SIGNS: [&str; 20] = [
    "===", "=!=", "^:=", "//=", "==", "!=", "<=", ">=", ":=", "+=", "-=", "*=", "/=", "^=", "++",
    "--", "<<", "/:", ";;", "**",
];

impl Token<'_> {
    /// How it changes the number of open brackets.
    pub fn nesting(&self) -> isize {
        isize::from(matches!(self.text, "(" | "[" | "{"))
            - isize::from(matches!(self.text, ")" | "]" | "}"))
    }
}

/// The bytes of these tokens, of which there is at least one.
pub fn place(tokens: &[Token]) -> Range<usize> {
    tokens[0].start..tokens[tokens.len() - 1].end
}

/// The length of the comment that starts `text`. Comments nest.
fn comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (0, 0);
    loop {
        let step = match text.as_bytes().get(at..at + 2)? {
            b"(*" => 1,
            b"*)" => -1,
            _ => 0,
        };
        at += if step == 0 { 1 } else { 2 };
        depth += step;
        if depth == 0 {
            return Some(at);
        }
    }
}

fn string(text: &str) -> Option<usize> {
    let mut escaped = false;
    let closes = |c: char| {
        let closes = c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    };
    Some(text[1..].find(closes)? + 2)
}

/// Whether `\[name]` is a letter, and no operator, bracket or space.
fn is_letter(name: &str) -> bool {
    let styles = ["Curly", "Script", "Gothic", "DoubleStruck", "Capital"];
    let bare = styles.iter().fold(name, |rest, style| rest.strip_prefix(style).unwrap_or(rest));
    bare.len() == 1 || bare == "ImaginaryI" || letter_command(&bare.to_lowercase()).is_some()
}

/// The length of the symbol that starts `text`. It may have letters such as `\[Alpha]`.
fn symbol(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '$' || c == '`');
        let named = rest
            .strip_prefix("\\[")
            .map(|open| open.split_at(open.bytes().take_while(u8::is_ascii_alphabetic).count()));
        match named {
            Some((name, after)) if after.starts_with(']') && is_letter(name) => rest = &after[1..],
            _ => return text.len() - rest.len(),
        }
    }
}

fn token(text: &str, start: usize) -> Result<Token<'_>> {
    let rest = &text[start..];
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(rest);
    let decimals = rest[whole..].strip_prefix('.').map(digits).filter(|count| whole + count > 0);
    let number = whole + decimals.map_or(0, |count| count + 1);
    let (kind, length) = if rest.starts_with('"') {
        let unclosed = || fault(start..start + 1, "this string is never closed");
        (TokenKind::String, string(rest).ok_or_else(unclosed)?)
    } else if number > 0 {
        (TokenKind::Number, number)
    } else if symbol(rest) > 0 && !rest.starts_with('`') {
        (TokenKind::Symbol, symbol(rest))
    } else {
        let long = SIGNS.iter().find(|sign| rest.starts_with(**sign)).map(|sign| sign.len());
        (TokenKind::Sign, long.or(rest.chars().next().map(char::len_utf8)).unwrap_or(1))
    };
    let written = &rest[..length];
    // These contexts are searched anyway, so they do not make another symbol.
    let bare =
        ["Global`", "SARAH`", "System`"].iter().find_map(|context| written.strip_prefix(context));
    let text = bare.filter(|bare| !bare.is_empty()).unwrap_or(written);
    Ok(Token { kind, text, start, end: start + length })
}

/// Whether no operator is waiting, so that the end of a line ends the statement.
fn is_complete(statement: &[Token]) -> bool {
    match statement {
        [] => false,
        [.., Token { text: "=", .. }, Token { text: ".", .. }] => true,
        [.., last] => last.kind != TokenKind::Sign || is_among(") ] } & ' ! _ # ++ --", last.text),
    }
}

/// Keeps the list of the brackets that are open.
fn match_bracket<'a>(token: Token<'a>, open: &mut Vec<Token<'a>>) -> Result<()> {
    let is_closed =
        |opening: Token| matches!((opening.text, token.text), ("(", ")") | ("[", "]") | ("{", "}"));
    if token.nesting() > 0 {
        open.push(token);
    } else if token.nesting() < 0 && !open.pop().is_some_and(is_closed) {
        return refuse(place(&[token]), "this bracket closes none of its kind");
    }
    limit(open.len(), MAX_NESTING, "on nesting", place(&[token]))
}

/// Outside brackets, a statement ends at `;`, or with a line that completes it.
pub fn statements(text: &str) -> Result<Vec<Vec<Token<'_>>>> {
    let (mut statements, mut current, mut open) = (Vec::new(), Vec::new(), Vec::new());
    let mut at = 0;
    while let Some(next) = text[at..].chars().next() {
        let rest = &text[at..];
        let ends = next == ';' && !rest.starts_with(";;") || next == '\n' && is_complete(&current);
        at += if ends && open.is_empty() {
            statements.push(std::mem::take(&mut current));
            1
        } else if next.is_whitespace() {
            next.len_utf8()
        } else if let Some(joint) = ["\\\n", "\\\r\n"].iter().find(|end| rest.starts_with(**end)) {
            joint.len()
        } else if rest.starts_with("(*") {
            let unclosed = || fault(at..at + 2, "this comment is never closed; comments nest");
            comment(rest).ok_or_else(unclosed)?
        } else {
            let token = token(text, at)?;
            match_bracket(token, &mut open)?;
            current.push(token);
            token.end - at
        };
    }
    if let Some(unclosed) = open.pop() {
        return refuse(place(&[unclosed]), "this bracket is never closed");
    }
    statements.push(current);
    statements.retain(|statement| !statement.is_empty());
    Ok(statements)
}

/// How many tokens make the first of `tokens`, or the bracket that it opens.
pub fn extent(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let is_last = |token: &Token| {
        depth += token.nesting();
        depth <= 0
    };
    tokens.iter().position(is_last).map_or(tokens.len(), |last| last + 1)
}

/// What stands in a `bracket` that is all of `tokens`, unless it is empty.
pub fn inside<'a>(bracket: &str, tokens: &'a [Token<'a>]) -> Option<&'a [Token<'a>]> {
    let [open, inside @ .., _] = tokens else { return None };
    (open.text == bracket && extent(tokens) == tokens.len() && !inside.is_empty()).then_some(inside)
}

/// The entries of a list in braces, if that is all of `tokens` and none is empty.
pub fn list<'a>(tokens: &'a [Token<'a>]) -> Option<Vec<&'a [Token<'a>]>> {
    let mut depth = 0;
    let entries = inside("{", tokens)?.split(|token| {
        depth += token.nesting();
        depth == 0 && token.text == ","
    });
    entries.map(|entry| (!entry.is_empty()).then_some(entry)).collect()
}
