//! What one link of a chain does: whether it defines, assumes, excludes or claims.

use super::items::Reader;
use super::layout::Sentence;
use crate::claims::error::{Result, fail};
use crate::claims::lex::token::{Mode, Token};
use crate::claims::syntax::{Expr, Node, Role};
use crate::text::spellings::is_among;

/// A relation, and where it stands in its chain.
pub struct Link<'a> {
    pub relation: &'a Token,
    pub is_first: bool,
    pub is_last: bool,
}

impl Reader {
    /// A definition gets its name on the left.
    pub(super) fn role(
        &self,
        sentence: &Sentence,
        link: &Link,
        sides: &mut [Expr; 2],
    ) -> Result<Role> {
        let (mode, relation) = (sentence.heading.mode, link.relation);
        let is_alone = link.is_first && link.is_last;
        if relation.is("≠") && !is_alone || relation.is("≔") && !link.is_first {
            fail("only `=` can be chained")
        } else if relation.is("≠") && mode != Mode::Assume {
            fail("`≠` can only be assumed, or follow a claim as its condition")
        } else if relation.is("≠") {
            Ok(Role::Exclusion)
        } else if mode == Mode::Assume && relation.is("≔") && !sentence.is_cited {
            fail("write `=` in an assumption")
        } else if mode == Mode::Assume {
            Ok(Role::Assumption)
        } else if !self.defines(mode, link, sides) {
            Ok(Role::Claim)
        } else if sides[0].as_name().is_none() {
            sides[0].span.fail("only a name can be defined, not a function or a formula")
        } else {
            Ok(Role::Definition)
        }
    }

    /// `:=` and `define` define what starts the chain. `≡` defines a new name at either end.
    fn defines(&self, mode: Mode, link: &Link, sides: &mut [Expr; 2]) -> bool {
        let [left, right] = &*sides;
        let names_left = link.relation.is("≡") && self.is_new(left, right);
        let names_right = link.relation.is("≡") && self.is_new(right, left);
        if link.is_last && names_right && !names_left {
            sides.swap(0, 1);
            return true;
        }
        link.is_first && (link.relation.is("≔") || mode == Mode::Define || names_left)
    }

    /// Whether `side` is a name that nothing has given a meaning yet.
    fn is_new(&self, side: &Expr, other: &Expr) -> bool {
        let Node::Name(name) = &side.node else { return false };
        let (written, base) = (name.to_string(), name.base.as_str());
        let letters = if name.subscripts.is_empty() { "n m Sp Sm" } else { "k l z S" };
        let is_papers = is_among(letters, base) && self.vocabulary.is_papers(base);
        !(name.is_vector() || is_papers || self.seen.contains(&written))
            && other.names().iter().all(|used| used.to_string() != written)
    }
}
