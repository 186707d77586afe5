//! From one content of a model to the plain problem of its census, and from a solution to a row.

use super::exchanges::Exchanges;
use super::massive::{FreeScalar, MassFilter};
use super::problem::{CensusProblem, is_homogeneous};
use super::rules::Rules;
use super::units::WordPolynomial;
use super::{ABSENT, Column, Search};
use crate::job::Error;
use crate::model::fields::{Field, Model, Spin};
use crate::model::rational::Rational;
use crate::poly::{Poly, Var};

/// A model with a number of copies for each field.
pub struct Content {
    pub problem: CensusProblem,
    pub filter: Option<MassFilter>,
    /// Each value of a row, unless the values of the unknowns are the row.
    row: Option<Vec<Option<WordPolynomial>>>,
}

impl Search {
    /// The content with these copies, unless it fails a condition whatever its unknowns are.
    pub(super) fn content(&self, copies: &[usize]) -> Result<Option<Content>, Error> {
        let fixed = self.has_range().then(|| self.model.with_copies(copies)).transpose()?;
        let (model, bounds) = (fixed.as_ref().unwrap_or(&self.model), self.bounds);
        let conditions = model.conditions();
        let padding = model.padding(&self.model, self.searched);
        if conditions.iter().any(|(_, poly)| poly.degree() == 0)
            || padding.iter().any(Poly::is_zero)
            || self.massive && model.require_breaking(self.searched).is_err()
        {
            return Ok(None);
        }

        // The search has the first unknowns. The free scalars come last, and get values after it.
        let free = self
            .searched
            .filter(|_| self.massive)
            .map(|factor| model.free_scalars(&self.model, factor));
        let free = free.unwrap_or_default();
        let is_free = |var: &Var| free.iter().any(|scalar| scalar.var == *var);
        let mut order = Vec::from_iter((0..model.unknowns().len()).map(Var::new));
        order.retain(|var| !is_free(var));
        let searched = order.len();
        order.extend(free.iter().map(|scalar| scalar.var));
        let place = |var| order.iter().position(|&other| other == var).expect("all are there");
        let charge = |charge: &Rational| {
            let renumbered = charge.numerator().renumbered(&place);
            bounds.scaled(&Rational::new(renumbered, charge.denominator().clone()))
        };
        let condition = |poly: Poly| charge(&poly.into()).numerator().reduced();

        let hypotheses = model.hypotheses.iter().map(|equation| condition(equation.difference()));
        let mut nonzero = Vec::from_iter(model.nonzero.iter().cloned().map(condition));
        let rules = Rules::new(&Vec::from_iter(hypotheses), &nonzero);
        let kinds = Vec::from_iter(order[..searched].iter().map(|&var| model.kind_of(var)));
        let exchanges = Exchanges::new(&kinds, &rules)?;

        nonzero.extend(padding.into_iter().map(condition));
        let equations = Vec::from_iter(conditions.into_iter().map(|(_, poly)| condition(poly)));
        let is_homogeneous =
            self.has_free_scale() && equations.iter().chain(&nonzero).all(is_homogeneous);
        let is_searched = |poly: &Poly| poly.variables().iter().all(|var| var.index() < searched);
        let (nonzero, late): (Vec<_>, _) = nonzero.into_iter().partition(is_searched);
        let mut is_scalar = Vec::from_iter(order.iter().map(|&var| model.is_scalar_charge(var)));
        let sizes = Vec::from_iter(is_scalar.iter().map(|&is_scalar| bounds.size(is_scalar)));
        is_scalar.truncate(searched);
        let problem = CensusProblem { exchanges, is_scalar, equations, nonzero, is_homogeneous };

        let filter = self
            .searched
            .filter(|_| self.massive)
            .map(|factor| MassFilter::new(model, factor, &free, &charge, &sizes, &rules));
        let filter = filter.transpose()?.map(|filter| filter.keeping_nonzero(&late, &sizes));

        let unit = self.row_denominator()?.into();
        let values = self.columns.iter().flat_map(|column| model.values_of(column, self.searched));
        let values = Vec::from_iter(values.map(|value| Some(charge(&value?).cleared(&unit))));
        let unknowns = (0..order.len()).map(|index| Some(Poly::from(Var::new(index))));
        let formula =
            |value: &Poly| WordPolynomial::new(value, &sizes, i16::MAX.into()).ok_or_else(too_fine);
        let row = values.iter().map(|value| value.as_ref().map(formula).transpose());
        let row =
            if unknowns.eq(values.clone()) { None } else { Some(row.collect::<Result<_, _>>()?) };
        Ok(Some(Content { problem, filter, row }))
    }
}

