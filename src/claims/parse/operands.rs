//! Tokens to numbers, exponents and fractions.

use super::parser::Parser;
use crate::claims::error::Result;
use crate::claims::lex::token::Kind;
use crate::claims::limits::MAX_DIGITS;
use crate::claims::syntax::{Expr, Name, Node};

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
        let mut text = self.digits();
        let has_decimals = self.sees(0, ".") && self.sees_digit(1) && self.touches(1);
        if has_decimals && (text.is_empty() || self.touches(0)) {
            self.position += 1;
            text = format!("{text}.{}", self.digits());
        }
        let sign = usize::from(self.sees(1, "+-") && self.touches(1));
        let is_glued = self.touches(0) && self.sees_digit(1 + sign) && self.touches(1 + sign);
        match self.kind(0) {
            Some(Kind::Letter('e' | 'E')) if is_glued => {
                let cause = "`1e3` may be a number or a product; write `1*10^3` or `1*e3`";
                start.to(self.here()).fail(cause)
            }
            Some(Kind::Letter('x' | 'b' | 'o')) if is_glued && text == "0" => {
                start.fail("write numbers in base 10")
            }
            _ if text.len() > MAX_DIGITS => {
                start.fail(format!("a number has 1 to {MAX_DIGITS} digits"))
            }
            _ => Ok(self.finish(start, Node::Number(text))),
        }
    }

    pub fn exponent(&mut self) -> Result<Option<Expr>> {
        if !self.eat("^") {
            return Ok(None);
        }
        if self.sees(0, "{") && self.sees(1, "(") && self.sees(3, ")") && self.sees(4, "}") {
            return self.here().fail("this may be a label or a power; only a name takes a label");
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
        if self.sees(0, "(") && self.tokens[self.position].in_math {
            self.here().fail("TeX raises only the bracket; put the exponent in braces")
        } else if self.sees(0, "(") {
            self.group()
        } else if self.latex && self.sees(1, ".") && self.sees_digit(2) && self.touches(1) {
            self.here().fail("TeX raises only one digit; put the exponent in braces")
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
    pub fn argument(&mut self) -> Result<Expr> {
        let start = self.here();
        match self.kind(0) {
            Some(Kind::Sign('{')) => self.group(),
            Some(Kind::Digit(digit)) => {
                self.position += 1;
                Ok(self.finish(start, Node::Number(digit.to_string())))
            }
            _ => {
                let name = Name::plain(self.base()?);
                Ok(self.finish(start, Node::Name(name)))
            }
        }
    }

    /// `\frac{a}{b}` or `{a \over b}`.
    pub fn fraction(&mut self) -> Result<Expr> {
        let (start, is_over) = (self.here(), self.sees(0, "{"));
        self.position += 1;
        let (above, below) =
            if is_over { self.nested(Self::over)? } else { (self.argument()?, self.argument()?) };
        // What follows the `d` that a side starts with.
        let after_d = |side: &Expr| {
            let at = self.tokens.partition_point(|token| token.span.start < side.span.start);
            let at = at + usize::from(self.tokens[at].is("{"));
            (self.tokens[at].kind == Kind::Letter('d')).then(|| &self.tokens[at + 1..])
        };
        let variable = after_d(&above).and(after_d(&below)).and_then(<[_]>::first);
        if variable
            .is_some_and(|token| token.span.end <= below.span.end && token.letter().is_some())
        {
            return start
                .fail("a derivative is not read; if `d` is a variable, write `d \\cdot x`");
        }
        if self.sees(0, "^") {
            return self.here().fail("put the fraction in brackets to raise all of it to a power");
        }
        Ok(self.finish(start, Node::Multiply(vec![(false, above), (true, below)])))
    }

    /// Whether the braces that open here hold an `\over` of their own.
    pub fn sees_over(&self) -> bool {
        let depth = self.tokens[self.position].depth;
        let mut inside = self.tokens[self.position + 1..].iter().take_while(|t| t.depth > depth);
        inside.any(|token| token.depth == depth + 1 && token.is("÷"))
    }

    fn over(&mut self) -> Result<(Expr, Expr)> {
        let open = &self.tokens[self.position - 1];
        let above = self.expression()?;
        if !self.eat("÷") {
            return self.here().fail("expected `\\over` here");
        }
        let below = self.expression()?;
        self.close(open)?;
        Ok((above, below))
    }
}
