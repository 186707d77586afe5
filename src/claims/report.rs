//! The verdicts, as text and as JSON.

use std::fmt::{self, Display, Formatter};
use std::path::PathBuf;

use num_rational::BigRational;
use serde::{Serialize, Serializer};

use crate::text::json::Integer;
use crate::text::{Paint, Tone};

/// What [`prove`](super::prove) found.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// One for each claim and each n.
    pub results: Vec<Decision>,
    /// The claims that are for none of the values of n given.
    pub skipped: Vec<Claim>,
    /// Each file of a manuscript that was not read, and why.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// The proofs as JSON for `recheck`, if they were asked for and every claim is proved.
    #[serde(skip)]
    pub certificate: Option<String>,
    /// The files of the manuscripts that were read.
    #[serde(skip)]
    pub files: Vec<PathBuf>,
    /// The text report: each line's first word, and the rest.
    #[serde(skip)]
    pub(super) lines: Vec<(&'static str, String)>,
}

/// A claim that was not decided.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Claim {
    /// The claim as it was read.
    pub claim: String,
    /// Its name.
    pub label: Option<String>,
    /// Its line, from 1.
    pub line: usize,
}

/// Whether a claim holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The checker accepted a proof.
    Proved,
    /// An exact point meets every condition and breaks the claim.
    Refuted,
    /// Neither.
    #[default]
    Undecided,
}

/// The verdict on one claim. A polynomial is shown up to its 10,000th term.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Decision {
    /// The claim as it was read, with every product and scope written out.
    pub claim: String,
    /// Whether it holds.
    pub verdict: Verdict,
    /// Its name.
    pub label: Option<String>,
    /// The manuscript's file, if it is cited from one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// Its line, from 1.
    pub line: usize,
    /// The number of fermions.
    pub n: Option<usize>,
    /// The value that this gave to the name `m`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub m: Option<usize>,
    /// The free names in it and in the assumptions. Each stands for a number.
    pub variables: Vec<String>,
    /// Where it, or what it rests on, may not have been read as it was meant.
    pub warnings: Vec<String>,
    /// What else helps to weigh the verdict, such as that both sides vanish by themselves.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// The equations assumed.
    pub assumptions: Vec<String>,
    /// The polynomials that must not vanish.
    pub nonzero: Vec<String>,
    /// If refuted, the left side minus the right.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub difference: Option<String>,
    /// If refuted, the value of each variable where it fails.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "point")]
    pub counterexample: Option<Vec<(String, BigRational)>>,
    /// If undecided, a multiple of what is left after division by the assumptions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remainder: Option<String>,
    /// If undecided, why.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

/// Integers are bare numbers, and fractions are strings such as `"-1/3"`.
fn point<S: Serializer>(
    point: &Option<Vec<(String, BigRational)>>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    #[serde(untagged)]
    enum Value {
        Whole(Integer),
        Fraction(String),
    }
    serializer.collect_map(point.iter().flatten().map(|(name, value)| match value.is_integer() {
        true => (name, Value::Whole(Integer(value.to_integer()))),
        false => (name, Value::Fraction(value.to_string())),
    }))
}

impl Verdict {
    /// Its word in reports.
    pub fn name(self) -> &'static str {
        ["proved", "refuted", "undecided"][self as usize]
    }
}

impl Report {
    /// Whether every result is proved.
    pub fn is_proved(&self) -> bool {
        self.results.iter().all(|result| result.verdict == Verdict::Proved)
    }

    /// Adds a verdict to the text. `has_n` says whether the name `n` was given its value.
    pub(super) fn add(&mut self, text: String, shown: Decision, has_n: bool) {
        let mut numbers = match &shown.variables[..] {
            [] => "it has no variables".into(),
            [only] => format!("{only} is a number"),
            all => format!("{} are numbers", listed(all)),
        };
        numbers.extend(shown.n.filter(|_| has_n).map(|n| format!("; n = {n}")));
        numbers.extend(shown.m.map(|m| format!("; m = {m}")));
        let conditions = shown.nonzero.iter().map(|poly| format!("{poly} ≠ 0"));
        let point = shown.counterexample.iter().flatten().map(|(name, x)| format!("{name} = {x}"));
        let details = [
            ("", Some(numbers)),
            ("where ", Some(Vec::from_iter(conditions).join(", "))),
            ("left − right = ", shown.difference),
            ("it fails at ", Some(Vec::from_iter(point).join(", "))),
            ("remainder: ", shown.remainder),
            ("", shown.reason),
        ];
        self.lines.push((shown.verdict.name(), text));
        let warnings = shown.warnings.into_iter().map(|warning| ("warning: ", Some(warning)));
        let notes = shown.notes.into_iter().map(|note| ("note: ", Some(note)));
        for (lead, text) in details.into_iter().chain(notes).chain(warnings) {
            let text = text.filter(|text| !text.is_empty());
            self.lines.extend(text.map(|text| ("", format!("{:13}{lead}{text}", ""))));
        }
    }
}

/// Names with commas, and with dots for a long run such as `k1`, `k2`, `k3`.
pub(super) fn listed(names: &[String]) -> String {
    let next = |name: &str| {
        let letter = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some(format!("{letter}{}", name[letter.len()..].parse::<u64>().ok()?.checked_add(1)?))
    };
    let runs = names.chunk_by(|a, b| next(a).as_ref() == Some(b)).map(|run| match run {
        [first, .., last] if run.len() > 6 => format!("{first}, …, {last}"),
        _ => run.join(", "),
    });
    Vec::from_iter(runs).join(", ")
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let paint = Paint::of(f);
        for (word, text) in &self.lines {
            let lead = |tone| paint.paint(tone, format!("{word:11}"));
            match *word {
                "" if text.starts_with("n = ") => {
                    writeln!(f, "{}", paint.paint(Tone::Heading, text))
                }
                "" => writeln!(f, "{text}"),
                "define" | "assume" => writeln!(f, "{}{text}", lead(Tone::Aside)),
                verdict => writeln!(f, "{}{text}", lead(Tone::of_verdict(verdict))),
            }?;
        }
        self.notes.iter().try_for_each(|note| writeln!(f, "note: {note}"))?;
        let count = |verdict| self.results.iter().filter(|r| r.verdict == verdict).count();
        let counts =
            [Verdict::Proved, Verdict::Refuted, Verdict::Undecided].map(|v| (count(v), v.name()));
        let counts = counts.into_iter().chain([(self.skipped.len(), "skipped (for other n)")]);
        let counts = counts.filter(|count| count.0 > 0).map(|(n, what)| format!("{n} {what}"));
        writeln!(f, "{}.", counts.collect::<Vec<_>>().join(", "))
    }
}
