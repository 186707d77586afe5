//! Tokens to expressions. Where plain text and TeX would read differently, this refuses.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::error::{Result, Span};
use super::limits::{MAX_DIGITS, MAX_NESTING};
use super::syntax::{Expr, Node};
use super::token::{CLOSING, Kind, OPENING, RELATIONS, Token};

pub struct Parser<'a> {
    /// Not empty.
    pub tokens: &'a [Token],
    pub position: usize,
    /// The names of several letters that are declared or defined.
    pub words: &'a BTreeSet<String>,
    pub latex: bool,
    /// The end of the run of letters that is being read as a product.
    pub product_end: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token], words: &'a BTreeSet<String>) -> Self {
        let latex = tokens.iter().any(|token| token.latex);
        Self { tokens, position: 0, words, latex, product_end: 0, depth: 0 }
    }

    /// The sides of a chain, and the relations between them.
    pub fn chain(mut self) -> Result<(Vec<Expr>, Vec<&'a Token>)> {
        let (mut sides, mut relations) = (vec![self.expression()?], Vec::new());
        while let Some(token) = self.tokens.get(self.position) {
            if token.is(CLOSING) {
                return token.span.fail("this bracket closes nothing");
            } else if !self.eat(RELATIONS) {
                return token.span.fail("expected an operator or `=` here");
            }
            relations.push(token);
            sides.push(self.expression()?);
        }
        Ok((sides, relations))
    }

    pub fn kind(&self, ahead: usize) -> Option<&'a Kind> {
        self.tokens.get(self.position + ahead).map(|token| &token.kind)
    }

    pub fn sees(&self, ahead: usize, signs: &str) -> bool {
        self.tokens.get(self.position + ahead).is_some_and(|token| token.is(signs))
    }

    pub fn sees_digit(&self, ahead: usize) -> bool {
        matches!(self.kind(ahead), Some(Kind::Digit(_)))
    }

    /// Whether a token follows the one before it with nothing between.
    pub fn touches(&self, ahead: usize) -> bool {
        let at = self.position + ahead;
        (1..self.tokens.len()).contains(&at)
            && self.tokens[at - 1].span.end == self.tokens[at].span.start
    }

    pub fn eat(&mut self, signs: &str) -> bool {
        let found = self.sees(0, signs);
        self.position += usize::from(found);
        found
    }

    /// The next token's place, or the last one's at the end.
    pub fn here(&self) -> Span {
        self.tokens[self.position.min(self.tokens.len() - 1)].span
    }

    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.position.max(1) - 1].span)
    }

    fn finish(&self, start: Span, node: Node) -> Expr {
        Expr { span: self.since(start), node }
    }

    /// Every recursion passes through here, which bounds the stack.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            return self.here().fail(format!(
                "this is nested deeper than the limit of {MAX_NESTING}; name a part with `:=`"
            ));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    pub fn expression(&mut self) -> Result<Expr> {
        let start = self.here();
        let mut terms = Vec::new();
        while terms.is_empty() || self.sees(0, "+-") {
            terms.push((self.signs(), self.term()?));
        }
        Ok(self.join(start, terms, Node::Add))
    }

    fn join(
        &self,
        start: Span,
        mut parts: Vec<(bool, Expr)>,
        node: fn(Vec<(bool, Expr)>) -> Node,
    ) -> Expr {
        match parts.as_slice() {
            [(false, _)] => parts.remove(0).1,
            _ => self.finish(start, node(parts)),
        }
    }

    /// Whether the signs here come to a minus.
    fn signs(&mut self) -> bool {
        let mut minus = false;
        while self.sees(0, "+-") {
            minus ^= self.sees(0, "-");
            self.position += 1;
        }
        minus
    }

    fn signed(&mut self, read: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let start = self.here();
        let term = (self.signs(), read(self)?);
        Ok(self.join(start, vec![term], Node::Add))
    }

    fn term(&mut self) -> Result<Expr> {
        let start = self.here();
        let mut factors = vec![(false, self.factor()?)];
        loop {
            let divides = self.sees(0, "/");
            if self.eat("*/") {
                factors.push((divides, self.signed(Self::factor)?));
            } else if self.kind(0).is_some() && !self.sees(0, "+-=≠≔,;.^_')]}⟩") {
                self.expect_plain_product(&factors[factors.len() - 1])?;
                factors.push((false, self.factor()?));
            } else {
                return Ok(self.join(start, factors, Node::Multiply));
            }
        }
    }

    /// Refuses a factor that is written next to `last` but may not be meant to multiply it.
    fn expect_plain_product(&self, (divides, last): &(bool, Expr)) -> Result<()> {
        let is_numeric = |token: &&Token| matches!(token.kind, Kind::Digit(_)) || token.is("{}");
        let numerals = self.tokens[self.position + 1..].iter().take_while(is_numeric);
        let is_mixed_number = matches!(last.node, Node::Number(..))
            && self.kind(0) == Some(&Kind::Frac)
            && numerals.enumerate().any(|(i, token)| {
                !token.is("{}") && (i == 0 || self.sees(i, "{") && self.sees(i - 1, "}"))
            });
        self.here().fail::<()>(if *divides {
            "`a/b c` may be `(a/b) c` or `a/(b c)`; add the brackets"
        } else if self.sees_digit(0) || self.sees(0, "{") && self.sees_digit(1) {
            "a number after a factor may be an index or more digits; put `*` or `\\cdot` before it"
        } else if is_mixed_number {
            "this may be a mixed number or a product; put `+` or `\\cdot` before the fraction"
        } else if self.sees(0, "[") && self.touches(0) && self.sees(2, "]")
            || self.sees(0, "[") && self.touches(0) && !self.latex
        {
            "`x[1]` may be an index or a product; write `x_1`, or put `*` before the bracket"
        } else {
            return Ok(());
        })
    }

    fn factor(&mut self) -> Result<Expr> {
        let start = self.here();
        let base = match self.kind(0) {
            Some(Kind::Sign('∑')) => return self.nested(Self::sum),
            Some(Kind::Frac) => return self.nested(Self::fraction),
            Some(Kind::Sign('{')) => self.invisible_group()?,
            Some(Kind::Sign('(' | '[' | '⟨')) => self.group()?,
            Some(Kind::Digit(_)) => self.number()?,
            Some(Kind::Sign('.')) if self.sees_digit(1) => self.number()?,
            Some(Kind::Sign(_)) => return start.fail("expected a number, a name or a bracket here"),
            None => return start.fail("expected a number, a name or a bracket after this"),
            Some(_) => {
                let (name, exponent) = self.name()?;
                let base = self.finish(start, Node::Name(name));
                return self.raise(start, base, exponent);
            }
        };
        let exponent = self.exponent()?;
        self.raise(start, base, exponent)
    }

    fn raise(&self, start: Span, base: Expr, exponent: Option<Expr>) -> Result<Expr> {
        if self.sees(0, "^") {
            return self.here().fail("`a^b^c` may be `(a^b)^c` or `a^(b^c)`; add the brackets");
        } else if self.sees(0, "_'") {
            return self.here().fail("only a name takes a prime or a subscript, and only one");
        }
        let Some(exponent) = exponent else { return Ok(base) };
        Ok(self.finish(start, Node::Power(Box::new([base, exponent]))))
    }

    pub fn group(&mut self) -> Result<Expr> {
        let open = &self.tokens[self.position];
        self.position += 1;
        let inner = self.nested(Self::expression)?;
        self.close(open)?;
        Ok(self.finish(open.span, inner.node))
    }

    pub fn close(&mut self, open: &Token) -> Result<()> {
        let mut pairs = OPENING.chars().zip(CLOSING.chars());
        let closing = pairs.find(|pair| open.kind == Kind::Sign(pair.0)).map(|pair| pair.1);
        if self.kind(0) == closing.map(Kind::Sign).as_ref() {
            self.position += 1;
            Ok(())
        } else if self.sees(0, CLOSING) {
            open.span.fail("this bracket is closed by one of another kind")
        } else if self.sees(0, ",;.") {
            self.here().fail("punctuation cannot stand in brackets: no lists and no functions")
        } else {
            open.span.fail("this bracket is never closed")
        }
    }

    /// TeX prints `{a + b} c` as a + bc, so bare braces may hold only one factor.
    fn invisible_group(&mut self) -> Result<Expr> {
        let open = &self.tokens[self.position];
        self.position += 1;
        let is_sum = self.sees(0, "∑+-");
        let inner = if is_sum { None } else { Some(self.nested(Self::factor)?) };
        match inner {
            Some(inner) if self.eat("}") => Ok(inner),
            _ => open.span.fail("TeX does not print these braces; write `( )`, or leave them out"),
        }
    }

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

    fn number(&mut self) -> Result<Expr> {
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

    fn fraction(&mut self) -> Result<Expr> {
        let start = self.here();
        self.position += 1;
        let starts_with_d = |parser: &Self| parser.kind(1) == Some(&Kind::Letter('d'));
        let (d_above, above) = (starts_with_d(self), self.argument()?);
        let has_letter = matches!(self.kind(2), Some(Kind::Letter(_) | Kind::Named(_)));
        if d_above && starts_with_d(self) && has_letter {
            return start.fail("a derivative is not read; if `d` is a variable, write `d \\cdot x`");
        }
        let below = self.argument()?;
        if self.sees(0, "^") {
            return self.here().fail("put the fraction in brackets to raise all of it to a power");
        }
        Ok(self.finish(start, Node::Multiply(vec![(false, above), (true, below)])))
    }

    /// A sum takes the product that follows it, up to the next `+` or `-`.
    fn sum(&mut self) -> Result<Expr> {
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
