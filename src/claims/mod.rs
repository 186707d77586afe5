//! Claims in plain text, Unicode or LaTeX.
//!
//! Text becomes tokens (`lexer`, `latex`), sentences (`layout`) and expressions (`parser`,
//! `operands`, `names`) once. For each n, those become fractions (`evaluate`, `scope`) and then
//! statements for the checker (`problem`).

mod embed;
mod error;
mod evaluate;
mod fraction;
mod latex;
mod layout;
mod lexer;
mod limits;
mod names;
mod operands;
mod parser;
mod problem;
mod scope;
mod syntax;
#[cfg(test)]
mod tests;
mod token;

use std::collections::BTreeSet;

use crate::job::Source;
#[allow(unused_imports)]
pub(crate) use embed::{Conditions, Misread, read_conditions, read_polynomial};
use error::{Result, Span};
use layout::Sentence;
use limits::MAX_NAME;
pub(crate) use limits::{MAX_BYTES, MAX_N};
pub(crate) use problem::{Problem, problems};
use syntax::{Each, Expr, Node, Sizes, Subscript, readable};
pub(crate) use syntax::{Item, Role};
use token::Kind;

/// Reads `sources`, of which the last `assumed` hold only assumptions for every claim. The result
/// has at least one claim. `has_n` says whether the paper's names will have values.
pub(crate) fn parse(sources: &[Source], assumed: usize, has_n: bool) -> Result<Vec<Item>> {
    let mut words =
        BTreeSet::from_iter(["Sp", "Sm"].map(String::from).into_iter().filter(|_| has_n));
    let (mut sentences, mut sizes) = (Vec::new(), Sizes::All);
    for (position, source) in sources.iter().enumerate() {
        let tokens = lexer::tokens(&source.text, position)?;
        for token in &tokens {
            match &token.kind {
                Kind::Var(word) => _ = words.insert(word.to_string()),
                Kind::For(sizes) if *sizes != Sizes::All && !has_n => {
                    return token.span.fail("this needs a value of n; add --n, as in `--n 5..12`");
                }
                _ => {}
            }
        }
        if position + assumed >= sources.len() {
            sizes = Sizes::All;
        }
        sentences.push(layout::sentences(tokens, &mut sizes)?);
    }
    let definitions = sentences.iter().flatten().filter(|s| s.tokens.iter().any(|t| t.is("≔")));
    let defined = definitions.map(|sentence| names::leading_letters(&sentence.tokens));
    words.extend(defined.filter(|word| word.is_ascii() && !word.is_empty()));

    let (mut items, mut everywhere) = (Vec::new(), Vec::new());
    for (position, sentences) in sentences.into_iter().enumerate() {
        let is_assumed = position + assumed >= sources.len();
        if is_assumed && sentences.is_empty() {
            return Span { source: position, start: 0, end: 0 }.fail("there is no equation here");
        }
        for mut sentence in sentences {
            sentence.heading.assumed |= is_assumed;
            let items = if is_assumed { &mut everywhere } else { &mut items };
            read(&sentence, &words, has_n, items)?;
        }
    }
    let is_claim = |item: &Item| item.role == Role::Claim;
    let Some(first) = items.iter().position(is_claim) else {
        let span = items.last().map_or(Span { source: 0, start: 0, end: 0 }, |item| item.span);
        return span.fail("there is no claim to prove; a claim is an equation such as `a = b`");
    };
    let mut trailing = items.iter().rev().take_while(|item| !is_claim(item));
    if let Some(unused) = trailing.find(|item| item.role != Role::Definition) {
        return unused.span.fail("an assumption holds for the claims below it, and there are none");
    }
    items.splice(first..first, everywhere);
    Ok(items)
}

/// The index of a left side such as `k_i`, which runs over the paper's list of that name.
fn free_index(left: &Expr) -> Option<Each> {
    let Node::Name(name) = &left.node else { return None };
    let [Subscript::Atoms(atoms)] = name.subscripts.as_slice() else { return None };
    let is_list = name.primes == 0 && ["k", "l", "z", "q"].contains(&name.base.as_str());
    let is_free = atoms == &["i"] || atoms == &["j"];
    (is_list && is_free).then(|| Each { index: atoms[0].clone(), list: name.base.clone() })
}

/// Adds an item for each link of a sentence.
fn read(
    sentence: &Sentence,
    words: &BTreeSet<String>,
    has_n: bool,
    items: &mut Vec<Item>,
) -> Result<()> {
    let Sentence { heading, tokens, .. } = sentence;
    if heading.label.as_ref().is_some_and(|label| label.chars().count() > MAX_NAME) {
        return tokens[0]
            .span
            .fail(format!("its label is past the limit of {MAX_NAME} characters"));
    }
    layout::expect_one_chain(tokens)?;
    let (sides, relations) = parser::Parser::new(tokens, words, has_n).chain()?;
    if relations.is_empty() {
        return sides[0].span.fail(
            "this is not an equation; to continue the line above, start with `+`, `-`, `*` or `=`",
        );
    }
    for (link, (pair, relation)) in sides.windows(2).zip(&relations).enumerate() {
        let (role, sign) = match (&relation.kind, heading.assumed) {
            (Kind::Sign('='), false) => (Role::Claim, "="),
            (Kind::Sign('='), true) => (Role::Assumption, "="),
            _ if relations.len() > 1 => return relation.span.fail("only `=` can be chained"),
            (Kind::Sign('≠'), true) => (Role::Exclusion, "≠"),
            (Kind::Sign('≠'), false) => return relation.span.fail("`≠` can only be assumed"),
            (_, false) if matches!(pair[0].node, Node::Name(_)) => (Role::Definition, ":="),
            (_, false) => return pair[0].span.fail("only a name can be defined, not a function"),
            (_, true) => return relation.span.fail("write `=` in an assumption"),
        };
        items.push(Item {
            role,
            label: heading.label.as_deref().map(String::from),
            line: if link == 0 { tokens[0].line } else { relation.line },
            text: readable(format!("{} {sign} {}", pair[0], pair[1])),
            sizes: heading.sizes,
            each: free_index(&sides[0]).filter(|_| has_n && role != Role::Definition),
            span: pair[0].span.to(pair[1].span),
            sides: [pair[0].clone(), pair[1].clone()],
        });
    }
    Ok(())
}
