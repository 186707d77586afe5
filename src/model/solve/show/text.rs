//! The text of `u1anomaly model --solve`.

use std::fmt::{self, Display, Formatter};

use crate::model::show::text::{hanging, labelled};
use crate::model::solve::{Branch, Solution};
use crate::text::{Paint, Tone, printable};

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
        if self.report.has_remarks() && !self.branches.is_empty() {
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
