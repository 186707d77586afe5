//! `check`: classify charge sets.

use num_bigint::BigInt;
use num_traits::One;
use serde::Serialize;

use super::rows::{DECIMALS_HINT, Finding, Source, Style, json_entry};
use super::{counted, field};
use crate::charges::read::Row;
use crate::charges::{Agreement, ChargeSet, Split, generate};
use crate::cli::{Error, Output, Paint, Tone};
use crate::family::Parameters;
use crate::text::json::{Integer, integers};

/// Say whether charges are anomaly-free, chiral, coprime and primitive
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly check 5 -4 -4 1 1 1
  u1anomaly check 1 -8/9 -7/9 5/9 1/9 --format json
  u1anomaly check --file models.csv --quiet")]
pub struct Args {
    #[command(flatten)]
    source: Source,
    /// Of a file, print only the rows that fail and the summary
    #[arg(short, long, requires = "file")]
    quiet: bool,
}

const PRIMITIVE: &str = "primitive";
const COMPOSITE: &str = "composite";
const NOT_COPRIME: &str = "not coprime";
const NOT_CHIRAL: &str = "not chiral";
const UNDECIDED: &str = "undecided";
const ANOMALOUS: &str = "anomalous";
const RIGHT_PARAMETERS: &str = "with k and l confirmed";
const WRONG_PARAMETERS: &str = "with wrong k and l";

const TOO_LONG: &str = "too many subsets to try them all for a split";

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let headings = [
        PRIMITIVE,
        COMPOSITE,
        NOT_COPRIME,
        NOT_CHIRAL,
        UNDECIDED,
        ANOMALOUS,
        RIGHT_PARAMETERS,
        WRONG_PARAMETERS,
    ];
    args.source.report(out, &headings, |row, style, paint| {
        let facts = Facts::of(row);
        let failed = !facts.anomaly_free || facts.parameters.holds == Some(false);
        let text = match style {
            Style::Full => facts.full(paint),
            Style::Line if args.quiet && !failed => String::new(),
            Style::Line => facts.line(paint),
            Style::Json => facts.json(),
        };
        let parameters = |holds| if holds { RIGHT_PARAMETERS } else { WRONG_PARAMETERS };
        let tags = [Some(facts.class()), facts.parameters.holds.map(parameters)];
        Finding { text, failed, tags: tags.into_iter().flatten().collect() }
    })
}

struct Facts<'a> {
    row: &'a Row,
    set: ChargeSet,
    anomaly_free: bool,
    chiral: bool,
    gcd: BigInt,
    /// Looked for only in a chiral solution.
    split: Split,
    parameters: ParameterCheck,
}

/// Whether the row's k and l give its charges. `holds` is `None` if it lacks them.
struct ParameterCheck {
    holds: Option<bool>,
    note: Option<String>,
}

fn check_parameters(row: &Row, set: &ChargeSet) -> ParameterCheck {
    let noted = |holds, note| ParameterCheck { holds, note: Some(note) };
    let parameters = match (&row.k, &row.l) {
        (None, None) => return ParameterCheck { holds: None, note: None },
        (Some(k), Some(l)) => Parameters { k: k.clone(), l: l.clone() },
        _ => return noted(None, "the row has only one of k and l, so it is not checked".into()),
    };
    let generated = match generate(&parameters) {
        Ok(generated) => generated,
        Err(error) => return noted(Some(false), error.to_string()),
    };
    match generated.agreement(set) {
        Agreement::Same => ParameterCheck { holds: Some(true), note: None },
        Agreement::ExtraZeros(zeros) => noted(
            Some(true),
            format!("k and l give it with {} more", counted(zeros, "zero charge")),
        ),
        Agreement::Different => {
            noted(Some(false), format!("k and l give {} instead", generated.charges.canonical()))
        }
    }
}

impl<'a> Facts<'a> {
    fn of(row: &'a Row) -> Self {
        let set = ChargeSet::from_rationals(&row.charges);
        let (anomaly_free, chiral, gcd) = (set.is_anomaly_free(), set.is_chiral(), set.gcd());
        let split = if anomaly_free && chiral { set.split() } else { Split::None };
        let parameters = check_parameters(row, &set);
        Self { row, set, anomaly_free, chiral, gcd, split, parameters }
    }

