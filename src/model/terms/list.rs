//! From a model to its terms.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use super::count::Counter;
use super::letter::{Letter, conjugates, names};
use super::limits::Sieved;
use super::products::Products;
use super::status::ChargeJudge;
use super::{Choice, Masses, Neutrality, Options, Status, Term, TermKind, Terms, Texture, Total};
use crate::base::sort_by;
use crate::job::{Error, Meter, Watcher};
use crate::model::fields::{Model, Spin};
use crate::model::group::StepsLeft;

impl Model {
    /// Lists the terms that the symmetries allow, and counts the independent couplings of each.
    pub fn terms(&self, options: &Options, watcher: Watcher) -> Result<Terms, Error> {
        self.require_fixed()?;
        let ignored = self.ignored(&options.ignore)?;
        let superpotential = self.fields.iter().any(|field| field.spin == Spin::Superfield);
        let mut judge = ChargeJudge::new(self, &ignored);
        let has_vev = self.fields.iter().any(|field| field.has_vev);
        let massless = has_vev.then(|| Masses::report(self, &judge)).transpose()?;
        let (notes, warnings) = self.remarks_on_terms(superpotential, judge.is_contradictory());
        let mut found = Terms {
            max_dimension: options.max_dimension,
            superpotential,
            ignored: ignored.iter().map(|factor| self.factors[*factor].name.clone()).collect(),
            terms: Vec::new(),
            totals: Vec::new(),
            massless,
            notes,
            warnings,
            model: Arc::new(self.clone()),
        };

        let counter = &mut Counter::new(self, superpotential);
        let products = Products::new(self, superpotential, &ignored);
        let mut plan = Sieved::new(&products, counter, options.max_dimension, watcher)?;
        let products = std::mem::take(&mut plan.products);
        let size = products.iter().map(|products| products.len() as u64).sum();
        let meter = &Meter::new(watcher, "counting", Some(size));
        let allowance = &mut StepsLeft { steps: plan.steps(), meter };
        let counting = (1..).zip(products).try_for_each(|(dimension, products)| {
            found.add(dimension, products, &mut judge, counter, allowance)?;
            plan.record(allowance.steps)
        });
        plan.conclude(counting).map(|()| found)
    }

    fn ignored(&self, names: &[String]) -> Result<Vec<usize>, Error> {
        let known = Vec::from_iter(self.charged().map(|factor| self.factors[factor].name.clone()));
        if let Some(name) = names.iter().find(|name| !known.contains(name)) {
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            let message = format!("cannot ignore `{name}`; the U(1)s and Z(N)s here are {known}");
            return Err(Error::input(None, message));
        }
        Ok(self.charged().filter(|factor| names.contains(&self.factors[*factor].name)).collect())
    }
}

impl Terms {
    /// Adds the terms of one dimension, from the products that may be neutral.
    fn add(
        &mut self,
        dimension: u32,
        products: Vec<Vec<Letter>>,
        judge: &mut ChargeJudge,
        counter: &mut Counter,
        allowance: &mut StepsLeft,
    ) -> Result<(), Error> {
        let (model, mut sorted) = (&*self.model, BTreeMap::<_, Vec<Choice>>::new());
        for letters in products {
            allowance.meter.advance(1)?;
            let Some(neutrality) = judge.judge(&letters) else { continue };
            let count = counter.count(&letters, allowance)?;
            let fermions =
                letters.iter().filter(|letter| letter.spin(model) != Spin::Scalar).count();
            let kind = match letters.len() {
                _ if dimension > 4 => TermKind::Higher,
                2 => TermKind::Mass,
                3 if fermions > 0 => TermKind::Yukawa,
                _ => TermKind::Potential,
            };
            if !count.is_zero() {
                let whole = Vec::from_iter(letters.iter().map(|letter| letter.any_copy()));
                let choice = Choice { fields: names(model, &letters), count, neutrality, letters };
                sorted.entry((kind, fermions, whole)).or_default().push(choice);
            }
        }
        let mut total = BigInt::zero();
        for ((kind, _, letters), mut choices) in sorted {
            sort_by(&mut choices, |a, b| a.letters.cmp(&b.letters));
            let first = &choices[0].neutrality;
            let term = Term {
                fields: names(model, &letters),
                dimension,
                kind,
                count: choices.iter().map(|choice| &choice.count).sum(),
                self_conjugate: conjugates(model, &letters) == letters,
                neutrality: match choices.iter().all(|choice| choice.neutrality == *first) {
                    true => first.clone(),
                    false => Neutrality { status: Status::Mixed, ..Default::default() }.into(),
                },
                texture: Texture::of(model, &choices, &self.ignored, counter, allowance)?,
                choices: if choices[0].letters == letters { Vec::new() } else { choices },
                letters,
            };
            total += &term.count * if self.superpotential || term.self_conjugate { 1 } else { 2 };
            self.terms.push(term);
        }
        self.totals.extend((!total.is_zero()).then_some(Total { dimension, count: total }));
        Ok(())
    }
}
