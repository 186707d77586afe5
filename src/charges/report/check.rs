//! The report of `check`.

use std::fmt::{self, Display, Formatter, Write};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use serde::Serialize;

use super::file::{Entry, Heading};
use super::{DECIMALS_HINT, field};
use crate::charges::class::{Class, Facts};
use crate::charges::{ChargeSet, Row, Split, generate};
use crate::text::{Paint, Tone, counted};

/// Whether one set is anomaly-free, chiral, coprime and primitive.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct CheckReport {
    /// The line on which the set starts.
    pub line: usize,
    /// Which set of its file it is, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub record: Option<usize>,
    /// The set's [canonical form](ChargeSet::canonical).
    pub canonical: ChargeSet,
    /// Whether Σz = Σz³ = 0.
    pub anomaly_free: bool,
    /// Whether no charge is zero and no two are opposite.
    pub chiral: bool,
    /// Whether the charges have no common factor.
    pub coprime: bool,
    /// Whether it is all three and has no `split`, or `None` if that is undecided.
    pub primitive: Option<bool>,
    /// Two solutions whose union this chiral solution is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub split: Option<[ChargeSet; 2]>,
    /// Whether the row's k and ℓ give its charges, if it has both.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parameters_agree: Option<bool>,
    /// Whether the gcd that the row states is that of the merger at its k and ℓ, or without
    /// those, of its charges.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gcd_agrees: Option<bool>,
    /// How many fermions the scalars leave [massless](Row::massless), if any were given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub massless: Option<usize>,
    /// What else the user should know.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    #[serde(skip)]
    row: Row,
    #[serde(skip)]
    class: Class,
    #[serde(skip)]
    gcd: BigInt,
}

const TOO_LONG: &str = "too many subsets to try them all for a split";

impl CheckReport {
    /// Classifies the charges of `row`, and confirms its parameters. `scalars` may be empty.
    pub fn new(row: Row, scalars: &[BigRational]) -> Self {
        let facts = Facts::of(&row.charges);
        let (class, mut notes) = (facts.class(), Vec::new());
        if row.has_decimals && !facts.anomaly_free {
            notes.push(DECIMALS_HINT.into());
        }
        let (parameters_agree, merger_gcd) = confirm_parameters(&row, &facts, &mut notes);
        let gcd_agrees = match (merger_gcd, parameters_agree) {
            (_, Some(false)) => None,
            (Some(gcd), _) => confirm_gcd(&row, &gcd, "the merger at its k and l has", &mut notes),
            (None, _) => {
                confirm_gcd(&row, &facts.gcd, "it has no k and l, and its charges have", &mut notes)
            }
        };
        Self {
            line: row.line,
            record: row.record,
            parameters_agree,
            gcd_agrees,
            canonical: facts.canonical,
            anomaly_free: facts.anomaly_free,
            chiral: facts.chiral,
            coprime: facts.gcd.is_one(),
            primitive: class.is_primitive(),
            split: if let Split::Found(a, b) = facts.split { Some([a, b]) } else { None },
            massless: (!scalars.is_empty()).then(|| row.massless(scalars)),
            notes,
            row,
            class,
            gcd: facts.gcd,
        }
    }

    /// Whether the set is anomaly-free, and any parameters give it.
    pub fn holds(&self) -> bool {
        self.anomaly_free && self.parameters_agree != Some(false)
    }

    /// What shows that the set is of this class.
    fn evidence(&self, class: Class) -> String {
        let set = &self.row.charges;
        match class {
            Class::Primitive => String::new(),
            Class::Composite => self.split.iter().map(|[a, b]| format!("{a} ∪ {b}")).collect(),
            Class::NotCoprime => format!("gcd = {}", self.gcd),
            Class::NotChiral => set.vectorlike().to_string(),
            Class::Undecided => TOO_LONG.into(),
            Class::Anomalous => format!("Σz = {}, Σz³ = {}", set.linear_sum(), set.cubic_sum()),
        }
    }
}

