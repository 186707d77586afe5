//! The text of `u1anomaly model`.

use std::fmt::{self, Display, Formatter};

use super::fill;
use crate::model::fields::{Entry, Kind, Model, Row};
use crate::model::report::{Anomaly, Report, Verdict};
use crate::model::solve::{Branch, Solution};
use crate::text::{Paint, Tone, printable};

const WIDTH: usize = 100;

fn width(text: &str) -> usize {
    text.chars().count()
}

/// Writes `head`, which takes `indent` columns, and then `text` in lines under one another. A
/// line breaks after a comma or before a sign.
fn hanging(f: &mut Formatter, head: &str, indent: usize, text: &str) -> fmt::Result {
    let marked = printable(text).replace(" + ", "\n+ ").replace(" - ", "\n- ").replace(", ", ",\n");
    let pieces = marked.split('\n').map(String::from).collect();
    let lines = fill(pieces, WIDTH.saturating_sub(indent).max(40), width);
    writeln!(f, "{head}{}", lines.join(&format!("\n{:indent$}", "")))
}

fn labelled(f: &mut Formatter, head: &str, text: &str) -> fmt::Result {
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
    cells.push(match field.kind {
        Kind::LeftHanded => String::new(),
        Kind::RightHanded => "right-handed".into(),
        Kind::Scalar => "scalar".into(),
    });
    cells
}

fn table(f: &mut Formatter, model: &Model) -> fmt::Result {
    let mut heading = vec!["field".to_owned(), "copies".to_owned()];
    heading.extend(model.factors.iter().map(|own| format!("{}_{}", own.group_name(), own.name)));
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
    for (head, list) in [("couplings: ", &model.couplings), ("assuming: ", &model.assumptions)] {
        if !list.is_empty() {
            labelled(f, head, &list.join(", "))?;
        }
    }
    Ok(())
}

/// What shows where an anomaly that does not vanish comes from.
fn details(f: &mut Formatter, anomaly: &Anomaly) -> fmt::Result {
    let widest = anomaly.contributions.iter().map(|own| width(&own.field)).max().unwrap_or(0);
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

impl Report {
    /// The fields and the anomalies. Where unknowns are being solved for, an anomaly that has some
    /// is a condition, and no slip to explain.
    fn list(&self, f: &mut Formatter, solving: bool) -> fmt::Result {
        let paint = Paint::of(f);
        table(f, &self.model)?;
        writeln!(f)?;
        let is_condition = |own: &Anomaly| solving && own.exact.constant().is_none();
        let verdict = |own: &Anomaly| match own.verdict {
            Verdict::Proved => (Tone::Good, "vanishes"),
            _ if is_condition(own) => (Tone::Unsure, "must vanish"),
            Verdict::Refuted => (Tone::Bad, "does not vanish"),
            Verdict::Undecided => (Tone::Unsure, "undecided"),
        };
        let labels: Vec<String> =
            self.anomalies.iter().map(|own| own.sum.label(&self.model)).collect();
        let left = labels.iter().map(|label| width(label)).max().unwrap_or(0);
        let middle = self.anomalies.iter().map(|own| verdict(own).1.len()).max().unwrap_or(0);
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
        let head = paint.paint(Tone::Aside, "note:");
        self.notes.iter().try_for_each(|note| writeln!(f, "{head} {}", printable(note)))
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.list(f, false)?;
        let count = |verdict| self.anomalies.iter().filter(|own| own.verdict == verdict).count();
        let (all, refuted, undecided) =
            (self.anomalies.len(), count(Verdict::Refuted), count(Verdict::Undecided));
        let is_certain = |own: &Anomaly| !own.vanishes && own.exact.constant().is_some();
        let conditional = self.anomalies.iter().any(|own| own.vanishes && !own.exact.is_zero());
        let under = if conditional { ", under the couplings and assumptions" } else { "" };
        let (tone, word, rest) = if let Some(why) = &self.contradiction {
            let rest = format!("{}. The anomalies above are judged without them", printable(why));
            (Tone::Bad, "not anomaly-free", rest)
        } else if all == 0 {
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

fn branch(f: &mut Formatter, number: usize, branch: &Branch) -> fmt::Result {
    let title = format!("branch {number}");
    let free = if branch.free.is_empty() { "nothing".into() } else { branch.free.join(", ") };
    let head = format!("{}, with ", Paint::of(f).paint(Tone::Heading, &title));
    hanging(f, &head, title.len() + 7, &format!("{free} free"))?;
    for (name, value) in branch.charges.iter().filter(|(name, value)| name != value) {
        labelled(f, &format!("    {name} = "), value)?;
    }
    for (list, relation) in [(&branch.conditions, "="), (&branch.nonzero, "!=")] {
        list.iter()
            .try_for_each(|own| labelled(f, "    where ", &format!("{own} {relation} 0")))?;
    }
    writeln!(f)
}

impl Display for Solution {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.report.list(f, true)?;
        if !self.report.notes.is_empty() && !self.branches.is_empty() {
            writeln!(f)?;
        }
        (1..).zip(&self.branches).try_for_each(|(number, own)| branch(f, number, own))?;
        let (paint, count) = (Paint::of(f), self.branches.len());
        if count == 0 {
            let why = self.report.contradiction.as_deref();
            let why = printable(why.unwrap_or("proved that the conditions cannot all be met"));
            return writeln!(f, "{}: {why}", paint.paint(Tone::Bad, "no solution"));
        }
        let branches = format!("{count} branch{}", if count == 1 { "" } else { "es" });
        let branches = paint.paint(Tone::Good, branches);
        writeln!(f, "{branches}: proved to solve the conditions and to leave nothing out")
    }
}
