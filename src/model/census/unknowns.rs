//! From a model to the plain problem of its census.

use indexmap::IndexMap;

use super::problem::Problem;
use super::{Column, Search};
use crate::base::sort_by;
use crate::charges::census::{MAX_CHARGE, Shard};
use crate::job::Error;
use crate::model::fields::{Field, Model};
use crate::model::rational::Rational;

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
        let factor = self.searched_factor()?;
        let (columns, groups) = (self.columns()?.into(), self.groups(factor));
        let conditions = self.conditions();
        let unmet = conditions.iter().filter(|(_, poly)| poly.degree() == 0);
        let unmet = unmet.map(|(label, _)| format!("no value of the unknowns can mend {label}"));
        let notes = self.notes.iter().cloned().chain(unmet).collect();
        let equations = conditions.into_iter().map(|(_, poly)| poly).collect();
        let problem = Problem { groups, equations, nonzero: self.nonzero.clone() };
        Ok(Search { problem, columns, max_charge, shard: Shard::WHOLE, notes })
    }

    /// Under two U(1)s, neither the order of copies nor the overall scale would be one list's own.
    fn searched_factor(&self) -> Result<usize, Error> {
        let has_unknown = |charges: &[Rational]| charges.iter().any(|own| own.constant().is_none());
        let searched =
            self.abelian().filter(|&own| self.fields.iter().any(|f| has_unknown(f.charges(own))));
        let mut factors = Vec::from_iter(searched.map(|own| (&self.factors[own].name, own)));
        sort_by(&mut factors, Ord::cmp);
        let message = match factors[..] {
            [(_, only)] => return Ok(only),
            [] => {
                "the model has no unknown charge to enumerate; write \"?\" or a name for one".into()
            }
            [(first, _), (second, _), ..] => format!(
                "the model has unknown charges under both {first} and {second}, and a census takes \
                 them under one U(1); fix the others, or use `model --solve`"
            ),
        };
        Err(Error::input(None, message))
    }

    /// The number of unknowns that the file names.
    fn named(&self) -> usize {
        let open: usize = self.open.iter().map(|&field| self.fields[field].copies).sum();
        self.symbols.names().len() - open
    }

    fn columns(&self) -> Result<Vec<Column>, Error> {
        let named = self.symbols.names().take(self.named());
        let mut columns =
            Vec::from_iter(named.map(|name| Column { name: name.into(), copies: None }));
        for Field { name, copies, .. } in self.open.iter().map(|&field| &self.fields[field]) {
            if columns.iter().any(|earlier| earlier.name == *name) {
                let message = format!(
                    "`{name}` names both a field with \"?\" and an unknown, so a record would have \
                     that key twice; rename one"
                );
                return Err(Error::input(None, message));
            }
            columns.push(Column { name: name.clone(), copies: Some(*copies) });
        }
        Ok(columns)
    }

    /// Each named unknown alone, then the copies of a field that agree under every U(1) but the
    /// `searched` one. Any permutation of those takes solutions to solutions.
    fn groups(&self, searched: usize) -> Vec<Vec<usize>> {
        let copies = |&field: &usize| (0..self.fields[field].copies).map(move |copy| (field, copy));
        let mut classes: IndexMap<_, Vec<usize>> = IndexMap::new();
        for ((field, copy), unknown) in self.open.iter().flat_map(copies).zip(self.named()..) {
            let others = self.abelian().filter(|&factor| factor != searched);
            let charges: Vec<_> = others.map(|own| self.fields[field].charge(own, copy)).collect();
            classes.entry((field, charges)).or_default().push(unknown);
        }
        (0..self.named()).map(|unknown| vec![unknown]).chain(classes.into_values()).collect()
    }
}
