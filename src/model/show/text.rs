//! The text of `u1anomaly model`.

use std::fmt::{self, Display, Formatter};

use super::{fill, unmet};
use crate::model::coupling::Coupling;
use crate::model::fields::{Entry, FactorKind, Field, Model, Row, Spin};
use crate::model::global::GlobalSymmetry;
use crate::model::report::{Anomaly, Report, Verdict};
use crate::text::{Paint, Tone, printable};

pub const WIDTH: usize = 100;

pub fn width(text: &str) -> usize {
    text.chars().count()
}

/// Writes `head`, which takes `indent` columns, and then `text` in lines under one another. A
/// line breaks after a comma or before a sign.
pub fn hanging(f: &mut Formatter, head: &str, indent: usize, text: &str) -> fmt::Result {
    let marked = printable(text).replace(" + ", "\n+ ").replace(" - ", "\n- ").replace(", ", ",\n");
    let pieces = marked.split('\n').map(String::from).collect();
    let lines = fill(pieces, WIDTH.saturating_sub(indent).max(40), width);
    writeln!(f, "{head}{}", lines.join(&format!("\n{:indent$}", "")))
}

pub fn labelled(f: &mut Formatter, head: &str, text: &str) -> fmt::Result {
    hanging(f, head, width(head), text)
}

fn cells(model: &Model, row: Row) -> Vec<String> {
    let (field, mut cells) = (row.field, vec![row.name(), row.copies().to_string()]);
    cells.extend(field.entries.iter().enumerate().map(|(factor, entry)| match entry {
        Entry::Charges(_) => row.charge(factor).show(&model.symbols),
        // Tables disagree on which 6 of SU(3) has the bar, so show the one that was taken.
        Entry::Representation { dimension: Some(signed), value } if value.cubic.bits() > 1 => {
            format!("{signed} {:?}", value.labels)
        }
        Entry::Representation { dimension: Some(signed), .. } => signed.to_string(),
        Entry::Representation { value, .. } => format!("{} {:?}", value.dimension, value.labels),
    }));
    cells.push(field.nature());
    cells
}

impl Field {
    /// What a table says of it, unless it is a left-handed fermion.
    pub(super) fn nature(&self) -> String {
        let spin = match self.spin {
            Spin::LeftHanded => "",
            Spin::RightHanded => "right-handed",
            Spin::Scalar if self.is_real => "real scalar",
            Spin::Scalar => "scalar",
            Spin::Superfield => "superfield",
        };
        format!("{spin}{}", if self.has_vev { " with a vev" } else { "" })
    }
}

fn table(f: &mut Formatter, model: &Model) -> fmt::Result {
    let mut heading = vec!["field".to_owned(), "copies".to_owned()];
    heading.extend(model.factors.iter().map(|f| format!("{}_{}", f.group_name(), f.name)));
    heading.push(String::new());
    let mut lines = vec![heading];
    lines.extend(model.rows().into_iter().map(|row| cells(model, row)));
    let widest = |column: usize| lines.iter().map(|line| width(&line[column])).max().unwrap_or(0);
    let widths: Vec<usize> = (0..lines[0].len()).map(|column| widest(column).min(WIDTH)).collect();
    for (position, line) in lines.iter().enumerate() {
        let padded: String =
            line.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        match position {
            0 => writeln!(f, "{}", Paint::of(f).paint(Tone::Heading, padded.trim_end()))?,
            _ => writeln!(f, "{}", padded.trim_end())?,
        }
    }
    let texts = |list: &[Coupling]| Vec::from_iter(list.iter().map(|term| term.text.clone()));
    let global = model.factors.iter().filter(|factor| factor.is_global);
    for (head, list) in [
        ("global: ", global.map(|factor| factor.name.clone()).collect()),
        ("couplings: ", texts(&model.couplings)),
        ("forbidden: ", texts(&model.forbidden)),
        ("assuming: ", model.assumptions.iter().map(|assumed| assumed.text.clone()).collect()),
    ] {
        if !list.is_empty() {
            labelled(f, head, &list.join(", "))?;
        }
    }
    Ok(())
}

/// What shows where an anomaly that does not vanish comes from.
fn details(f: &mut Formatter, anomaly: &Anomaly) -> fmt::Result {
    let widest = anomaly.contributions.iter().map(|share| width(&share.field)).max().unwrap_or(0);
    for share in &anomaly.contributions {
        labelled(f, &format!("    from {:widest$}  ", share.field), &share.value)?;
    }
    if let Some(remainder) = &anomaly.remainder {
        labelled(f, "    the linear conditions leave ", remainder)?;
    }
    if !anomaly.counterexample.is_empty() {
        let values = anomaly.counterexample.iter().map(|(name, value)| format!("{name} = {value}"));
        labelled(f, "    it is not 0 at ", &Vec::from_iter(values).join(", "))?;
    }
    anomaly.reason.iter().try_for_each(|reason| writeln!(f, "    {reason}"))
}

