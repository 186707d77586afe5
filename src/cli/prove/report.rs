//! The verdicts, as text and as JSON.

use std::collections::BTreeSet;
use std::io::{self, Write};

use num_rational::BigRational;
use serde::{Serialize, Serializer};

use crate::claims::{Item, Problem, Role};
use crate::cli::{Output, ReportFormat, Tone};
use crate::proof::search::Verdict;
use crate::text::json::Integer;

/// The most terms of a polynomial that a report shows.
const TERMS_IN_TEXT: usize = 12;
const TERMS_IN_JSON: usize = 10_000;

#[derive(Serialize)]
pub struct Report {
    pub results: Vec<Judged>,
    /// The claims that are for none of the values of n given.
    skipped: Vec<Skipped>,
}

#[derive(Serialize)]
struct Skipped {
    claim: String,
    label: Option<String>,
    line: usize,
}

#[derive(Serialize)]
pub struct Judged {
    claim: String,
    verdict: &'static str,
    label: Option<String>,
    line: usize,
    n: Option<usize>,
    assumptions: Vec<String>,
    nonzero: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    difference: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    counterexample: Option<Point>,
    #[serde(skip_serializing_if = "Option::is_none")]
    remainder: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip)]
    note: Option<&'static str>,
    #[serde(skip)]
    item: usize,
}

struct Point(Vec<(String, BigRational)>);

/// Integers are bare numbers, and fractions are strings such as `"-1/3"`.
impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        #[serde(untagged)]
        enum Value {
            Whole(Integer),
            Fraction(String),
        }
        serializer.collect_map(self.0.iter().map(|(name, value)| match value.is_integer() {
            true => (name, Value::Whole(Integer(value.to_integer()))),
            false => (name, Value::Fraction(value.to_string())),
        }))
    }
}

/// What to call a claim, as in `cubic, n = 6`.
pub fn place(item: &Item, n: Option<usize>) -> String {
    let name = item.label.clone().unwrap_or_else(|| format!("line {}", item.line));
    n.map_or(name.clone(), |n| format!("{name}, n = {n}"))
}

fn labelled(label: &Option<String>, text: &str) -> String {
    label.as_ref().map_or(text.into(), |label| format!("{label}: {text}"))
}

impl Judged {
    pub fn new(
        item: &Item,
        n: Option<usize>,
        problem: &Problem,
        verdict: &Verdict,
        format: ReportFormat,
    ) -> Self {
        let most = if format == ReportFormat::Json { TERMS_IN_JSON } else { TERMS_IN_TEXT };
        let statement = &problem.statement;
        let mut judged = Self {
            claim: statement.goals[0].label.clone(),
            verdict: "undecided",
            label: item.label.clone(),
            line: item.line,
            n,
            assumptions: statement.hypotheses.iter().map(|h| h.label.clone()).collect(),
            nonzero: statement.nonzero.iter().map(|poly| problem.show(poly, most)).collect(),
            difference: None,
            counterexample: None,
            remainder: None,
            reason: None,
            note: None,
            item: problem.item,
        };
        match verdict {
            Verdict::Proved { has_rational_point, .. } => {
                judged.verdict = "proved";
                judged.note = (!has_rational_point)
                    .then_some("the assumptions have complex solutions; no rational one was found");
            }
            Verdict::Refuted(values) => {
                let names = || statement.symbols.names();
                let point = names().map(String::from).zip(values.iter().cloned());
                judged.verdict = "refuted";
                judged.difference = Some(problem.show_difference(most));
                judged.counterexample = Some(Point(point.collect()));
                judged.note = names().find_map(|name| match name {
                    "S_+" | "S_-" | "z1" if n.is_none() => {
                        Some("S_+, S_- and z_i are free variables unless --n is given")
                    }
                    "i" => Some("i is a variable; for the imaginary unit, assume i^2 = -1"),
                    _ => None,
                });
            }
            Verdict::Undecided { remainder, reason } => {
                judged.remainder = remainder.as_ref().map(|poly| problem.show(poly, most));
                judged.reason = Some(reason.to_string());
            }
        }
        judged
    }

