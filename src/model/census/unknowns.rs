//! What the records of a model's census hold, and the way from a record back to a model.

use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde::Serialize;
use serde_json::Value;

use super::content::too_fine;
use super::problem::is_homogeneous;
use super::{Column, Search};
use crate::base::sort_by;
use crate::job::Error;
use crate::model::fields::{Field, Model};
use crate::model::rational::{Rational, common_denominator};
use crate::poly::Poly;

impl Model {
    /// The model that a solution of its census stands for. That is a [`Record`](super::Record), or
    /// the same as JSON, in which some keys may be missing.
    pub fn with_solution(&self, solution: &impl Serialize) -> Result<Self, Error> {
        let Ok(Value::Object(record)) = serde_json::to_value(solution) else {
            return Err(Error::input(None, "a solution is a map from names to charges"));
        };
        let is_listed = |field: &Field| record.get(&field.name).filter(|_| self.has_column(field));
        let copies = |field| is_listed(field).and_then(Value::as_array).map(Vec::len);
        let fixed = self.with_some_copies(&Vec::from_iter(self.fields.iter().map(copies)))?;
        let (mut values, mut lists) = (Vec::new(), Vec::new());
        for (name, value) in record.iter().filter(|(_, value)| !value.is_null()) {
            let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            let numbers: Vec<_> =
                items.iter().map(|it| number(name, it)).collect::<Result<_, _>>()?;
            let named = |field: &&Field| field.name == *name && self.has_column(field);
            match fixed.fields.iter().find(named) {
                Some(field) if field.copies == numbers.len() => lists.push((field, numbers)),
                None if self.fields.iter().any(|field| named(&field)) => {}
                _ => values.push((name.as_str(), numbers)),
            }
        }
        for (field, numbers) in &lists {
            let open = fixed.open.iter().filter(|open| fixed.fields[open.field].name == field.name);
            let unknown = Vec::from_iter(open.map(|open| numbers[open.copy].clone()));
            values.extend((!unknown.is_empty()).then_some((field.name.as_str(), unknown)));
        }
        let solved = fixed.subs(&values)?;

        // A list also has the charges that the model gives, and those must not be changed in silence.
        let Ok(Some(factor)) = self.searched_factor() else { return Ok(solved) };
        for (listed, numbers) in lists {
            let field = solved.fields.iter().find(|field| field.name == listed.name);
            let given = |copy| field?.charge(factor, copy).constant();
            if let Some(copy) =
                (0..numbers.len()).find(|&at| given(at).is_some_and(|it| it != numbers[at]))
            {
                let message =
                    format!("the model gives `{}[{}]` another charge", listed.name, copy + 1);
                return Err(Error::input(None, message));
            }
        }
        Ok(solved)
    }

    /// The U(1) with the unknowns. Under two, neither the order of copies nor the overall scale
    /// would be one list's own. If only copies are open, it is the last.
    pub(super) fn searched_factor(&self) -> Result<Option<usize>, Error> {
        let is_unknown = |charge: &Rational| charge.constant().is_none();
        let has_unknown =
            |&at: &usize| self.fields.iter().flat_map(|f| f.charges(at)).any(is_unknown);
        let searched = self.u1s().filter(has_unknown);
        let mut factors = Vec::from_iter(searched.map(|at| (&self.factors[at].name, at)));
        sort_by(&mut factors, Ord::cmp);
        let message = match factors[..] {
            [(_, only)] => return Ok(Some(only)),
            [] if self.require_fixed().is_err() => return Ok(self.abelian().last()),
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

    /// Refuses a model in which no vacuum value can break the searched U(1).
    pub(super) fn require_breaking(&self, searched: Option<usize>) -> Result<(), Error> {
        let breaks = |field: &Field| {
            field.has_vev
                && searched.is_some_and(|at| !field.charges(at).iter().all(Rational::is_zero))
        };
        let name = searched.map_or("a U(1)", |factor| &self.factors[factor].name);
        let message = format!(
            "--massive needs a scalar that breaks {name}; add one such as \
             `S = {{ {name} = \"?\", vev = true }}` under [scalars]"
        );
        if self.fields.iter().any(breaks) { Ok(()) } else { Err(Error::input(None, message)) }
    }

    fn has_column(&self, field: &Field) -> bool {
        let is_its_own = |at: usize| self.fields[at].name == field.name;
        field.optional.is_some() || self.open.iter().any(|open| is_its_own(open.field))
    }

    /// The named unknowns, and then the fields that have a `"?"` or a range of copies.
    pub(super) fn columns(&self) -> Result<Vec<Column>, Error> {
        let named = self.unknowns().take(self.unknowns().len() - self.open.len());
        let mut columns =
            Vec::from_iter(named.map(|name| Column { name: name.into(), copies: None }));
        for Field { name, copies, .. } in self.fields.iter().filter(|field| self.has_column(field))
        {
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
}

fn number(name: &str, value: &Value) -> Result<BigRational, Error> {
    let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let fix = "write an integer, or a fraction such as \"3/2\"";
    text.parse().map_err(|_| Error::input(None, format!("`{name}` cannot be {value}; {fix}")))
}

impl Search {
    /// A name for each value of a row: that of its unknown, as reports print it, or else such as
    /// `L[2]`.
    pub fn flat_names(&self) -> Vec<String> {
        let Model { fields, open, symbols, .. } = &*self.model;
        let name = |Column { name, copies }: &Column, copy| {
            let var =
                open.iter().find(|open| open.copy == copy && fields[open.field].name == *name);
            match (copies, var) {
                (None, _) => name.clone(),
                (_, Some(open)) => symbols.name(open.var).into(),
                (_, None) => format!("{name}[{}]", copy + 1),
            }
        };
        self.columns.iter().flat_map(|it| (0..it.width()).map(move |copy| name(it, copy))).collect()
    }

    pub(super) fn has_range(&self) -> bool {
        self.model.fields.iter().any(|field| field.optional.is_some())
    }

    /// Whether in every content each nonzero multiple of a solution is one. The charges that the
    /// model gives set a scale for masses, and so do those of optional fields for their anomalies.
    pub(super) fn has_free_scale(&self) -> bool {
        let model = &self.model;
        let counts = |field: &&Field| self.massive || field.optional.is_some();
        let mut charges = model.fields.iter().filter(counts).flat_map(|field| {
            self.searched
                .map_or(&[][..], |factor| field.charges(factor))
                .iter()
                .map(Rational::numerator)
        });
        let is_linear = |poly: &Poly| poly.is_zero() || poly.degree() == 1 && is_homogeneous(poly);
        model.unknowns().len() > 0
            && charges.all(is_linear)
            && model
                .conditions()
                .iter()
                .map(|(_, poly)| poly)
                .chain(&model.nonzero)
                .all(is_homogeneous)
    }

    /// What makes every value of a row an integer.
    pub(super) fn row_denominator(&self) -> Result<u32, Error> {
        let values = self.columns.iter().flat_map(|it| self.model.values_of(it, self.searched));
        let values = Vec::from_iter(values.flatten().map(|value| self.bounds.scaled(&value)));
        common_denominator(&values).to_u32().ok_or_else(too_fine)
    }
}
