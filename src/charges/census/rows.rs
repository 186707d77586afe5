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
    /// the result exactly.
    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        watcher: Watcher,
    ) -> Result<Option<String>, Error> {
        let (title, heads) = (self.title.clone(), heads(format, self.family));
        let frame = Frame { format, title, noun: "set", heads, waiting_bytes: 1 << 22 };
        let meter = Meter::new(watcher, "writing", Some(self.batches() as u64));
        let (pieces, unsafe_gcds) = (pieces(format), AtomicU64::new(0));
        frame.write(self.batches(), out, &|batch, pages| {
            let (mut written, mut large) = (Ok(()), 0);
            self.for_each(batch, &mut |record| {
                large += u64::from(record.gcd > MAX_SAFE);
                match pages.record() {
                    Ok(text) => append(record, format, &pieces, text),
                    Err(error) => written = Err(error),
                }
            });
            unsafe_gcds.fetch_add(large, Ordering::Relaxed);
            written.and_then(|()| meter.advance(1))
        })?;
        let (large, all) = (unsafe_gcds.into_inner(), self.len());
        let name = if format.is_array() { "json" } else { "jsonl" };
        Ok((large > 0 && matches!(format, Format::Json | Format::Jsonl)).then(|| {
            format!(
                "gcd is 2^53 or more in {large} of {all} records. JavaScript rounds such numbers, \
                 and pandas.read_json refuses them from 2^64. --format {name}-quoted writes gcd \
                 as a string; give read_json dtype=False, or it rounds that too"
            )
        }))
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
