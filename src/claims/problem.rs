//! Claims as statements for the checker, with denominators cleared.

use num_traits::One;

use super::error::{Result, fail};
use super::evaluate::Evaluator;
use super::fraction::{Denominator, Fraction};
use super::scope::{Mentions, Scope};
use super::syntax::{Item, Node, Role, readable};
use crate::family::Family;
use crate::poly::{Monomial, Poly, Symbols, Var};
use crate::proof::{Equation, Statement};

/// An item, for one n.
pub struct Posed {
    /// Its position among the items.
    pub item: usize,
    pub text: String,
    /// What to decide, if it is a claim.
    pub problem: Option<Problem>,
}

pub struct Problem {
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
        let operand = |poly: &Poly| match self.show(poly, most) {
            text if poly.term_count() > 1 => format!("({text})"),
            text => text,
        };
        let difference = self.statement.goals[0].difference();
        let factors = self.denominator.iter().map(|(poly, exponent)| match exponent {
            1 => operand(poly),
            _ => format!("{}^{exponent}", operand(poly)),
        });
        readable(match factors.collect::<Vec<_>>().as_slice() {
            [] => self.show(&difference, most),
            [only] => format!("{}/{only}", operand(&difference)),
            all => format!("{}/({})", operand(&difference), all.join("*")),
        })
    }
}

struct Poser {
    evaluator: Evaluator,
    hypotheses: Vec<Equation>,
    posed: Vec<Posed>,
}

pub fn pose(items: &[Item], family: Option<Family>) -> Result<Vec<Posed>> {
    let evaluator = Evaluator { scope: Scope::new(family), ..Evaluator::default() };
    let mut poser = Poser { evaluator, hypotheses: Vec::new(), posed: Vec::new() };
    for (position, item) in items.iter().enumerate() {
        if family.is_none_or(|family| item.sizes.include(family.n())) {
            item.span().locate(poser.take(position, item))?;
        }
    }
    // In `k_i = 0, i ≠ 1` the second part would not limit the first.
    for (item, (index, _)) in items.iter().filter_map(|item| Some((item, item.each.as_ref()?))) {
        if poser.evaluator.scope.symbols.get(index).is_some() {
            let cause = format!("this is for every `{index}`, so it cannot also be a variable");
            return item.span().fail(cause);
        }
    }
    Ok(poser.posed)
}

impl Poser {
    fn take(&mut self, position: usize, item: &Item) -> Result<()> {
        let (text, [left, right]) = (item.to_string(), &item.sides);
        if item.role != Role::Claim {
            let each = item.each.iter().map(|each| format!(", for each {}", each.0));
            let text = text.clone() + &each.collect::<String>();
            self.posed.push(Posed { item: position, text, problem: None });
        }
        if let (Role::Definition, Node::Name(name)) = (item.role, &left.node) {
            return self.evaluator.define(name, right);
        }
        let Some((index, list)) = &item.each else { return self.equation(position, item, text) };
        if self.evaluator.scope.is_defined(index) {
            return fail(format!("`{index}` already has a value; write `{list}_{{({index})}}`"));
        }
        for value in 1..=self.evaluator.scope.length(list).unwrap_or(0) as i64 {
            self.evaluator.scope.indices.push((index.clone(), value));
            self.equation(position, item, format!("{text}, for {index} = {value}"))?;
            self.evaluator.scope.indices.pop();
        }
        Ok(())
    }

    fn equation(&mut self, position: usize, item: &Item, text: String) -> Result<()> {
        let ([left, right], denominator) = self.evaluator.sides(&item.sides)?;
        let equation = Equation::new(&text, left, right);
        if item.role == Role::Exclusion && equation.left == equation.right {
            // This is an assumption that never holds.
            self.hypotheses.push(Equation::new(&text, 1.into(), 0.into()));
        } else if item.role == Role::Exclusion {
            self.evaluator.invert(&Fraction::whole(equation.difference()))?;
        }
        let mut mentions = Mentions { letters: [].into(), ..self.evaluator.scope.finish_item()? };
        if item.role == Role::Claim {
            mentions.add(&self.evaluator.scope.assumed);
            let problem = self.problem(&equation, &mentions, denominator);
            self.evaluator.spend(weight(&problem.statement))?;
            self.posed.push(Posed { item: position, text, problem: Some(problem) });
        } else {
            self.evaluator.scope.assumed.add(&mentions);
            self.hypotheses.extend((item.role == Role::Assumption).then_some(equation));
        }
        Ok(())
    }

    fn problem(&self, goal: &Equation, mentions: &Mentions, denominator: Denominator) -> Problem {
        let kept: Vec<Var> = mentions.variables.iter().copied().collect();
        let mut symbols = Symbols::new();
        kept.iter().for_each(|var| _ = symbols.var(self.evaluator.scope.symbols.name(*var)));
        let renumber = |poly: &Poly| {
            let position = |var| kept.binary_search(&var).expect("every variable was mentioned");
            let terms = poly.terms().map(|(monomial, coefficient)| {
                let powers = monomial.powers().map(|(var, e)| (Var::new(position(var)), e));
                (Monomial::from_powers(powers), coefficient.clone())
            });
            Poly::from_terms(terms.collect())
        };
        let equation =
            |e: &Equation| Equation::new(&e.label, renumber(&e.left), renumber(&e.right));
        let divisor = |position: usize| renumber(&self.evaluator.arithmetic.divisors[position]);
        let statement = Statement {
            hypotheses: self.hypotheses.iter().map(equation).collect(),
            nonzero: mentions.divisors.iter().copied().map(divisor).collect(),
            goals: vec![equation(goal)],
            ..Statement::over(symbols)
        };
        let Denominator { scale, powers } = denominator;
        let scale = (!scale.is_one()).then(|| (scale.into(), 1));
        let powers = powers.into_iter().filter(|power| power.1 > 0).map(|(d, e)| (divisor(d), e));
        Problem { statement, denominator: scale.into_iter().chain(powers).collect() }
    }
}

/// The size of what a statement copies from the file's assumptions, in terms.
fn weight(statement: &Statement) -> u64 {
    let weigh = |e: &Equation| 1 + e.left.weight() + e.right.weight() + e.label.len() as u64 / 32;
    16 + statement.free as u64
        + statement.goals[0].label.len() as u64 / 32
        + statement.hypotheses.iter().map(weigh).sum::<u64>()
        + statement.nonzero.iter().map(Poly::weight).sum::<u64>()
}
