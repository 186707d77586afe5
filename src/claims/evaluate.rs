//! Expressions to fractions, with a record of what each one relies on.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use num_traits::ToPrimitive;

use super::error::{Result, Span};
use super::fraction::{Arithmetic, Fraction};
use super::limits::{Allowance, MAX_DEGREE, MAX_SUMMANDS, TooLarge};
use super::scope::Scope;
use super::syntax::{Expr, Node, Operator};
use crate::family::Family;
use crate::poly::Var;

/// What an expression mentions, even where it cancels out of the value.
#[derive(Clone, Default)]
pub struct Mentions {
    pub variables: BTreeSet<Var>,
    /// Positions of the divisors that must not vanish.
    pub divisors: BTreeSet<usize>,
    /// Letters with no value, as variables or in subscripts.
    pub letters: BTreeSet<String>,
}

impl Mentions {
    pub fn add(&mut self, more: &Mentions) {
        self.variables.extend(&more.variables);
        self.divisors.extend(&more.divisors);
        self.letters.extend(more.letters.iter().cloned());
    }

    pub fn weight(&self) -> u64 {
        (self.variables.len() + self.divisors.len() + self.letters.len()) as u64
    }
}

pub struct Evaluator {
    pub arithmetic: Arithmetic,
    pub scope: Scope,
    pub mentions: Mentions,
    /// What the assumptions so far have mentioned.
    pub assumed: Mentions,
    /// The indices of the sums in this item.
    pub summed: Vec<(String, Span)>,
}

/// Gives a limit its place in the input.
pub fn at<T>(span: Span, result: std::result::Result<T, TooLarge>) -> Result<T> {
    result.or_else(|limit| span.fail(limit.to_string()))
}

impl Evaluator {
    pub fn new(family: Option<Family>) -> Self {
        let arithmetic = Arithmetic { allowance: Allowance::new(), divisors: IndexSet::new() };
        let scope = Scope::new(family);
        let (mentions, assumed) = Default::default();
        Self { arithmetic, scope, mentions, assumed, summed: Vec::new() }
    }

    pub fn spend(&mut self, span: Span, terms: u64) -> Result<()> {
        at(span, self.arithmetic.allowance.spend(terms))
    }

    /// Ends an item, and returns what it mentioned.
    pub fn finish_item(&mut self) -> Result<Mentions> {
        let mentions = std::mem::take(&mut self.mentions);
        match self.summed.drain(..).find(|(index, _)| mentions.letters.contains(index)) {
            Some((index, span)) => span.fail(format!(
                "`{index}` is also used outside this sum, or in a definition; a sum ends at the \
                 next `+` or `-`, so add brackets or rename the index"
            )),
            None => Ok(mentions),
        }
    }

    pub fn value(&mut self, expr: &Expr) -> Result<Fraction> {
        let span = expr.span;
        match &expr.node {
            Node::Number(_, value) => {
                let number = Fraction::new(value.numer().clone().into(), value.denom().clone());
                self.spend(span, number.weight().max(1))?;
                Ok(number)
            }
            Node::Name(name) => self.look_up(name, span),
            Node::Add(terms) => {
                let mut values = Vec::new();
                for (minus, term) in terms {
                    let mut value = self.value(term)?;
                    if *minus {
                        value.numerator = -value.numerator;
                    }
                    values.push(value);
                }
                at(span, self.arithmetic.sum(values))
            }
            Node::Multiply(factors) => self.product(factors, false, span),
            Node::Power(parts) => self.power(parts, false, span),
            Node::Series(operator, index, parts) => self.series(*operator, index, parts, span),
        }
    }

    /// One over `expr`, taken factor by factor so that the conditions stay short.
    fn reciprocal(&mut self, expr: &Expr) -> Result<Fraction> {
        match &expr.node {
            Node::Multiply(factors) if factors.iter().all(|(divides, _)| !divides) => {
                self.product(factors, true, expr.span)
            }
            Node::Power(parts) => self.power(parts, true, expr.span),
            _ => {
                let value = self.value(expr)?;
                self.invert(&value, expr.span)
            }
        }
    }

    pub fn invert(&mut self, value: &Fraction, span: Span) -> Result<Fraction> {
        if value.numerator.is_zero() {
            return span.fail("this is zero, and division by zero is not a polynomial");
        }
        let inverse = at(span, self.arithmetic.reciprocal(value))?;
        self.mentions.divisors.extend(inverse.denominator.powers.keys());
        Ok(inverse)
    }

    fn operand(&mut self, expr: &Expr, inverted: bool) -> Result<Fraction> {
        if inverted { self.reciprocal(expr) } else { self.value(expr) }
    }

    fn product(&mut self, factors: &[(bool, Expr)], invert: bool, span: Span) -> Result<Fraction> {
        let mut product = self.operand(&factors[0].1, invert)?;
        for (divides, factor) in &factors[1..] {
            let factor = self.operand(factor, *divides || invert)?;
            product = at(span, self.arithmetic.multiply(product, &factor))?;
        }
        Ok(product)
    }

    fn power(&mut self, [base, raised]: &[Expr; 2], invert: bool, span: Span) -> Result<Fraction> {
        let Some(exponent) = self.value(raised)?.as_integer() else {
            return raised.span.fail(format!(
                "a power with the exponent `{raised}` is not a polynomial; an exponent must be a \
                 known whole number, and a label goes in the subscript"
            ));
        };
        let size = exponent.magnitude().to_u32().filter(|size| *size <= MAX_DEGREE);
        let size = at(raised.span, size.ok_or(TooLarge::Degree))?;
        let is_negative = exponent < 0.into();
        let mut value = self.operand(base, is_negative || invert && size > 0)?;
        if is_negative && invert {
            value = self.invert(&value, base.span)?;
        }
        at(span, self.arithmetic.power(value, size))
    }

    pub fn integer(&mut self, expr: &Expr) -> Result<i64> {
        match self.value(expr)?.as_integer().map(|value| value.to_i32()) {
            Some(Some(value)) => Ok(value.into()),
            Some(None) => expr.span.fail("this is past the limit of 2^31 on an index"),
            None => expr.span.fail(format!(
                "`{expr}` is not a known whole number; an index may use the index of a sum, a \
                 name set with `:=`, and `n` and `m` with --n; write a label as `_{{\\text{{a-b}}}}`"
            )),
        }
    }

    fn series(
        &mut self,
        operator: Operator,
        index: &str,
        [first, last, term]: &[Expr; 3],
        span: Span,
    ) -> Result<Fraction> {
        if self.scope.is_defined(index) {
            return span.fail(format!("`{index}` already has a value; sum over another letter"));
        }
        let (first, last) = (self.integer(first)?, self.integer(last)?);
        if last < first - 1 {
            return span.fail(format!("this runs backward, from {first} to {last}"));
        } else if last - first >= MAX_SUMMANDS {
            return span.fail(format!("this is past the limit of {MAX_SUMMANDS} terms"));
        }
        self.spend(span, 1)?;
        self.summed.push((index.into(), span));
        let mut terms = Vec::new();
        for value in first..=last {
            self.scope.indices.push((index.into(), value));
            terms.push(self.value(term)?);
            self.scope.indices.pop();
        }
        let multiply = |product, factor| self.arithmetic.multiply(product, factor);
        let total = match operator {
            Operator::Product => terms.iter().try_fold(Fraction::whole(1), multiply),
            Operator::Sum => self.arithmetic.sum(terms),
        };
        at(span, total)
    }
}
