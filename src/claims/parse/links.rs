//! A sentence to items. The chain `a = b = c` has two links, and each becomes an item that shares
//! the sentence's heading, conditions and doubts.

use super::items::Reader;
use super::layout::Sentence;
use super::parser::Parser;
use super::roles::Link;
use super::{substitute, words};
use crate::claims::doubt::{Doubt, Doubts};
use crate::claims::error::{Result, fail};
use crate::claims::lex::token::{Mode, Token};
use crate::claims::limits::{MAX_COPIED, MAX_NAME};
use crate::claims::syntax::{Condition, Expr, Item, Name, Node, Range, Role, Subscript};
use crate::text::spellings::is_among;

/// A sentence as it is parsed: a relation stands between each side and the next.
#[derive(Clone)]
struct Sides {
    sides: Vec<Expr>,
    relations: Vec<Token>,
    ranges: Vec<Range>,
    nonzero: Vec<Condition>,
    modulus: Option<Expr>,
    doubts: Doubts,
}

impl Reader {
    /// An item for each link of a sentence.
    pub fn links(&mut self, sentence: &Sentence) -> Result<Vec<Item>> {
        expect_usable_heading(sentence)?;
        let mut chain = self.chain(sentence)?;
        self.keep_free_ranges(&mut chain);
        chain.doubt_sides(sentence);
        let mut items = Vec::new();
        for chain in sentence.span().locate(self.for_each_name(chain))? {
            self.count_copies(sentence, &chain)?;
            items.extend(self.items(sentence, chain)?);
        }
        Ok(items)
    }

