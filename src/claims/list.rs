//! The displays of a manuscript, and how each one reads.

use std::fmt::{self, Formatter};
use std::path::PathBuf;

use serde::Serialize;

use super::cite::Sources;
use super::error::{self, Span};
use super::items::Reader;
use super::judge::Options;
use super::layout::Sentence;
use super::manuscript::{self, Manuscript};
use super::pose::pose;
use super::token::Mode;
use crate::family::Family;
use crate::job::{Error, Input, Meter, Watcher};
use crate::text::{Paint, Tone, counted, printable};

/// What [`list`] found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Listing {
    /// In the order of the printed paper.
    pub displays: Vec<Displayed>,
    /// Each `\input` that was not followed, and why.
    pub notes: Vec<String>,
    /// The files that were read.
    #[serde(skip)]
    pub files: Vec<PathBuf>,
}

/// One displayed formula of a manuscript.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Displayed {
    /// The file that it is in.
    pub file: String,
    /// The line on which it starts.
    pub line: usize,
    /// The first of its `labels`.
    pub label: Option<String>,
    /// Every label that cites it, or a part of it.
    pub labels: Vec<String>,
    /// Whether all of it reads, with no warning.
    pub readable: bool,
    /// If not, the first reason.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Whether it reads only with a value of n.
    pub needs_n: bool,
    /// Each equation as it reads, or why it does not. A citation counts them from 1.
    pub equations: Vec<String>,
}

/// Lists a manuscript's displays. Of the options it takes only `n`: without that, a display that
/// needs one is tried with an even and an odd n.
pub fn list(input: Input, options: &Options, watcher: Watcher) -> Result<Listing, Error> {
    let mut families = options.families()?;
    if options.n.is_none() {
        families.extend([6, 7].map(|n| Family::new(n).ok()));
    }
    let Manuscript { displays, files, notes, .. } = Manuscript::read(input)?;
    let meter = Meter::new(watcher, "reading", Some(displays.len() as u64));
    let displays =
        displays.iter().map(|display| meter.advance(1).map(|()| describe(display, &families)));
    Ok(Listing { displays: displays.collect::<Result<_, _>>()?, notes, files })
}

fn describe(display: &manuscript::Display, families: &[Option<Family>]) -> Displayed {
    let explain = |error: error::Error| {
        let Span { start, end, .. } = error.span.unwrap_or_default();
        let marked: String = display.source.text[start..end]
            .split_whitespace()
            .flat_map(|word| word.chars().chain([' ']))
            .take(40)
            .collect();
        let message: String = error.message.chars().take(400).collect();
        printable(&format!(
            "line {}, at `{}`: {message}",
            display.source.line(start),
            marked.trim()
        ))
    };
    let (mut equations, mut reason, mut needs_n) = (Vec::new(), None, false);
    match Sources::default().equations(display) {
        Ok(all) if all.is_empty() => reason = Some("there is no equation here".into()),
        Ok(all) => {
            // How one equation uses a name can settle a doubt in another.
            let whole =
                families.iter().find_map(|family| read(&all, *family).ok().zip(Some(*family)));
            for (at, equation) in all.iter().enumerate() {
                let alone = |family: &Option<Family>| {
                    read(std::slice::from_ref(equation), *family)
                        .map(|mut one| (one.remove(0), *family))
                };
                let found = match &whole {
                    Some((texts, family)) => Ok((texts[at].clone(), *family)),
                    None => families[1..].iter().fold(alone(&families[0]), |first, next| {
                        first.or_else(|error| alone(next).or(Err(error)))
                    }),
                };
                needs_n |= found.as_ref().is_ok_and(|own| own.1.is_some());
                let text = found.map(|own| own.0).map_err(&explain);
                reason = reason.or(text.clone().err());
                equations.push(text.unwrap_or_else(|why| format!("not read: {why}")));
            }
            if whole.is_none() && reason.is_none() {
                reason = read(&all, families[families.len() - 1]).err().map(explain);
            }
        }
        Err(error) => reason = Some(explain(error)),
    }
    let labels: Vec<String> = display.labels.iter().map(|own| printable(&own.0)).collect();
    let (file, line) = (printable(&display.source.name), display.source.first_line);
    Displayed {
        file,
        line,
        label: labels.first().cloned(),
        labels,
        readable: reason.is_none(),
        reason,
        needs_n,
        equations,
    }
}

/// Each equation as it reads. A warning is a failure, as it is in a citation.
fn read(equations: &[Vec<Sentence>], family: Option<Family>) -> error::Result<Vec<String>> {
    let (mut reader, mut items, mut texts) =
        (Reader::new(family.is_some()), Vec::new(), Vec::new());
    for equation in equations {
        let first = items.len();
        for mut sentence in equation.iter().cloned() {
            if sentence.tokens.iter().any(|token| token.depth == 0 && token.is("≠")) {
                (sentence.heading.mode, sentence.has_arrow) = (Mode::Assume, false);
            }
            items.extend(reader.links(&sentence)?);
        }
        texts.push(items[first..].iter().map(ToString::to_string).collect::<Vec<_>>().join("; "));
    }
    for posed in pose(&items, &reader.vocabulary, family)? {
        posed.warnings.first().map_or(Ok(()), |warning| items[posed.item].span().fail(warning))?;
    }
    Ok(texts)
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let paint = Paint::of(f);
        for display in &self.displays {
            let (tone, word) =
                if display.readable { (Tone::Good, "readable") } else { (Tone::Bad, "unreadable") };
            let labels: Vec<_> =
                display.labels.iter().map(|label| format!("\\eqref{{{label}}}")).collect();
            let cite = if labels.is_empty() {
                format!("\\display{{{}}}", display.line)
            } else {
                labels.join(", ")
            };
            let n = if display.needs_n { ", with --n" } else { "" };
            writeln!(
                f,
                "{}{}:{}  {cite}{n}",
                paint.paint(tone, format!("{word:11}")),
                display.file,
                display.line
            )?;
            for (number, equation) in (1..).zip(&display.equations) {
                writeln!(f, "{:>12} {equation}", format!("[{number}]"))?;
            }
            let is_new =
                |reason: &&String| !display.equations.iter().any(|own| own.ends_with(*reason));
            display
                .reason
                .iter()
                .filter(is_new)
                .try_for_each(|reason| writeln!(f, "{:13}{reason}", ""))?;
        }
        self.notes.iter().try_for_each(|note| writeln!(f, "note: {note}"))?;
        let readable = self.displays.iter().filter(|display| display.readable).count();
        writeln!(f, "\n{}, {readable} readable.", counted(self.displays.len(), "display"))
    }
}
