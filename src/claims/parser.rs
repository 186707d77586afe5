//! Tokens to expressions. Where plain text and TeX would read differently, this refuses.

use super::error::{Result, Span};
use super::limits::MAX_NESTING;
use super::syntax::{Expr, Node};
use super::token::{CLOSING, Kind, OPENING, RELATIONS, Token};

const OVER: &str = "`\\over` needs braces of its own, as in `{a \\over b}`";

pub struct Parser<'a> {
    /// Not empty.
    pub tokens: &'a [Token],
    pub position: usize,
    pub has_n: bool,
    pub latex: bool,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token], has_n: bool) -> Self {
        let latex = tokens.iter().any(|token| token.latex);
        Self { tokens, position: 0, has_n, latex, depth: 0 }
    }

    /// The sides of a chain, and the relations between them.
    pub fn chain(mut self) -> Result<(Vec<Expr>, Vec<&'a Token>)> {
        let (mut sides, mut relations) = (vec![self.expression()?], Vec::new());
        while let Some(token) = self.tokens.get(self.position) {
            if token.is(CLOSING) {
                return token.span.fail("this bracket closes nothing");
            } else if token.is("÷") {
                return token.span.fail(OVER);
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

    pub fn sees_factor(&self) -> bool {
        self.kind(0).is_some() && !self.sees(0, "+-*/÷=≠≔,;.^_')]}⟩")
    }

    /// Whether a token follows the one before it with nothing between.
    pub fn touches(&self, ahead: usize) -> bool {
        let at = self.position + ahead;
        (1..self.tokens.len()).contains(&at) && self.tokens[at - 1].touches(&self.tokens[at])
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

    pub fn finish(&self, start: Span, node: Node) -> Expr {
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

    pub fn signed(&mut self, read: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let start = self.here();
        let term = (self.signs(), read(self)?);
        Ok(self.join(start, vec![term], Node::Add))
    }

    pub fn term(&mut self) -> Result<Expr> {
        let start = self.here();
        let mut factors = vec![(false, self.factor()?)];
        loop {
            let divides = self.sees(0, "/");
            if self.eat("*/") {
                factors.push((divides, self.signed(Self::factor)?));
            } else if self.sees_factor() {
                let factor = self.implied_factor(&factors[factors.len() - 1])?;
                factors.push((false, factor));
            } else {
                return Ok(self.join(start, factors, Node::Multiply));
            }
        }
    }

    /// A factor that is written next to `last`, unless it may not be meant to multiply it.
    fn implied_factor(&mut self, (divides, last): &(bool, Expr)) -> Result<Expr> {
        let is_index = self.sees(0, "[") && self.touches(0) && (!self.latex || self.sees(2, "]"));
        self.here().fail(if *divides {
            "`a/b c` may be `(a/b) c` or `a/(b c)`; add the brackets"
        } else if self.sees_digit(0) || self.sees(0, "{") && self.sees_digit(1) && !self.sees_over()
        {
            "a number after a factor may be an index or more digits; put `*` or `\\cdot` before it"
        } else if is_index {
            "`x[1]` may be an index or a product; write `x_1`, or put `*` before the bracket"
        } else {
            let is_bracket = self.sees(0, "([⟨");
            let follows_name =
                matches!(last.node, Node::Name(_)) && !self.tokens[self.position - 1].is(")]⟩");
            let factor = self.factor()?;
            let is_number = |expr: &Expr| matches!(expr.node, Node::Number(..));
            return match &factor.node {
                Node::Multiply(parts)
                    if !is_bracket && is_number(last) && parts.iter().all(|p| is_number(&p.1)) =>
                {
                    factor.span.fail("this may be a mixed number; put `+` or `\\cdot` before it")
                }
                // Nobody brackets a lone factor, and as products `z(1) + z(2) = z(3)` would hold.
                _ if is_bracket && follows_name && is_lone(&factor) => {
                    last.span.to(factor.span).fail(
                        "there are no functions; write an index as `z_1`, and a product as `f*x`",
                    )
                }
                _ => Ok(factor),
            };
        })
    }

    pub fn factor(&mut self) -> Result<Expr> {
        let start = self.here();
        let base = match self.kind(0) {
            Some(Kind::Sign('∑' | '∏')) => return self.nested(Self::series),
            Some(Kind::Frac) => return self.fraction(),
            Some(Kind::Sign('{')) if self.sees_over() => return self.fraction(),
            Some(Kind::Sign('{')) => self.invisible_group()?,
            Some(Kind::Sign('(' | '[' | '⟨')) => self.group()?,
            Some(Kind::Digit(_)) => self.number()?,
            Some(Kind::Sign('.')) if self.sees_digit(1) => self.number()?,
            Some(Kind::Sign(_)) => {
                return start.fail("expected a number, a name or a bracket here");
            }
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
        } else if self.sees(0, "÷") {
            self.here().fail(OVER)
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
        let is_sum = self.sees(0, "∑∏+-");
        let inner = if is_sum { None } else { Some(self.nested(Self::factor)?) };
        match inner {
            Some(inner) if self.eat("}") => Ok(inner),
            _ => open.span.fail("TeX does not print these braces; write `( )`, or leave them out"),
        }
    }
}

/// Whether a factor that starts with a bracket is like `(x)`, `(2)` or `(x)^2`.
fn is_lone(factor: &Expr) -> bool {
    let inside = match &factor.node {
        Node::Power(parts) if parts[0].span.start == factor.span.start => &parts[0],
        _ => factor,
    };
    matches!(inside.node, Node::Name(_) | Node::Number(..))
}