/// Whether the row's k and ℓ give its charges, and the gcd of what they give.
fn confirm_parameters(
    row: &Row,
    facts: &Facts,
    notes: &mut Vec<String>,
) -> (Option<bool>, Option<BigInt>) {
    let Some(parameters) = &row.parameters else { return (None, None) };
    if parameters.k.is_empty() || parameters.l.is_empty() {
        notes.push("the row has only one of k and l, so it is not checked".into());
        return (None, None);
    }
    let generated = generate(parameters).map_err(|error| notes.push(error.to_string()));
    let Ok(generated) = generated else { return (Some(false), None) };
    let (canonical, gcd) = generated.charges.canonical_and_gcd();
    // Zeros come last in the canonical form.
    let rest = canonical.charges().strip_prefix(facts.canonical.charges());
    let zeros = rest.filter(|rest| rest.iter().all(Zero::is_zero)).map(<[_]>::len);
    match zeros {
        Some(0) => {}
        Some(zeros) => {
            notes.push(format!("k and l give it with {} more", counted(zeros, "zero charge")))
        }
        None => notes.push(format!("k and l give {canonical} instead")),
    }
    (Some(zeros.is_some()), Some(gcd))
}

/// Lists differ in what they call the gcd, so another value is noted but does not fail.
fn confirm_gcd(row: &Row, gcd: &BigInt, owner: &str, notes: &mut Vec<String>) -> Option<bool> {
    let stated = match row.gcd.as_ref()? {
        Ok(stated) if stated == gcd => return Some(true),
        Ok(stated) => stated.to_string(),
        Err(text) => format!("`{text}`"),
    };
    notes.push(format!("the row gives gcd = {stated}, but {owner} gcd = {gcd}"));
    Some(false)
}

fn tone(class: Class) -> Tone {
    match class {
        Class::Primitive => Tone::Good,
        Class::Anomalous => Tone::Bad,
        _ => Tone::Unsure,
    }
}

impl Display for CheckReport {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let paint = Paint::of(f);
        let no = |tone, reason: &str| format!("{}: {reason}", paint.paint(tone, "no"));
        let answer = |holds, otherwise| match holds {
            true => paint.paint(Tone::Good, "yes"),
            false => no(tone(otherwise), &self.evidence(otherwise)),
        };
        let primitive = match self.class {
            Class::Primitive | Class::Composite => answer(self.split.is_none(), self.class),
            Class::Undecided => format!("{}: {TOO_LONG}", paint.paint(Tone::Unsure, "undecided")),
            Class::NotCoprime if self.canonical.is_primitive() == Some(true) => {
                no(Tone::Unsure, "not coprime, but its canonical form is primitive")
            }
            class => no(Tone::Unsure, class.name()),
        };
        let label = if self.row.scale.is_some() { "as integers" } else { "charges" };
        field(f, label, &self.row.charges)?;
        field(f, "canonical", &self.canonical)?;
        field(f, "anomaly-free", answer(self.anomaly_free, Class::Anomalous))?;
        field(f, "chiral", answer(self.chiral, Class::NotChiral))?;
        field(f, "coprime", answer(self.coprime, Class::NotCoprime))?;
        field(f, "primitive", primitive)?;
        self.massless.map_or(Ok(()), |count| field(f, "massless", count))?;
        self.notes.iter().try_for_each(|note| field(f, "note", note))
    }
}

impl Entry for CheckReport {
    const HEADINGS: &[Heading<Self>] = &[
        (Class::Primitive.name(), |it| it.class == Class::Primitive),
        (Class::Composite.name(), |it| it.class == Class::Composite),
        (Class::NotCoprime.name(), |it| it.class == Class::NotCoprime),
        (Class::NotChiral.name(), |it| it.class == Class::NotChiral),
        (Class::Undecided.name(), |it| it.class == Class::Undecided),
        (Class::Anomalous.name(), |it| it.class == Class::Anomalous),
        ("with k and l confirmed", |it| it.parameters_agree == Some(true)),
        ("with wrong k and l", |it| it.parameters_agree == Some(false)),
        ("with another gcd than stated", |it| it.gcd_agrees == Some(false)),
        ("with no massless fermion", |it| it.massless == Some(0)),
    ];

    fn row(&self) -> &Row {
        &self.row
    }

    fn fails(&self) -> bool {
        !self.holds()
    }

    fn brief(&self, text: &mut String, paint: Paint) -> fmt::Result {
        write!(text, "{}  {}", self.row.charges, paint.paint(tone(self.class), self.class.name()))?;
        if self.class != Class::Primitive {
            write!(text, ": {}", self.evidence(self.class))?;
        }
        self.massless.map_or(Ok(()), |count| write!(text, "; {count} massless"))?;
        self.notes.iter().try_for_each(|note| match self.parameters_agree {
            Some(false) => write!(text, "; {}", paint.paint(Tone::Bad, note)),
            _ => write!(text, "; {note}"),
        })
    }
}
