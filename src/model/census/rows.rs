//! The records of a model in each format. The user's names stay text in all of them.

use super::Column;
use crate::charges::census::{Format, list};
use crate::model::show::names;

pub struct Rows<'a> {
    columns: &'a [Column],
    format: Format,
    /// What comes before the values of each column, and after the last.
    before: Vec<String>,
    end: String,
}

impl<'a> Rows<'a> {
    pub fn new(columns: &'a [Column], format: Format) -> Self {
        let ([start, between, end], brackets) = match format {
            Format::Text => (["", "  ", "\n"], ["(", ")"]),
            Format::Csv => (["", ",", "\n"], ["\"[", "]\""]),
            Format::Latex => (["$", "$ & $", "$ \\\\\n"], ["(", ")"]),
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
        Self { columns, format, before, end: format!("{closing}{end}") }
    }

    pub fn heads(&self) -> Vec<String> {
        let latex = |name: &str| format!("${}$", names::name(name));
        let text = if self.format == Format::Latex { latex } else { csv_text };
        self.columns.iter().map(|column| text(&column.name)).collect()
    }

    /// This runs millions of times, so it goes around `fmt`.
    pub fn append(&self, mut solution: &[i16], text: &mut Vec<u8>) {
        for (i, column) in self.columns.iter().enumerate() {
            text.extend_from_slice(self.before[i].as_bytes());
            let (values, rest) = solution.split_at(column.width());
            list(values, self.format, text);
            solution = rest;
        }
        text.extend_from_slice(self.end.as_bytes());
    }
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
