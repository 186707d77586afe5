//! Tokens to what indices run over: the limits of sums, and the conditions after an equation.

use super::parser::Parser;
use super::substitute;
use crate::claims::error::{Result, Span};
use crate::claims::lex::token::{Kind, Token};
use crate::claims::limits::{MAX_CONDITION, MAX_COPIED};
use crate::claims::syntax::{Condition, Expr, Name, Node, Range, Series};

const LIMITS: &str = "this needs its indices and both limits, as in `\\sum_{i=1}^{n}`, \
    `\\sum_{i,j=1}^{n}` or `\\sum_{1 \\le i < j \\le n}`, or a range after the equation or its \
    citation, as in `for i = 1, 2, 3`, or a line `n := 6` above it";
const CONDITION: &str = "a condition looks like `a \\neq 0`, `1 \\leq i \\leq n` or `i = 1, 2, 3`";

impl Parser<'_> {
    /// A sum takes the product that follows it, up to the next `+` or `-`. Authors differ on where
    /// a `\prod` ends, so it takes one factor and nothing may multiply it from the right.
    pub fn series(&mut self) -> Result<Expr> {
        let (start, is_sum) = (self.here(), self.sees(0, "∑"));
        self.position += 1;
        let (range, is_implied) = self.limits(start)?;
        let from = self.position;
        let term = self.signed(if is_sum { Self::term } else { Self::factor })?;
        if self.sees(0, "*/") || self.sees_factor() {
            return self.here().fail(
                "this may be inside the product or after it; put brackets round the factors, or \
                 round the product",
            );
        }
        let is_plain =
            range.indices.is_sorted_by(|a, b| a < b) && range.indices.iter().all(|i| term.uses(i));
        if range.order.is_some() && !is_plain {
            return start.fail("this may run over one index or over each; give each its limits");
        }
        let has_charge = |token: &Token| matches!(token.kind, Kind::Letter('z' | 'q'));
        if is_implied && self.is_cited && !self.tokens[from..self.position].iter().any(has_charge) {
            self.warn(format!(
                "the sum over `{0}` is read from 1 to n; put its range after the citation, as in \
                 `for {0} = 1, 2, 3`",
                range.indices[0]
            ));
        }
        let term = if range.names.is_empty() {
            term
        } else {
            self.written_out(&range, term, is_sum, start)?
        };
        Ok(self.finish(start, Node::Series(Box::new(Series { is_sum, range, term }))))
    }

    /// The sum or the product of `term` over the names of a range.
    fn written_out(
        &mut self,
        range: &Range,
        term: Expr,
        is_sum: bool,
        start: Span,
    ) -> Result<Expr> {
        let mut terms = vec![(false, term)];
        for index in &range.indices {
            let mut all = Vec::new();
            for (name, (_, term)) in
                range.names.iter().flat_map(|name| terms.iter().map(move |term| (name, term)))
            {
                self.copied += term.weight() as usize;
                if self.copied > MAX_COPIED {
                    return start.fail("this sum over names has too many terms to write out");
                }
                let mut term = term.clone();
                substitute::put(name, index, &mut term)?;
                all.push((false, term));
            }
            terms = all;
        }
        Ok(self.finish(start, if is_sum { Node::Add(terms) } else { Node::Multiply(terms) }))
    }

    /// Whether what follows is `= e, \mu` or `= 1, 2`, and not `= 1` or `= m + 1`.
    fn sees_list(&self) -> bool {
        let depth = self.tokens.get(self.position).map_or(0, |token| token.depth);
        let mut rest = self.tokens[self.position..].iter().take_while(|token| token.depth >= depth);
        self.sees(0, "∈")
            || self.sees(0, "=") && rest.any(|token| token.depth == depth && token.is(","))
    }

    /// `e, \mu, \tau`.
    fn named_values(&mut self, indices: Vec<String>) -> Result<Range> {
        let (start, mut names) = (self.here(), Vec::<Name>::new());
        while names.is_empty() || self.sees(0, ",") && !self.sees(2, "=≠<≤∈") && self.eat(",")
        {
            let mut name = self.first_of_name()?;
            if self.scripts(&mut name, true)?.is_some() || names.len() == MAX_CONDITION {
                return self.since(start).fail(CONDITION);
            } else if indices.contains(&name.base)
                || names.iter().any(|before| before.to_string() == name.to_string())
            {
                return self.since(start).fail(format!("`{name}` stands twice in this range"));
            }
            names.push(name);
        }
        if names.len() < 2 {
            return self.since(start).fail("an equation is no condition; put it under `assume`");
        }
        let one = || Expr::integer(start, 1);
        Ok(Range { names, ..Range::new(indices, None, one(), one()) })
    }

    /// The range of a sum, and whether it is only taken to end at the `n` of the paper.
    fn limits(&mut self, span: Span) -> Result<(Range, bool)> {
        let early = self.exponent()?;
        if !self.eat("_") {
            return span.fail(LIMITS);
        }
        let is_braced = self.eat("{");
        if is_braced && early.is_none() && self.sees_digit(0) {
            let range = self.between()?;
            return if self.eat("}") { Ok((range, false)) } else { span.fail(LIMITS) };
        }
        let (indices, order) = self.indices(|parser| is_braced && parser.sees(0, ",<≤≠"))?;
        if is_braced && early.is_none() && order.is_none() && self.sees_list() {
            let range = self.listed(indices, span)?;
            return if self.eat("}") && !self.sees(0, "^") {
                Ok((range, false))
            } else {
                span.fail(LIMITS)
            };
        }
        let first = (is_braced && self.eat("=")).then(|| self.expression()).transpose()?;
        if is_braced && !self.eat("}") {
            return span.fail(LIMITS);
        }
        let last = if early.is_some() { early } else { self.exponent()? };
        let stated = |index| self.ranges.iter().find(|range| range.indices.contains(index));
        let has_n = self.vocabulary.is_papers("n");
        let (first, last, is_implied) = match (first, last, stated(&indices[0])) {
            (first, Some(last), _) => (first.unwrap_or(Expr::integer(span, 1)), last, false),
            (None, None, Some(range)) if indices.iter().all(|i| range.indices.contains(i)) => {
                if order.is_some() && !range.names.is_empty() {
                    return span.fail("names have no order; write the terms out");
                }
                return Ok((Range { indices, order, ..range.clone() }, false));
            }
            (None, None, None) if has_n || self.vocabulary.defined.contains("n") => {
                (Expr::integer(span, 1), Expr::name(span, Name::plain("n".into())), has_n)
            }
            _ => return span.fail(LIMITS),
        };
        Ok((Range::new(indices, order, first, last), is_implied))
    }

    /// `i`, `i, j` or `i < j`, with the sign between them unless it is a comma.
    fn indices(&mut self, has_more: impl Fn(&Self) -> bool) -> Result<(Vec<String>, Option<char>)> {
        let (mut indices, mut between) = (vec![self.base()?], None);
        while let (true, Some(Kind::Sign(sign))) = (has_more(self), self.kind(0)) {
            if between.replace(*sign).is_some_and(|before| before != *sign)
                || indices.len() == if *sign == '≠' { 2 } else { 8 }
            {
                return self
                    .here()
                    .fail("a range has up to 8 indices, or 2 with `≠`, and one sign between them");
            }
            self.position += 1;
            let (span, index) = (self.here(), self.base()?);
            if indices.contains(&index) {
                return span.fail("this index stands twice");
            }
            indices.push(index);
        }
        Ok((indices, between.filter(|sign| *sign != ',')))
    }

    /// `1 ≤ i ≤ n`, `0 < i, j < n` or `1 ≤ i < j ≤ n`.
    fn between(&mut self) -> Result<Range> {
        let first = self.expression()?;
        let first = self.strictness().map(|strict| first.plus(strict))?;
        let (indices, order) =
            self.indices(|p| p.sees(0, ",≠") || p.sees(0, "<≤") && p.sees(2, "<≤"))?;
        let strict = self.strictness()?;
        Ok(Range::new(indices, order, first, self.expression()?.plus(-strict)))
    }

    /// 1 for `<`, and 0 for `≤`.
    fn strictness(&mut self) -> Result<i64> {
        let is_strict = self.sees(0, "<");
        if self.eat("<≤") { Ok(is_strict.into()) } else { self.here().fail(CONDITION) }
    }

    /// `i = 1, 2, 3` or `i, j = 1, …, n`.
    fn values(&mut self) -> Result<Range> {
        let start = self.here();
        let indices = self.indices(|parser| parser.sees(0, ","))?.0;
        self.listed(indices, start)
    }

    /// What follows the indices: `= 1, 2, 3`, `= e, \mu`, or the same as a set after `∈`.
    fn listed(&mut self, indices: Vec<String>, start: Span) -> Result<Range> {
        let is_set = self.sees(0, "∈") && self.sees(1, "⟨") && self.eat("∈");
        if !self.eat(if is_set { "⟨" } else { "=" }) {
            return start.fail(CONDITION);
        }
        let range = if self.sees_digit(0) {
            self.numbered_values(indices, start)?
        } else {
            self.named_values(indices)?
        };
        if is_set && !self.eat("⟩") { start.fail(CONDITION) } else { Ok(range) }
    }

    fn numbered_values(&mut self, indices: Vec<String>, start: Span) -> Result<Range> {
        let Ok(first) = self.digits().parse::<i32>().map(i64::from) else {
            return start.fail(CONDITION);
        };
        let mut last = first;
        while self.sees(0, ",") && self.sees_digit(1) && !self.sees(2, "<≤") {
            self.position += 1;
            last += 1;
            if self.digits() != last.to_string() {
                return self.since(start).fail("these values do not go up in steps of 1");
            }
        }
        let last = if self.sees(0, "…") || self.sees(0, ",") && self.sees(1, "…") {
            _ = [",", "…", ","].map(|sign| self.eat(sign));
            self.expression()?
        } else if last > first {
            Expr::integer(start, last)
        } else {
            return self.since(start).fail("an equation is no condition; put it under `assume`");
        };
        Ok(Range::new(indices, None, Expr::integer(start, first), last))
    }

    /// All that follows an equation.
    pub fn conditions(&mut self) -> Result<(Vec<Range>, Vec<Condition>)> {
        let (mut ranges, mut nonzero, mut is_stated) = (Vec::new(), Vec::new(), false);
        while let Some(token) = self.tokens.get(self.position) {
            let inside =
                self.tokens[self.position + 1..].iter().take_while(|t| t.depth > token.depth);
            let opens = token.is("(") && inside.into_iter().any(|inner| inner.is("=≠<≤"));
            let rest = self.tokens[self.position..].iter();
            let relation = rest.filter(|t| t.depth == token.depth).find(|t| t.is("=≠<≤∈"));
            if opens || token.is(",;)∀") {
                is_stated = opens || token.is("∀") || is_stated && !token.is(")");
                self.position += 1;
            } else if relation.is_some_and(|sign| sign.is("≠")) {
                let left = self.expression()?;
                if !self.eat("≠") {
                    return self.here().fail(CONDITION);
                }
                nonzero.push(Condition { sides: [left, self.expression()?], is_stated });
            } else if relation.is_some_and(|sign| sign.is("=∈")) {
                ranges.push(self.values()?);
            } else if relation.is_some() {
                ranges.push(self.between()?);
            } else {
                return token.span.fail(CONDITION);
            }
        }
        Ok((ranges, nonzero))
    }
}
