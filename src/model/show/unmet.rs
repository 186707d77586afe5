//! The verdict on a model whose couplings and assumptions cannot be met.

use std::fmt::{self, Formatter};

use crate::model::coupling::{Copies, Coupling, choices};
use crate::model::fields::Model;
use crate::model::report::Report;
use crate::text::{Paint, Tone, printable};

/// Of the choices of copies in all terms: how many are tried, and how many are shown for one.
const MOST_TRIED: usize = 20_000;
const MOST_SHOWN: usize = 9;

pub fn verdict(f: &mut Formatter, report: &Report, why: &str) -> fmt::Result {
    let (paint, model) = (Paint::of(f), &*report.model);
    let most = MOST_TRIED / (model.couplings.len() + model.forbidden.len()).max(1);
    let mut found = None;
    for (terms, is_required, words) in [
        (&model.couplings, true, "a coupling is forbidden"),
        (&model.forbidden, false, "a forbidden term is allowed"),
    ] {
        for term in terms {
            let lines = misfits(model, term, is_required, most);
            found = found.or(lines.first().map(|_| words));
            lines
                .iter()
                .take(MOST_SHOWN)
                .try_for_each(|line| writeln!(f, "{}", printable(line)))?;
            if lines.len() > MOST_SHOWN {
                writeln!(f, "and so on for other copies")?;
            }
            if is_required
                && !lines.is_empty()
                && let Some(diagonal) = allowed_diagonal(model, term)
            {
                writeln!(
                    f,
                    "to couple each family only to itself, write `{}`",
                    printable(&diagonal)
                )?;
            }
        }
    }
    let cause = found.map_or_else(|| printable(why), String::from);
    if report.anomalies.iter().all(|anomaly| anomaly.vanishes) {
        return writeln!(f, "all anomalies vanish, but {}", paint.paint(Tone::Bad, cause));
    }
    let verdict = paint.paint(Tone::Bad, "not anomaly-free");
    writeln!(f, "{verdict}: {cause}. The anomalies above are judged without the conditions")
}

/// A line for each choice of copies that gets the term wrong, whatever the unknowns are.
fn misfits(model: &Model, term: &Coupling, is_required: bool, most: usize) -> Vec<String> {
    let slots = term.slots(model);
    let misfit = |choice: Vec<usize>| {
        let (charges, spelled) =
            (term.charges(model, &slots, &choice), term.spelled(model, &slots, &choice));
        match model.always_forbids(&charges) {
            Some((factor, charge)) if is_required && !factor.is_global => {
                let (name, charge) = (&factor.name, charge.show(&model.symbols));
                Some(format!("{name} forbids the coupling `{spelled}`, whose charge is {charge}"))
            }
            None if !is_required && charges.iter().all(|charge| charge.constant().is_some()) => {
                Some(format!("no charge forbids `{spelled}`"))
            }
            _ => None,
        }
    };
    choices(&slots).take(most).filter_map(misfit).take(MOST_SHOWN + 1).collect()
}

/// The coupling with one index on all its families, if the charges allow that.
fn allowed_diagonal(model: &Model, term: &Coupling) -> Option<String> {
    let mut diagonal = term.clone();
    let copies = |field: usize| model.fields[field].copies;
    let families = term.legs.iter().map(|leg| copies(leg.field)).max()?;
    for leg in &mut diagonal.legs {
        if leg.copies == Copies::Every && copies(leg.field) == families {
            leg.copies = Copies::Index("i".into());
        } else if matches!(leg.copies, Copies::Index(_)) {
            return None;
        }
    }
    let legs = diagonal.legs.iter().map(|leg| leg.named(&model.fields).to_string());
    let slots = diagonal.slots(model);
    let is_allowed = choices(&slots).nth(families).is_none()
        && misfits(model, &diagonal, true, families).is_empty();
    is_allowed.then(|| Vec::from_iter(legs).join(" "))
}
