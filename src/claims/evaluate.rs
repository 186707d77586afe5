//! Expressions to fractions.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::error::{Result, Span, fail};
use super::fraction::{Arithmetic, Denominator, Fraction};
use super::limits::{MAX_SUMMANDS, within_degree};
use super::scope::Scope;
use super::syntax::{Expr, Name, Node, Series, Subscript};
use crate::poly::Poly;

#[derive(Default)]
pub struct Evaluator {
    pub arithmetic: Arithmetic,
    pub scope: Scope,
}

impl Evaluator {
    pub fn spend(&mut self, terms: u64) -> Result<()> {
        self.arithmetic.allowance.spend(terms)
    }

    /// The two sides of an equation over a common denominator, and that denominator.
    pub fn sides(&mut self, [left, right]: &[Expr; 2]) -> Result<([Poly; 2], Denominator)> {
        let values = vec![self.value(left)?, self.value(right)?];
        let (mut sides, denominator) = self.arithmetic.clear(values)?;
        Ok(([sides.remove(0), sides.remove(0)], denominator))
    }

    pub fn value(&mut self, expr: &Expr) -> Result<Fraction> {
        self.operand(expr, false)
    }

    /// `expr`, or one over it. That is taken factor by factor, so that the conditions stay short.
    fn operand(&mut self, expr: &Expr, invert: bool) -> Result<Fraction> {
        expr.span.locate(match &expr.node {
            Node::Power(parts) => self.power(parts, invert),
            Node::Multiply(factors) if !invert || factors.iter().all(|factor| !factor.0) => {
                self.product(factors, invert)
            }
            _ if invert => self.value(expr).and_then(|value| self.invert(&value)),
            Node::Multiply(factors) => self.product(factors, false),
            Node::Number(digits) => self.number(digits),
            Node::Name(name) => self.look_up(name),
            Node::Add(terms) => self.sum(terms),
            Node::Series(series) => self.series(series, expr.span),
        })
    }

    fn number(&mut self, text: &str) -> Result<Fraction> {
        let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
        let digits = format!("{whole}{decimals}").parse().expect("a number is made of digits");
        let scale = BigInt::from(10).pow(decimals.len() as u32);
        let (numerator, scale) = num_rational::BigRational::new(digits, scale).into();
        self.spend(1 + text.len() as u64 / 8)?;
        Ok(Fraction::new(numerator.into(), scale))
    }

    pub fn invert(&mut self, value: &Fraction) -> Result<Fraction> {
        if value.numerator.is_zero() {
            return fail("this is zero, and division by zero is not a polynomial");
        }
        let inverse = self.arithmetic.reciprocal(value)?;
        self.scope.mentions.divisors.extend(inverse.denominator.powers.keys());
        Ok(inverse)
    }

    fn sum(&mut self, terms: &[(bool, Expr)]) -> Result<Fraction> {
        let mut values = Vec::new();
        for (minus, term) in terms {
            let value = self.value(term)?;
            values.push(if *minus { -value } else { value });
        }
        self.arithmetic.sum(values)
    }

    fn product(&mut self, factors: &[(bool, Expr)], invert: bool) -> Result<Fraction> {
        let mut product = self.operand(&factors[0].1, invert)?;
        for (divides, factor) in &factors[1..] {
            let factor = self.operand(factor, *divides || invert)?;
            product = self.arithmetic.multiply(product, &factor)?;
        }
        Ok(product)
    }

