//! Expressions to fractions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::fraction::{Denominator, Fraction};
use super::scope::Scope;
use crate::claims::doubt::Doubt;
use crate::claims::error::{Result, Span, fail};
use crate::claims::limits::{MAX_SUMMANDS, within_degree};
use crate::claims::syntax::{Expr, Name, Node, Part, Range, Series};
use crate::poly::Poly;

impl Scope {
    /// The two sides of an equation over a common denominator, and that denominator.
    pub fn sides(&mut self, [left, right]: &[Expr; 2]) -> Result<([Poly; 2], Denominator)> {
        let values = vec![self.value(left)?, self.value(right)?];
        let (mut sides, denominator) = self.arithmetic.clear(values)?;
        sides.iter().try_for_each(|side| self.definitions.measure(side).map(drop))?;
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
            _ if invert => self.value(expr).and_then(|value| self.invert(value)),
            Node::Multiply(factors) => self.product(factors, false),
            Node::Number(digits) => self.number(digits),
            Node::Name(name) => self.look_up(name),
            Node::Add(terms) => self.sum(terms),
            Node::Series(series) => self.series(series, expr.span),
            Node::List(_) | Node::Merge(_) => fail("this is a list, where a number must stand"),
            Node::Dots => fail("dots need a term on each side, to fix the pattern; use `\\sum`"),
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

    /// A value in the free variables alone, which shows whether it is a constant.
    pub fn unfold(&mut self, value: Fraction) -> Result<Fraction> {
        let cost = &mut self.arithmetic.allowance;
        Ok(Fraction { numerator: self.definitions.unfold(value.numerator, cost)?, ..value })
    }

    fn whole_number(&mut self, expr: &Expr) -> Result<Option<BigInt>> {
        Ok(self.value(expr).and_then(|value| self.unfold(value))?.as_integer())
    }

    pub fn invert(&mut self, value: Fraction) -> Result<Fraction> {
        let value = self.unfold(value)?;
        if value.numerator.is_zero() {
            return fail("this is zero, and division by zero is not a polynomial");
        }
        let inverse = self.arithmetic.reciprocal(&value)?;
        self.mentions.divisors.extend(inverse.denominator.powers.keys());
        Ok(inverse)
    }

    fn sum(&mut self, terms: &[Part]) -> Result<Fraction> {
        let mut values = Vec::new();
        for (minus, term) in terms {
            let value = self.value(term)?;
            values.push(if *minus {
                Fraction { numerator: -value.numerator, ..value }
            } else {
                value
            });
        }
        self.arithmetic.sum(values)
    }

    fn product(&mut self, factors: &[Part], invert: bool) -> Result<Fraction> {
        let mut product = self.operand(&factors[0].1, invert)?;
        for (divides, factor) in &factors[1..] {
            let factor = self.operand(factor, *divides || invert)?;
            product = self.arithmetic.multiply(product, &factor)?;
        }
        Ok(product)
    }

    fn power(&mut self, [base, raised]: &[Expr; 2], invert: bool) -> Result<Fraction> {
        let Some(exponent) = self.whole_number(raised)? else {
            return raised.span.fail(format!(
                "a power with the exponent `{raised}` is not a polynomial; an exponent must be a \
                 known whole number, and a label needs a line `family`, or a subscript"
            ));
        };
        if let Some(name) = base.as_name().filter(|name| name.is_raised) {
            self.note_superscript(name, raised, exponent.is_zero())?;
        }
        let size = within_degree(exponent.magnitude().to_u64().unwrap_or(u64::MAX))?;
        let is_negative = exponent < 0.into();
        let mut value = self.operand(base, is_negative || invert && size > 0)?;
        if is_negative && invert {
            value = self.invert(value)?;
        }
        self.arithmetic.power(value, size)
    }

    /// Notes a superscript that is read as a power, but may be an index or a component.
    fn note_superscript(&mut self, name: &Name, exponent: &Expr, is_zero: bool) -> Result<()> {
        let has_index = self.has_index(exponent);
        let is_odd = match (&exponent.node, name.base.as_str()) {
            (Node::Number(digits), "gamma") if digits == "5" => true,
            (Node::Number(digits), "T" | "I" | "W" | "sigma" | "tau") if digits == "3" => true,
            (Node::Number(digits), _) => {
                let is_entry = digits.len() == 2 && digits.chars().all(|c| "123".contains(c));
                digits == "1" || digits.starts_with('0') || is_entry && self.mentions.is_cited
            }
            _ => false,
        };
        if !(has_index || is_odd) || !name.upper.is_empty() {
            return Ok(());
        }
        let spelled = self.resolve(name)?;
        if !self.is_unknown(name, &spelled) {
            return Ok(());
        }
        let is_first = matches!(&exponent.node, Node::Number(digits) if digits == "1");
        let is_indices = match &exponent.node {
            Node::Multiply(factors) => factors.iter().all(|factor| factor.1.as_name().is_some()),
            _ => exponent.as_name().is_some(),
        };
        if is_indices {
            self.usage.indexed.entry(spelled.clone()).or_insert((name.to_string(), exponent.span));
            self.usage.geometric.extend(is_zero.then(|| spelled.clone()));
        }
        self.mentions.doubts.insert(match is_indices && self.is_wary {
            true => Doubt::Indexed(spelled),
            // `Q^1 = Q^2 = Q` has a bare `Q` too, but nobody prints a first power.
            false if is_odd && (is_zero || is_first && self.is_wary) => Doubt::Trivial(spelled),
            false => Doubt::Raised(spelled),
        });
        Ok(())
    }

    /// Both sides of a congruence, which holds only between known whole numbers.
    pub fn residues(&mut self, sides: &[Expr; 2], modulus: &Expr) -> Result<[Expr; 2]> {
        let modulus = BigInt::from(self.small_number(modulus)?);
        let mut residue = |side: &Expr| match self.whole_number(side)? {
            Some(value) if modulus.is_positive() => {
                Ok(Expr { node: Node::Number(value.mod_floor(&modulus).to_string()), ..*side })
            }
            _ => side.span.fail("a congruence needs known whole numbers, and a positive modulus"),
        };
        Ok([residue(&sides[0])?, residue(&sides[1])?])
    }

    pub fn small_number(&mut self, expr: &Expr) -> Result<i64> {
        match self.whole_number(expr)?.map(|value| value.to_i32()) {
            Some(Some(value)) => Ok(value.into()),
            Some(None) => expr.span.fail("this is past the limit of 2^31 on an index"),
            None => expr.span.fail(format!(
                "`{expr}` is not a known whole number; give it a value, as in `n := 6`, or a \
                 range, as in `for i = 1, 2, 3`, or use --n for the merger's charges; write a label as `_{{\\text{{a-b}}}}`"
            )),
        }
    }

    /// The values that the indices of a range take together.
    pub fn values(&mut self, range: &Range) -> Result<Vec<Vec<i64>>> {
        let (first, last) = (self.small_number(&range.first)?, self.small_number(&range.last)?);
        if last < first - 1 {
            return fail(format!("this runs backward, from {first} to {last}"));
        }
        let mut all = vec![Vec::new()];
        for _ in &range.indices {
            let count = all.len() as i64 * (last - first + 1);
            if count > MAX_SUMMANDS {
                return fail(format!("this is past the limit of {MAX_SUMMANDS} terms"));
            }
            self.spend(1 + count as u64 / 8)?;
            let longer = |earlier: &Vec<i64>| {
                Vec::from_iter((first..=last).map(|i| [earlier, &[i][..]].concat()))
            };
            all = all.iter().flat_map(longer).collect();
            all.retain(|values| match (range.order, &values[..]) {
                (Some('<'), [.., a, b]) => a < b,
                (Some('≤'), [.., a, b]) => a <= b,
                (Some(_), [a, b]) => a != b,
                _ => true,
            });
        }
        Ok(all)
    }

    fn series(&mut self, series: &Series, span: Span) -> Result<Fraction> {
        let (Series { is_sum, range, term }, outer) = (series, self.indices.len());
        for index in &range.indices {
            // In `\sum_j \sum_{i<j}` the inner sum is over `i` alone.
            let is_outer = range.indices.len() > 1 && self.running(index).is_some();
            if is_outer || self.is_defined(index) {
                return fail(format!("`{index}` already has a value; sum over another letter"));
            }
            self.summed.push((index.clone(), span));
        }
        let mut terms = Vec::new();
        for values in self.values(range)? {
            self.indices.extend(range.indices.iter().cloned().zip(values));
            terms.push(self.value(term)?);
            self.indices.truncate(outer);
        }
        if *is_sum {
            return self.arithmetic.sum(terms);
        }
        terms.iter().try_fold(Fraction::whole(1), |all, next| self.arithmetic.multiply(all, next))
    }
}
