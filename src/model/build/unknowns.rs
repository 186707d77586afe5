//! The unknowns of a model, its assumptions about them, and the limit on the work that they make.

use super::NewAssumption;
use super::check::{ModelDraft, OpenCharge};
use super::fault::{Path, Result, listed};
use super::formula::misread;
use crate::job::Error;
use crate::model::fields::{Assumption, Entry, Model, Open};
use crate::model::limits::{MAX_DEGREE, MAX_PRODUCTS, MAX_UNKNOWNS};
use crate::poly::{Poly, Symbols, Var};
use crate::proof::Equation;
use crate::text::spellings::spell;

impl ModelDraft<'_> {
    /// Gives each `"?"` its unknown, and reads the assumptions, which may use those.
    pub fn add_unknowns_and_assumptions(&mut self) -> Result<()> {
        let in_charges = self.model.symbols.names().len();
        let unusable = self.name_open_charges()?;
        for (position, new) in self.builder.assumptions.iter().enumerate() {
            let path = Path::to("assume").join(position);
            let assumption = self.assumption(new, &path)?;
            let used = assumption.polynomials().flat_map(Poly::variables);
            if let Some((_, why)) =
                used.filter_map(|var| unusable.iter().find(|u| u.0 == var)).next()
            {
                return path.refuse(why);
            }
            self.keep(assumption.polynomials().map(Poly::weight).sum(), &path)?;
            self.model.assumptions.push(assumption);
        }
        self.put_open_unknowns_last(in_charges);
        self.model.remark_on_names(in_charges, self.has_formula);
        for doubt in self.formulas.warnings() {
            let as_written =
                |doubt: String, (ours, theirs): &(String, String)| doubt.replace(ours, theirs);
            self.model.remarks.warn(self.respelled.iter().fold(doubt, as_written));
        }
        Ok(())
    }

    /// Returns the unknowns that no assumption may use, each with the reason.
    fn name_open_charges(&mut self) -> Result<Vec<(Var, String)>> {
        let Model { fields, factors, symbols, .. } = &mut self.model;
        let named = Vec::from_iter(symbols.names().map(|name| name.replace(['{', '}'], "")));
        let mut unusable = Vec::new();
        for OpenCharge { field, factor, copy, path } in &self.pending {
            let field = &fields[*field];
            path.limit(symbols.names().len() + 1, MAX_UNKNOWNS, "unknowns")?;
            let number = if field.copies > 1 { (copy + 1).to_string() } else { String::new() };
            let name = plain(&factors[*factor].name, &field.name, &number);
            if named.contains(&name) {
                return path.refuse(format!(
                    "`{name}` may mean this charge or another unknown; write it here in place of \"?\", or rename the other"
                ));
            }
            let earlier = symbols.get(&name);
            let var = symbols.var(symbols.fresh(name.clone()));
            self.formulas.know(symbols.name(var));
            let twice = || {
                format!(
                    "`{name}` may mean a charge of `{}` or an earlier one; give those charges names in place of \"?\"",
                    field.name
                )
            };
            unusable.extend(earlier.map(|var| (var, twice())));
            let absent =
                || format!("`{}` has a range of copies, so `{name}` may not exist", field.name);
            unusable.extend(field.optional.is_some().then(|| (var, absent())));
        }
        Ok(unusable)
    }

    /// Results list the named unknowns first, and those that only assumptions name are among them.
    fn put_open_unknowns_last(&mut self, in_charges: usize) {
        let (old, count) = (std::mem::take(&mut self.model.symbols), self.pending.len());
        let is_open = |(index, _): &(usize, &str)| (in_charges..in_charges + count).contains(index);
        let (opens, named): (Vec<_>, Vec<_>) = old.names().enumerate().partition(is_open);
        let Model { symbols, fields, assumptions, open, .. } = &mut self.model;
        named.iter().for_each(|(_, name)| _ = symbols.var(*name));
        for (&OpenCharge { field, factor, copy, .. }, (_, name)) in self.pending.iter().zip(opens) {
            let var = symbols.var(name);
            if let Entry::Charges(charges) = &mut fields[field].entries[factor] {
                charges[copy] = Poly::from(var).into();
            }
            open.push(Open { field, factor, copy, var });
        }
        for Assumption { zero, nonzero, .. } in assumptions {
            let sides =
                zero.iter_mut().flat_map(|equation| [&mut equation.left, &mut equation.right]);
            for poly in sides.chain(nonzero) {
                *poly = poly.renumbered(&|var| symbols.get(old.name(var)).map_or(0, Var::index));
            }
        }
    }

    fn assumption(&mut self, new: &NewAssumption, path: &Path) -> Result<Assumption> {
        let stated = |poly: &Poly, relation, symbols: &Symbols| {
            format!("{} {relation} 0", symbols.show(poly))
        };
        let assumption = match new {
            NewAssumption::Zero(poly) => {
                let poly = self.adopt(poly, path)?;
                let text = stated(&poly, "=", &self.model.symbols);
                Assumption { zero: vec![Equation::zero(&text, poly)], nonzero: vec![], text }
            }
            NewAssumption::Nonzero(poly) => {
                let poly = self.adopt(poly, path)?;
                let text = stated(&poly, "!=", &self.model.symbols);
                Assumption { text, zero: vec![], nonzero: vec![poly] }
            }
            NewAssumption::Text(text) => {
                self.has_formula = true;
                let read = self.formulas.conditions(text, &mut self.model.symbols);
                let read = read.map_err(|fault| misread(path, fault))?;
                Assumption { text: text.clone(), zero: read.zero, nonzero: read.nonzero }
            }
        };
        if ["and", "or"].iter().any(|word| self.model.symbols.get(word).is_some()) {
            return path.refuse("`and` and `or` are not read; list each assumption, or for `a = 0 or b = 0` write `a b = 0`");
        }
        let degree = assumption.polynomials().map(Poly::degree).max().unwrap_or(0);
        path.limit(degree, 3 * MAX_DEGREE, "on the degree of an assumption")?;
        Ok(assumption)
    }
}

