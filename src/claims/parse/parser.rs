//! Tokens to expressions. Where plain text and TeX would read differently, this refuses.

use super::row::{ends_value, relations};
use super::words::Vocabulary;
use crate::claims::doubt::{Doubt, Doubts};
use crate::claims::error::{Result, Span};
use crate::claims::lex::token::{CLOSING, COLUMN, Kind, OPENING, RELATIONS, Token, WIDE};
use crate::claims::limits::MAX_NESTING;
use crate::claims::syntax::{Expr, Name, Node, Part, Range};
use crate::text::spellings::INEQUALITY;

/// What is said of a sign that stands where the grammar has no place for it.
const STRAYS: [(&str, &str); 6] = [
    ("∈", "sets and their members are not read"),
    ("÷", "`\\over` needs braces of its own, as in `{a \\over b}`"),
    ("<≤", INEQUALITY),
    (":", "unexpected `:`; a label looks like `name: a = b`"),
    ("∀⇒%", "this cannot stand within an equation"),
    ("⊕", "`\\oplus` stands between just two lists; put brackets round any more"),
];

pub struct Parser<'a> {
    /// Not empty.
    pub tokens: &'a [Token],
    pub position: usize,
    pub vocabulary: &'a Vocabulary,
    /// The ranges that follow the equation, which a sum with no limits takes.
    pub ranges: &'a [Range],
    pub is_cited: bool,
    pub latex: bool,
    pub doubts: Doubts,
    /// What `\pmod` gives, at the end of a chain.
    pub modulus: Option<Expr>,
    /// The weight of the terms that sums over names have made.
    pub copied: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token], vocabulary: &'a Vocabulary) -> Self {
        let (latex, doubts) = (tokens.iter().any(|token| token.latex), Doubts::new());
        let (ranges, is_cited, modulus) = (&[], false, None);
        Self {
            tokens,
            position: 0,
            vocabulary,
            ranges,
            is_cited,
            latex,
            doubts,
            modulus,
            copied: 0,
            depth: 0,
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.doubts.insert(Doubt::Said(warning.into()));
    }

    fn expect_no_stray(&self) -> Result<()> {
        let stray = STRAYS.iter().find(|stray| self.sees(0, stray.0));
        stray.map_or(Ok(()), |stray| self.here().fail(stray.1))
    }

    /// The sides of a chain, and the relations between them.
    pub fn chain(&mut self) -> Result<(Vec<Expr>, Vec<&'a Token>)> {
        let (mut sides, mut relations) = (vec![self.expression()?], Vec::new());
        while let Some(token) = self.tokens.get(self.position) {
            if !relations.is_empty() && self.eat("%") {
                self.modulus = Some(self.argument()?);
                if self.kind(0).is_none() {
                    break;
                }
                return token.span.fail("a modulus ends its equation");
            }
            self.expect_no_stray()?;
            if token.is(CLOSING) {
                return token.span.fail("this bracket closes nothing");
            } else if !self.eat(RELATIONS) {
                return token.span.fail("expected an operator or `=` here");
            }
            relations.push(token);
            sides.push(self.expression()?);
        }
        let last_relation = self.tokens.iter().rposition(|token| token.is(RELATIONS));
        let first = last_relation.map_or(usize::MAX, |at| at + 2);
        let is_apart = |pair: &[Token]| {
            let is_loose =
                self.is_cited && pair[0].is_outer("-") && !pair[0].is_tabbed && pair[1].space == 0;
            pair[0].is("*/+-") && pair[0].space >= if is_loose { COLUMN } else { COLUMN + WIDE }
        };
        if self.tokens.windows(2).skip(first).any(is_apart) {
            self.warn("what stands in another column is read as part of the equation");
        }
        if self.is_cited && self.may_be_two_equations() {
            self.warn(
                "a space is read as part of a chain, but may part two equations; put a comma \
                 between them, or take the space out",
            );
        }
        Ok((sides, relations))
    }

    /// Whether `q = a \; u = b` has a space between its relations where an equation could start.
    fn may_be_two_equations(&self) -> bool {
        let [first, .., last] = relations(self.tokens)[..] else { return false };
        let is_gap = |at: &usize| {
            let token = &self.tokens[*at];
            let is_minus =
                token.is("-") && self.tokens.get(at + 1).is_some_and(|next| next.space == 0);
            let starts = is_minus
                || token.letter().is_some()
                || token.is_digit()
                || matches!(token.kind, Kind::Accent(_));
            token.depth == 0
                && token.follows_word_space
                && token.space > 0
                && starts
                && ends_value(&self.tokens[..*at])
        };
        // Where the first or the last side has such a space too, it is how the author sets a product.
        let mut gaps = (1..self.tokens.len()).filter(is_gap).peekable();
        gaps.peek().is_some() && gaps.all(|at| first < at && at < last)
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
        self.kind(0).is_some() && !self.sees(0, "+-*/÷=≠≔≡<≤∈⊕∀⇒%,;:.^_')]}⟩")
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

    /// A node of these parts, unless there is just one, with no sign.
    fn join(&self, start: Span, mut parts: Vec<Part>, node: fn(Vec<Part>) -> Node) -> Expr {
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
        if self.eat("⊕") {
            let sets = Box::new([factors.remove(0).1, self.factor()?]);
            return Ok(self.finish(start, Node::Merge(sets)));
        }
        loop {
            let divides = self.sees(0, "/");
            if self.eat("*/") {
                factors.push((divides, self.signed(Self::factor)?));
                self.doubt_dot_product(&factors);
            } else if self.sees_factor() {
                let last = factors.len() - 1;
                let factor = self.implied_factor(&mut factors[last])?;
                factors.push((false, factor));
            } else {
                return Ok(self.join(start, factors, Node::Multiply));
            }
        }
    }

    pub fn factor(&mut self) -> Result<Expr> {
        self.expect_no_stray()?;
        let start = self.here();
        let base = match self.kind(0) {
            Some(Kind::Sign('∑' | '∏')) => return self.nested(Self::series),
            Some(Kind::Frac) => return self.fraction(),
            Some(Kind::Sign('{')) if self.sees_over() => return self.fraction(),
            Some(Kind::Sign('{')) => match self.invisible_group()? {
                Expr { node: Node::Name(name), .. }
                    if !self.tokens[self.position - 2].is(")]⟩") =>
                {
                    return self.named(start, name);
                }
                inner => inner,
            },
            Some(Kind::Sign('(' | '[' | '⟨')) => self.group()?,
            Some(Kind::Sign('…')) => {
                self.position += 1;
                return Ok(self.finish(start, Node::Dots));
            }
            Some(Kind::Digit(_)) => self.number()?,
            Some(Kind::Sign('.')) if self.sees_digit(1) => self.number()?,
            Some(Kind::Sign(_)) => {
                return start.fail("expected a number, a name or a bracket here");
            }
            None => return start.fail("expected a number, a name or a bracket after this"),
            Some(_) => {
                let name = self.first_of_name()?;
                if self.is_cited && !name.subscripts.is_empty() {
                    self.warn(format!("`{name}` is read as one name, but is printed as a product"));
                }
                return self.named(start, name);
            }
        };
        let exponent = self.exponent()?;
        self.raise(start, base, exponent)
    }

    fn named(&mut self, start: Span, mut name: Name) -> Result<Expr> {
        let mut exponent = self.scripts(&mut name, false)?;
        if self.sees(0, "(") && name.argument.is_empty() && self.vocabulary.is_charge(&name) {
            name.argument.push(self.nested(Self::field)?);
            exponent = exponent.map_or_else(|| self.exponent(), |before| Ok(Some(before)))?;
        }
        name.is_raised = exponent.is_some();
        self.raise(start, self.finish(start, Node::Name(name)), exponent)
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

    /// An expression in brackets, or a list.
    pub fn group(&mut self) -> Result<Expr> {
        let open = &self.tokens[self.position];
        self.position += 1;
        let mut entries = vec![(false, self.nested(Self::expression)?)];
        while open.is("(⟨") && self.eat(",") {
            entries.push((false, self.nested(Self::expression)?));
        }
        self.close(open)?;
        Ok(self.finish(open.span, self.join(open.span, entries, Node::List).node))
    }

    pub fn close(&mut self, open: &Token) -> Result<()> {
        self.expect_no_stray()?;
        let mut pairs = OPENING.chars().zip(CLOSING.chars());
        let closing = pairs.find(|pair| open.kind == Kind::Sign(pair.0)).map(|pair| pair.1);
        if self.kind(0) == closing.map(Kind::Sign).as_ref() {
            self.position += 1;
            Ok(())
        } else if self.sees(0, CLOSING) {
            open.span.fail("this bracket is closed by one of another kind")
        } else if self.sees(0, ",;.") {
            self.here().fail("punctuation cannot stand here; a list is `(a, b)` or `\\{a, b\\}`")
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
