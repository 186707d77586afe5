//! From a model to its terms, within the limits that `docs/terms.md` states.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use super::count::Counter;
use super::letter::{Letter, conjugates, names};
use super::products::Products;
use super::status::Judge;
use super::{
    Choice, Masses, Massless, Neutrality, Options, Status, Term, TermKind, Terms, Texture, Total,
};
use crate::job::{Error, Meter, Watcher};
use crate::model::fields::{Entry, Field, Model, Spin};
use crate::model::group::Allowance;

const MAX_DIMENSION: u32 = 40;
/// Of the products that are tried, and of those that pass the sieve.
const MAX_PRODUCTS: u64 = 1_000_000_000;
const MAX_NEUTRAL: u64 = 300_000;
/// Of the terms in the sums over permutations.
const MAX_CLASSES: u64 = 30_000_000;
const MAX_STEPS: u64 = 100_000_000;

/// Puts a limit in the user's terms. All below `dimension` has fitted.
fn refusal(error: Error, dimension: u32) -> Error {
    let Error::Limit(what) = error else { return error };
    let fix = match dimension - 1 {
        0 => "no dimension fits".into(),
        lower => format!("dimension {lower} is the highest that fits"),
    };
    Error::Limit(format!("the terms of dimension {dimension} are past the limit on {what}; {fix}"))
}

/// How a bare dimension was read, if it has another reading that may allow other terms.
pub fn doubt(model: &Model, field: &Field, factor: usize) -> Option<String> {
    let Entry::Representation { value, dimension: Some(signed) } = &field.entries[factor] else {
        return None;
    };
    let group = model.factors[factor].group()?;
    let others = group.rivals(value);
    let others = Vec::from_iter(others.iter().map(|other| format!("{:?}", other.labels)));
    (!others.is_empty()).then(|| {
        format!(
            "the {signed} of `{}` under {group} is read as {:?}, and may mean {}; give its Dynkin labels",
            field.name,
            value.labels,
            others.join(" or ")
        )
    })
}

impl Model {
    /// Lists the terms that the symmetries allow, and counts the independent couplings of each.
    pub fn terms(&self, options: &Options, watcher: Watcher) -> Result<Terms, Error> {
        self.require_fixed()?;
        let max_dimension = options.max_dimension;
        let ignored = self.ignored(&options.ignore)?;
        let superpotential = self.fields.iter().any(|field| field.spin == Spin::Superfield);
        let mut judge = Judge::new(self, &ignored);
        let massless = self
            .fields
            .iter()
            .any(|field| field.has_vev)
            .then(|| self.massless(&judge))
            .transpose()?;
        let mut counter = Counter::new(self, superpotential);
        let products = Products::new(self, superpotential, &ignored);
        let candidates = sift(&products, &mut counter, max_dimension, watcher)?;

        let meter = Meter::new(
            watcher,
            "counting",
            Some(candidates.iter().map(Vec::len).sum::<usize>() as u64),
        );
        let allowance = &mut Allowance { steps: MAX_STEPS, meter: &meter };
        let ignored =
            Vec::from_iter(ignored.iter().map(|factor| self.factors[*factor].name.as_str()));
        let (mut terms, mut totals) = (Vec::new(), Vec::new());
        for (dimension, candidates) in (1..).zip(candidates) {
            let mut found: BTreeMap<_, Vec<Choice>> = BTreeMap::new();
            for letters in candidates {
                meter.advance(1)?;
                let Some(neutrality) = judge.judge(&letters) else { continue };
                let count = counter
                    .count(&letters, allowance)
                    .map_err(|error| refusal(error, dimension))?;
                if !count.is_zero() {
                    let choice =
                        Choice { fields: names(self, &letters), count, neutrality, letters };
                    found.entry(self.place(&choice.letters, dimension)).or_default().push(choice);
                }
            }
            let mut count = BigInt::zero();
            for ((kind, _, letters), choices) in found {
                let texture = Texture::of(self, &choices, &ignored, &mut counter, allowance);
                let texture = texture.map_err(|error| refusal(error, dimension))?;
                let term = self.term(letters, dimension, kind, choices, texture);
                count += &term.count * if superpotential || term.self_conjugate { 1 } else { 2 };
                terms.push(term);
            }
            totals.extend((!count.is_zero()).then_some(Total { dimension, count }));
        }
        let (warnings, model) =
            (self.warnings_for_terms(superpotential, &judge), Arc::new(self.clone()));
        Ok(Terms { max_dimension, superpotential, terms, totals, massless, warnings, model })
    }

    fn ignored(&self, names: &[String]) -> Result<Vec<usize>, Error> {
        let abelian =
            Vec::from_iter(self.charged().map(|factor| self.factors[factor].name.as_str()));
        if let Some(name) = names.iter().find(|name| !abelian.contains(&name.as_str())) {
            let known = if abelian.is_empty() { "none".into() } else { abelian.join(", ") };
            let message = format!(
                "cannot ignore `{name}`, which is no U(1) or Z(N) of this model; it has {known}"
            );
            return Err(Error::input(None, message));
        }
        Ok(self.charged().filter(|factor| names.contains(&self.factors[*factor].name)).collect())
    }