    pub fn is_proved(&self) -> bool {
        self.verdict == "proved"
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        let lists = self.assumptions.iter().chain(&self.nonzero).chain([&self.claim]);
        let texts = lists.chain(&self.label).chain(&self.difference).chain(&self.remainder);
        let names = self.counterexample.iter().flat_map(|point| &point.0).map(|value| &value.0);
        size_of::<Self>() + texts.chain(names).map(|text| 32 + text.len()).sum::<usize>()
    }

    fn write(&self, out: &mut Output) -> io::Result<()> {
        let tone = Tone::of_verdict(self.verdict);
        write_line(out, tone, self.verdict, &labelled(&self.label, &self.claim))?;
        let conditions: Vec<_> = self.nonzero.iter().map(|poly| format!("{poly} ≠ 0")).collect();
        let values = self.counterexample.iter().flat_map(|point| &point.0);
        let values: Vec<_> = values.map(|(name, value)| format!("{name} = {value}")).collect();
        let details = [
            ("where ", Some(conditions.join(", "))),
            ("left − right = ", self.difference.clone()),
            ("it fails at ", Some(values.join(", "))),
            ("remainder: ", self.remainder.clone()),
            ("", self.reason.clone()),
            ("note: ", self.note.map(String::from)),
        ];
        for (lead, text) in details {
            if let Some(text) = text.filter(|text| !text.is_empty()) {
                writeln!(out, "{:13}{lead}{text}", "")?;
            }
        }
        Ok(())
    }
}

fn write_line(out: &mut Output, tone: Tone, word: &str, text: &str) -> io::Result<()> {
    writeln!(out, "{}{:pad$}{text}", out.paint(tone, word), "", pad = 11 - word.len())
}

impl Report {
    pub fn new(items: &[Item], results: Vec<Judged>) -> Self {
        let judged: BTreeSet<usize> = results.iter().map(|result| result.item).collect();
        let skipped = (items.iter().enumerate())
            .filter(|(position, item)| item.role == Role::Claim && !judged.contains(position))
            .map(|(_, Item { text, label, line, .. })| Skipped {
                claim: text.clone(),
                label: label.clone(),
                line: *line,
            });
        Self { skipped: skipped.collect(), results }
    }

    /// For each n, the file as it was read, in its order.
    pub fn write(&self, items: &[Item], out: &mut Output) -> io::Result<()> {
        for results in self.results.chunk_by(|a, b| a.n == b.n) {
            let n = results[0].n;
            if let Some(n) = n {
                writeln!(out, "{}", out.paint(Tone::Heading, format!("n = {n}")))?;
            }
            let mut next = 0;
            for result in results {
                for item in items.get(next..result.item).unwrap_or_default() {
                    let word = if item.role == Role::Definition { "define" } else { "assume" };
                    if n.is_none_or(|n| item.sizes.include(n)) {
                        let mut text = labelled(&item.label, &item.text);
                        text.extend(item.each.iter().map(|e| format!(", for each {}", e.index)));
                        write_line(out, Tone::Aside, word, &text)?;
                    }
                }
                next = result.item + 1;
                result.write(out)?;
            }
            writeln!(out)?;
        }
        let count = |verdict| self.results.iter().filter(|r| r.verdict == verdict).count();
        let counts = ["proved", "refuted", "undecided"].map(|verdict| (count(verdict), verdict));
        let counts = counts.into_iter().chain([(self.skipped.len(), "skipped (for other n)")]);
        let counts = counts.filter(|count| count.0 > 0).map(|(n, what)| format!("{n} {what}"));
        writeln!(out, "{}.", counts.collect::<Vec<_>>().join(", "))
    }
}
