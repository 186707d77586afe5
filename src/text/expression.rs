//! Polynomials grouped for reading, and broken into lines by width.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::notation::{Notation, Piece};
use crate::poly::{Monomial, Poly, Symbols, Var};

/// A sum of products, some of whose factors are sums in brackets.
#[derive(Clone)]
pub struct Expression(Vec<Product>);

#[derive(Clone)]
struct Product {
    coefficient: BigInt,
    monomial: Monomial,
    brackets: Vec<Poly>,
}

impl Product {
    /// Single terms join the front, and each bracket starts with a positive term.
    fn of(factors: impl IntoIterator<Item = Poly>) -> Self {
        let mut product =
            Self { coefficient: 1.into(), monomial: Monomial::one(), brackets: vec![] };
        for factor in factors {
            match factor.leading() {
                Some((monomial, coefficient)) if factor.term_count() == 1 => {
                    product.monomial = product.monomial.times(monomial);
                    product.coefficient *= coefficient;
                }
                Some((_, coefficient)) if coefficient.is_negative() => {
                    product.coefficient *= -1;
                    product.brackets.push(-factor);
                }
                _ => product.brackets.push(factor),
            }
        }
        product
    }
}

/// The pieces of one product or list entry. A line breaks inside it only if no line can hold it.
pub type Phrase = Vec<Piece>;

impl Expression {
    pub fn expanded(poly: &Poly) -> Self {
        let product = |(monomial, coefficient): (&Monomial, &BigInt)| Product {
            coefficient: coefficient.clone(),
            monomial: monomial.clone(),
            brackets: Vec::new(),
        };
        Self(poly.terms().map(product).collect())
    }

    /// With the `chosen` powers taken out of the terms that share them.
    pub fn collected(poly: &Poly, chosen: &dyn Fn(Var, u32) -> bool) -> Self {
        let groups = poly.collect_by_power(chosen).into_iter();
        Self(groups.map(|(common, rest)| Product::of([common.into(), rest])).collect())
    }

    pub fn factored(factors: impl IntoIterator<Item = Poly>) -> Self {
        Self(vec![Product::of(factors)])
    }

    pub fn phrases(&self, symbols: &Symbols, notation: Notation) -> Vec<Phrase> {
        if self.0.is_empty() {
            return vec![vec![Piece::typed("0")]];
        }
        let phrase = |(position, product): (usize, &Product)| {
            let mut factors = Vec::new();
            let is_constant = product.monomial.degree() == 0 && product.brackets.is_empty();
            if is_constant || !product.coefficient.magnitude().is_one() {
                factors.push(vec![Piece::typed(product.coefficient.magnitude().to_string())]);
            }
            for (var, exponent) in product.monomial.powers() {
                factors.push(vec![notation.power(symbols.name(var), exponent)]);
            }
            for bracket in &product.brackets {
                let mut inside = vec![notation.symbol("(", "(", 39)];
                join(&mut inside, Self::expanded(bracket).phrases(symbols, notation).concat());
                join(&mut inside, vec![notation.symbol(")", ")", 39)]);
                factors.push(inside);
            }
            let mut phrase = vec![notation.sign(product.coefficient.is_negative(), position == 0)];
            for (position, factor) in factors.into_iter().enumerate() {
                if position > 0 {
                    join(&mut phrase, vec![notation.times()]);
                }
                join(&mut phrase, factor);
            }
            phrase
        };
        self.0.iter().enumerate().map(phrase).collect()
    }

    /// The whole expression on one line.
    pub fn line(&self, symbols: &Symbols, notation: Notation) -> String {
        self.phrases(symbols, notation).iter().flatten().map(|piece| piece.text.as_str()).collect()
    }
}

/// Appends `more`, with no chance of a break at the seam.
fn join(phrase: &mut Phrase, more: Phrase) {
    let mut more = more.into_iter();
    if let (Some(last), Some(first)) = (phrase.last_mut(), more.next()) {
        last.push(&first);
    }
    phrase.extend(more);
}

/// The phrases of `items` with `separator` after each but the last.
pub fn separated(items: impl IntoIterator<Item = Piece>, separator: &Piece) -> Vec<Phrase> {
    let mut items: Vec<Piece> = items.into_iter().collect();
    items.iter_mut().rev().skip(1).for_each(|item| item.push(separator));
    items.into_iter().map(|item| vec![item]).collect()
}

/// Fills lines: the first up to the width `first`, and the others up to `later`.
pub fn wrap(phrases: &[Phrase], first: usize, later: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    let mut room = first;
    for phrase in phrases {
        let whole: usize = phrase.iter().map(|piece| piece.width).sum();
        for (position, piece) in phrase.iter().enumerate() {
            let needed = if position == 0 && whole <= later { whole } else { piece.width };
            if needed > room && lines.last().is_some_and(|line| !line.is_empty()) {
                lines.push(String::new());
                room = later;
            }
            lines.last_mut().expect("there is a line").push_str(&piece.text);
            room = room.saturating_sub(piece.width);
        }
    }
    lines.iter().map(|line| line.trim().to_owned()).collect()
}

/// `head`, the phrases and `tail` as typed lines, each after the first starting with `indent`.
pub fn typed_lines(
    head: &str,
    phrases: &[Phrase],
    tail: &str,
    indent: &str,
    width: usize,
) -> String {
    let room = |start: &str| width.saturating_sub(Piece::typed(format!("{start}{tail}")).width);
    let lines = wrap(phrases, room(head), room(indent));
    format!("{head}{}{tail}\n", lines.join(&format!("\n{indent}")))
}

/// A list of names with commas, between `head` and `tail`, as typed lines.
pub fn names_lines(
    head: &str,
    names: impl Iterator<Item = impl Into<String>>,
    tail: &str,
    width: usize,
) -> String {
    typed_lines(head, &separated(names.map(Piece::typed), &Piece::typed(", ")), tail, "    ", width)
}