    /// The first thing that keeps the set from being primitive, if anything does.
    fn class(&self) -> &'static str {
        match self.split {
            _ if !self.anomaly_free => ANOMALOUS,
            _ if !self.chiral => NOT_CHIRAL,
            Split::Found(..) => COMPOSITE,
            _ if !self.gcd.is_one() => NOT_COPRIME,
            Split::Undecided => UNDECIDED,
            Split::None => PRIMITIVE,
        }
    }

    fn sums(&self) -> String {
        format!("Σz = {}, Σz³ = {}", self.set.linear_sum(), self.set.cubic_sum())
    }

    fn decimals_hint(&self) -> Option<&'static str> {
        (self.row.has_decimals && !self.anomaly_free).then_some(DECIMALS_HINT)
    }

    fn notes(&self) -> impl Iterator<Item = &str> {
        self.decimals_hint().into_iter().chain(self.parameters.note.as_deref())
    }

    fn full(&self, paint: &Paint) -> String {
        let answer = |holds: bool, tone: Tone, reason: String| {
            if holds {
                paint.paint(Tone::Good, "yes")
            } else {
                format!("{}: {reason}", paint.paint(tone, "no"))
            }
        };
        let primitive = match (self.class(), &self.split) {
            (UNDECIDED, _) => format!("{}: {TOO_LONG}", paint.paint(Tone::Unsure, UNDECIDED)),
            (_, Split::Found(a, b)) => answer(false, Tone::Unsure, format!("{a} ∪ {b}")),
            (NOT_COPRIME, Split::None) => answer(
                false,
                Tone::Unsure,
                "not coprime, but its canonical form is primitive".into(),
            ),
            (class, _) => answer(class == PRIMITIVE, Tone::Unsure, class.into()),
        };
        let scaled = self.row.charges.iter().any(|z| !z.is_integer());
        let lines = [
            field(if scaled { "as integers" } else { "charges" }, &self.set),
            field("canonical", self.set.canonical()),
            field("anomaly-free", answer(self.anomaly_free, Tone::Bad, self.sums())),
            field("chiral", answer(self.chiral, Tone::Unsure, self.set.vectorlike().to_string())),
            field(
                "coprime",
                answer(self.gcd.is_one(), Tone::Unsure, format!("gcd = {}", self.gcd)),
            ),
            field("primitive", primitive),
        ];
        lines.into_iter().chain(self.notes().map(|note| field("note", note))).collect()
    }

    fn line(&self, paint: &Paint) -> String {
        let class = self.class();
        let (tone, reason) = match (class, &self.split) {
            (PRIMITIVE, _) => (Tone::Good, String::new()),
            (ANOMALOUS, _) => (Tone::Bad, format!(": {}", self.sums())),
            (NOT_CHIRAL, _) => (Tone::Unsure, format!(": {}", self.set.vectorlike())),
            (_, Split::Found(a, b)) => (Tone::Unsure, format!(": {a} ∪ {b}")),
            (NOT_COPRIME, _) => (Tone::Unsure, format!(": gcd = {}", self.gcd)),
            _ => (Tone::Unsure, format!(": {TOO_LONG}")),
        };
        let class = paint.paint(tone, class);
        let wrong = self.parameters.holds == Some(false);
        let note = |note| format!("; {}", if wrong { paint.paint(Tone::Bad, note) } else { note });
        let notes: String = self.notes().map(str::to_owned).map(note).collect();
        format!("line {}: {}  {class}{reason}{notes}\n", self.row.line, self.set)
    }

    fn json(&self) -> String {
        #[derive(Serialize)]
        struct Entry<'a> {
            line: usize,
            canonical: Vec<Integer>,
            anomaly_free: bool,
            chiral: bool,
            coprime: bool,
            primitive: Option<bool>,
            #[serde(skip_serializing_if = "Option::is_none")]
            split: Option<[Vec<Integer>; 2]>,
            #[serde(skip_serializing_if = "Option::is_none")]
            parameters_agree: Option<bool>,
            #[serde(skip_serializing_if = "Vec::is_empty")]
            notes: Vec<&'a str>,
        }
        let class = self.class();
        json_entry(&Entry {
            line: self.row.line,
            canonical: integers(self.set.canonical().charges()),
            anomaly_free: self.anomaly_free,
            chiral: self.chiral,
            coprime: self.gcd.is_one(),
            primitive: (class != UNDECIDED).then_some(class == PRIMITIVE),
            split: match &self.split {
                Split::Found(a, b) => Some([a, b].map(|part| integers(part.charges()))),
                _ => None,
            },
            parameters_agree: self.parameters.holds,
            notes: self.notes().collect(),
        })
    }
}
