//! What a census of a model says in words: its title, and notes before and after it.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Search;
use super::units::Bounds;
use crate::model::rational::common_denominator;
use crate::poly::Var;

pub fn optional_copies(count: usize) -> String {
    format!("{count} optional {}", if count == 1 { "copy" } else { "copies" })
}

impl Search {
    /// Safe in a LaTeX comment, as it has none of the user's names.
    pub(super) fn title(&self, fewest: Option<usize>) -> String {
        let kind = match (self.has_free_scale(), self.bounds.denominator) {
            (true, _) => "Coprime solutions, up to sign,",
            (false, 1) => "Integer solutions",
            (false, _) => "Solutions",
        };
        let mut title = format!("{kind} with {}", self.scope());
        title.extend(fewest.map(|size| format!(", {}", optional_copies(size))));
        title.extend(self.limit.map(|count| format!(", among the first {count}")));
        title + &self.shard.mention()
    }

    fn scope(&self) -> String {
        let Bounds { max_charge, max_scalar_charge, denominator } = self.bounds;
        let mut scope = format!("unknowns up to {max_charge}");
        scope.extend(max_scalar_charge.map(|size| format!(" (scalars up to {size})")));
        scope.extend((denominator > 1).then(|| format!(" in units of 1/{denominator}")));
        scope + if self.massive { " and no massless fermion" } else { "" }
    }

    pub(super) fn opening_notes(&self) -> Vec<String> {
        let (model, mut notes) = (&self.model, self.model.remarks.notes.clone());
        if !self.has_range() {
            let unmet = model.conditions().into_iter().filter(|(_, poly)| poly.degree() == 0);
            notes.extend(
                unmet.map(|(label, _)| format!("no value of the unknowns can mend {label}")),
            );
        }
        let mut unknowns = (0..model.unknowns().len()).map(Var::new);
        let Bounds { max_charge, max_scalar_charge, .. } = self.bounds;
        match (unknowns.any(|var| model.is_scalar_charge(var)), max_scalar_charge) {
            (true, None) => notes.push(format!(
                "the scalars' charges are at most {max_charge} too; --max-scalar-charge gives them \
                 a bound of their own"
            )),
            (false, Some(_)) => notes.push(
                "--max-scalar-charge bounds nothing, as no unknown is in scalars' charges alone"
                    .into(),
            ),
            _ => {}
        }
        notes
    }

    pub(super) fn closing_notes(&self, fewest: Option<usize>, is_empty: bool) -> Vec<String> {
        let mut notes = Vec::from_iter(fewest.filter(|_| self.has_range()).map(|size| match size {
            0 => "no optional copy is needed".into(),
            _ => format!(
                "it takes {}; nothing smaller exists within the model's ranges of copies, with {}",
                optional_copies(size),
                self.scope()
            ),
        }));
        if self.fewest && !self.has_range() {
            notes.push(
                "--fewest changes nothing, as no field has a range such as `copies = \"0..4\"`"
                    .into(),
            );
        }
        if is_empty && self.shard.count == 1 && self.limit != Some(0) && !self.has_free_scale() {
            let model = &self.model;
            let given =
                model.abelian().flat_map(|at| model.fields.iter().flat_map(move |f| f.charges(at)));
            let finer = common_denominator(given).lcm(&self.bounds.denominator.into()).to_u32();
            let helps = |&denominator: &u32| {
                denominator != self.bounds.denominator
                    && model.unknowns().len() > 0
                    && Bounds { denominator, ..self.bounds }.checked().is_ok()
            };
            notes.extend(finer.filter(helps).map(|finer| {
                format!("the given charges have fractions, so the unknown ones may too; try --denominator {finer}")
            }));
        }
        notes
    }
}
