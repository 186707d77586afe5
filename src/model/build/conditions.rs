//! What assumptions, couplings and forbidden terms say of the unknowns.

use indexmap::IndexSet;

use super::check::ModelDraft;
use super::fault::{Path, Result};
use super::legs;
use crate::model::coupling::Coupling;
use crate::model::fields::{Assumption, Model};
use crate::model::limits::MAX_CONDITIONS;
use crate::model::rational::Rational;
use crate::poly::Poly;
use crate::proof::Equation;

const CONDITIONS: &str = "conditions from couplings and assumptions";

impl ModelDraft<'_> {
    pub fn add_conditions(&mut self) -> Result<()> {
        let mut written = 0;
        let mut next = |list, position| {
            let path = Path::to(list).join(position);
            written += 1;
            path.limit(written, MAX_CONDITIONS, CONDITIONS).map(|()| path)
        };
        for (position, assumption) in self.model.assumptions.clone().into_iter().enumerate() {
            let Assumption { text, zero, nonzero } = assumption;
            self.add(&text, zero, nonzero, &next("assume", position)?)?;
        }
        for (position, new) in self.builder.couplings.iter().enumerate() {
            let path = next("couplings", position)?;
            let coupling = legs::coupling(new, &self.model.fields, &path)?;
            let zero = neutrality(&self.model, &coupling);
            self.keep(zero.iter().map(|equation| equation.left.weight()).sum(), &path)?;
            self.add(&coupling.text, zero, Vec::new(), &path)?;
            self.model.couplings.push(coupling);
        }
        for (position, new) in self.builder.forbidden.iter().enumerate() {
            let path = next("forbidden", position)?;
            let coupling = legs::coupling(new, &self.model.fields, &path)?;
            let nonzero = self.charges_that_forbid(&coupling, &path)?;
            self.add(&format!("{} is forbidden", coupling.text), Vec::new(), nonzero, &path)?;
            self.model.forbidden.push(coupling);
        }
        Ok(())
    }

    /// Keeps what is not always true. If a `nonzero` is 0, that is the false equation `label`.
    fn add(
        &mut self,
        label: &str,
        zero: Vec<Equation>,
        nonzero: Vec<Poly>,
        path: &Path,
    ) -> Result<()> {
        let model = &mut self.model;
        model
            .hypotheses
            .extend(zero.into_iter().filter(|equation| equation.left != equation.right));
        if nonzero.iter().any(Poly::is_zero) {
            model.hypotheses.push(Equation::zero(label, 1.into()));
        }
        model.nonzero.extend(nonzero.into_iter().filter(|poly| poly.degree() > 0));
        path.limit(model.hypotheses.len() + model.nonzero.len(), MAX_CONDITIONS, CONDITIONS)
    }

    /// For each choice of copies, what must not vanish if some factor is to forbid the term.
    fn charges_that_forbid(&mut self, coupling: &Coupling, path: &Path) -> Result<Vec<Poly>> {
        let Some(choices) = coupling.distinct_charges(&self.model, MAX_CONDITIONS) else {
            return path.limit(usize::MAX, MAX_CONDITIONS, CONDITIONS).map(|()| Vec::new());
        };
        let mut nonzero = IndexSet::new();
        for charges in choices {
            if self.model.always_forbids(&charges).is_some() {
                continue;
            }
            let unknown = charges.iter().map(Rational::numerator).filter(|poly| poly.degree() > 0);
            let unknown = Vec::from_iter(unknown);
            let cost = |poly: &&Poly| poly.weight().pow(if unknown.len() > 1 { 2 } else { 1 });
            self.keep(unknown.iter().map(cost).sum(), path)?;
            nonzero.insert(match unknown[..] {
                [charge] => charge.reduced(),
                // Charges are real, so the sum of their squares vanishes only if they all do.
                _ => unknown.iter().map(|charge| charge.reduced().pow(2)).sum(),
            });
        }
        Ok(nonzero.into_iter().collect())
    }
}

/// Every choice of copies is neutral just if the first is, and each that differs from it in one
/// slot. A global symmetry may be broken on purpose, so it only constrains unknowns.
fn neutrality(model: &Model, coupling: &Coupling) -> Vec<Equation> {
    let (slots, mut equations) = (coupling.slots(model), Vec::new());
    for factor in model.u1s() {
        let label = format!("{} is neutral under {}", coupling.text, model.factors[factor].name);
        let share = |slot, copy| coupling.share(model, slot, copy, factor);
        let first: Rational = slots.iter().map(|slot| share(slot, slot.copies[0])).sum();
        let mut require = |label, total: &Rational| {
            if !model.factors[factor].is_global || total.constant().is_none() {
                equations.push(Equation::zero(label, total.numerator().clone()));
            }
        };
        require(label.clone(), &first);
        let mut changes = IndexSet::from([Rational::default()]);
        for slot in &slots {
            let name = &model.fields[coupling.legs[slot.legs[0]].field].name;
            for &copy in &slot.copies[1..] {
                let change = &share(slot, copy) + &-&share(slot, slot.copies[0]);
                if !changes.contains(&-&change) && changes.insert(change.clone()) {
                    require(format!("{label} with {name}[{}]", copy + 1), &(&first + &change));
                }
            }
        }
    }
    equations
}
