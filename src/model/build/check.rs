//! From a builder to a model: the factors and the fields. The files beside this one check the
//! entries, the unknowns and the conditions.

use num_bigint::BigInt;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::fault::{BuildFault, Path, Result, listed};
use super::{Builder, NewCopies, NewFactor, NewField};
use crate::claims::FormulaReader;
use crate::model::fields::{Entry, Factor, FactorKind, Field, Model, Spin};
use crate::model::group::Representation;
use crate::model::limits::{MAX_COPIES, MAX_FACTORS, MAX_FIELDS, MAX_NAME};
use crate::text::printable;

/// These mean something else in a field or in a report.
pub const RESERVED: [&str; 4] = ["copies", "handed", "gravity", "Witten"];

/// A model in the making.
pub struct ModelDraft<'a> {
    pub builder: &'a Builder,
    pub model: Model,
    pub formulas: FormulaReader,
    /// Each text that `formulas` got in place of a charge with roots, and that charge.
    pub respelled: Vec<(String, String)>,
    /// Whether a formula was given as text, which unlike a value may have two readings.
    pub has_formula: bool,
    /// Each `"?"`, which gets its unknown once all other names are known.
    pub pending: Vec<OpenCharge>,
    /// The representations of each factor and dimension met so far.
    pub candidates: FxHashMap<(usize, BigInt), Vec<Representation>>,
    /// For each factor.
    pub scales: Vec<Scale>,
    /// The terms so far in charges and conditions.
    pub terms: u64,
}

pub struct OpenCharge {
    pub field: usize,
    pub factor: usize,
    pub copy: usize,
    pub path: Path,
}

/// What the charges so far under one U(1) share.
pub struct Scale {
    pub denominator: BigInt,
    /// They are multiples of the square root of this, once one of them is not 0.
    pub unit: Option<BigRational>,
}

impl Spin {
    /// The table of a file that lists such fields.
    pub(in crate::model) fn table(self) -> &'static str {
        match self {
            Self::LeftHanded | Self::RightHanded => "fermions",
            Self::Superfield => "superfields",
            Self::Scalar => "scalars",
        }
    }
}

impl Builder {
    pub(super) fn expect_content(&self) -> Result<()> {
        let needs = |table, line| {
            let message = format!("a model needs a table [{table}], with lines such as `{line}`");
            Path::to(table).refuse(message)
        };
        let has = |table| self.fields.iter().any(|field| field.spin.table() == table);
        match (has("fermions"), has("superfields")) {
            _ if self.factors.iter().all(|factor| factor.is_global) => {
                needs("gauge", "Y = \"U(1)\"")
            }
            _ if self.fields.is_empty() => needs("fermions", "e = { copies = 3, Y = 1 }"),
            (true, true) => Path::to("superfields")
                .refuse_key("a model has [fermions] or [superfields], and not both"),
            _ => Ok(()),
        }
    }

    pub(super) fn check(&self) -> Result<Model> {
        let mut draft = ModelDraft {
            builder: self,
            model: Model { remarks: self.remarks.clone(), ..Model::default() },
            formulas: FormulaReader::default(),
            respelled: Vec::new(),
            has_formula: false,
            pending: Vec::new(),
            candidates: FxHashMap::default(),
            scales: Vec::new(),
            terms: 0,
        };
        let (global, gauged): (Vec<_>, Vec<_>) = self.factors.iter().partition(|f| f.is_global);
        gauged.into_iter().chain(global).try_for_each(|factor| draft.add_factor(factor))?;
        let (scalars, fermions): (Vec<_>, Vec<_>) =
            self.fields.iter().partition(|field| field.spin == Spin::Scalar);
        fermions.into_iter().chain(scalars).try_for_each(|field| draft.add_field(field))?;
        draft.note_units();
        draft.add_unknowns_and_assumptions()?;
        draft.add_conditions()?;
        Ok(draft.model)
    }
}

fn check_name(name: &str, path: &Path) -> Result<()> {
    path.limit(name.chars().count(), MAX_NAME, "characters in a name")
        .map_err(BuildFault::in_key)?;
    if name.is_empty()
        || name.contains(|c: char| c.is_whitespace() || c == '*')
        || printable(name) != name
    {
        return path.refuse_key("a name is one word of printable characters, without `*`");
    }
    Ok(())
}

