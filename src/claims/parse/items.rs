//! Sources to items: the definitions, assumptions and claims, in order.

use std::collections::BTreeSet;

use super::cite::Sources;
use super::layout::{self, Sentence};
use super::parser::Parser;
use super::words::{self, Vocabulary};
use crate::claims::doubt::Doubts;
use crate::claims::error::{Result, Span};
use crate::claims::lex::lexer;
use crate::claims::lex::token::{Kind, Mode, Sizes, Token};
use crate::claims::manuscript::Manuscript;
use crate::claims::syntax::{Expr, Item, Node, Role};

/// Opens the manuscript that the source at this position names.
pub type Open<'a> = &'a mut dyn FnMut(usize, &str) -> Result<Manuscript>;

#[derive(Default)]
pub struct Reader {
    pub vocabulary: Vocabulary,
    /// Every name so far, as it is written.
    pub(super) seen: BTreeSet<String>,
    /// How much has been copied from sentences to their links.
    pub(super) copied: usize,
    /// What the last `source` line named.
    manuscript: Option<Manuscript>,
}

impl Reader {
    pub fn new(has_n: bool) -> Self {
        Self { vocabulary: Vocabulary { has_n, ..Vocabulary::default() }, ..Self::default() }
    }

    /// Reads `sources`, of which the last `assumed` hold only assumptions for every claim. The
    /// result has at least one claim.
    pub fn read(&mut self, sources: &mut Sources, assumed: usize, open: Open) -> Result<Vec<Item>> {
        let (mut in_files, mut everywhere, mut sizes) = (Vec::new(), Vec::new(), Sizes::All);
        for position in 0..sources.all.len() {
            let source = &sources.all[position];
            let tokens = lexer::tokens(source, position, &self.vocabulary.known);
            tokens.iter().try_for_each(|token| self.take_heading(token))?;
            if position + assumed < sources.all.len() {
                in_files.extend(layout::sentences(tokens, &source.text, Mode::Claim, &mut sizes));
                continue;
            }
            let mut sentences =
                layout::sentences(tokens, &source.text, Mode::Assume, &mut Sizes::All);
            if sentences.is_empty() {
                let start = Span { source: position, ..Span::default() };
                return start.fail("there is no equation here");
            }
            sentences.iter_mut().for_each(|sentence| sentence.heading.mode = Mode::Assume);
            everywhere.extend(sentences);
        }
        in_files.iter().try_for_each(|sentence| self.declare(sentence))?;
        let mut items = self.read_all(&in_files, sources, open)?;
        let is_claim = |item: &Item| item.role == Role::Claim;
        let Some(first) = items.iter().position(is_claim) else {
            let span = items.last().map_or(Span::default(), Item::span);
            return span.fail("there is no claim to prove; a claim is an equation such as `a = b`");
        };
        let mut trailing = items.iter().rev().take_while(|item| !is_claim(item));
        if let Some(last) = trailing.find(|item| item.role != Role::Definition) {
            let cause = "an assumption holds for the claims below it, and there are none";
            return last.span().fail(cause);
        }
        items.splice(first..first, self.read_all(&everywhere, sources, open)?);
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
                let cause = "`family` lists names without their index: `family Q, z_u`";
                return sentence.span().fail(cause);
            };
            self.vocabulary.families.insert(name.to_string());
        }
        Ok(())
    }

    fn read_all(
        &mut self,
        all: &[Sentence],
        sources: &mut Sources,
        open: Open,
    ) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        for sentence in all.iter().filter(|sentence| sentence.heading.mode != Mode::Family) {
            let (first, before) = (&sentence.tokens[0], items.len());
            match (&first.kind, &self.manuscript) {
                (Kind::Source(path), _) => {
                    self.manuscript = Some(first.span.locate(open(first.span.source, path))?)
                }
                (Kind::Cite(_), None) => {
                    return first.span.fail("name the manuscript first, as in `source paper.tex`");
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
}
