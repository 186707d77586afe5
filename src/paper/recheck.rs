//! The verdict on a certificate, which includes whether it states the paper's result.

use std::fmt::{self, Display, Formatter};
use std::ops::Deref;

use serde::Serialize;

use super::export::heading;
use super::statements::{Purpose, statement};
use super::{Check, System};
use crate::family::Family;
use crate::job::{Error, Input, Meter, Watcher};
use crate::proof::certificate::schema;
use crate::proof::recheck::{IfValid, check_all, established, read, write_statement};
use crate::proof::{Certificate, Checked, Equation, Statement, Theorem, Version};
use crate::text::{Paint, Tone};

const OTHER_HEADING: &str = "The theorems of a certificate, exported by u1anomaly.";
const VERSION_ONE: &str = "\
Version 1 does not compare its inverse with the printed (13) or (22).
Its s-plus, s-minus and charges rest on this program's derivation, not on steps in the file.
`certify` writes version 2, which proves all of these.";

/// The report of [`recheck`].
#[derive(Serialize)]
pub struct Rechecked {
    /// The name of the input.
    pub file: String,
    /// Whether the checker accepted every proof, and any claim to be the paper's result is true.
    pub valid: bool,
    /// The n for which this is the paper's result, if it is.
    pub paper_n: Option<usize>,
    theorems: Vec<schema::Theorem>,
    /// Why it is not valid.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// What an older certificate leaves out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<&'static str>,
    #[serde(skip)]
    full: bool,
}

/// Checks every proof, and that a certificate in the paper's name states the paper's result.
///
/// # Errors
///
/// If the input is no certificate, or is past a limit. A wrong proof is a result, not an error.
pub fn recheck(input: Input, watcher: Watcher) -> Result<Rechecked, Error> {
    let file = input.name.clone();
    let (accepted, reason) = match accept(input, watcher)? {
        Ok(accepted) => (accepted, None),
        Err(reason) => (Accepted::default(), Some(reason)),
    };
    let theorems = accepted.theorems.iter().map(established).collect();
    let (paper_n, version) = accepted.paper.unzip();
    let note = (version == Some(Version::One)).then_some(VERSION_ONE);
    Ok(Rechecked { file, valid: reason.is_none(), paper_n, theorems, reason, note, full: false })
}

/// The text of a file with which `system` checks any certificate: the paper's, or one of a claim or
/// a model.
///
/// # Errors
///
/// Those of [`recheck`], and also if the certificate is invalid.
pub fn export(input: Input, system: System, watcher: Watcher) -> Result<String, Error> {
    export_if_valid(input, system, true, watcher)?.map_err(|reason| Error::input(None, reason))
}

/// Without `is_checked`, only the other system looks at the identities.
pub fn export_if_valid(
    input: Input,
    system: System,
    is_checked: bool,
    watcher: Watcher,
) -> Result<IfValid<String>, Error> {
    let file = input.name.clone();
    let write = |paper: Option<(usize, Version)>, theorems: Vec<&Theorem>| {
        let heading = paper.map_or(OTHER_HEADING.into(), |(n, _)| heading(n));
        crate::proof::export::export(heading, &theorems, system).map(Ok)
    };
    let invalid = |reason| Ok(Err(format!("{file} is invalid: {reason}")));
    if !is_checked {
        return read(input)?
            .map_or_else(invalid, |read| write(None, read.theorems.iter().collect()));
    }
    accept(input, watcher)?.map_or_else(invalid, |Accepted { paper, theorems }| {
        write(paper, theorems.iter().map(Checked::deref).collect())
    })
}

/// A valid certificate.
#[derive(Default)]
struct Accepted {
    paper: Option<(usize, Version)>,
    theorems: Vec<Checked>,
}

fn accept(input: Input, watcher: Watcher) -> Result<IfValid<Accepted>, Error> {
    let (file, meter) = (input.name.clone(), Meter::new(watcher, "checking", None));
    meter.advance(0)?;
    let Certificate { paper, theorems } = match read(input)? {
        Ok(certificate) => certificate,
        Err(reason) => return Ok(Err(reason)),
    };
    Ok(check_all(theorems, &file, &meter)?.and_then(|theorems| {
        if let Some((n, version)) = paper {
            states_the_paper(n, version, &theorems).map_err(|difference| {
                format!("it is not the paper's result for n = {n}: {difference}")
            })?;
        }
        Ok(Accepted { paper, theorems })
    }))
}

