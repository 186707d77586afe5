//! A sentence to an item for each of its links, and what each link does.

use super::items::Reader;
use super::layout::Sentence;
use super::parser::Parser;
use super::words;
use crate::claims::doubt::{Doubt, Doubts};
use crate::claims::error::{Result, fail};
use crate::claims::lex::token::{Mode, Token};
use crate::claims::limits::{MAX_COPIED, MAX_NAME};
use crate::claims::syntax::{Condition, Expr, Item, Name, Node, Range, Role, Subscript};
use crate::text::spellings::is_among;

impl Reader {
    /// An item for each link of a sentence.
    pub fn links(&mut self, sentence: &Sentence) -> Result<Vec<Item>> {
        let (heading, span, mut doubts) = (&sentence.heading, sentence.span(), Doubts::new());
        let tokens = words::join(&sentence.tokens, &self.vocabulary, &mut doubts)?;
        if heading.label.as_ref().is_some_and(|label| label.chars().count() > MAX_NAME) {
            return span.fail(format!("its label is past the limit of {MAX_NAME} characters"));
        } else if sentence.has_arrow && heading.mode != Mode::Claim {
            return span.fail(
                "an arrow may say that both equations hold, or only that one gives the other; \
                 assume or define them one at a time",
            );
        }
        let (ranges, nonzero) = self.conditions(sentence, &mut doubts)?;
        let mut parser = Parser::new(&tokens, &self.vocabulary);
        (parser.ranges, parser.is_cited) = (&ranges, sentence.is_cited);
        let (sides, relations) = parser.chain()?;
        doubts.append(&mut parser.doubts);
        if relations.is_empty() {
            return span.fail(
                "this is not an equation; to continue the line above, start with `+`, `-`, `*` or \
                 `=`",
            );
        }
        let mut ranges: Vec<Range> =
            ranges.iter().filter_map(|range| range.free_in(&sides)).collect();
        let is_unbound = |own: &Range| !ranges.iter().any(|r| r.indices.contains(&own.indices[0]));
        ranges.extend(self.each_entry(&sides[0]).filter(is_unbound));
        let may_be_sets = heading.mode == Mode::Assume && tokens[0].is("⟨");
        doubt_sides(&sides, &ranges, may_be_sets, &mut doubts);
        let (modulus, mut items) = (parser.modulus, Vec::new());
        let conditions = sentence.conditions.iter().map(|own| own.tokens.len()).sum::<usize>();
        let shared = conditions + doubts.len() + modulus.as_ref().map_or(0, Expr::weight) as usize;
        self.copied += shared * relations.len();
        if self.copied > MAX_COPIED {
            return span.fail("too many equations share conditions or warnings; split the file");
        }
        for (at, relation) in relations.iter().enumerate() {
            let mut pair = [sides[at].clone(), sides[at + 1].clone()];
            let role = match modulus {
                None => self.role(sentence, relation, &mut pair, at, relations.len()),
                Some(_) if heading.mode == Mode::Claim && relation.is("=≡") => Ok(Role::Claim),
                Some(_) => fail("a congruence can only be claimed"),
            };
            let role = relation.span.locate(role)?;
            self.seen.extend(pair.iter().flat_map(Expr::names).map(Name::to_string));
            items.push(Item {
                role,
                label: heading.label.clone(),
                line: if at == 0 { tokens[0].line } else { relation.line },
                sizes: heading.sizes,
                sides: pair,
                ranges: ranges.clone(),
                nonzero: nonzero.clone(),
                modulus: modulus.clone(),
                doubts: doubts.clone(),
                is_cited: sentence.is_cited,
                has_arrow: sentence.has_arrow,
            });
        }
        Ok(items)
    }

    fn conditions(
        &self,
        sentence: &Sentence,
        doubts: &mut Doubts,
    ) -> Result<(Vec<Range>, Vec<Condition>)> {
        let (mut all_ranges, mut all_nonzero) = (Vec::new(), Vec::new());
        for conditions in &sentence.conditions {
            let tokens = words::join(&conditions.tokens, &self.vocabulary, doubts)?;
            let mut parser = Parser::new(&tokens, &self.vocabulary);
            let (ranges, nonzero) = parser.conditions()?;
            doubts.append(&mut parser.doubts);
            let mut indices = ranges.iter().flat_map(|range| &range.indices);
            if let Some(index) = indices.find(|index| !conditions.indices.contains(*index)) {
                let cause =
                    format!("only an index can have a range, and no subscript here has `{index}`");
                return tokens[0].span.fail(cause);
            } else if !conditions.is_own && !ranges.is_empty() && !nonzero.is_empty() {
                let cause = "these conditions may be for their own row, or for those above it too";
                return tokens[0].span.fail(cause);
            }
            all_ranges.extend(ranges);
            all_nonzero.extend(nonzero.into_iter().filter(|_| conditions.is_own));
        }
        Ok((all_ranges, all_nonzero))
    }

