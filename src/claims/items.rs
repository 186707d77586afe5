//! Sources to items: the definitions, assumptions and claims, in order.

use std::collections::BTreeSet;

use super::error::{Result, Span};
use super::layout::{self, Sentence};
use super::limits::MAX_NAME;
use super::syntax::{Expr, Item, Node, Role, Subscript};
use super::token::{Kind, Sizes};
use super::{lexer, parser, words};
use crate::job::Source;

/// Reads `sources`, of which the last `assumed` hold only assumptions for every claim. The result
/// has at least one claim. `has_n` says whether the paper's names will have values.
pub fn read(sources: &[Source], assumed: usize, has_n: bool) -> Result<Vec<Item>> {
    let mut known = BTreeSet::new();
    let (mut own, mut everywhere, mut sizes) = (Vec::new(), Vec::new(), Sizes::All);
    for (position, source) in sources.iter().enumerate() {
        let tokens = lexer::tokens(source, position);
        for token in &tokens {
            match &token.kind {
                Kind::Var(word) => _ = known.insert(word.clone()),
                Kind::For(sizes) if *sizes != Sizes::All && !has_n => {
                    return token.span.fail("this needs a value of n; add --n, as in `--n 5..12`");
                }
                _ => {}
            }
        }
        if position + assumed < sources.len() {
            own.extend(layout::sentences(tokens, &mut sizes));
            continue;
        }
        let mut sentences = layout::sentences(tokens, &mut Sizes::All);
        if sentences.is_empty() {
            return Span { source: position, ..Span::default() }.fail("there is no equation here");
        }
        sentences.iter_mut().for_each(|sentence| sentence.heading.assumed = true);
        everywhere.extend(sentences);
    }
    let definitions = own.iter().filter(|sentence| sentence.tokens.iter().any(|t| t.is("≔")));
    let defined = definitions.filter_map(|sentence| Some(words::runs(&sentence.tokens).next()?.1));
    known.extend(defined.filter(|word| word.is_ascii() && !word.is_empty()));
    let is_known = |word: &str| known.contains(word) || has_n && ["Sp", "Sm"].contains(&word);
    let read_all = |sentences: &[Sentence]| -> Result<Vec<Item>> {
        let links = sentences.iter().map(|sentence| links(sentence, &is_known, has_n));
        Ok(links.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    };
    let mut items = read_all(&own)?;
    let is_claim = |item: &Item| item.role == Role::Claim;
    let Some(first) = items.iter().position(is_claim) else {
        let span = items.last().map_or(Span::default(), Item::span);
        return span.fail("there is no claim to prove; a claim is an equation such as `a = b`");
    };
    let mut trailing = items.iter().rev().take_while(|item| !is_claim(item));
    if let Some(last) = trailing.find(|item| item.role != Role::Definition) {
        return last.span().fail("an assumption holds for the claims below it, and there are none");
    }
    items.splice(first..first, read_all(&everywhere)?);
    Ok(items)
}

/// The index of a left side such as `k_i`, and the paper's list that it runs over.
fn free_index(left: &Expr) -> Option<(String, String)> {
    let Node::Name(name) = &left.node else { return None };
    let [Subscript::Atoms(atoms)] = name.subscripts.as_slice() else { return None };
    let is_list = name.primes == 0 && ["k", "l", "z", "q"].contains(&name.base.as_str());
    let is_free = atoms == &["i"] || atoms == &["j"];
    (is_list && is_free).then(|| (atoms[0].clone(), name.base.clone()))
}

/// An item for each link of a sentence.
pub fn links(sentence: &Sentence, known: &dyn Fn(&str) -> bool, has_n: bool) -> Result<Vec<Item>> {
    let (heading, tokens) = (&sentence.heading, words::join(&sentence.tokens, known)?);
    if heading.label.as_ref().is_some_and(|label| label.chars().count() > MAX_NAME) {
        let cause = format!("its label is past the limit of {MAX_NAME} characters");
        return tokens[0].span.fail(cause);
    }
    let (sides, relations) = parser::Parser::new(&tokens, has_n).chain()?;
    if relations.is_empty() {
        return sides[0].span.fail(
            "this is not an equation; to continue the line above, start with `+`, `-`, `*` or `=`",
        );
    }
    let mut items = Vec::new();
    for (pair, relation) in sides.windows(2).zip(&relations) {
        let role = match (&relation.kind, heading.assumed) {
            (Kind::Sign('='), false) => Role::Claim,
            (Kind::Sign('='), true) => Role::Assumption,
            _ if relations.len() > 1 => return relation.span.fail("only `=` can be chained"),
            (Kind::Sign('≠'), true) => Role::Exclusion,
            (Kind::Sign('≠'), false) => return relation.span.fail("`≠` can only be assumed"),
            (_, false) if matches!(pair[0].node, Node::Name(_)) => Role::Definition,
            (_, false) => return pair[0].span.fail("only a name can be defined, not a function"),
            (_, true) => return relation.span.fail("write `=` in an assumption"),
        };
        items.push(Item {
            role,
            label: heading.label.clone(),
            line: if items.is_empty() { tokens[0].line } else { relation.line },
            sizes: heading.sizes,
            each: free_index(&sides[0]).filter(|_| has_n && role != Role::Definition),
            sides: [pair[0].clone(), pair[1].clone()],
        });
    }
    Ok(items)
}
