//! Where `check` and `invert` get their sets, and how they report on many.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use rayon::prelude::*;
use serde::Serialize;

use super::arguments::Words;
use super::counted;
use crate::charges::read::{Content, Row, read_list, read_rows};
use crate::cli::{Error, Output, Paint, ReportFormat, input, progress, refuse};

/// Room for the list for n = 12 up to 32, which takes under 500 MB in every layout of ours.
const MAX_FILE_BYTES: usize = 1 << 30;

/// Rows are judged this many at a time, on all threads.
const BATCH: usize = 4096;

/// Decimals are read exactly, which is rarely what someone who typed 0.333 meant.
pub const DECIMALS_HINT: &str =
    "decimals are exact, so 0.333 is 333/1000: write fractions such as 1/3";

#[derive(clap::Args)]
pub struct Source {
    #[command(flatten)]
    words: Words,
    /// Read many sets from this file, or from standard input for -
    #[arg(long, value_name = "FILE")]
    file: Option<PathBuf>,
    /// The column or key of the file that holds the charges
    #[arg(long, value_name = "NAME", requires = "file")]
    column: Option<String>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: ReportFormat,
}

/// How a finding is to be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Several lines on the one set of the command line.
    Full,
    /// One line on a row of a file.
    Line,
    /// One entry of `results`.
    Json,
}

/// What a command says about one set.
pub struct Finding {
    /// Empty to print nothing.
    pub text: String,
    pub failed: bool,
    /// The headings of the summary under which the set counts.
    pub tags: Vec<&'static str>,
}

/// Passes on each row of a file, and returns what to call the file and what it held.
pub fn read_file(
    path: &Path,
    column: Option<&str>,
    each: impl FnMut(Row),
) -> Result<(String, Content), Error> {
    let crate::job::Source { name, text, .. } = input::open(path)?.read(MAX_FILE_BYTES)?;
    let content =
        read_rows(&text, column, each).map_err(|error| refuse(format!("{name}: {error}")))?;
    Ok((name, content))
}

impl Source {
    /// Prints what `judge` finds for each set. A file ends in a count of each of `headings`.
    pub fn report(
        &self,
        out: &mut Output,
        headings: &[&'static str],
        judge: impl Fn(&Row, Style, &Paint) -> Finding + Sync,
    ) -> Result<(), Error> {
        let style = match (self.format, &self.file) {
            (ReportFormat::Json, _) => Style::Json,
            (ReportFormat::Text, Some(_)) => Style::Line,
            (ReportFormat::Text, None) => Style::Full,
        };
        if let Some(flag) = self.words.0.iter().find(|word| word.starts_with("--")) {
            return Err(refuse(format!("there is no flag {flag}; see --help")));
        }
        let tally = headings.iter().map(|&heading| (heading, 0)).collect();
        let mut report = Report { out, judge, style, rows: 0, tally };
        match (&self.file, self.words.0.as_slice()) {
            (Some(path), []) => report.add_file(path, self.column.as_deref())?,
            (Some(_), _) => return Err(refuse("give either charges or --file, not both")),
            (None, words) => report.add(&[read_words(words)?])?,
        }
        Ok(report.finish()?)
    }
}

fn read_words(words: &[String]) -> Result<Row, Error> {
    let text = words.join(" ");
    if text.trim().is_empty() {
        return Err(refuse("give some charges, such as 5 -4 -4 1 1 1, or --file FILE"));
    }
    read_list(&text).map_err(|error| {
        let is_file = text == "-" || Path::new(&text).is_file();
        let hint = if is_file { format!("; to read a file, use --file {text}") } else { "".into() };
        refuse(format!("cannot read the charges: {error}{hint}"))
    })
}

struct Report<'a, J> {
    out: &'a mut Output,
    judge: J,
    style: Style,
    rows: usize,
    tally: IndexMap<&'static str, usize>,
}

impl<J: Fn(&Row, Style, &Paint) -> Finding + Sync> Report<'_, J> {
    fn add_file(&mut self, path: &Path, column: Option<&str>) -> Result<(), Error> {
        let (mut batch, mut written, mut spinner) = (Vec::new(), Ok(()), None);
        let (name, content) = read_file(path, column, |row| {
            batch.push(row);
            if batch.len() == BATCH {
                // The reader cannot be stopped, so after a failed write the rows are let go.
                if written.is_ok() {
                    let spinner = spinner.get_or_insert_with(|| progress::spinner("reading"));
                    let findings = self.judge_all(&batch);
                    written = spinner.suspend(|| self.print(findings));
                }
                batch.clear();
            }
        })?;
        drop(spinner);
        written?;
        self.add(&batch)?;
        if content == Content::Nothing {
            return Err(refuse(format!("{name} holds no charge sets")));
        }
        Ok(())
    }

    fn add(&mut self, rows: &[Row]) -> io::Result<()> {
        self.print(self.judge_all(rows))
    }

    fn judge_all(&self, rows: &[Row]) -> Vec<Finding> {
        // Threads cannot share `out`, so they get only what paints.
        let (judge, style, paint) = (&self.judge, self.style, self.out.painter());
        rows.par_iter().map(|row| judge(row, style, &paint)).collect()
    }

    fn print(&mut self, findings: Vec<Finding>) -> io::Result<()> {
        if findings.iter().any(|finding| finding.failed) {
            self.out.record_failure();
        }
        for Finding { text, tags, .. } in findings {
            tags.into_iter().for_each(|tag| self.tally[tag] += 1);
            if self.style == Style::Json {
                let lead = if self.rows == 0 { "{\n  \"results\": [" } else { "," };
                write!(self.out, "{lead}\n    ")?;
            }
            self.out.write_all(text.as_bytes())?;
            self.rows += 1;
        }
        // The spinner comes back next, and must not land inside a half-written line.
        self.out.flush()
    }

    fn finish(self) -> io::Result<()> {
        match self.style {
            Style::Full => Ok(()),
            Style::Json if self.rows == 0 => writeln!(self.out, "{{\n  \"results\": []\n}}"),
            Style::Line if self.rows == 0 => writeln!(self.out, "0 sets"),
            Style::Json => writeln!(self.out, "\n  ]\n}}"),
            Style::Line => {
                let met = self.tally.iter().filter(|(_, count)| **count > 0);
                let counts: Vec<_> = met.map(|(tag, count)| format!("{count} {tag}")).collect();
                writeln!(self.out, "{}: {}", counted(self.rows, "set"), counts.join(", "))
            }
        }
    }
}

/// One entry of `results`, on one line.
pub fn json_entry(entry: &impl Serialize) -> String {
    serde_json::to_string(entry).expect("a report has only string keys")
}