    /// Where a term is listed: by kind, by its number of fermions, and then by its letters.
    fn place(&self, letters: &[Letter], dimension: u32) -> (TermKind, usize, Vec<Letter>) {
        let fermions = letters.iter().filter(|letter| letter.spin(self) != Spin::Scalar).count();
        let kind = match letters.len() {
            _ if dimension > 4 => TermKind::Higher,
            2 => TermKind::Mass,
            3 if fermions > 0 => TermKind::Yukawa,
            _ => TermKind::Potential,
        };
        (kind, fermions, letters.iter().map(|letter| letter.any_copy()).collect())
    }

    fn term(
        &self,
        letters: Vec<Letter>,
        dimension: u32,
        kind: TermKind,
        mut choices: Vec<Choice>,
        texture: Option<Texture>,
    ) -> Term {
        let count = choices.iter().map(|choice| &choice.count).sum();
        let first = &choices[0].neutrality;
        let neutrality = match choices.iter().all(|choice| choice.neutrality == *first) {
            true => first.clone(),
            false => Arc::new(Neutrality { status: Status::Mixed, ..Neutrality::default() }),
        };
        if choices[0].letters == letters {
            choices = Vec::new();
        }
        crate::base::sort_by(&mut choices, |a, b| a.letters.cmp(&b.letters));
        let (fields, self_conjugate) =
            (names(self, &letters), conjugates(self, &letters) == letters);
        Term {
            fields,
            dimension,
            kind,
            count,
            self_conjugate,
            neutrality,
            choices,
            texture,
            letters,
        }
    }

    fn massless(&self, judge: &Judge) -> Result<Massless, Error> {
        let masses = Masses::simplifying(self, None, &|charge| judge.simplified(charge))?;
        let (count, fields) = masses.named(self);
        let unbroken = masses.unbroken.iter().map(|factor| self.factors[*factor].name.clone());
        Ok(Massless { count, fields, unbroken: unbroken.collect() })
    }

    fn warnings_for_terms(&self, superpotential: bool, judge: &Judge) -> Vec<String> {
        let mut warnings = [&self.remarks.warnings[..], &self.remarks.term_warnings].concat();
        let mut seen = Vec::new();
        for (field, factor) in self
            .fields
            .iter()
            .flat_map(|field| (0..self.factors.len()).map(move |factor| (field, factor)))
        {
            if let Entry::Representation { dimension: Some(signed), .. } = field.entries[factor]
                && !seen.contains(&(factor, signed))
            {
                seen.push((factor, signed));
                warnings.extend(doubt(self, field, factor));
            }
        }
        warnings.extend(self.coupling_warnings());
        if judge.is_contradictory() {
            warnings
                .push("the couplings and assumptions are contradictory; `model` says more".into());
        }
        if superpotential && self.fields.iter().any(|field| field.spin != Spin::Superfield) {
            warnings.push(
                "only superfields enter the superpotential, so the other fields are left out"
                    .into(),
            );
        }
        warnings
    }
}

/// The products of each dimension that may be neutral. Every limit but that on characters is met
/// here, before any counting.
fn sift(
    products: &Products,
    counter: &mut Counter,
    max_dimension: u32,
    watcher: Watcher,
) -> Result<Vec<Vec<Vec<Letter>>>, Error> {
    let past = |what: &str, limit: u64| Error::Limit(format!("{what}, {limit}"));
    let (mut sizes, mut size) = (Vec::new(), 0_u64);
    for dimension in 1..=max_dimension.min(MAX_DIMENSION) {
        size = size.saturating_add(products.size(dimension as usize));
        sizes.extend((size <= MAX_PRODUCTS).then_some(size));
    }
    // Even a job that is too large goes on, to find the highest dimension within all the limits.
    let meter = Meter::new(watcher, "listing", sizes.last().copied());
    let (mut candidates, mut neutral, mut classes) = (Vec::new(), 0, 0_u64);
    for dimension in 1..=max_dimension {
        let mut passed = Vec::new();
        let mut keep = |letters: Vec<Letter>| {
            (neutral, classes) = (neutral + 1, classes.saturating_add(counter.cost(&letters)));
            passed.push(letters);
            match (neutral > MAX_NEUTRAL, classes > MAX_CLASSES) {
                (true, _) => Err(past("neutral products", MAX_NEUTRAL)),
                (_, true) => Err(past("the ways to permute repeated fields", MAX_CLASSES)),
                _ => Ok(()),
            }
        };
        let sifted = match dimension as usize {
            _ if dimension > MAX_DIMENSION => Err(past("the dimension", MAX_DIMENSION.into())),
            dimension if dimension > sizes.len() => Err(past("products of fields", MAX_PRODUCTS)),
            dimension => products.for_each(dimension, &meter, &mut keep),
        };
        sifted.map_err(|error| refusal(error, dimension))?;
        candidates.push(passed);
    }
    Ok(candidates)
}
