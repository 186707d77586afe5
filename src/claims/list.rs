//! The displays of a manuscript, and how each one reads.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Formatter};
use std::path::PathBuf;

use serde::Serialize;

use super::error::{self, Span};
use super::lex::token::Mode;
use super::manuscript::{self, Manuscript, Stated};
use super::parse::cite::Sources;
use super::parse::items::Reader;
use super::parse::layout::Sentence;
use super::pose::pose;
use super::prove::Options;
use super::syntax::{Expr, Item, Name, Node, Role};
use crate::family::Family;
use crate::job::{Error, Input, Meter, Watcher};
use crate::text::{Paint, Tone, counted, printable};

const SIZE: &str = "where n is needed, a line `n := 6` keeps z_i your own; --n makes them the \
    charges of the merger";

/// What [`list`] found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Listing {
    /// In the order of the printed paper.
    pub displays: Vec<Displayed>,
    /// Each file that was not read, and why.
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
    /// What must be given for it to read: `--n`, or a value for a limit of a sum, such as `N`.
    pub needs: BTreeSet<String>,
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
    let Manuscript { displays, files, notes, .. } = Manuscript::read(input, &Stated::default())?;
    let meter = Meter::new(watcher, "reading", Some(displays.len() as u64));
    let displays = displays
        .into_iter()
        .map(|display| meter.advance(1).map(|()| describe(&display, &families)));
    Ok(Listing { displays: displays.collect::<Result<_, _>>()?, notes, files })
}

fn describe(display: &manuscript::Display, families: &[Option<Family>]) -> Displayed {
    let labels: Vec<String> = display.labels.iter().map(|label| printable(&label.0)).collect();
    let (mut needs, mut equations) = (BTreeSet::new(), Vec::new());
    let mut read = |all: &[Vec<Sentence>]| {
        read_with_any(all, families, &mut needs).map_err(|error| explain(display, error))
    };
    let mut all = Sources::default().equations(display);
    for sentence in all.iter_mut().flatten().flatten() {
        sentence.doubt = None;
        if sentence.tokens.iter().any(|token| token.is_outer("≠")) {
            (sentence.heading.mode, sentence.has_arrow) = (Mode::Assume, false);
        }
    }
    let reason = match all {
        Err(error) => Some(explain(display, error)),
        Ok(all) if all.is_empty() => Some("there is no equation here".into()),
        // How one equation uses a name can settle a doubt in another, so all are tried together.
        Ok(all) => read(&all).map(|texts| equations = texts).err().map(|reason| {
            let alone = Vec::from_iter(all.chunks(1).map(&mut read));
            let text = |reading: &Result<Vec<String>, String>| match reading {
                Ok(text) => text.concat(),
                Err(why) => format!("not read: {why}"),
            };
            equations = alone.iter().map(text).collect();
            alone.into_iter().find_map(Result::err).unwrap_or(reason)
        }),
    };
    let reason = display.doubt.as_deref().cloned().or(reason);
    let (file, line) = (printable(&display.source.name), display.source.first_line);
    let (label, readable) = (labels.first().cloned(), reason.is_none());
    Displayed { file, line, label, labels, readable, reason, needs, equations }
}

fn explain(display: &manuscript::Display, error: error::Error) -> String {
    let Span { start, end, .. } = error.span.unwrap_or_default();
    let words = Vec::from_iter(display.source.text[start..end].split_whitespace().take(20));
    let cut = |text: &str, most| text.chars().take(most).collect::<String>();
    let (marked, message) = (cut(&words.join(" "), 40), cut(&error.message, 400));
    printable(&format!("line {}, at `{marked}`: {message}", display.source.line(start)))
}

/// Reads with the first of `families` that will do.
fn read_with_any(
    equations: &[Vec<Sentence>],
    families: &[Option<Family>],
    needs: &mut BTreeSet<String>,
) -> error::Result<Vec<String>> {
    let first = read(equations, families[0], needs);
    families[1..].iter().fold(first, |before, family| {
        before.or_else(|error| {
            let is_settled = error.message.contains("only with --n");
            read(equations, *family, needs).map_err(|next| if is_settled { next } else { error })
        })
    })
}

/// Each equation as it reads. A warning is a failure, as it is in a citation.
fn read(
    equations: &[Vec<Sentence>],
    family: Option<Family>,
    needs: &mut BTreeSet<String>,
) -> error::Result<Vec<String>> {
    let (mut reader, mut items, mut texts) = (Reader::new(family.is_some()), vec![], vec![]);
    for equation in equations {
        let first = items.len();
        for sentence in equation {
            items.extend(reader.links(sentence)?);
        }
        texts.push(Vec::from_iter(items[first..].iter().map(ToString::to_string)).join("; "));
    }
    let mut sizes = BTreeMap::new();
    items.iter().flat_map(|item| &item.sides).for_each(|side| find_sizes(side, &mut sizes));
    let trial = |name: &Name| {
        let span = items[0].span();
        let sides = [Expr::name(span, name.clone()), Expr::integer(span, 3)];
        let (role, ranges, nonzero) = (Role::Definition, Vec::new(), Vec::new());
        Item { role, sides, ranges, nonzero, modulus: None, ..items[0].clone() }
    };
    let trials = Vec::from_iter(sizes.values().take(8).map(trial));
    items.splice(..0, trials);
    reader.vocabulary.declared.extend(sizes.keys().cloned());
    for posed in pose(&items, &reader.vocabulary, family, None)? {
        posed.warnings.first().map_or(Ok(()), |warning| items[posed.item].span().fail(warning))?;
    }
    needs.extend(sizes.into_keys().chain(family.map(|_| "--n".into())));
    Ok(texts)
}

/// Names such as `N` and `n_f` in the limits of sums, which a claims file would define.
fn find_sizes(expr: &Expr, sizes: &mut BTreeMap<String, Name>) {
    if let Node::Series(series) = &expr.node {
        let names = [&series.range.first, &series.range.last].into_iter().flat_map(Expr::names);
        let is_size = |name: &&Name| !name.is_plain() || name.base.starts_with(char::is_uppercase);
        sizes.extend(names.filter(is_size).map(|name| (name.to_string(), name.clone())));
    }
    expr.children().into_iter().for_each(|child| find_sizes(child, sizes));
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let paint = Paint::of(f);
        for Displayed { file, line, labels, reason, needs, equations, .. } in &self.displays {
            let word = match reason {
                None => paint.paint(Tone::Good, "readable   "),
                Some(_) => paint.paint(Tone::Bad, "unreadable "),
            };
            write!(f, "{word}{file}:{line} ")?;
            labels.iter().try_for_each(|label| write!(f, " \\eqref{{{label}}}"))?;
            if labels.is_empty() {
                write!(f, " \\display{{{line}}}")?;
            }
            needs.iter().try_for_each(|need| write!(f, ", given {need}"))?;
            writeln!(f)?;
            for (number, equation) in (1..).zip(equations) {
                writeln!(f, "{:>12} {equation}", format!("[{number}]"))?;
            }
            let is_new = |reason: &&String| !equations.iter().any(|text| text.ends_with(*reason));
            reason.iter().filter(is_new).try_for_each(|reason| writeln!(f, "{:13}{reason}", ""))?;
        }
        self.notes.iter().try_for_each(|note| writeln!(f, "note: {note}"))?;
        if self.displays.iter().any(|display| display.needs.contains("--n")) {
            writeln!(f, "note: {SIZE}")?;
        }
        let readable = self.displays.iter().filter(|display| display.readable).count();
        writeln!(f, "\n{}, {readable} readable.", counted(self.displays.len(), "display"))
    }
}
