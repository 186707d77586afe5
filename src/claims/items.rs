//! Sources to items: the definitions, assumptions and claims, in order.

use std::collections::BTreeSet;

use super::cite::Sources;
use super::doubt::{Doubt, Doubts};
use super::error::{Result, Span, fail};
use super::layout::{self, Sentence};
use super::lexer;
use super::limits::MAX_NAME;
use super::manuscript::Manuscript;
use super::parser::Parser;
use super::syntax::{Condition, Expr, Item, Name, Node, Range, Role, Subscript};
use super::token::{Kind, Mode, Sizes, Token};
use super::words::{self, Vocabulary};

/// Opens the manuscript that the source at this position names.
pub type Open<'a> = &'a mut dyn FnMut(usize, &str) -> Result<Manuscript>;

#[derive(Default)]
pub struct Reader {
    pub vocabulary: Vocabulary,
    /// Every name so far, as it is written.
    seen: BTreeSet<String>,
}

impl Reader {
    pub fn new(has_n: bool) -> Self {
        Self { vocabulary: Vocabulary { has_n, ..Vocabulary::default() }, ..Self::default() }
    }

    /// Reads `sources`, of which the last `assumed` hold only assumptions for every claim. The
    /// result has at least one claim.
    pub fn read(&mut self, sources: &mut Sources, assumed: usize, open: Open) -> Result<Vec<Item>> {
        let (mut own, mut everywhere, mut sizes) = (Vec::new(), Vec::new(), Sizes::All);
        for position in 0..sources.all.len() {
            let source = &sources.all[position];
            let tokens = lexer::tokens(source, position);
            tokens.iter().try_for_each(|token| self.take_heading(token))?;
            if position + assumed < sources.all.len() {
                own.extend(layout::sentences(tokens, &source.text, Mode::Claim, &mut sizes));
                continue;
            }
            let mut sentences =
                layout::sentences(tokens, &source.text, Mode::Assume, &mut Sizes::All);
            if sentences.is_empty() {
                return Span { source: position, ..Span::default() }
                    .fail("there is no equation here");
            }
            sentences.iter_mut().for_each(|sentence| sentence.heading.mode = Mode::Assume);
            everywhere.extend(sentences);
        }
        own.iter().try_for_each(|sentence| self.declare(sentence))?;
        let mut manuscript = None;
        let mut items = self.read_all(&own, sources, &mut manuscript, open)?;
        let is_claim = |item: &Item| item.role == Role::Claim;
        let Some(first) = items.iter().position(is_claim) else {
            let span = items.last().map_or(Span::default(), Item::span);
            return span.fail("there is no claim to prove; a claim is an equation such as `a = b`");
        };
        let mut trailing = items.iter().rev().take_while(|item| !is_claim(item));
        if let Some(last) = trailing.find(|item| item.role != Role::Definition) {
            return last
                .span()
                .fail("an assumption holds for the claims below it, and there are none");
        }
        items.splice(first..first, self.read_all(&everywhere, sources, &mut manuscript, open)?);
        Ok(items)
    }

    fn take_heading(&mut self, token: &Token) -> Result<()> {
        match &token.kind {
            Kind::Var(word) => _ = self.vocabulary.declared.insert(word.clone()),
            Kind::For(sizes) if *sizes != Sizes::All && !self.vocabulary.has_n => {
                return token.span.fail("this needs a value of n; add --n, as in `--n 5..12`");
            }
            _ => {}
        }
        Ok(())
    }

    /// Learns the word that a definition starts with, or the name of a family.
    fn declare(&mut self, sentence: &Sentence) -> Result<()> {
        let Sentence { heading, tokens, .. } = sentence;
        if matches!(heading.mode, Mode::Define | Mode::Family) || tokens.iter().any(|t| t.is("≔"))
        {
            let word = words::runs(tokens).next().map(|run| run.1);
            self.vocabulary.defined.extend(word.filter(|word| word.is_ascii() && !word.is_empty()));
        }
        if heading.mode == Mode::Family {
            let tokens = words::join(tokens, &self.vocabulary, &mut Doubts::new())?;
            let sides = Parser::new(&tokens, &Vocabulary::default()).chain()?.0;
            let [Expr { node: Node::Name(name), .. }] = &sides[..] else {
                return sentence
                    .span()
                    .fail("`family` lists names without their index: `family Q, z_u`");
            };
            self.vocabulary.families.insert(name.to_string());
        }
        Ok(())
    }