    fn chain(&self, sentence: &Sentence) -> Result<Sides> {
        let mut doubts =
            Doubts::from_iter(sentence.doubt.iter().map(|why| Doubt::Said(why.to_string())));
        let tokens = words::join(&sentence.tokens, &self.vocabulary, &mut doubts)?;
        let (ranges, nonzero) = self.conditions(sentence, &mut doubts)?;
        let mut parser = Parser::new(&tokens, &self.vocabulary);
        (parser.ranges, parser.is_cited) = (&ranges, sentence.is_cited);
        let (sides, relations) = parser.chain()?;
        if relations.is_empty() {
            return sentence.span().fail(
                "this is not an equation; to continue the line above, start with `+`, `-`, `*` or \
                 `=`",
            );
        }
        doubts.append(&mut parser.doubts);
        let (relations, modulus) = (relations.into_iter().cloned().collect(), parser.modulus);
        Ok(Sides { sides, relations, ranges, nonzero, modulus, doubts })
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
            } else if !conditions.is_in_row && !ranges.is_empty() && !nonzero.is_empty() {
                let cause = "these conditions may be for their own row, or for those above it too";
                return tokens[0].span.fail(cause);
            }
            all_ranges.extend(ranges);
            all_nonzero.extend(nonzero.into_iter().filter(|_| conditions.is_in_row));
        }
        Ok((all_ranges, all_nonzero))
    }

    /// Drops the ranges that only its sums use, and adds the one that a left side `k_i` implies.
    fn keep_free_ranges(&self, Sides { sides, ranges, .. }: &mut Sides) {
        *ranges = ranges.iter().filter_map(|range| range.free_in(sides)).collect();
        let is_unbound = |implied: &Range| {
            !ranges.iter().any(|range| range.indices.contains(&implied.indices[0]))
        };
        ranges.extend(self.each_entry(&sides[0]).filter(is_unbound));
    }

    /// A copy of the chain for each value of its ranges over names, such as `α = e, μ, τ`.
    fn for_each_name(&mut self, mut chain: Sides) -> Result<Vec<Sides>> {
        let named = Vec::from_iter(chain.ranges.extract_if(.., |range| !range.names.is_empty()));
        let mut chains = vec![chain];
        for (index, names) in
            named.iter().flat_map(|range| range.indices.iter().map(|index| (index, &range.names)))
        {
            let mut copies = Vec::new();
            for (chain, name) in
                chains.iter().flat_map(|chain| names.iter().map(move |name| (chain, name)))
            {
                let mut copy = chain.clone();
                let conditions = copy.nonzero.iter_mut().flat_map(|condition| &mut condition.sides);
                for side in copy.sides.iter_mut().chain(conditions) {
                    self.spend_copies(side.weight() as usize)?;
                    substitute::put(name, index, side)?;
                }
                // `α ≠ β` leaves values out.
                let is_settled = |condition: &mut Condition| {
                    condition
                        .sides
                        .iter()
                        .all(|side| names.iter().any(|name| name.to_string() == side.to_string()))
                };
                let settled = Vec::from_iter(copy.nonzero.extract_if(.., is_settled));
                let holds = |condition: &Condition| {
                    condition.sides[0].to_string() != condition.sides[1].to_string()
                };
                copies.extend(settled.iter().all(holds).then_some(copy));
            }
            chains = copies;
        }
        if chains.is_empty() {
            fail("no value of its index meets the conditions")
        } else {
            Ok(chains)
        }
    }

    /// Each link takes a copy of what they all share, which must not fill the memory.
    fn count_copies(&mut self, sentence: &Sentence, chain: &Sides) -> Result<()> {
        let conditions: usize =
            sentence.conditions.iter().map(|trailer| trailer.tokens.len()).sum();
        let modulus = chain.modulus.as_ref().map_or(0, Expr::weight) as usize;
        let shared = conditions + chain.doubts.len() + modulus;
        sentence.span().locate(self.spend_copies(shared * chain.relations.len()))
    }

    fn spend_copies(&mut self, tokens: usize) -> Result<()> {
        self.copied += tokens;
        if self.copied > MAX_COPIED {
            return fail("too many equations share conditions or warnings; split the file");
        }
        Ok(())
    }

    fn items(&mut self, sentence: &Sentence, chain: Sides) -> Result<Vec<Item>> {
        let Sides { sides, relations, ranges, nonzero, modulus, doubts } = chain;
        let (mut sides, mut items) = (sides.into_iter().peekable(), Vec::new());
        for (at, relation) in relations.iter().enumerate() {
            let is_last = at + 1 == relations.len();
            let pair = sides.next().zip(if is_last { sides.next() } else { sides.peek().cloned() });
            let mut pair = <[Expr; 2]>::from(pair.expect("a relation stands between two sides"));
            let link = Link { relation, is_first: at == 0, is_last };
            let role = match modulus {
                None => self.role(sentence, &link, &mut pair),
                Some(_) if sentence.heading.mode == Mode::Claim && relation.is("=≡") => {
                    Ok(Role::Claim)
                }
                Some(_) => fail("a congruence can only be claimed"),
            };
            let role = relation.span.locate(role)?;
            self.seen.extend(pair.iter().flat_map(Expr::names).map(Name::to_string));
            items.push(Item {
                role,
                label: sentence.heading.label.clone(),
                line: if link.is_first { sentence.tokens[0].line } else { relation.line },
                sizes: sentence.heading.sizes,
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

    /// A left side such as `k_i` runs over the paper's list of that name.
    fn each_entry(&self, left: &Expr) -> Option<Range> {
        let Node::Name(name) = &left.node else { return None };
        let [Subscript::Atoms(atoms)] = name.subscripts.as_slice() else { return None };
        let is_list = is_among("k l z q", &name.base) && self.vocabulary.is_papers(&name.base);
        let is_free =
            name.primes == 0 && name.upper.is_empty() && (atoms == &["i"] || atoms == &["j"]);
        let first = Expr::integer(left.span, 1);
        let last = Expr::name(left.span, Name::plain(format!("|{}|", name.base)));
        (is_list && is_free).then(|| Range::new(atoms.clone(), None, first, last))
    }
}

/// Whether two factors of one product have this index.
fn repeats(expr: &Expr, index: &str) -> bool {
    let children = expr.children();
    let having = Vec::from_iter(children.iter().filter(|child| child.uses(index)));
    matches!(expr.node, Node::Multiply(_)) && having.len() > 1
        || having.iter().any(|child| repeats(child, index))
}

fn expect_usable_heading(sentence: &Sentence) -> Result<()> {
    let (heading, span) = (&sentence.heading, sentence.span());
    if heading.label.as_ref().is_some_and(|label| label.chars().count() > MAX_NAME) {
        return span.fail(format!("its label is past the limit of {MAX_NAME} characters"));
    } else if sentence.has_arrow && heading.mode != Mode::Claim {
        return span.fail(
            "an arrow may say that both equations hold, or only that one gives the other; assume \
             or define them one at a time",
        );
    }
    Ok(())
}

impl Sides {
    /// Notes the readings of whole sides that may not be meant.
    fn doubt_sides(&mut self, sentence: &Sentence) {
        let Self { sides, ranges, doubts, .. } = self;
        let may_be_sets = sentence.heading.mode == Mode::Assume && sentence.tokens[0].is("⟨");
        if may_be_sets && sides.iter().filter(|side| matches!(side.node, Node::List(_))).count() > 1
        {
            let warning =
                "lists are assumed equal entry by entry, but these may be sets in any order";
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
}
