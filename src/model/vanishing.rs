//! Whether an anomaly vanishes, as a statement for the checker.
//!
//! The statement names each fermion's charges and its share of the anomaly, and says that the
//! shares add up to 0, so a reader of the certificate can hold it beside the table of fields. One
//! step multiplies those names out. If a polynomial is left, the search proves from the couplings
//! and assumptions that it vanishes.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::fields::Model;
use super::rational::common_denominator;
use super::sums::{Sum, Summand};
use crate::job::{Error, Meter};
use crate::poly::Poly;
use crate::proof::search::{Answer, decide_with};
use crate::proof::{Checked, Equation, Fact, Statement, Step, Theorem};

pub enum Vanishing {
    Proved(Box<Checked>),
    /// With values of the unknowns at which it fails, if it takes any to show that.
    Refuted(Vec<BigRational>),
    Undecided(String),
}

/// The statement about one anomaly, as far as it is written.
struct Unfolding<'a> {
    model: &'a Model,
    sum: &'a Sum,
    /// What makes the charges whole, for each U(1) of the sum.
    scales: Vec<BigInt>,
    statement: Statement,
    /// The multiples of definitions that turn the names of the shares into their values.
    uses: Vec<(Fact, Poly)>,
}

/// Decides one anomaly under the conditions of `given`, which some values must meet.
pub fn decide(
    model: &Model,
    sum: &Sum,
    given: &Statement,
    meter: &Meter,
) -> Result<Vanishing, Error> {
    let (mut statement, mut multiplied_out, left_over) = Unfolding::new(model, sum).finish();
    let mut steps = Vec::new();
    if !left_over.is_zero() {
        if left_over.degree() == 0 || given.hypotheses.is_empty() {
            return Ok(Vanishing::Refuted(Vec::new()));
        }
        let goals = vec![Equation::zero("value", left_over.clone())];
        steps = match decide_with(&Statement { goals, ..given.clone() }, 1, meter)? {
            Answer::Proved { checked, .. } => checked.into_theorem().steps,
            Answer::Refuted(point) => return Ok(Vanishing::Refuted(point)),
            Answer::Undecided { reason, .. } => {
                return Ok(Vanishing::Undecided(reason.to_string()));
            }
        };
        statement.hypotheses.clone_from(&given.hypotheses);
        statement.nonzero.clone_from(&given.nonzero);
        let vanishing = steps.iter().position(|step| step.claim == left_over).map(Fact::Step);
        multiplied_out.uses.extend(vanishing.map(|fact| (fact, Poly::one())));
    }
    steps.push(multiplied_out);
    Ok(match (Theorem { id: sum.label(model), statement, steps }).check() {
        Ok(checked) => Vanishing::Proved(checked.into()),
        Err(why) => Vanishing::Undecided(format!("the checker did not accept {why}")),
    })
}

impl<'a> Unfolding<'a> {
    fn new(model: &'a Model, sum: &'a Sum) -> Self {
        let scale = |&factor| common_denominator(model.fermions().flat_map(|f| f.charges(factor)));
        let scales = sum.abelian.iter().map(scale).collect();
        Self { model, sum, scales, statement: Statement::over(model.symbols.clone()), uses: vec![] }
    }

    /// The statement, the step that multiplies its names out, and what that step leaves over.
    fn finish(mut self) -> (Statement, Step, Poly) {
        let summands = self.sum.summands(self.model);
        let (names, values): (Vec<_>, Vec<_>) = summands.iter().map(|s| self.share(s)).unzip();
        let (total, value): (Poly, Poly) = (names.into_iter().sum(), values.into_iter().sum());
        let (claim, right) = match self.sum.is_witten() {
            true => ("the doublets are even in number".into(), Poly::from(value.content() / 2 * 2)),
            false => (format!("the anomaly vanishes{}", self.units()), Poly::default()),
        };
        let (step, left_over) = (Step::new("sum", &total - &right, self.uses), value - &right);
        let label = format!("{}: {claim}", self.sum.label(self.model));
        self.statement.goals.push(Equation::new(label, total, right));
        (self.statement, step, left_over)
    }

    /// Defines one fermion's share, and returns its name and its value.
    fn share(&mut self, summand: &Summand) -> (Poly, Poly) {
        let scaled = summand.charges.iter().zip(&self.scales);
        let charges = Vec::from_iter(scaled.map(|(charge, scale)| charge.cleared(scale)));
        let (definitions, names) = self.name_charges(summand, &charges);
        let product_from = |first: usize| names[first..].iter().cloned().product::<Poly>();

        let mut value = Poly::from((&summand.weight * self.sum.denominator()).to_integer());
        let name = format!("A_{}", summand.row.name());
        let (definition, share) = self.statement.define_fresh(name, &value * product_from(0));
        self.uses.push((definition, Poly::one()));
        // One name at a time gives way to its value.
        for (position, charge) in charges.iter().enumerate() {
            self.uses.push((definitions[position], &value * product_from(position + 1)));
            value *= charge;
        }
        (share, value)
    }

    /// Defines a name for each charge. A U(1) that stands twice in the sum has one name.
    fn name_charges(&mut self, summand: &Summand, charges: &[Poly]) -> (Vec<Fact>, Vec<Poly>) {
        let (factors, mut named) = (&self.sum.abelian, Vec::<(Fact, Poly)>::new());
        for (position, factor) in factors.iter().enumerate() {
            let name = format!("q_{}_{}", self.model.factors[*factor].name, summand.row.name());
            named.push(match named.last() {
                Some(same) if factors[position - 1] == *factor => same.clone(),
                _ => self.statement.define_fresh(name, charges[position].clone()),
            });
        }
        named.into_iter().unzip()
    }

    /// How the statement's numbers were made whole.
    fn units(&self) -> String {
        let scaled = self.sum.abelian.iter().zip(&self.scales).filter(|(_, scale)| !scale.is_one());
        let unit = |(factor, scale): (&usize, _)| {
            format!(", with {} in units of 1/{scale}", self.model.factors[*factor].name)
        };
        let mut units: Vec<String> = scaled.map(unit).collect();
        units.dedup();
        units.extend((!self.sum.denominator().is_one()).then(|| ", with 2T for T".into()));
        units.concat()
    }
}
