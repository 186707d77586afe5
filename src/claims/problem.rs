//! Claims as statements for the checker: multiplied out, with denominators cleared.

use num_traits::One;

use super::error::Result;
use super::evaluate::{Evaluator, Mentions, at};
use super::fraction::{Denominator, Fraction};
use super::syntax::{Each, Item, Node, Role, readable};
use crate::family::Family;
use crate::poly::{Monomial, Poly, Symbols, Var};
use crate::proof::{Equation, Statement};

/// One claim, for one n.
pub struct Problem {
    /// The claim's position among the items.
    pub item: usize,
    /// One goal, over just the variables that it and the assumptions above it mention.
    pub statement: Statement,
    /// What the two sides were multiplied by, as factors with their exponents.
    denominator: Vec<(Poly, u32)>,
}

impl Problem {
    /// At most `most` terms of a polynomial, as text that reads back if it is whole.
    pub fn show(&self, poly: &Poly, most: usize) -> String {
        readable(self.statement.symbols.show_shortened(poly, most))
    }

    /// The left side of the claim minus the right.
    pub fn show_difference(&self, most: usize) -> String {
        let operand = |poly: &Poly, most| match self.show(poly, most) {
            text if poly.term_count() > 1 => format!("({text})"),
            text => text,
        };
        let difference = self.statement.goals[0].difference();
        let factors = self.denominator.iter().map(|(poly, exponent)| match exponent {
            1 => operand(poly, most),
            _ => format!("{}^{exponent}", operand(poly, most)),
        });
        readable(match factors.collect::<Vec<_>>().as_slice() {
            [] => self.show(&difference, most),
            [only] => format!("{}/{only}", operand(&difference, most)),
            all => format!("{}/({})", operand(&difference, most), all.join("*")),
        })
    }
}

pub fn problems(items: &[Item], family: Option<Family>) -> Result<Vec<Problem>> {
    let mut evaluator = Evaluator::new(family);
    let (mut hypotheses, mut problems) = (Vec::new(), Vec::new());
    for (position, item) in items.iter().enumerate() {
        if family.is_some_and(|family| !item.sizes.include(family.n())) {
            continue;
        }
        let [left, right] = &item.sides;
        if let (Role::Definition, Node::Name(name)) = (item.role, &left.node) {
            let value = evaluator.value(right)?;
            evaluator.define(name, left.span, value)?;
            continue;
        }
        for (text, index) in instances(item, &evaluator)? {
            evaluator.scope.indices = Vec::from_iter(index);
            let sides = vec![evaluator.value(left)?, evaluator.value(right)?];
            evaluator.scope.indices.clear();
            let (mut sides, denominator) = at(item.span, evaluator.arithmetic.clear(sides))?;
            let equation = Equation::new(&text, sides.remove(0), sides.remove(0));
            if item.role == Role::Exclusion {
                let difference = Fraction::whole(equation.difference());
                if difference.numerator.is_zero() {
                    // This is an assumption that never holds.
                    hypotheses.push(Equation::new(&text, 1.into(), 0.into()));
                } else {
                    evaluator.invert(&difference, item.span)?;
                }
            }
            let mut mentions = Mentions { letters: [].into(), ..evaluator.finish_item()? };
            if item.role == Role::Claim {
                mentions.add(&evaluator.assumed);
                let problem =
                    pose(&evaluator, position, &hypotheses, &equation, &mentions, denominator);
                evaluator.spend(item.span, weight(&problem.statement))?;
                problems.push(problem);
            } else {
                evaluator.assumed.add(&mentions);
                hypotheses.extend((item.role == Role::Assumption).then_some(equation));
            }
        }
    }
    // In `k_i = 0, i ≠ 1` the second part would not limit the first.
    let is_variable = |each: &&Each| evaluator.scope.symbols.get(&each.index).is_some();
    for item in items {
        if let Some(Each { index, .. }) = item.each.as_ref().filter(is_variable) {
            return item.span.fail(format!(
                "this is for every `{index}`, so `{index}` cannot also be a variable"
            ));
        }
    }
    Ok(problems)
}

type Index = (String, i64);

/// The text of each equation that an item stands for, and the value of its free index.
fn instances(item: &Item, evaluator: &Evaluator) -> Result<Vec<(String, Option<Index>)>> {
    let Some(Each { index, list }) = &item.each else { return Ok(vec![(item.text.clone(), None)]) };
    if evaluator.scope.is_defined(index) {
        return item
            .span
            .fail(format!("`{index}` already has a value; write `{list}_{{({index})}}`"));
    }
    let values = 1..=evaluator.scope.length(list).unwrap_or(0) as i64;
    Ok(values
        .map(|i| (format!("{}, for {index} = {i}", item.text), Some((index.clone(), i))))
        .collect())
}

/// The size of what a statement copies from the file's assumptions, in terms.
fn weight(statement: &Statement) -> u64 {
    let weigh = |e: &Equation| 1 + e.left.weight() + e.right.weight() + e.label.len() as u64 / 32;
    let hypotheses: u64 = statement.hypotheses.iter().map(weigh).sum();
    16 + statement.free as u64
        + statement.goals[0].label.len() as u64 / 32
        + hypotheses
        + statement.nonzero.iter().map(Poly::weight).sum::<u64>()
}

fn pose(
    evaluator: &Evaluator,
    item: usize,
    hypotheses: &[Equation],
    goal: &Equation,
    mentions: &Mentions,
    Denominator { scale, powers }: Denominator,
) -> Problem {
    let kept: Vec<Var> = mentions.variables.iter().copied().collect();
    let mut symbols = Symbols::new();
    for var in &kept {
        symbols.var(evaluator.scope.symbols.name(*var));
    }
    let renumber = |poly: &Poly| {
        let position = |var| kept.binary_search(&var).expect("every variable was mentioned");
        let terms = poly.terms().map(|(monomial, coefficient)| {
            let powers = monomial.powers().map(|(var, e)| (Var::new(position(var)), e));
            (Monomial::from_powers(powers), coefficient.clone())
        });
        Poly::from_terms(terms.collect())
    };
    let equation = |e: &Equation| Equation::new(&e.label, renumber(&e.left), renumber(&e.right));
    let divisor = |position: usize| renumber(&evaluator.arithmetic.divisors[position]);
    let statement = Statement {
        hypotheses: hypotheses.iter().map(equation).collect(),
        nonzero: mentions.divisors.iter().copied().map(divisor).collect(),
        goals: vec![equation(goal)],
        ..Statement::over(symbols)
    };
    let scale = (!scale.is_one()).then(|| (scale.into(), 1));
    let powers = powers.into_iter().filter(|power| power.1 > 0).map(|(d, e)| (divisor(d), e));
    Problem { item, statement, denominator: scale.into_iter().chain(powers).collect() }
}
