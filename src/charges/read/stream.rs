//! Cuts a file into lines, a block at a time, so that memory does not grow with the file.

use super::line::Line;
use super::token::{Kind, Tokens, closer};
use super::{Fault, Result, fault, latex};
use crate::job::{Error, Input, Meter};
use crate::text::Decoder;

/// The least text that is taken in at a time.
const BLOCK: usize = 1 << 19;

/// The most text that is held at once: one row, or a whole file in LaTeX.
const MAX_HELD: usize = 1 << 30;

/// No token is decided by text further ahead than this. A list of rows that is longer is handed
/// over item by item.
pub const REACH: usize = 1 << 14;

/// Passes on the lines of `input` in batches, and with each whether it is the last. A batch for
/// which `take` returns false comes again, with more lines after it.
pub fn for_each_batch(
    input: Input,
    meter: &Meter,
    mut take: impl FnMut(&[Line], bool) -> Result<bool>,
) -> Result<()> {
    let name = input.name;
    let unreadable =
        |cause| Fault::Stop(Error::input(None, format!("cannot read {name}: {cause}")));
    let mut decoder = Decoder::new(input.bytes).map_err(unreadable)?;
    let mut fill = |text: &mut String, length: usize| -> Result<bool> {
        while text.len() < length && decoder.append(text).map_err(unreadable)? {
            meter.advance(0).map_err(Fault::Stop)?;
        }
        Ok(text.len() < length)
    };
    let too_long = |line, what| Fault::At(line, format!("{what} longer than the limit of 1 GiB"));

    let (mut text, mut start) = (String::new(), Position { line: 1, list: None });
    let mut has_ended = fill(&mut text, BLOCK)?;
    if latex::is_latex(&text) {
        has_ended = has_ended || fill(&mut text, MAX_HELD + 1)?;
        if !has_ended {
            return Err(too_long(1, "this LaTeX is"));
        }
        text = latex::plain(&text, 1)?;
    }
    loop {
        let mut batch = Batch { lines: Vec::new(), length: 0, end: start };
        let outcome = batch.gather(&text, has_ended);
        let is_taken = take(&batch.lines, has_ended && outcome.is_ok())?;
        // Before the end, a bracket or a string may yet be closed.
        if has_ended {
            return outcome;
        }
        if is_taken {
            start = batch.end;
            text.drain(..batch.length);
        }
        if text.len() > MAX_HELD {
            outcome?;
            return Err(too_long(start.line, "what starts here is one row or record,"));
        }
        // Doubling keeps a long row from being scanned many times.
        let length = (2 * text.len()).clamp(BLOCK, MAX_HELD + 1);
        has_ended = fill(&mut text, length)?;
    }
}

#[derive(Clone, Copy)]
struct Position {
    line: usize,
    /// The bracket of the long list that is open here, and its line.
    list: Option<(u8, usize)>,
}

/// The whole lines at the start of a text.
struct Batch<'a> {
    lines: Vec<Line<'a>>,
    length: usize,
    end: Position,
}

impl<'a> Batch<'a> {
    fn gather(&mut self, text: &'a str, has_ended: bool) -> Result<()> {
        let sure = if has_ended { text.len() } else { text.len().saturating_sub(REACH) };
        let (mut tokens, mut list) = (Tokens::new(text, self.end.line, false), self.end.list);
        while tokens.at < sure {
            let line = match list {
                Some((opener, _)) => item(&mut tokens, closer(opener).0, &mut list)?,
                None => line(&mut tokens, &mut list)?,
            };
            if tokens.at > sure {
                break;
            }
            (self.length, self.end) = (tokens.at, Position { line: tokens.line, list });
            // One empty line says as much as many.
            let is_after_gap = self.lines.last().is_some_and(|last| last.text.is_empty());
            self.lines.extend(line.filter(|line| !(is_after_gap && line.text.is_empty())));
        }
        match list.filter(|_| has_ended) {
            Some((opener, line)) => {
                Err(fault(line, &char::from(opener).to_string(), closer(opener).1))
            }
            None => Ok(()),
        }
    }
}

/// Takes the next line, or only its first bracket if that opens a long list of rows.
fn line<'a>(tokens: &mut Tokens<'a>, list: &mut Option<(u8, usize)>) -> Result<Option<Line<'a>>> {
    let (at, number) = (tokens.at, tokens.line);
    let line = Line::next(tokens);
    let inside = tokens.text[at..].trim_start_matches(' ').strip_prefix(['[', '{']);
    if let Some(inside) = inside.filter(|inside| inside.trim_start().starts_with(['[', '{']))
        && let Some(first) = Tokens::new(&tokens.text[at..], number, false).next()
        && first.end > REACH
    {
        (tokens.at, tokens.line) = (tokens.text.len() - inside.len(), number);
        *list = Some((tokens.text.as_bytes()[tokens.at - 1], number));
        return Ok(None);
    }
    line
}

/// Takes the next item of a long list, or what stands between two.
fn item<'a>(
    tokens: &mut Tokens<'a>,
    closer: u8,
    list: &mut Option<(u8, usize)>,
) -> Result<Option<Line<'a>>> {
    tokens.in_brackets = true;
    let Some(token) = tokens.next() else { return Ok(None) };
    let text = &tokens.text[token.start..token.end];
    match token.kind {
        Kind::Broken(cause) => Err(fault(token.line, text, cause)),
        Kind::Comment | Kind::Separator(_) => Ok(None),
        _ if text.as_bytes()[0] == closer => {
            (tokens.at, tokens.line) = (token.start + 1, token.line);
            (tokens.in_brackets, *list) = (false, None);
            Ok(None)
        }
        kind => Ok(Some(Line { text, number: token.line, is_comment: false, item: Some(kind) })),
    }
}