impl ModelDraft<'_> {
    fn add_factor(&mut self, NewFactor { name, is_global, kind }: &NewFactor) -> Result<()> {
        let table = if *is_global { "global" } else { "gauge" };
        let (path, factors) = (Path::to(table).join(name), &mut self.model.factors);
        check_name(name, &path)?;
        let count = 1 + factors.iter().filter(|other| other.is_global == *is_global).count();
        path.limit(count, MAX_FACTORS, &format!("{table} factors")).map_err(BuildFault::in_key)?;
        if RESERVED.contains(&name.as_str()) {
            return path.refuse_key(format!("`{name}` is reserved; rename this factor"));
        }
        if factors.iter().any(|other| other.name == *name) {
            return path.refuse_key(format!("`{name}` names another factor too; rename one"));
        }
        let kind = match (kind.clone().map_err(|why| path.fault(why))?, is_global) {
            (FactorKind::Cyclic(_), false) => return path.refuse("list a Z(N) under [global]"),
            (FactorKind::Simple(_), true) => return path.refuse("a global factor is U(1) or Z(N)"),
            (kind, _) => kind,
        };
        factors.push(Factor { name: name.clone(), is_global: *is_global, kind });
        self.scales.push(Scale { denominator: 1.into(), unit: None });
        Ok(())
    }

    fn add_field(&mut self, new: &NewField) -> Result<()> {
        let NewField { name, spin, is_real, has_vev, .. } = new;
        let path = Path::to(spin.table()).join(name);
        check_name(name, &path)?;
        path.limit(self.model.fields.len() + 1, MAX_FIELDS, "fields")
            .map_err(BuildFault::in_key)?;
        if let Some(other) = self.model.fields.iter().find(|other| other.name == *name) {
            let what = other.spin.table().trim_end_matches('s');
            return path.refuse_key(format!("`{name}` is a {what} too; rename this field"));
        }
        let (copies, optional) = match &new.copies {
            NewCopies::Fixed(copies) => (*copies, None),
            NewCopies::Optional(range) => (*range.end(), Some(range.clone())),
        };
        if !(1..=MAX_COPIES).contains(&copies) || optional.as_ref().is_some_and(|r| r.is_empty()) {
            return path.join("copies").refuse(copies_expected());
        }
        let factors = || self.model.factors.iter().map(|factor| &factor.name);
        if let Some((key, _)) = new.entries.iter().find(|(key, _)| !factors().any(|f| f == key)) {
            let message = format!("`{key}` is not a factor; those are {}", listed(factors()));
            return path.join(key).refuse_key(message);
        }
        let (name, spin, is_real, has_vev) = (name.clone(), *spin, *is_real, *has_vev);
        let mut field = Field { name, spin, copies, optional, is_real, has_vev, entries: vec![] };
        for factor in self.model.factors.clone() {
            let given = new.entries.iter().find(|(key, _)| *key == factor.name);
            let entry = self.entry(&field, given.map(|given| &given.1), &path.join(factor.name))?;
            field.entries.push(entry);
        }
        self.check_scalar(&field, &path)?;
        self.model.fields.push(field);
        Ok(())
    }

    /// Checks what `real` and `vev` require of a field.
    fn check_scalar(&self, field: &Field, path: &Path) -> Result<()> {
        let (real, vev) = (path.join("real"), path.join("vev"));
        if field.spin != Spin::Scalar && (field.is_real || field.has_vev) {
            return if field.is_real { real } else { vev }.refuse_key("only a scalar takes this");
        }
        for (is_set, key) in [(field.is_real, "real"), (field.has_vev, "vev")] {
            if is_set && self.model.factors.iter().any(|factor| factor.name == key) {
                return path.join(key).refuse(format!("a factor is called `{key}`; rename it"));
            }
        }
        let mut factors = self.model.factors.iter().enumerate();
        if field.has_vev
            && let Some((_, Factor { name, .. })) =
                factors.find(|(at, _)| field.labels(*at).iter().any(|label| *label > 0))
        {
            return vev.refuse(format!(
                "a scalar with a vev must be a singlet of the simple factors, and this one would break {name}"
            ));
        }
        let position = self.model.fields.len();
        match self.pending.iter().find(|open| field.is_real && open.field == position) {
            Some(open) => open.path.refuse("a real scalar has no charge under a U(1)"),
            None if field.is_real => {
                field.check_real(&self.model.factors).or_else(|why| real.refuse(why))
            }
            None => Ok(()),
        }
    }
}

pub fn copies_expected() -> String {
    format!(
        "`copies` is an integer from 1 to {MAX_COPIES}, or for a census a range such as \"0..4\""
    )
}

impl Field {
    /// Whether it can be its own conjugate, or why not.
    fn check_real(&self, factors: &[Factor]) -> std::result::Result<(), String> {
        let mut is_pseudoreal = false;
        for (position, Factor { name, kind, .. }) in factors.iter().enumerate() {
            let is_own_conjugate = match (kind, &self.entries[position]) {
                (FactorKind::Simple(group), Entry::Representation { value, .. }) => {
                    is_pseudoreal ^= group.is_pseudoreal(value);
                    group.conjugate(value) == *value
                }
                _ => {
                    self.charges(position).iter().all(|charge| kind.is_neutral(&(charge + charge)))
                }
            };
            if !is_own_conjugate {
                return Err(format!(
                    "under {name} this scalar differs from its conjugate, so it is not real"
                ));
            }
        }
        match is_pseudoreal {
            true => Err("this representation is pseudo-real, so a scalar in it is complex".into()),
            false => Ok(()),
        }
    }
}
