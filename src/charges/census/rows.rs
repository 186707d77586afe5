//! The records of a pure U(1) in each format. `check --file` reads each of them back.

use std::io::Write;
use std::sync::atomic::{AtomicU64, Ordering};

use super::format::{list, number};
use super::write::Frame;
use super::{Format, Listing, Record};
use crate::family::Family;
use crate::job::{Error, Meter, Watcher};

/// JavaScript's `Number.MAX_SAFE_INTEGER`. Only a gcd can pass it: a parameter is at most nZ².
const MAX_SAFE: i128 = (1 << 53) - 1;

impl Listing {
    /// Writes every record. Returns a note for the user if common readers of JSON would not read
    /// the result exactly, or if the smallest parameters are only the best found.
    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        watcher: Watcher,
    ) -> Result<Option<String>, Error> {
        let mut writer = Writer::new(format, out);
        writer.add(self, watcher)?;
        Ok(writer.finish()?.into_iter().reduce(|first, second| format!("{first}. {second}")))
    }
}

/// Writes listings one after another: as one list of data, or as a table of text for each.
pub(super) struct Writer<'a> {
    format: Format,
    out: &'a mut dyn Write,
    /// The frame that has been opened, and the records in it so far.
    open: Option<(Frame, usize)>,
    records: usize,
    unsafe_gcds: AtomicU64,
    /// The records whose search for the smallest parameters stopped short.
    inexact: AtomicU64,
}

impl<'a> Writer<'a> {
    pub fn new(format: Format, out: &'a mut dyn Write) -> Self {
        Self { format, out, open: None, records: 0, unsafe_gcds: 0.into(), inexact: 0.into() }
    }

    pub fn add(&mut self, listing: &Listing, watcher: Watcher) -> Result<(), Error> {
        let format = self.format;
        if self.open.is_none() || matches!(format, Format::Text | Format::Latex) {
            self.close()?;
            let (title, heads) = (listing.title.clone(), heads(format, listing.family));
            let frame = Frame { format, title, noun: "set", heads, waiting_bytes: 1 << 22 };
            self.out.write_all(frame.opening().as_bytes())?;
            self.open = Some((frame, 0));
        }
        let (frame, records) = self.open.as_mut().expect("a frame is open");
        let meter = Meter::new(watcher, "writing", Some(listing.batches() as u64));
        let pieces = pieces(format);
        self.records += listing.len();
        frame.write_records(listing.batches(), records, self.out, &|batch, pages| {
            let (mut written, mut large, mut inexact) = (Ok(()), 0, 0);
            listing.for_each(batch, &mut |record| {
                large += u64::from(record.gcd > MAX_SAFE);
                inexact += u64::from(record.is_smallest == Some(false));
                match pages.record() {
                    Ok(text) => append(record, format, &pieces, text),
                    Err(error) => written = Err(error),
                }
            });
            self.unsafe_gcds.fetch_add(large, Ordering::Relaxed);
            self.inexact.fetch_add(inexact, Ordering::Relaxed);
            written.and_then(|()| meter.advance(1))
        })
    }

    fn close(&mut self) -> Result<(), Error> {
        let Some((frame, records)) = self.open.take() else { return Ok(()) };
        Ok(self.out.write_all(frame.closing(records).as_bytes())?)
    }

    /// Returns notes for the user.
    pub fn finish(mut self) -> Result<Vec<String>, Error> {
        self.close()?;
        let (large, inexact) = (self.unsafe_gcds.into_inner(), self.inexact.into_inner());
        let (all, mut notes) = (self.records, Vec::new());
        if inexact > 0 {
            notes.push(format!(
                "in {inexact} of {all} records the parameters are the best found, as there are too \
                 many orders to try all"
            ));
        }
        if large > 0 && matches!(self.format, Format::Json | Format::Jsonl) {
            let name = if self.format.is_array() { "json" } else { "jsonl" };
            notes.push(format!(
                "gcd is 2^53 or more in {large} of {all} records. JavaScript rounds such numbers, \
                 and pandas.read_json refuses them from 2^64. --format {name}-quoted writes gcd \
                 as a string; give read_json dtype=False, or it rounds that too"
            ));
        }
        Ok(notes)
    }
}

fn heads(format: Format, family: Family) -> Vec<String> {
    if format != Format::Latex {
        return ["n", "solution", "k", "l", "gcd"].map(String::from).into();
    }
    let (k, l) = (symbols("k", family.k_count()), symbols(r"\ell", family.m()));
    let gcd = r"\gcd(\vec{z}\,)";
    vec![format!(r"Solution $\vec{{z}}/{gcd}$"), format!("$({k}, {l})$"), format!("${gcd}$")]
}

/// `k_{1}, k_{2}`, or `k_{1}, \dots, k_{5}`.
fn symbols(letter: &str, count: usize) -> String {
    let symbol = |i| format!("{letter}_{{{i}}}");
    if count > 3 {
        return format!(r"{}, \dots, {}", symbol(1), symbol(count));
    }
    (1..=count).map(symbol).collect::<Vec<_>>().join(", ")
}

/// What comes before n, the solution, k, l and the gcd, and after them.
fn pieces(format: Format) -> [&'static str; 6] {
    let json = |gcd, end| [r#"{"n":"#, r#","solution":["#, r#"],"k":["#, r#"],"l":["#, gcd, end];
    match format {
        Format::Text => ["", "{", "}  k = (", ")  l = (", ")  gcd = ", "\n"],
        Format::Csv => ["", ",\"[", "]\",\"[", "]\",\"[", "]\",", "\n"],
        Format::Latex => ["", r"$\{", r"\}$ & $(", ", ", ")$ & ", " \\\\\n"],
        Format::Json => json(r#"],"gcd":"#, "}"),
        Format::Jsonl => json(r#"],"gcd":"#, "}\n"),
        Format::JsonQuoted => json(r#"],"gcd":""#, "\"}"),
        Format::JsonlQuoted => json(r#"],"gcd":""#, "\"}\n"),
    }
}

/// This runs millions of times, so it goes around `fmt`.
fn append(record: &Record, format: Format, pieces: &[&str; 6], text: &mut Vec<u8>) {
    text.extend_from_slice(pieces[0].as_bytes());
    if !matches!(format, Format::Text | Format::Latex) {
        number(record.n, text);
    }
    text.extend_from_slice(pieces[1].as_bytes());
    list(&record.solution, format, text);
    text.extend_from_slice(pieces[2].as_bytes());
    list(&record.k, format, text);
    text.extend_from_slice(pieces[3].as_bytes());
    list(&record.l, format, text);
    text.extend_from_slice(pieces[4].as_bytes());
    match u64::try_from(record.gcd) {
        Ok(gcd) => number(gcd, text),
        Err(_) => number(record.gcd, text),
    }
    text.extend_from_slice(pieces[5].as_bytes());
}
