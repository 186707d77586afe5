//! From a model to the plain problem of its census.

use indexmap::IndexMap;

use super::problem::CensusProblem;
use super::{Column, Search};
use crate::base::sort_by;
use crate::charges::census::{MAX_CHARGE, Shard};
use crate::job::Error;
use crate::model::coupling::Copies;
use crate::model::fields::{Model, Open};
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
        self.require_fixed()?;
        let factor = self.searched_factor()?;
        let (columns, groups) = (self.columns()?.into(), self.groups(factor));
        let conditions = self.conditions();
        let unmet = conditions.iter().filter(|(_, poly)| poly.degree() == 0);
        let unmet = unmet.map(|(label, _)| format!("no value of the unknowns can mend {label}"));
        let notes = self.remarks.notes.iter().cloned().chain(unmet).collect();
        let equations = conditions.into_iter().map(|(_, poly)| poly).collect();
        let problem = CensusProblem { groups, equations, nonzero: self.nonzero.clone() };
        Ok(Search { problem, columns, max_charge, shard: Shard::WHOLE, notes })
    }

    /// Under two U(1)s, neither the order of copies nor the overall scale would be one list's own.
    fn searched_factor(&self) -> Result<usize, Error> {
        let has_unknown = |charges: &[Rational]| charges.iter().any(|own| own.constant().is_none());
        let searched =
            self.u1s().filter(|&own| self.fields.iter().any(|f| has_unknown(f.charges(own))));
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
        self.symbols.names().len() - self.open.len()
    }

    fn columns(&self) -> Result<Vec<Column>, Error> {
        let named = self.symbols.names().take(self.named());
        let mut columns =
            Vec::from_iter(named.map(|name| Column { name: name.into(), copies: None }));
        for open in self.open.chunk_by(|a, b| a.field == b.field) {
            let (name, copies) = (&self.fields[open[0].field].name, &open.len());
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
        let terms = self.couplings.iter().chain(&self.forbidden);
        let names_copies = terms.flat_map(|term| &term.legs).any(|leg| leg.copies != Copies::Every);
        let assumed =
            self.assumptions.iter().flat_map(|a| a.polynomials()).flat_map(|p| p.variables());
        let apart = names_copies || assumed.max().is_some_and(|var| var.index() >= self.named());
        let mut classes: IndexMap<_, Vec<usize>> = IndexMap::new();
        for &Open { field, copy, var, .. } in &self.open {
            let (unknown, others) = (var.index(), self.charged());
            let others = others.filter(|&factor| factor != searched);
            let charges: Vec<_> = others.map(|own| self.fields[field].charge(own, copy)).collect();
            classes.entry((field, charges, apart.then_some(copy))).or_default().push(unknown);
        }
        (0..self.named()).map(|unknown| vec![unknown]).chain(classes.into_values()).collect()
    }
}