    fn read_all(
        &mut self,
        sentences: &[Sentence],
        sources: &mut Sources,
        manuscript: &mut Option<Manuscript>,
        open: Open,
    ) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        for sentence in sentences.iter().filter(|sentence| sentence.heading.mode != Mode::Family) {
            let (first, before) = (&sentence.tokens[0], items.len());
            match (&first.kind, &manuscript) {
                (Kind::Source(path), _) => {
                    *manuscript = Some(first.span.locate(open(first.span.source, path))?)
                }
                (Kind::Cite(_), None) => {
                    return first
                        .span
                        .fail("name the manuscript first, in a line such as `source paper.tex`");
                }
                (Kind::Cite(citation), Some(from)) => {
                    for cited in first.span.locate(sources.cite(sentence, citation, from))? {
                        items.extend(self.links(&cited)?);
                    }
                    let only_defines =
                        items[before..].iter().all(|item| item.role == Role::Definition);
                    if only_defines && sentence.heading.mode == Mode::Claim {
                        return first.span.fail("this only defines names; put `define` before it");
                    }
                }
                _ => items.extend(self.links(sentence)?),
            }
        }
        Ok(items)
    }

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
            return span.fail("this is not an equation; to continue the line above, start with `+`, `-`, `*` or `=`");
        }
        let is_list = |side: &&Expr| matches!(side.node, Node::List(_));
        if heading.mode == Mode::Assume
            && sides.iter().filter(is_list).count() > 1
            && tokens[0].is("⟨")
        {
            let warning =
                "lists are assumed equal entry by entry, but these may be sets in any order";
            doubts.insert(Doubt::Said(warning.into()));
        }
        let mut ranges: Vec<Range> =
            ranges.iter().filter_map(|range| range.free_in(&sides)).collect();
        let is_unbound = |own: &Range| !ranges.iter().any(|r| r.indices.contains(&own.indices[0]));
        ranges.extend(self.each_entry(&sides[0]).filter(is_unbound));
        let mut items: Vec<Item> = Vec::new();
        for (at, relation) in relations.iter().enumerate() {
            let mut pair = [sides[at].clone(), sides[at + 1].clone()];
            let role = relation.span.locate(self.role(
                sentence,
                relation,
                &mut pair,
                at,
                relations.len(),
            ))?;
            pair.iter()
                .flat_map(Expr::names)
                .for_each(|name| _ = self.seen.insert(name.to_string()));
            items.push(Item {
                role,
                label: heading.label.clone(),
                line: if at == 0 { tokens[0].line } else { relation.line },
                sizes: heading.sizes,
                sides: pair,
                ranges: ranges.clone(),
                nonzero: nonzero.clone(),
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
        let letters = if name.subscripts.is_empty() {
            &["n", "m", "Sp", "Sm"]
        } else {
            &["k", "l", "z", "S"]
        };
        !(name.is_vector() || letters.contains(&base) && self.vocabulary.is_papers(base))
            && !self.seen.contains(&written)
            && other.names().iter().all(|own| own.to_string() != written)
    }

    /// A left side such as `k_i` runs over the paper's list of that name.
    fn each_entry(&self, left: &Expr) -> Option<Range> {
        let Node::Name(name) = &left.node else { return None };
        let [Subscript::Atoms(atoms)] = name.subscripts.as_slice() else { return None };
        let is_list = ["k", "l", "z", "q"].contains(&name.base.as_str())
            && self.vocabulary.is_papers(&name.base);
        let is_free =
            name.primes == 0 && name.upper.is_empty() && (atoms == &["i"] || atoms == &["j"]);
        let length = Expr::name(left.span, Name::plain(format!("|{}|", name.base)));
        let first = Expr::integer(left.span, 1);
        (is_list && is_free).then(|| Range {
            indices: atoms.clone(),
            order: None,
            first,
            last: length,
        })
    }
}