pub fn too_fine() -> Error {
    Error::Limit(format!(
        "over their common denominator, the charges in a record could pass the limit of {}; lower \
         the largest charge, or list the copies with given charges as fields",
        i16::MAX
    ))
}

impl Content {
    /// Whether each solution of the problem is a row as it stands.
    pub fn is_plain(&self) -> bool {
        self.filter.is_none() && self.row.is_none()
    }

    /// The row that has these values of all the unknowns.
    #[inline]
    pub fn row<'a>(&self, values: &'a [i16], room: &'a mut Vec<i16>) -> &'a [i16] {
        let Some(formulas) = &self.row else { return values };
        room.clear();
        // Each formula was made with this limit.
        room.extend(
            formulas.iter().map(|it| it.as_ref().map_or(ABSENT, |it| it.at(values) as i16)),
        );
        room
    }
}

impl Model {
    /// What an unknown must share with another for the two to be exchanged: its field, and the
    /// other charges of its copy. A named unknown is one of a kind.
    fn kind_of(&self, var: Var) -> Result<(usize, Vec<&Rational>), Var> {
        let open = self.open.iter().find(|open| open.var == var).ok_or(var)?;
        Ok((open.field, self.other_charges(open.field, open.copy, open.factor)))
    }

    pub(super) fn other_charges(
        &self,
        field: usize,
        copy: usize,
        searched: usize,
    ) -> Vec<&Rational> {
        let others = self.charged().filter(|&factor| factor != searched);
        others.map(|factor| self.fields[field].charge(factor, copy)).collect()
    }

    /// The field of each copy whose charge has this unknown.
    fn holders(&self, var: Var) -> impl Iterator<Item = &Field> {
        let has_it = move |charge: &Rational| charge.numerator().variables().contains(&var);
        let holds = move |field: &Field, copy| self.u1s().any(|at| has_it(field.charge(at, copy)));
        self.fields.iter().flat_map(move |field| {
            (0..field.copies).filter(move |&copy| holds(field, copy)).map(move |_| field)
        })
    }

    /// Whether an unknown is in the charges of scalars, and of no fermion.
    pub(super) fn is_scalar_charge(&self, var: Var) -> bool {
        let mut holders = self.holders(var).peekable();
        holders.peek().is_some() && holders.all(|field| field.spin == Spin::Scalar)
    }

    /// The scalars with a vacuum value whose charge is an unknown that is in no other charge and in
    /// no equation.
    fn free_scalars(&self, ranged: &Self, factor: usize) -> Vec<FreeScalar> {
        let mut free = Vec::new();
        for (field, scalar) in self.fields.iter().enumerate() {
            for copy in (0..scalar.copies).filter(|_| scalar.has_vev && scalar.spin == Spin::Scalar)
            {
                let charge = scalar.charge(factor, copy);
                let is_free = |var: &Var| {
                    *charge == Poly::from(*var).into()
                        && self.holders(*var).count() == 1
                        && self
                            .hypotheses
                            .iter()
                            .all(|it| !it.difference().variables().contains(var))
                };
                let var = charge.numerator().variables().into_iter().find(is_free);
                let is_optional = scalar.spare_in(ranged) > 0;
                free.extend(var.map(|var| FreeScalar { field, copy, var, is_optional }));
            }
        }
        free
    }

    /// What a column holds, in the unknowns of this content, which may lack some of it.
    pub(super) fn values_of(
        &self,
        column: &Column,
        searched: Option<usize>,
    ) -> Vec<Option<Rational>> {
        let Some(most) = column.copies else {
            return vec![self.symbols.get(&column.name).map(|var| Poly::from(var).into())];
        };
        let field = self.fields.iter().find(|field| field.name == column.name);
        let charge = |copy| {
            let field = field.filter(|field| copy < field.copies)?;
            Some(searched.map(|factor| field.charge(factor, copy).clone()).unwrap_or_default())
        };
        (0..most).map(charge).collect()
    }
}
