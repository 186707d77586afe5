//! Factors that stand side by side, which may not be meant as a product.

use super::parser::Parser;
use crate::claims::error::Result;
use crate::claims::lex::token::{COLUMN, WIDE};
use crate::claims::syntax::{Expr, Name, Node, Part};

const NO_FUNCTIONS: &str = "there are no functions; write an index as `z_1`, and a product as `f*x`; for charges, add a line such as `var z(u_R)`";

impl Parser<'_> {
    /// In a manuscript, `p \cdot q` is seldom a product of two numbers.
    pub fn doubt_dot_product(&mut self, factors: &[Part]) {
        let [.., (_, first), (false, second)] = factors else { return };
        let Some(names) = first.as_name().zip(second.as_name()).map(<[_; 2]>::from) else { return };
        let is_number = |name: &&Name| {
            let is_papers = self.vocabulary.has_n && name.base != "p" && !name.is_plain();
            is_papers || self.vocabulary.is_number(&name.base)
        };
        let are_momenta = names.iter().all(|name| ["p", "k", "q"].contains(&name.base.as_str()));
        if self.is_cited && are_momenta && !names.iter().all(is_number) {
            self.warn(format!(
                "`{first}*{second}` is read as a product of numbers, but may be one of vectors; \
                 for numbers, list their letters after `var`"
            ));
        }
    }

    /// Refuses a factor that is written next to another, but may not be meant to multiply it.
    fn expect_implied_product(&self, after_division: bool) -> Result<()> {
        let is_number = self.sees_digit(0) || self.sees(0, "{") && self.sees_digit(1);
        self.here().fail(if after_division {
            "`a/b c` may be `(a/b) c` or `a/(b c)`; add the brackets"
        } else if self.tokens[self.position].space >= COLUMN {
            "this stands in another column, so it may be a remark; for a factor, put `\\cdot` first"
        } else if is_number && !self.sees_over() {
            "a number after a factor may be an index or more digits; put `*` or `\\cdot` before it"
        } else if self.sees(0, "[") && self.touches(0) && (!self.latex || self.sees(2, "]")) {
            "`x[1]` may be an index or a product; write `x_1`, or put `*` before the bracket"
        } else {
            return Ok(());
        })
    }

    pub fn implied_factor(&mut self, (divides, last): &mut Part) -> Result<Expr> {
        self.expect_implied_product(*divides)?;
        let [before, first] = [1, 0].map(|back| &self.tokens[self.position - back]);
        let (is_bracket, factor) = (first.is("([⟨"), self.factor()?);
        let inside = match &factor.node {
            Node::Power(parts) if parts[0].span.start == factor.span.start => &parts[0].node,
            node => node,
        };
        let is_number = |part: &Part| matches!(part.1.node, Node::Number(_));
        match (&last.node, inside) {
            (Node::Number(_), Node::Multiply(parts))
                if !is_bracket && parts.iter().all(is_number) =>
            {
                return factor
                    .span
                    .fail("this may be a mixed number; put `+` or `\\cdot` before it");
            }
            (Node::Number(value), Node::Number(error))
                if is_bracket && (value.contains('.') || value.len() > error.len() + 1) =>
            {
                self.warn(format!(
                    "`{value}({error})` is read as a product, but may give an uncertainty; put `*` \
                     before the bracket"
                ));
            }
            _ if is_bracket && first.space >= WIDE + usize::from(self.latex) => self.warn(
                "a bracket after a wide space is read as a factor, but may be a remark; put `*` \
                 before it",
            ),
            _ => {}
        }
        let span = last.span.to(factor.span);
        let Some(name) = head(last).filter(|_| !before.is(")]⟩")) else { return Ok(factor) };
        let is_operator = match name.base.as_str() {
            "Sigma" | "Pi" => !name.subscripts.is_empty(),
            "Delta" | "delta" => name.is_plain() && !name.is_raised,
            "d" if self.is_cited => name.is_plain(),
            "d" => name.is_plain() && !name.is_raised && before.touches(first),
            _ => false,
        };
        name.is_applied = is_bracket || is_operator;
        // Nobody brackets a lone factor, and as products `z(1) + z(2) = z(3)` would hold.
        let is_argument = match inside {
            Node::Name(lone) => is_bracket && !lone.is_vector(),
            Node::Number(_) => is_bracket,
            Node::List(_) => first.is("("),
            _ => false,
        };
        if is_argument && !name.is_raised {
            return span.fail(NO_FUNCTIONS);
        } else if is_argument {
            self.warn(format!("the bracket after `{name}` is read as a factor: {NO_FUNCTIONS}"));
        }
        Ok(factor)
    }
}

/// The name that a factor is, or is a power of.
fn head(factor: &mut Expr) -> Option<&mut Name> {
    match &mut factor.node {
        Node::Name(name) => Some(name),
        Node::Power(parts) => head(&mut parts[0]).filter(|name| name.is_raised),
        _ => None,
    }
}