fn symmetry(f: &mut Formatter, model: &Model, global: &GlobalSymmetry) -> fmt::Result {
    let title = format!("global {}", global.name);
    writeln!(f, "{}, which is no part of the verdict", Paint::of(f).paint(Tone::Heading, title))?;
    let labels = Vec::from_iter(global.anomalies.iter().map(|anomaly| anomaly.sum.label(model)));
    let left = labels.iter().map(|label| width(label)).max().unwrap_or(0);
    for (anomaly, label) in global.anomalies.iter().zip(labels) {
        let modulus = anomaly.modulus.map_or(String::new(), |modulus| format!(" mod {modulus}"));
        let is_hidden_zero = anomaly.vanishes && !anomaly.exact.is_zero();
        let end = if is_hidden_zero { ", which the conditions make 0" } else { &modulus };
        labelled(f, &format!("    {label:left$}  "), &format!("{}{end}", anomaly.value))?;
    }
    let is_cyclic = global.anomalies.iter().any(|anomaly| anomaly.modulus.is_some());
    if is_cyclic && model.factors.iter().any(|factor| matches!(factor.kind, FactorKind::U1)) {
        writeln!(f, "    those with a U(1) depend on its unit, and are left out")?;
    }
    writeln!(f)
}

impl Report {
    /// The notes that are not warnings too.
    pub(in crate::model) fn plain_notes(&self) -> impl Iterator<Item = &String> {
        self.notes.iter().filter(|note| !self.warnings.contains(note))
    }

    pub(in crate::model) fn has_remarks(&self) -> bool {
        !self.notes.is_empty() || !self.warnings.is_empty()
    }

    /// The fields and the anomalies. Where unknowns are being solved for, an anomaly that has some
    /// is a condition, and no slip to explain.
    pub(in crate::model) fn list(&self, f: &mut Formatter, solving: bool) -> fmt::Result {
        let paint = Paint::of(f);
        table(f, &self.model)?;
        writeln!(f)?;
        let is_condition = |anomaly: &Anomaly| solving && anomaly.exact.constant().is_none();
        let verdict = |anomaly: &Anomaly| match anomaly.verdict {
            Verdict::Proved => (Tone::Good, "vanishes"),
            _ if is_condition(anomaly) => (Tone::Unsure, "must vanish"),
            Verdict::Refuted => (Tone::Bad, "does not vanish"),
            Verdict::Undecided => (Tone::Unsure, "undecided"),
        };
        let labels: Vec<String> =
            self.anomalies.iter().map(|anomaly| anomaly.sum.label(&self.model)).collect();
        let left = labels.iter().map(|label| width(label)).max().unwrap_or(0);
        let middle =
            self.anomalies.iter().map(|anomaly| verdict(anomaly).1.len()).max().unwrap_or(0);
        for (anomaly, label) in self.anomalies.iter().zip(labels) {
            let (tone, word) = verdict(anomaly);
            let head = format!("{label:left$}  {}  ", paint.paint(tone, format!("{word:middle$}")));
            hanging(f, &head, left + middle + 4, &anomaly.value)?;
            if !is_condition(anomaly) {
                details(f, anomaly)?;
            }
        }
        if !self.anomalies.is_empty() {
            writeln!(f)?;
        }
        self.symmetries.iter().try_for_each(|global| symmetry(f, &self.model, global))?;
        let head = paint.paint(Tone::Aside, "note:");
        self.plain_notes().try_for_each(|note| writeln!(f, "{head} {}", printable(note)))?;
        let head = paint.paint(Tone::Unsure, "warning:");
        self.warnings.iter().try_for_each(|warning| writeln!(f, "{head} {}", printable(warning)))
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.list(f, false)?;
        if let Some(why) = &self.contradiction {
            return unmet::verdict(f, self, why);
        }
        let count =
            |verdict| self.anomalies.iter().filter(|anomaly| anomaly.verdict == verdict).count();
        let (all, refuted, undecided) =
            (self.anomalies.len(), count(Verdict::Refuted), count(Verdict::Undecided));
        let is_certain =
            |anomaly: &Anomaly| !anomaly.vanishes && anomaly.exact.constant().is_some();
        let conditional =
            self.anomalies.iter().any(|anomaly| anomaly.vanishes && !anomaly.exact.is_zero());
        let under = if conditional { ", under the couplings and assumptions" } else { "" };
        let (tone, word, rest) = if all == 0 {
            (Tone::Good, "anomaly-free", "this gauge group can have no anomaly".into())
        } else if self.anomaly_free {
            (Tone::Good, "anomaly-free", format!("{all} of {all} proved to vanish{under}"))
        } else if self.anomalies.iter().any(is_certain) {
            (Tone::Bad, "anomalous", format!("{refuted} of {all} nonzero"))
        } else if refuted > 0 {
            let rest = format!("{refuted} of {all} nonzero; --solve finds where all vanish");
            (Tone::Bad, "anomalous in general", rest)
        } else {
            let rest = format!("{undecided} of {all} neither proved to vanish nor refuted");
            (Tone::Unsure, "undecided", rest)
        };
        writeln!(f, "{}: {rest}", Paint::of(f).paint(tone, word))
    }
}