impl Assumption {
    pub(in crate::model) fn polynomials(&self) -> impl Iterator<Item = &Poly> {
        self.zero.iter().flat_map(|equation| [&equation.left, &equation.right]).chain(&self.nonzero)
    }
}

/// A name that other programs read too, such as `X_Q1`, or `Yp_nu` for the Y' of ν.
fn plain(factor: &str, field: &str, number: &str) -> String {
    let spelled = |c: char| match c {
        '\'' | '′' => "p".into(),
        _ => spell(c).or(c.is_alphanumeric().then(|| c.into())).unwrap_or_default(),
    };
    let [factor, field] = [factor, field].map(|name| name.chars().map(spelled).collect::<String>());
    let lead = if factor.starts_with(char::is_alphabetic) { "" } else { "q" };
    let gap = if !number.is_empty() && field.ends_with(char::is_numeric) { "_" } else { "" };
    format!("{lead}{factor}_{field}{gap}{number}")
}

impl Model {
    /// The first `in_charges` unknowns were written in charges.
    fn remark_on_names(&mut self, in_charges: usize, has_formula: bool) {
        let (mut used, mut nonlinear) = (Vec::new(), None);
        for field in &self.fields {
            for charge in self.u1s().flat_map(|factor| field.charges(factor)) {
                used.extend(charge.numerator().variables());
                nonlinear = nonlinear.or((charge.numerator().degree() > 1).then_some(&field.name));
            }
        }
        let Self { remarks, symbols, factors, .. } = self;
        if let Some(name) = nonlinear.filter(|_| has_formula) {
            remarks.note(format!("a charge of `{name}` is not linear: a superscript is read as a power, so write an index as in `q_2`"));
        }
        for (index, name) in symbols.names().enumerate() {
            let is_used = used.iter().any(|var| var.index() == index);
            if !is_used && index < in_charges {
                remarks.note(format!("`{name}` is in no charge, once they are multiplied out"));
            } else if !is_used {
                let example = self.open.first().map_or("X_Q1", |open| symbols.name(open.var));
                remarks.note_and_warn(format!(
                    "`{name}` is in no charge; to constrain a \"?\", use the name that reports print, such as `{example}`"
                ));
            }
            if !has_formula {
                continue;
            }
            if factors.iter().any(|factor| factor.name == name) {
                remarks.note_and_warn(format!(
                    "`{name}` is read as one unknown, not as each field's charge under {name}"
                ));
            }
            let letters: Vec<&str> = name.split_inclusive(|_| true).collect();
            if letters.len() > 1 && letters.iter().all(|letter| symbols.get(letter).is_some()) {
                let (factors, product) = (listed(&letters), letters.join(" "));
                remarks.note_and_warn(format!(
                    "`{name}` is read as one unknown; for the product of {factors}, write `{product}`"
                ));
            }
        }
    }

    /// Checks that the anomalies can be multiplied out.
    pub(super) fn check_size(&self) -> std::result::Result<(), Error> {
        let global = self.charged().flat_map(|factor| self.global_sums(factor));
        let mut summands = self.sums().into_iter().chain(global).flat_map(|sum| sum.summands(self));
        match summands.try_fold(MAX_PRODUCTS, |left, summand| left.checked_sub(summand.cost())) {
            Some(_) => Ok(()),
            None => Err(Error::Limit(format!(
                "multiplying out the anomalies would pass the limit of {MAX_PRODUCTS} products of terms; use fewer U(1)s, fields or terms in a charge"
            ))),
        }
    }
}
