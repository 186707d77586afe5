//! What users should know beside a list of terms.

use rustc_hash::FxHashSet;

use crate::model::coupling::Coupling;
use crate::model::fields::{Entry, Field, Model, Spin};

const SUPERFIELDS: &str = "some couplings can only be terms of a superpotential; to list that, put the fields under [superfields]";

/// How a bare dimension was read, if it has another reading that may allow other terms.
pub fn doubt(model: &Model, field: &Field, factor: usize) -> Option<String> {
    let Entry::Representation { value, dimension: Some(signed) } = &field.entries[factor] else {
        return None;
    };
    let (name, group) = (&field.name, model.factors[factor].group()?);
    let rivals =
        Vec::from_iter(group.rivals(value).iter().map(|rival| format!("{:?}", rival.labels)));
    let (taken, rivals) = (&value.labels, rivals.join(" or "));
    (!rivals.is_empty()).then(|| {
        format!(
            "the {signed} of `{name}` under {group} is read as {taken:?}, and may mean {rivals}; \
         give its Dynkin labels"
        )
    })
}

impl Model {
    /// The notes and the warnings.
    pub(super) fn remarks_on_terms(
        &self,
        superpotential: bool,
        is_contradictory: bool,
    ) -> (Vec<String>, Vec<String>) {
        let mut warnings = [self.warnings(), self.remarks.term_warnings.clone()].concat();
        for factor in 0..self.factors.len() {
            let mut seen = FxHashSet::default();
            let is_new = |field: &&Field| matches!(field.entries[factor], Entry::Representation { dimension, .. } if seen.insert(dimension));
            warnings.extend(
                self.fields.iter().filter(is_new).filter_map(|field| doubt(self, field, factor)),
            );
        }
        if is_contradictory {
            warnings
                .push("the couplings and assumptions are contradictory; `model` says more".into());
        }
        if superpotential && self.fields.iter().any(|field| field.spin != Spin::Superfield) {
            warnings.push(
                "only superfields enter the superpotential, so the other fields are left out"
                    .into(),
            );
        }
        let mut notes = self.remarks.notes.clone();
        notes.retain(|note| !warnings.contains(note));
        let has_odd_fermions = |Coupling { legs, .. }: &Coupling| {
            legs.len() % 2 == 1
                && legs.iter().all(|leg| self.fields[leg.field].spin == Spin::LeftHanded)
        };
        notes.extend(self.couplings.iter().any(has_odd_fermions).then(|| SUPERFIELDS.into()));
        (notes, warnings)
    }
}
