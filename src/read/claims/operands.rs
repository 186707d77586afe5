//! Tokens to numbers, exponents, fractions and sums.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::error::{Result, Span};
use super::limits::MAX_DIGITS;
use super::parser::Parser;
use super::syntax::{Expr, Node};
use super::token::Kind;

impl Parser<'_> {
    pub fn digits(&mut self) -> String {
        let mut digits = String::new();
        while let Some(Kind::Digit(digit)) = self.kind(0)
            && (digits.is_empty() || self.touches(0))
        {
            digits.push(*digit);
            self.position += 1;
        }
        digits
    }

    pub fn number(&mut self) -> Result<Expr> {
        let start = self.here();
        let (whole, mut decimals) = (self.digits(), String::new());
        if self.sees(0, ".") && self.sees_digit(1) && (whole.is_empty() || self.touches(0)) {
            self.position += 1;
            decimals = self.digits();
        }
        let sign = usize::from(self.sees(1, "+-") && self.touches(1));
        let is_glued = self.touches(0) && self.sees_digit(1 + sign) && self.touches(1 + sign);
        match self.kind(0) {
            Some(Kind::Letter('e' | 'E')) if is_glued => self
                .since(start)
                .to(self.here())
                .fail("`1e3` may be a number or a product; write `1*10^3` or `1*e3`"),
            Some(Kind::Letter('x' | 'b' | 'o')) if is_glued && whole == "0" => {
                start.fail("write numbers in base 10")
            }
            _ => self.numeral(start, &whole, &decimals),
        }
    }

    fn numeral(&self, start: Span, whole: &str, decimals: &str) -> Result<Expr> {
        let digits = Some(format!("{whole}{decimals}")).filter(|all| all.len() <= MAX_DIGITS);
        let Some(numerator) = digits.and_then(|digits| digits.parse().ok()) else {
            return self.since(start).fail(format!("a number has 1 to {MAX_DIGITS} digits"));
        };
        let value = BigRational::new(numerator, BigInt::from(10).pow(decimals.len() as u32));
        let text = if decimals.is_empty() { whole.into() } else { format!("{whole}.{decimals}") };
        Ok(self.finish(start, Node::Number(text, Box::new(value))))
    }

    pub fn exponent(&mut self) -> Result<Option<Expr>> {
        if !self.eat("^") {
            return Ok(None);
        }
        if self.sees(0, "{") && self.sees(1, "(") && self.sees(3, ")") && self.sees(4, "}") {
            return self.here().fail("`x^{(2)}` may be a label or a power; write `x_2` or `x^2`");
        }
        if self.latex && self.sees(0, "+-") {
            return self.here().fail("TeX raises only the sign; put the exponent in braces");
        }
        if self.sees(0, "+-") && (self.sees(1, "+-") || !self.touches(1)) {
            return self.here().fail("a superscript is an exponent; for a label, write `W_+`");
        }
        self.signed(Self::raised).map(Some)
    }

    fn raised(&mut self) -> Result<Expr> {
        if self.sees(0, "(") {
            self.group()
        } else if self.sees_digit(0) {
            self.expect_short_script()?;
            self.number()
        } else {
            self.argument()
        }
    }

    pub fn expect_short_script(&self) -> Result<()> {
        if self.latex && self.sees_digit(1) && self.touches(1) {
            let both = self.here().to(self.tokens[self.position + 1].span);
            return both.fail("TeX takes only one digit after `^` or `_`; put them in braces");
        }
        Ok(())
    }

    /// What TeX takes as one argument: a group, a digit or a letter.
    fn argument(&mut self) -> Result<Expr> {
        let start = self.here();
        match self.kind(0) {
            Some(Kind::Sign('{')) => self.group(),
            Some(Kind::Digit(digit)) => {
                self.position += 1;
                self.numeral(start, &digit.to_string(), "")
            }
            _ => {
                let name = self.bare_name()?;
                Ok(self.finish(start, Node::Name(name)))
            }
        }
    }

    pub fn fraction(&mut self) -> Result<Expr> {
        let start = self.here();
        self.position += 1;
        let starts_with_d = |parser: &Self| parser.kind(1) == Some(&Kind::Letter('d'));
        let (d_above, above) = (starts_with_d(self), self.argument()?);
        let has_letter = matches!(self.kind(2), Some(Kind::Letter(_) | Kind::Named(_)));
        if d_above && starts_with_d(self) && has_letter {
            return start
                .fail("a derivative is not read; if `d` is a variable, write `d \\cdot x`");
        }
        let below = self.argument()?;
        if self.sees(0, "^") {
            return self.here().fail("put the fraction in brackets to raise all of it to a power");
        }
        Ok(self.finish(start, Node::Multiply(vec![(false, above), (true, below)])))
    }

    /// A sum takes the product that follows it, up to the next `+` or `-`.
    pub fn sum(&mut self) -> Result<Expr> {
        let start = self.here();
        self.position += 1;
        let malformed = || start.fail("a sum needs both limits, as in `\\sum_{i=1}^{n}`");
        let early = self.exponent()?;
        if !(self.eat("_") && self.eat("{")) {
            return malformed();
        }
        let index = self.bare_name()?.base;
        if !self.eat("=") {
            return malformed();
        }
        let first = self.expression()?;
        if !self.eat("}") {
            return malformed();
        }
        let last = if early.is_some() { early } else { self.exponent()? };
        let Some(last) = last else { return malformed() };
        let term = self.signed(Self::term)?;
        Ok(self.finish(start, Node::Sum(index, Box::new([first, last, term]))))
    }
}
