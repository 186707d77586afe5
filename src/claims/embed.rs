//! Polynomials and conditions inside other files, such as a model's charges. They read as claims
//! do, except that in plain text any word, such as `yQ`, is one variable.

use std::collections::BTreeSet;
use std::ops::Range;

use num_bigint::BigInt;

use super::error::{Error, Result, Span};
use super::evaluate::{Evaluator, at};
use super::latex::is_function;
use super::parser::Parser;
use super::syntax::{Expr, Sizes};
use super::token::{Kind, Token, named_letter};
use super::{layout, lexer};
use crate::poly::{Poly, Symbols};
use crate::proof::Equation;

/// What is wrong, and with which bytes of the text.
#[derive(Clone, Debug)]
pub struct Misread {
    pub place: Range<usize>,
    pub message: String,
}

impl From<Error> for Misread {
    fn from(Error { span, message }: Error) -> Self {
        Self { place: span.start..span.end, message }
    }
}

/// Equations, with denominators cleared, and polynomials that must not vanish.
#[derive(Clone, Debug, Default)]
pub struct Conditions {
    pub zero: Vec<Equation>,
    pub nonzero: Vec<Poly>,
}

/// Reads a polynomial with rational coefficients, as a numerator and a positive denominator.
pub fn read_polynomial(
    text: &str,
    symbols: &mut Symbols,
) -> std::result::Result<(Poly, BigInt), Misread> {
    let chains = chains(text)?;
    let whole = Span { source: 0, start: 0, end: text.len() };
    let [(sides, _)] = chains.as_slice() else { return Ok(whole.fail("expected one value")?) };
    let [side] = sides.as_slice() else {
        return Ok(whole.fail("expected a value, not an equation")?);
    };
    let mut evaluator = evaluator(symbols);
    let value = evaluator.value(side)?;
    if !evaluator.finish_item()?.divisors.is_empty() {
        return Ok(whole.fail("a variable in a denominator is not a polynomial")?);
    }
    *symbols = evaluator.scope.symbols;
    Ok((value.numerator, value.denominator.scale))
}

/// Reads conditions such as `a = 3 b` or `a != 0, b != 0`. What is divided by must not vanish.
pub fn read_conditions(
    text: &str,
    symbols: &mut Symbols,
) -> std::result::Result<Conditions, Misread> {
    let (mut evaluator, mut conditions) = (evaluator(symbols), Conditions::default());
    for (sides, relations) in chains(text)? {
        if relations.is_empty()
            || relations.contains('≔')
            || sides.len() > 2 && relations.contains('≠')
        {
            return Ok(sides[0].span.fail("expected a condition such as `a = 3 b` or `a != 0`")?);
        }
        for pair in sides.windows(2) {
            let values = vec![evaluator.value(&pair[0])?, evaluator.value(&pair[1])?];
            let (mut values, _) = at(pair[0].span, evaluator.arithmetic.clear(values))?;
            let label = format!("{} = {}", pair[0], pair[1]);
            let equation = Equation::new(label, values.remove(0), values.remove(0));
            match relations.as_str() {
                "≠" => conditions.nonzero.push(equation.difference()),
                _ => conditions.zero.push(equation),
            }
        }
        evaluator.finish_item()?;
    }
    conditions.nonzero.extend(evaluator.arithmetic.divisors);
    *symbols = evaluator.scope.symbols;
    Ok(conditions)
}

fn evaluator(symbols: &Symbols) -> Evaluator {
    let mut evaluator = Evaluator::new(None);
    evaluator.scope.symbols = symbols.clone();
    evaluator
}

/// The sides of each chain, and the relations between them. There is at least one.
fn chains(text: &str) -> Result<Vec<(Vec<Expr>, String)>> {
    let (tokens, words) = join_words(lexer::tokens(text, 0)?, text);
    let is_heading = |token: &&Token| {
        matches!(token.kind, Kind::Assume | Kind::Label(_) | Kind::For(_) | Kind::Var(_))
    };
    if let Some(heading) = tokens.iter().find(is_heading) {
        return heading.span.fail("only a formula can stand here");
    }
    let mut chains = Vec::new();
    for sentence in layout::sentences(tokens, &mut Sizes::All)? {
        layout::expect_one_chain(&sentence.tokens)?;
        let (sides, relations) = Parser::new(&sentence.tokens, &words, false).chain()?;
        let sign = |token: &&Token| "=≠≔".chars().find(|sign| token.kind == Kind::Sign(*sign));
        chains.push((sides, relations.iter().filter_map(sign).collect()));
    }
    if chains.is_empty() {
        return Span { source: 0, start: 0, end: text.len() }.fail("there is no formula here");
    }
    Ok(chains)
}

/// Makes one token of each word of plain text, and lists the words.
fn join_words(tokens: Vec<Token>, text: &str) -> (Vec<Token>, BTreeSet<String>) {
    let (mut joined, mut words, mut end) = (Vec::new(), BTreeSet::new(), 0);
    for mut token in tokens {
        if token.span.start < end {
            continue;
        }
        let rest = &text[token.span.start..];
        let word = rest.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_known = is_function(stem) || named_letter(stem).is_some();
        if matches!(token.kind, Kind::Letter(_)) && !token.latex && stem.len() > 1 && !is_known {
            end = token.span.start + word.len();
            (token.kind, token.span.end) = (Kind::Text(word.into()), end);
            words.insert(word.into());
        }
        joined.push(token);
    }
    (joined, words)
}
