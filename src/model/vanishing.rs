//! Whether an anomaly vanishes, as a statement for the checker.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::fields::Model;
use super::rational::common_denominator;
use super::sums::Sum;
use crate::job::{Error, Meter};
use crate::poly::Poly;
use crate::proof::search::{Verdict, decide_with};
use crate::proof::{Equation, Fact, Statement, Step, Theorem, check_steps};

pub enum Finding {
    /// The checker has accepted this.
    Proved(Box<Theorem>),
    /// With values of the unknowns at which it fails, if it takes any to show that.
    Refuted(Vec<BigRational>),
    Undecided(String),
}

/// Decides one anomaly under the conditions of `given`, which some values must meet.
pub fn decide(
    model: &Model,
    sum: &Sum,
    given: &Statement,
    meter: &Meter,
) -> Result<Finding, Error> {
    let (mut statement, mut unfolded, value) = unfold(model, sum);
    let mut steps = Vec::new();
    if !value.is_zero() {
        if value.degree() == 0 || given.hypotheses.is_empty() {
            return Ok(Finding::Refuted(Vec::new()));
        }
        let goals = vec![Equation::zero("value", value.clone())];
        steps = match decide_with(&Statement { goals, ..given.clone() }, 1, meter)? {
            Verdict::Proved { steps, .. } => steps,
            Verdict::Refuted(point) => return Ok(Finding::Refuted(point)),
            Verdict::Undecided { reason, .. } => return Ok(Finding::Undecided(reason.to_string())),
        };
        statement.hypotheses.clone_from(&given.hypotheses);
        statement.nonzero.clone_from(&given.nonzero);
        let vanishing = steps.iter().position(|step| step.claim == value).map(Fact::Step);
        unfolded.uses.extend(vanishing.map(|fact| (fact, Poly::one())));
    }
    steps.push(unfolded);
    Ok(match check_steps(&statement, &steps) {
        Ok(_) => Finding::Proved(Box::new(Theorem { id: sum.label(model), statement, steps })),
        Err(why) => Finding::Undecided(format!("the checker did not accept {why}")),
    })
}

/// The statement that defines each fermion's charges and its share, and says that the shares add
/// up to 0. With it come the step that multiplies them out, and the value that this step leaves.
fn unfold(model: &Model, sum: &Sum) -> (Statement, Step, Poly) {
    let scale =
        |factor: &usize| common_denominator(model.fermions().flat_map(|own| own.charges(*factor)));
    let scales: Vec<BigInt> = sum.abelian.iter().map(scale).collect();
    let mut statement = Statement::over(model.symbols.clone());
    let (mut uses, mut shares, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for summand in sum.summands(model) {
        let charges: Vec<Poly> =
            summand.charges.iter().zip(&scales).map(|(own, scale)| own.cleared(scale)).collect();
        let mut named: Vec<(Fact, Poly)> = Vec::new();
        for (i, factor) in sum.abelian.iter().enumerate() {
            let name = format!("q_{}_{}", model.factors[*factor].name, summand.row.name());
            named.push(match i > 0 && sum.abelian[i - 1] == *factor {
                true => named[i - 1].clone(),
                false => statement.define_fresh(name, charges[i].clone()),
            });
        }
        let names = |from: usize| named[from..].iter().map(|own| own.1.clone()).product::<Poly>();
        let mut value = Poly::from((&summand.weight * sum.denominator()).to_integer());
        let (fact, share) =
            statement.define_fresh(format!("A_{}", summand.row.name()), &value * names(0));
        uses.push((fact, Poly::one()));
        // One name at a time gives way to its value.
        for (i, charge) in charges.iter().enumerate() {
            uses.push((named[i].0, &value * names(i + 1)));
            value *= charge;
        }
        shares.push(share);
        values.push(value);
    }
    let (total, value): (Poly, Poly) = (shares.into_iter().sum(), values.into_iter().sum());
    let (claim, right) = match sum.is_witten() {
        true => ("the doublets are even in number".into(), Poly::from(value.content() / 2 * 2)),
        false => (format!("the anomaly vanishes{}", units(model, sum, &scales)), Poly::default()),
    };
    let step = Step::new("sum", &total - &right, uses);
    let value = value - &right;
    statement.goals.push(Equation::new(format!("{}: {claim}", sum.label(model)), total, right));
    (statement, step, value)
}

/// How the statement's numbers were made whole.
fn units(model: &Model, sum: &Sum, scales: &[BigInt]) -> String {
    let scaled = sum.abelian.iter().zip(scales).filter(|(_, scale)| !scale.is_one());
    let unit = |(factor, scale): (&usize, _)| {
        format!(", with {} in units of 1/{scale}", model.factors[*factor].name)
    };
    let mut units: Vec<String> = scaled.map(unit).collect();
    units.dedup();
    units.extend((!sum.denominator().is_one()).then(|| ", with 2T for T".into()));
    units.concat()
}
