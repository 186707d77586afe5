//! Polynomials and conditions inside other files, such as a model's charges. They read as claims
//! do, except that any word, such as `yQ`, is one variable.

use std::ops::Range;

use num_bigint::BigInt;

use super::doubt::{Doubt, Doubts};
use super::error::{Error, fail};
use super::lex::lexer;
use super::lex::token::{Kind, Mode, Sizes, Token};
use super::parse::items::Reader;
use super::parse::layout::{self, Sentence};
use super::parse::parser::Parser;
use super::parse::words::{self, Vocabulary};
use super::pose::scope::Scope;
use super::syntax::Role;
use crate::job::Source;
use crate::poly::{Poly, Symbols};
use crate::proof::Equation;
use crate::text::spellings::{is_function, named_letter};

/// What is wrong, and with which bytes of the text.
#[derive(Clone, Debug)]
pub struct Misread {
    pub place: Range<usize>,
    pub message: String,
}

/// Equations, with denominators cleared, and polynomials that must not vanish.
#[derive(Clone, Debug, Default)]
pub struct Conditions {
    pub zero: Vec<Equation>,
    pub nonzero: Vec<Poly>,
}

/// Reads a polynomial with rational coefficients, as a numerator and a positive denominator.
pub fn read_polynomial(text: &str, symbols: &mut Symbols) -> Result<(Poly, BigInt), Misread> {
    read(text, symbols, |sentences, scope| {
        let [sentence] = &sentences[..] else { return fail("expected one value") };
        let vocabulary = Vocabulary::default();
        let tokens = words::join(&sentence.tokens, &vocabulary, &mut Doubts::new())?;
        let mut parser = Parser::new(&tokens, &vocabulary);
        let sides = parser.chain()?.0;
        expect_one_reading(&parser.doubts)?;
        let [side] = &sides[..] else { return fail("expected a value, not an equation") };
        let value = scope.value(side)?;
        if !scope.finish_item()?.divisors.is_empty() {
            return fail("a variable in a denominator is not a polynomial");
        }
        Ok((value.numerator, value.denominator.scale))
    })
}

/// Reads conditions such as `a = 3 b` or `a != 0, b != 0`. What is divided by must not vanish.
pub fn read_conditions(text: &str, symbols: &mut Symbols) -> Result<Conditions, Misread> {
    read(text, symbols, |sentences, scope| {
        let mut conditions = Conditions::default();
        for sentence in sentences {
            for item in Reader::default().links(&sentence)? {
                expect_one_reading(&item.doubts)?;
                let ([left, right], _) = scope.sides(&item.sides)?;
                scope.finish_item()?;
                match item.role {
                    Role::Exclusion => conditions.nonzero.push(left - right),
                    _ => conditions.zero.push(Equation::new(item.to_string(), left, right)),
                }
            }
        }
        conditions.nonzero.extend(scope.arithmetic.divisors.drain(..));
        Ok(conditions)
    })
}

/// These files have no warnings, so what would be one is an error.
fn expect_one_reading(doubts: &Doubts) -> Result<(), Error> {
    match doubts.first() {
        Some(Doubt::Said(warning)) => fail(warning),
        _ => Ok(()),
    }
}

fn read<T>(
    text: &str,
    symbols: &mut Symbols,
    take: impl FnOnce(Vec<Sentence>, &mut Scope) -> Result<T, Error>,
) -> Result<T, Misread> {
    let mut scope = Scope::default();
    scope.symbols = symbols.clone();
    let sentences = layout::sentences(tokens(text), text, Mode::Assume, &mut Sizes::All);
    let value = if sentences.is_empty() {
        fail("there is no formula here")
    } else if let Some(more) = sentences.iter().find_map(|own| own.conditions.first()) {
        more.tokens[0].span.fail("only equations and `!=` can stand here")
    } else {
        take(sentences, &mut scope)
    };
    let value = value.and_then(|value| scope.usage.expect_powers().map(|()| value));
    let value = value.map_err(|Error { span, message }| Misread {
        place: span.map_or(0..text.len(), |span| span.start..span.end),
        message,
    })?;
    *symbols = scope.symbols;
    Ok(value)
}

/// The tokens, with one for each word, and for each subscript such as that of `q_1L`.
fn tokens(text: &str) -> Vec<Token> {
    // Where the last word ends, and whether it has become one token.
    let (mut end, mut is_joined) = (0, false);
    let mut tokens = lexer::tokens(&Source::new("", text), 0);
    tokens.retain_mut(|token| {
        let (before, rest) = text.split_at(token.span.start);
        let is_subscript = before.ends_with('_');
        match token.kind {
            Kind::Letter(_) | Kind::Digit(_) if token.span.start < end => return !is_joined,
            Kind::Mode(_) | Kind::Label(_) | Kind::For(_) | Kind::Var(_) | Kind::Source(_) => {
                token.refuse("only a formula can stand here");
            }
            Kind::Digit(_) if !is_subscript => {}
            Kind::Letter(_) | Kind::Digit(_) => {
                let word = rest.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or("");
                let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
                end = token.span.start + word.len();
                is_joined = match is_subscript {
                    true => word.len() > 1 && !stem.is_empty(),
                    false => stem.len() > 1 && !is_function(stem) && named_letter(stem).is_none(),
                };
                if is_joined {
                    let word = named_letter(word).unwrap_or(word);
                    (token.kind, token.span.end) = (Kind::Word(word.into()), end);
                }
            }
            _ => {}
        }
        true
    });
    tokens
}