    /// What link `at` of `links` does. A definition gets its name on the left.
    fn role(
        &self,
        sentence: &Sentence,
        relation: &Token,
        pair: &mut [Expr; 2],
        at: usize,
        links: usize,
    ) -> Result<Role> {
        let mode = sentence.heading.mode;
        if relation.is("≠") || relation.is("≔") && at > 0 {
            return match (links, mode) {
                (1, Mode::Assume) => Ok(Role::Exclusion),
                (1, _) => fail("`≠` can only be assumed, or follow a claim as its condition"),
                _ => fail("only `=` can be chained"),
            };
        } else if mode == Mode::Assume {
            let is_slip = relation.is("≔") && !sentence.is_cited;
            return if is_slip { fail("write `=` in an assumption") } else { Ok(Role::Assumption) };
        }
        let names = |side: usize| relation.is("≡") && self.is_new(&pair[side], &pair[1 - side]);
        if !names(0) && names(1) && at + 1 == links {
            pair.swap(0, 1);
        } else if at > 0 || !(relation.is("≔") || mode == Mode::Define || names(0)) {
            return Ok(Role::Claim);
        }
        match pair[0].node {
            Node::Name(_) => Ok(Role::Definition),
            _ => pair[0].span.fail("only a name can be defined, not a function or a formula"),
        }
    }

    /// Whether `side` is a name that nothing has given a meaning yet.
    fn is_new(&self, side: &Expr, other: &Expr) -> bool {
        let Node::Name(name) = &side.node else { return false };
        let (written, base) = (name.to_string(), name.base.as_str());
        let letters = if name.subscripts.is_empty() { "n m Sp Sm" } else { "k l z S" };
        let is_papers = is_among(letters, base) && self.vocabulary.is_papers(base);
        !(name.is_vector() || is_papers || self.seen.contains(&written))
            && other.names().iter().all(|own| own.to_string() != written)
    }

    /// A left side such as `k_i` runs over the paper's list of that name.
    fn each_entry(&self, left: &Expr) -> Option<Range> {
        let Node::Name(name) = &left.node else { return None };
        let [Subscript::Atoms(atoms)] = name.subscripts.as_slice() else { return None };
        let is_list = is_among("k l z q", &name.base) && self.vocabulary.is_papers(&name.base);
        let is_free =
            name.primes == 0 && name.upper.is_empty() && (atoms == &["i"] || atoms == &["j"]);
        let first = Expr::integer(left.span, 1);
        let last = Expr::name(left.span, Name::plain(format!("|{}|", name.base)));
        (is_list && is_free).then(|| Range { indices: atoms.clone(), order: None, first, last })
    }
}

/// Whether two factors of one product have this index.
fn repeats(expr: &Expr, index: &str) -> bool {
    let children = expr.children();
    let having = Vec::from_iter(children.iter().filter(|child| child.uses(index)));
    matches!(expr.node, Node::Multiply(_)) && having.len() > 1
        || having.iter().any(|child| repeats(child, index))
}

/// Readings of whole sides that may not be meant.
fn doubt_sides(sides: &[Expr], ranges: &[Range], may_be_sets: bool, doubts: &mut Doubts) {
    if may_be_sets && sides.iter().filter(|side| matches!(side.node, Node::List(_))).count() > 1 {
        let warning = "lists are assumed equal entry by entry, but these may be sets in any order";
        doubts.insert(Doubt::Said(warning.into()));
    }
    for index in ranges.iter().flat_map(|range| &range.indices) {
        let lacks = |side: &Expr| !side.uses(index) && !side.names().is_empty();
        if sides.iter().any(lacks) && sides.iter().any(|side| repeats(side, index)) {
            doubts.insert(Doubt::Said(format!(
                "this is read as one equation for each `{index}`, but a sum over it may be implied"
            )));
        }
    }
}
