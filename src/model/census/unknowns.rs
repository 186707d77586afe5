//! From a model to the plain problem of its census.

use std::collections::BTreeSet;

use super::problem::Problem;
use super::{Column, Search};
use crate::charges::census::{MAX_CHARGE, Shard};
use crate::job::Error;
use crate::model::{Model, Origin, System};

impl Model {
    /// The census of the unknowns, which must be charges under one U(1), from −`max_charge` to
    /// `max_charge`.
    ///
    /// Interchangeable copies of a field come in rising order. If every condition is homogeneous,
    /// it has only the coprime solutions, and one of each pair ±.
    pub fn census(&self, max_charge: u32) -> Result<Search, Error> {
        if max_charge > MAX_CHARGE {
            return Err(Error::Limit(format!(
                "a census takes a largest charge up to {MAX_CHARGE}"
            )));
        }
        let system = self.system();
        check_factors(&system)?;
        let columns = columns(&system)?.into();
        let unmet = system.zero.iter().filter(|equation| equation.difference().degree() == 0);
        let unmet =
            unmet.map(|equation| format!("no value of the unknowns can mend {}", equation.label));
        let notes = self.notes().iter().cloned().chain(unmet).collect();
        let problem = Problem {
            groups: groups(&system),
            equations: system.zero.iter().map(|equation| equation.difference()).collect(),
            nonzero: system.nonzero,
        };
        Ok(Search { problem, columns, max_charge, shard: Shard::WHOLE, notes })
    }
}

/// Under two U(1)s, neither the order of copies nor the overall scale would be one list's own.
fn check_factors(system: &System) -> Result<(), Error> {
    let factors: BTreeSet<_> = system.unknowns.iter().flat_map(|unknown| &unknown.under).collect();
    let message = match Vec::from_iter(factors)[..] {
        [_] => return Ok(()),
        [] => "the model has no unknown charge to enumerate; write \"?\" or a name for one".into(),
        [first, second, ..] => format!(
            "the model has unknown charges under both {first} and {second}, and a census takes them \
             under one U(1); fix the others, or use `model --solve`"
        ),
    };
    Err(Error::input(None, message))
}

fn columns(system: &System) -> Result<Vec<Column>, Error> {
    let mut columns: Vec<Column> = Vec::new();
    for (name, unknown) in system.symbols.names().zip(&system.unknowns) {
        let column = match &unknown.origin {
            Origin::Named => Column { name: name.into(), copies: None },
            Origin::Open { field, copy } => {
                // The copies of a field are consecutive unknowns.
                columns.pop_if(|_| *copy > 0);
                Column { name: field.clone(), copies: Some(copy + 1) }
            }
        };
        if columns.iter().any(|earlier| earlier.name == column.name) {
            let message = format!(
                "`{}` names both a field with \"?\" and an unknown, so a record would have that \
                 key twice; rename one",
                column.name
            );
            return Err(Error::input(None, message));
        }
        columns.push(column);
    }
    Ok(columns)
}

/// The interchangeable copies, and each other unknown alone, in the order of their first members.
fn groups(system: &System) -> Vec<Vec<usize>> {
    let indices = |class: &Vec<crate::poly::Var>| class.iter().map(|var| var.index()).collect();
    let mut groups: Vec<Vec<usize>> = system.interchangeable.iter().map(indices).collect();
    let grouped = groups.concat();
    let alone = (0..system.unknowns.len()).filter(|unknown| !grouped.contains(unknown));
    groups.extend(alone.map(|unknown| vec![unknown]));
    groups.sort();
    groups
}
