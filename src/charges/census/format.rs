//! The formats of `enumerate`. `check --file` reads each of them back.

use std::sync::LazyLock;

use super::Record;
use crate::family::Family;
use crate::text::counted;

/// A way to write a census.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A line for each record, between two comments.
    Text,
    /// A header, and a row for each record.
    Csv,
    /// An array of records.
    Json,
    /// A JSON record on each line.
    Jsonl,
    /// A `tabular`.
    Latex,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Text, Self::Csv, Self::Json, Self::Jsonl, Self::Latex];

    /// The value of `--format` that asks for it.
    pub fn name(self) -> &'static str {
        ["text", "csv", "json", "jsonl", "latex"][self as usize]
    }

    pub(super) fn opening(self, family: Family, title: &str) -> String {
        match self {
            Self::Text => format!("# {title}\n"),
            Self::Csv => "n,solution,k,l,gcd\n".into(),
            Self::Json => "[".into(),
            Self::Jsonl => String::new(),
            Self::Latex => {
                let (k, l) = (symbols("k", family.k_count()), symbols(r"\ell", family.m()));
                format!(
                    "% {title}\n\\begin{{tabular}}{{ccc}}\n\\hline\n\
                     Solution $\\vec{{z}}/\\gcd(\\vec{{z}}\\,)$ & $({k}, {l})$ & \
                     $\\gcd(\\vec{{z}}\\,)$ \\\\\n\\hline\n"
                )
            }
        }
    }

    /// Appends one record. This runs millions of times, so it goes around `fmt`.
    pub(super) fn record(self, record: &Record, is_first: bool, text: &mut Vec<u8>) {
        // What comes before n, the solution, k, l and the gcd, and after them.
        let pieces: [&str; 6] = match self {
            Self::Text => ["", "{", "}  k = (", ")  l = (", ")  gcd = ", "\n"],
            Self::Csv => ["", ",\"[", "]\",\"[", "]\",\"[", "]\",", "\n"],
            Self::Latex => ["", r"$\{", r"\}$ & $(", ", ", ")$ & ", " \\\\\n"],
            Self::Json | Self::Jsonl => {
                let end = if self == Self::Json { "}" } else { "}\n" };
                [r#"{"n":"#, r#","solution":["#, r#"],"k":["#, r#"],"l":["#, r#"],"gcd":"#, end]
            }
        };
        let spaced = !matches!(self, Self::Json | Self::Jsonl);
        if self == Self::Json {
            text.extend_from_slice(if is_first { b"\n" } else { b",\n" });
        }
        text.extend_from_slice(pieces[0].as_bytes());
        if !matches!(self, Self::Text | Self::Latex) {
            number(record.n, text);
        }
        text.extend_from_slice(pieces[1].as_bytes());
        list(&record.solution, spaced, text);
        text.extend_from_slice(pieces[2].as_bytes());
        list(&record.k, spaced, text);
        text.extend_from_slice(pieces[3].as_bytes());
        list(&record.l, spaced, text);
        text.extend_from_slice(pieces[4].as_bytes());
        match u64::try_from(record.gcd) {
            Ok(gcd) => number(gcd, text),
            Err(_) => number(record.gcd, text),
        }
        text.extend_from_slice(pieces[5].as_bytes());
    }

    pub(super) fn closing(self, count: usize) -> String {
        match self {
            Self::Text => format!("# {}\n", counted(count, "set")),
            Self::Csv | Self::Jsonl => String::new(),
            Self::Json => if count == 0 { "]\n" } else { "\n]\n" }.into(),
            Self::Latex => "\\hline\n\\end{tabular}\n".into(),
        }
    }
}

/// `k_{1}, k_{2}`, or `k_{1}, \dots, k_{5}`.
fn symbols(letter: &str, count: usize) -> String {
    let symbol = |i| format!("{letter}_{{{i}}}");
    if count > 3 {
        return format!(r"{}, \dots, {}", symbol(1), symbol(count));
    }
    (1..=count).map(symbol).collect::<Vec<_>>().join(", ")
}

fn number(value: impl itoa::Integer, text: &mut Vec<u8>) {
    text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

/// Numbers smaller than this, which nearly all are, are copied from [`SMALL`].
const SMALL_BOUND: i64 = 10_000;

/// Each small number as `-123, `, padded to 8 bytes, the last of which is the length of `-123`.
static SMALL: LazyLock<Vec<[u8; 8]>> = LazyLock::new(|| {
    let entry = |value: i64| {
        let mut text = Vec::with_capacity(8);
        number(value, &mut text);
        let length = text.len() as u8;
        text.push(b',');
        std::array::from_fn(|i| if i == 7 { length } else { *text.get(i).unwrap_or(&b' ') })
    };
    (1 - SMALL_BOUND..SMALL_BOUND).map(entry).collect()
});

/// Appends values, of which there is at least one, with commas between them.
fn list<T: Copy + Into<i64>>(values: &[T], spaced: bool, text: &mut Vec<u8>) {
    let (small, comma) = (SMALL.as_slice(), if spaced { ", " } else { "," });
    for &value in values {
        let value = value.into();
        if value.abs() < SMALL_BOUND {
            // A copy of fixed length is one instruction.
            let entry = &small[(value + SMALL_BOUND - 1) as usize];
            let end = text.len() + usize::from(entry[7]) + comma.len();
            text.extend_from_slice(entry);
            text.truncate(end);
        } else {
            number(value, text);
            text.extend_from_slice(comma.as_bytes());
        }
    }
    text.truncate(text.len() - comma.len());
}
