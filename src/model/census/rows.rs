//! The records of a model in each format. The user's names stay text in all of them.

use num_integer::Integer;

use super::{ABSENT, Column};
use crate::charges::census::{Format, Frame, list, number};
use crate::model::show::names;

/// One piece can give tens of megabytes, and the threads that are ahead need room for theirs.
const WAITING_BYTES: usize = 200 << 20;

pub struct Rows<'a> {
    columns: &'a [Column],
    format: Format,
    denominator: u32,
    /// Whether all values are there, and are integers.
    is_plain: bool,
    /// What comes before the values of each column, and after the last.
    before: Vec<String>,
    end: String,
}

impl<'a> Rows<'a> {
    pub fn new(columns: &'a [Column], denominator: u32, has_gaps: bool, format: Format) -> Self {
        let is_plain = denominator == 1 && !has_gaps;
        let ([start, between, end], brackets) = match format {
            Format::Text => (["", "  ", "\n"], ["(", ")"]),
            Format::Csv => (["", ",", "\n"], ["\"[", "]\""]),
            Format::Latex if is_plain => (["$", "$ & $", "$ \\\\\n"], ["(", ")"]),
            // This table has no brackets round one charge or none, so each row has to choose.
            Format::Latex => (["$", "$ & $", "$ \\\\\n"], ["", ""]),
            Format::Json | Format::JsonQuoted => (["{", ",", "}"], ["[", "]"]),
            Format::Jsonl | Format::JsonlQuoted => (["{", ",", "}\n"], ["[", "]"]),
        };
        let (mut before, mut closing) = (Vec::new(), "");
        for Column { name, copies } in columns {
            let key = match format {
                // A bare `#` would make the line a comment.
                Format::Text if name.starts_with(['#', '"']) => format!("{} = ", json_text(name)),
                Format::Text => format!("{name} = "),
                Format::Csv | Format::Latex => String::new(),
                _ => format!("{}:", json_text(name)),
            };
            let [open, close] = if copies.is_some() { brackets } else { ["", ""] };
            let gap = if before.is_empty() { start } else { between };
            before.push(format!("{closing}{gap}{key}{open}"));
            closing = close;
        }
        Self { columns, format, denominator, is_plain, before, end: format!("{closing}{end}") }
    }

    pub fn frame(&self, title: String) -> Frame {
        let latex = |name: &str| format!("${}$", names::name(name));
        let text = if self.format == Format::Latex { latex } else { csv_text };
        let heads = self.columns.iter().map(|column| text(&column.name)).collect();
        Frame { format: self.format, title, noun: "solution", heads, waiting_bytes: WAITING_BYTES }
    }

    /// This runs millions of times, so it goes around `fmt`.
    pub fn append(&self, mut row: &[i16], text: &mut Vec<u8>) {
        for (i, column) in self.columns.iter().enumerate() {
            text.extend_from_slice(self.before[i].as_bytes());
            let (values, rest) = row.split_at(column.width());
            if self.is_plain {
                list(values, self.format, text)
            } else {
                self.cell(column, values, text)
            }
            row = rest;
        }
        text.extend_from_slice(self.end.as_bytes());
    }

    fn cell(&self, column: &Column, values: &[i16], text: &mut Vec<u8>) {
        let values = &values[..values.iter().take_while(|&&value| value != ABSENT).count()];
        let [open, close] = match (self.format, values.len(), column.copies) {
            (Format::Latex, 2.., _) => ["(", ")"],
            (Format::Latex, 0, _) => [r"\mbox{--}", ""],
            (Format::Text, 0, None) => ["none", ""],
            (format, 0, None) if format.is_json() => ["null", ""],
            _ => ["", ""],
        };
        let (comma, quote) = if self.format.is_json() { (",", "\"") } else { (", ", "") };
        for (i, &value) in values.iter().enumerate() {
            text.extend_from_slice(if i == 0 { open } else { comma }.as_bytes());
            match lowest_terms(value.into(), self.denominator) {
                (whole, 1) => number(whole, text),
                (numerator, denominator) => {
                    text.extend_from_slice(quote.as_bytes());
                    number(numerator, text);
                    text.push(b'/');
                    number(denominator, text);
                    text.extend_from_slice(quote.as_bytes());
                }
            }
        }
        text.extend_from_slice(if values.is_empty() { open } else { close }.as_bytes());
    }
}

#[inline]
pub fn lowest_terms(numerator: i64, denominator: u32) -> (i64, i64) {
    if denominator == 1 {
        return (numerator, 1);
    }
    let common = numerator.gcd(&denominator.into());
    (numerator / common, i64::from(denominator) / common)
}

fn json_text(name: &str) -> String {
    serde_json::Value::from(name).to_string()
}

/// A spreadsheet would run a cell that starts with `=`, `+`, `-` or `@` as a formula, quoted or not.
fn csv_text(name: &str) -> String {
    let guard = if name.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    match name.contains([',', '"', ';', '#']) {
        true => format!("\"{guard}{}\"", name.replace('"', "\"\"")),
        false => format!("{guard}{name}"),
    }
}
