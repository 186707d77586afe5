//! Proofs that hold, and yet say less than they seem to.

use num_rational::BigRational;
use num_traits::Zero;

use super::pose::problem::Problem;
use super::premises::Premises;
use super::syntax::{Expr, Item, Node};
use crate::job::{Error, Meter};
use crate::poly::{Monomial, Poly};
use crate::proof::search::{Answer, decide_with};

/// The most terms of one claim that get a search of their own.
const MAX_SEARCHES: usize = 50;

/// Whether each side of a proved claim is 0 by itself, though neither is written as a number.
pub fn sides_vanish(item: &Item, problem: &Problem, meter: &Meter) -> Result<bool, Error> {
    let is_number = |side: &Expr| matches!(side.node, Node::Number(_) | Node::List(_));
    if item.sides.iter().any(is_number) || item.modulus.is_some() {
        return Ok(false);
    }
    let statement = &problem.statement;
    let goal = &statement.goals[0];
    let side = [&goal.left, &goal.right]
        .into_iter()
        .min_by_key(|side| side.term_count())
        .unwrap_or(&goal.left);
    if side.is_zero() || statement.hypotheses.is_empty() && statement.definitions.is_empty() {
        return Ok(side.is_zero());
    }
    Ok(matches!(decide_with(&problem.asking(side.clone()), 1, meter)?, Answer::Proved { .. }))
}

/// Terms that a model's conditions force to 0, so that any coefficient of them would be proved.
pub struct Unchecked {
    pub terms: Vec<String>,
    pub is_every_term: bool,
}

/// A claim that is one term, or a multiple of one of the conditions, has every coefficient checked.
pub fn unchecked_terms(
    problem: &Problem,
    model: &Premises,
    meter: &Meter,
) -> Result<Option<Unchecked>, Error> {
    let (statement, difference) = (&problem.statement, problem.difference());
    let conditions = &statement.hypotheses[..model.zero.len()];
    let shape = difference.primitive().1;
    if difference.term_count() < 2
        || conditions.iter().any(|condition| condition.difference().primitive().1 == shape)
    {
        return Ok(None);
    }
    let (mut points, mut terms, mut searches) = (Vec::<Vec<BigRational>>::new(), Vec::new(), 0);
    for (monomial, _) in difference.terms() {
        let is_seen = |point: &Vec<BigRational>| {
            monomial.powers().all(|(var, _)| point.get(var.index()).is_some_and(|x| !x.is_zero()))
        };
        if monomial.powers().next().is_none()
            || points.iter().any(is_seen)
            || searches == MAX_SEARCHES
        {
            continue;
        }
        let letters = Monomial::from_powers(monomial.powers().map(|(var, _)| (var, 1)));
        let mut question = problem.asking(letters.into());
        question.hypotheses.truncate(conditions.len());
        searches += 1;
        match decide_with(&question, 1, meter)? {
            Answer::Proved { .. } => terms.push(problem.show(&Poly::from(monomial.clone()), 1)),
            Answer::Refuted(point) => points.push(point),
            Answer::Undecided { .. } => {}
        }
    }
    let is_every_term = terms.len() == difference.term_count().min(MAX_SEARCHES);
    Ok((!terms.is_empty()).then_some(Unchecked { terms, is_every_term }))
}
