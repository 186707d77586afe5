//! Cuts a file into lines, a block at a time, so that memory does not grow with the file.

use super::line::Line;
use super::token::{Kind, REACH, Tokens, Within, closer};
use super::{Result, at, fault, latex};
use crate::job::{Input, Meter, unreadable};
use crate::text::Decoder;

/// The least text that is taken in at a time.
pub const BLOCK: usize = 1 << 19;

/// The most text that is held at once: one row, or a whole file in LaTeX.
const MAX_HELD: usize = 1 << 30;

/// A charge file that is being read.
pub struct Stream<'a> {
    pub name: String,
    pub meter: &'a Meter<'a>,
    decoder: Decoder<'a>,
    /// Decoded, but not yet read.
    pub text: String,
    /// The lines that [`Stream::skim`] has taken, each of which held one set.
    pub skimmed: usize,
}

impl<'a> Stream<'a> {
    pub fn new(Input { name, bytes, .. }: Input<'a>, meter: &'a Meter<'a>) -> Result<Self> {
        let decoder = Decoder::new(bytes).map_err(|cause| unreadable(&name, cause))?;
        Ok(Self { name, meter, decoder, text: String::new(), skimmed: 0 })
    }

    /// Decodes until `text` is this long. Returns whether the file ends first.
    pub fn fill(&mut self, length: usize) -> Result<bool> {
        let Self { name, meter, decoder, text, .. } = self;
        while text.len() < length && decoder.append(text).map_err(|it| unreadable(name, it))? {
            meter.advance(0)?;
        }
        Ok(text.len() < length)
    }

    /// Passes on the lines in batches, and with each whether it is the last. A batch for which
    /// `take` returns false comes again, with more lines after it.
    pub fn lines(&mut self, mut take: impl FnMut(&[Line], bool) -> Result<bool>) -> Result<()> {
        let too_long = |line, what| at(line, format!("{what} longer than the limit of 1 GiB"));
        let mut start = Position { at: 0, line: self.skimmed + 1, list: None };
        self.fill(BLOCK)?;
        if self.skimmed == 0 && latex::is_latex(&self.text) {
            if !self.fill(MAX_HELD + 1)? {
                return Err(too_long(1, "this LaTeX is"));
            }
            self.text = latex::plain(&self.text, 1)?;
        }
        loop {
            // Doubling keeps a long row from being scanned many times.
            let has_ended = self.fill((2 * self.text.len()).clamp(BLOCK, MAX_HELD + 1))?;
            let (mut lines, mut end) = (Vec::new(), start);
            let outcome = end.pass_lines(&self.text, has_ended, &mut lines);
            if take(&lines, has_ended && outcome.is_ok())? {
                start = Position { at: 0, ..end };
                self.text.drain(..end.at);
            }
            // Before the end, a bracket or a string may yet be closed.
            if has_ended {
                return outcome;
            } else if self.text.len() > MAX_HELD {
                outcome?;
                return Err(too_long(start.line, "what starts here is one row or record,"));
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Position {
    at: usize,
    line: usize,
    /// The bracket that is open here, and its line. A list of rows that is longer than [`REACH`]
    /// is handed over item by item.
    list: Option<(u8, usize)>,
}

impl Position {
    /// Moves past the lines of `text` that are surely whole, and keeps them in `all`.
    fn pass_lines<'a>(
        &mut self,
        text: &'a str,
        is_end: bool,
        all: &mut Vec<Line<'a>>,
    ) -> Result<()> {
        let sure = if is_end { text.len() } else { text.len().saturating_sub(REACH) };
        while self.at < sure {
            let (line, after) = self.next(text)?;
            if after.at > sure {
                break;
            }
            *self = after;
            // One empty line says as much as many.
            let is_after_gap = all.last().is_some_and(|last| last.text.is_empty());
            all.extend(line.filter(|line| !(is_after_gap && line.text.is_empty())));
        }
        let Some((opener, line)) = self.list.filter(|_| is_end) else { return Ok(()) };
        Err(fault(line, &char::from(opener).to_string(), closer(opener).1))
    }

    /// The next line or item, unless a bracket or a comma of a long list comes first, and its end.
    fn next(self, text: &str) -> Result<(Option<Line<'_>>, Self)> {
        let within = if self.list.is_some() { Within::Brackets } else { Within::Row };
        let mut tokens = Tokens { text, at: self.at, line: self.line, within };
        let Some(first) = tokens.next() else { return Ok((None, Self { at: text.len(), ..self })) };
        let (rest, byte) = (text[self.at..].trim_start_matches(' '), text.as_bytes()[first.start]);
        let opens_rows = |inside: &&str| inside.trim_start().starts_with(['[', '{']);
        let line = match (self.list, rest.strip_prefix(['[', '{']).filter(opens_rows)) {
            (None, Some(inside)) if first.end > self.at + REACH => {
                let list = Some((rest.as_bytes()[0], self.line));
                return Ok((None, Self { at: text.len() - inside.len(), list, ..self }));
            }
            (Some((opener, _)), _) if byte == closer(opener).0 => {
                return Ok((None, Self { at: first.start + 1, line: first.line, list: None }));
            }
            (Some(_), _) if matches!(first.kind, Kind::Comment | Kind::Separator(_)) => None,
            _ => Some(Line::new(first, &mut tokens)?),
        };
        Ok((line, Self { at: tokens.at, line: tokens.line, ..self }))
    }
}