fn states_the_paper(n: usize, version: Version, theorems: &[Checked]) -> Result<(), String> {
    let family = Family::new(n).map_err(|error| error.to_string())?;
    System::Recheck.admit(family).map_err(|limit| limit.to_string())?;
    let ids = theorems.iter().map(|theorem| theorem.id.as_str());
    let expected = Check::ALL.iter().map(|check| check.id());
    same_list("theorem", &ids.collect::<Vec<_>>(), &expected.collect::<Vec<_>>(), |id| id)?;
    for (theorem, check) in theorems.iter().zip(Check::ALL) {
        let paper = statement(family, *check, Purpose::Certificate(version));
        same_statement(&theorem.statement, &paper)
            .map_err(|difference| format!("in theorem {:?}, {difference}", theorem.id))?;
    }
    Ok(())
}

fn same_statement(found: &Statement, paper: &Statement) -> Result<(), String> {
    // Listing the fields makes a new one a compile error here.
    let Statement { symbols, free, definitions, hypotheses, nonzero, goals } = found;
    let [names, paper_names] = [symbols, &paper.symbols].map(|s| s.names().collect::<Vec<_>>());
    same_list("variable", &names[..*free], &paper_names[..paper.free], |name| name)?;
    same_list("definition", &names[*free..], &paper_names[paper.free..], |name| name)?;
    // From here on, both sides number their variables alike.
    same_list("definition", definitions, &paper.definitions, |item| symbols.name(item.name))?;
    same_list("hypothesis", hypotheses, &paper.hypotheses, |item: &Equation| &item.label)?;
    same_list("goal", goals, &paper.goals, |item: &Equation| &item.label)?;
    if *nonzero == paper.nonzero { Ok(()) } else { Err("it has an extra nonzero condition".into()) }
}

fn same_list<'a, T: PartialEq>(
    kind: &str,
    found: &'a [T],
    paper: &'a [T],
    name: impl Fn(&'a T) -> &'a str,
) -> Result<(), String> {
    let agreeing = found.iter().zip(paper).take_while(|(found, paper)| found == paper).count();
    match (found.get(agreeing).map(&name), paper.get(agreeing).map(&name)) {
        (None, None) => Ok(()),
        (Some(extra), None) => Err(format!("{kind} {extra:?} is extra")),
        (None, Some(missing)) => Err(format!("{kind} {missing:?} is missing")),
        (Some(found), Some(paper)) if found == paper => Err(format!("{kind} {found:?} differs")),
        (Some(found), Some(paper)) => Err(format!("{kind} {found:?} stands in place of {paper:?}")),
    }
}

impl Rechecked {
    /// With `true`, the text has the paper's statements as polynomials, as it has any others.
    pub fn full(self, full: bool) -> Self {
        Self { full, ..self }
    }
}

impl Display for Rechecked {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (file, paint) = (&self.file, Paint::of(f));
        if let Some(reason) = &self.reason {
            return writeln!(f, "{file}: {} {reason}", paint.paint(Tone::Bad, "invalid:"));
        }
        let [valid, proved] = ["valid.", "proved"].map(|word| paint.paint(Tone::Good, word));
        let family = self.paper_n.and_then(|n| Family::new(n).ok());
        let what = match self.paper_n {
            Some(n) => format!("It states and proves arXiv:1905.13729 for n = {n}."),
            None => "It proves its own statements, and makes no claim to be the paper's.".into(),
        };
        writeln!(f, "{file}: {valid} {what}")?;
        for (position, theorem) in self.theorems.iter().enumerate() {
            match family.zip(Check::ALL.get(position)) {
                Some((family, check)) => {
                    let equations = match check {
                        Check::Inversion if self.note.is_some() => family.by_parity("(14)", ""),
                        _ => check.equations(family),
                    };
                    writeln!(f, "  {proved}  {}", check.table_row(family, equations))?;
                }
                None => writeln!(f, "  {proved}  {:?}", theorem.id)?,
            }
            if self.full || family.is_none() {
                write_statement(theorem, f)?;
            }
        }
        let mut note = self.note.unwrap_or_default().lines();
        note.try_for_each(|line| writeln!(f, "  {}", paint.paint(Tone::Unsure, line)))
    }
}