    fn power(&mut self, [base, raised]: &[Expr; 2], invert: bool) -> Result<Fraction> {
        let Some(exponent) = self.value(raised)?.as_integer() else {
            return raised.span.fail(format!(
                "a power with the exponent `{raised}` is not a polynomial; an exponent must be a \
                 known whole number, and a label goes in the subscript"
            ));
        };
        let size = within_degree(exponent.magnitude().to_u64().unwrap_or(u64::MAX))?;
        let is_negative = exponent < 0.into();
        let mut value = self.operand(base, is_negative || invert && size > 0)?;
        if is_negative && invert {
            value = self.invert(&value)?;
        }
        self.arithmetic.power(value, size)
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

    fn series(&mut self, series: &Series, span: Span) -> Result<Fraction> {
        let Series { is_sum, index, first, last, term } = series;
        if self.scope.is_defined(index) {
            return fail(format!("`{index}` already has a value; sum over another letter"));
        }
        let (first, last) = (self.integer(first)?, self.integer(last)?);
        if last < first - 1 {
            return fail(format!("this runs backward, from {first} to {last}"));
        } else if last - first >= MAX_SUMMANDS {
            return fail(format!("this is past the limit of {MAX_SUMMANDS} terms"));
        }
        self.spend(1)?;
        self.scope.summed.push((index.clone(), span));
        let mut terms = Vec::new();
        for value in first..=last {
            self.scope.indices.push((index.clone(), value));
            terms.push(self.value(term)?);
            self.scope.indices.pop();
        }
        if *is_sum {
            return self.arithmetic.sum(terms);
        }
        terms.iter().try_fold(Fraction::whole(1), |all, next| self.arithmetic.multiply(all, next))
    }

    fn look_up(&mut self, name: &Name) -> Result<Fraction> {
        if let Some(value) = self.kronecker(name)? {
            return Ok(Fraction::whole(i64::from(value)));
        }
        let spelled = self.resolve(name)?;
        self.scope.look_up(name, spelled, &mut self.arithmetic.allowance)
    }

    pub fn define(&mut self, name: &Name, value: &Expr) -> Result<()> {
        let (value, mentions) = (self.value(value)?, self.scope.finish_item()?);
        if self.kronecker(name)?.is_some() {
            return fail("this is Kronecker's delta; define another name");
        }
        let spelled = self.resolve(name)?;
        self.scope.finish_item()?;
        self.scope.define(spelled, value, mentions)
    }

    /// The value of `\delta_{a,b}`, or of `\delta_{ab}` where `a` or `b` is an index.
    fn kronecker(&mut self, name: &Name) -> Result<Option<bool>> {
        let has_index = |atoms: &[String]| atoms.iter().any(|a| self.scope.index(a).is_some());
        let indices: Vec<String> = match name.subscripts.as_slice() {
            _ if name.base != "delta" || name.primes > 0 => return Ok(None),
            [_, _] => self.subscripts(name)?,
            [Subscript::Atoms(atoms)] if atoms.len() == 2 && has_index(atoms) => {
                atoms.chunks(1).map(|atom| self.scope.label(atom)).collect::<Result<_>>()?
            }
            _ => return Ok(None),
        };
        self.spend(1)?;
        match [0, 1].map(|i| indices[i].parse::<i64>()) {
            [Ok(a), Ok(b)] => Ok(Some(a == b)),
            _ => fail("Kronecker's delta needs two known whole numbers"),
        }
    }

    /// The spelling of a name once its indices have their values.
    fn resolve(&mut self, name: &Name) -> Result<String> {
        let subscripts = self.subscripts(name)?;
        self.scope.spell(name, &subscripts)
    }

    fn subscripts(&mut self, name: &Name) -> Result<Vec<String>> {
        self.spend(name.subscripts.len() as u64 / 2)?;
        let resolve = |subscript: &Subscript| match subscript {
            Subscript::Text(text) if text.len() > 1 && text.contains(['+', '-']) => {
                Ok(format!("\\text{{{text}}}"))
            }
            Subscript::Text(text) => Ok(text.clone()),
            Subscript::Atoms(atoms) => self.scope.label(atoms),
            Subscript::Arithmetic(index) => Ok(self.integer(index)?.to_string()),
            Subscript::Name(inner) => {
                let label = inner.spelled_with(&self.subscripts(inner)?);
                self.scope.expect_label(&label).map(|()| label)
            }
        };
        name.subscripts.iter().map(resolve).collect()
    }
}
