//! Polynomials and conditions inside other files, such as a model's charges. They read as claims
//! do, except that any word, such as `yQ`, is one variable.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigInt;

use super::doubt::{Doubt, Doubts, SHAPES, Usage};
use super::error::{Error, fail};
use super::lex::lexer;
use super::lex::token::{Kind, Mode, Sizes, Token};
use super::parse::items::Reader;
use super::parse::layout::{self, Sentence};
use super::parse::parser::Parser;
use super::parse::words::{self, Vocabulary};
use super::pose::scope::Scope;
use super::premises::KnownNames;
use super::syntax::Role;
use crate::job::Source;
use crate::poly::{Poly, Symbols};
use crate::proof::Equation;
use crate::text::printable;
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

/// Reads all the formulas of one model, and keeps its doubts until it has seen them all.
#[derive(Default)]
pub struct FormulaReader {
    known: Rc<KnownNames>,
    usage: Usage,
    /// Each doubt, and the first formula that raised it.
    doubts: BTreeMap<Doubt, String>,
}

/// Reads a polynomial by itself.
pub fn read_polynomial(text: &str, symbols: &mut Symbols) -> Result<(Poly, BigInt), Misread> {
    FormulaReader::default().polynomial(text, symbols)
}

impl FormulaReader {
    /// From now on this name, such as `X_Q3`, is one variable. So is its typeset form, `X_{Q_3}`.
    pub fn know(&mut self, name: &str) {
        Rc::make_mut(&mut self.known).add(name);
    }

    /// Reads a polynomial with rational coefficients, as a numerator and a positive denominator.
    pub fn polynomial(
        &mut self,
        text: &str,
        symbols: &mut Symbols,
    ) -> Result<(Poly, BigInt), Misread> {
        self.read(text, symbols, |sentences, scope, doubts| {
            let [sentence] = &sentences[..] else { return fail("expected one value") };
            let vocabulary = Vocabulary::default();
            let tokens = words::join(&sentence.tokens, &vocabulary, doubts)?;
            let mut parser = Parser::new(&tokens, &vocabulary);
            let sides = parser.chain()?.0;
            expect_one_reading(&parser.doubts)?;
            let [side] = &sides[..] else { return fail("expected a value, not an equation") };
            let value = scope.value(side)?;
            let mentions = scope.finish_item()?;
            if !mentions.divisors.is_empty() {
                return fail("a variable in a denominator is not a polynomial");
            }
            doubts.extend(mentions.doubts);
            Ok((value.numerator, value.denominator.scale))
        })
    }

    /// Reads conditions such as `a = 3 b` or `a != 0, b != 0`. What is divided by must not vanish.
    pub fn conditions(&mut self, text: &str, symbols: &mut Symbols) -> Result<Conditions, Misread> {
        self.read(text, symbols, |sentences, scope, doubts| {
            let mut conditions = Conditions::default();
            for sentence in sentences {
                for item in Reader::default().links(&sentence)? {
                    expect_one_reading(&item.doubts)?;
                    let ([left, right], _) = scope.sides(&item.sides)?;
                    doubts.extend(scope.finish_item()?.doubts);
                    doubts.extend(item.doubts.iter().cloned());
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

    /// A sentence for each doubt that the formulas so far have not laid to rest.
    pub fn warnings(&self) -> Vec<String> {
        let all: Doubts = self.doubts.keys().cloned().collect();
        let quoted = |doubt: &Doubt| format!("`{}`", printable(&self.doubts[doubt]));
        let sentence = |doubt: &Doubt| {
            let warning = without_advice_for_claims(&self.usage.warning(doubt, &all)?);
            let mut places = vec![quoted(doubt)];
            let advice = match doubt {
                Doubt::Raised(_) | Doubt::Trivial(_) | Doubt::Indexed(_) => {
                    "; write an index as a subscript"
                }
                Doubt::Applied(_) => "; for a product, write `*`",
                Doubt::Shape(shape) => {
                    let pair = SHAPES.iter().find(|pair| pair[0] == *shape)?;
                    places.push(quoted(&Doubt::Shape(pair[1])));
                    places.dedup();
                    ""
                }
                _ => "",
            };
            Some(format!("in {}, {warning}{advice}", places.join(" and ")))
        };
        all.iter().filter_map(sentence).collect()
    }

    fn read<T>(
        &mut self,
        text: &str,
        symbols: &mut Symbols,
        take: impl FnOnce(Vec<Sentence>, &mut Scope, &mut Doubts) -> Result<T, Error>,
    ) -> Result<T, Misread> {
        let (mut scope, mut doubts) = (Scope::default(), Doubts::new());
        (scope.symbols, scope.is_wary) = (symbols.clone(), true);
        scope.vocabulary.known = self.known.clone();
        let sentences =
            layout::sentences(tokens(text, &self.known), text, Mode::Assume, &mut Sizes::All);
        let value = if sentences.is_empty() {
            fail("there is no formula here")
        } else if let Some(more) = sentences.iter().find_map(|sentence| sentence.conditions.first())
        {
            more.tokens[0].span.fail("only equations and `!=` can stand here")
        } else {
            take(sentences, &mut scope, &mut doubts)
        };
        let value = value.and_then(|value| scope.usage.expect_powers().map(|()| value));
        let value = value.map_err(|Error { span, message }| Misread {
            place: span.map_or(0..text.len(), |span| span.start..span.end),
            message: without_advice_for_claims(&message),
        })?;
        let has_ell = text.split(|c: char| !c.is_alphabetic()).any(|word| word == "ell");
        for doubt in doubts.into_iter().chain(has_ell.then_some(Doubt::Shape('ℓ'))) {
            self.doubts.entry(doubt).or_insert_with(|| text.into());
        }
        self.usage.add(scope.usage);
        *symbols = scope.symbols;
        Ok(value)
    }
}

/// Leaves out each clause that names a keyword or a flag of `prove`.
fn without_advice_for_claims(message: &str) -> String {
    let is_for_claims = |clause: &str| {
        ["`var", "`family", "`assume", "`verify", "--n", ":="]
            .iter()
            .any(|word| clause.contains(word))
    };
    let mut clauses = message.split("; ");
    let cause = clauses.next().into_iter();
    Vec::from_iter(cause.chain(clauses.filter(|clause| !is_for_claims(clause)))).join("; ")
}

/// What the parser itself doubts is an error here, since a formula is short and easy to rewrite.
fn expect_one_reading(doubts: &Doubts) -> Result<(), Error> {
    match doubts.first() {
        Some(Doubt::Said(warning)) => fail(warning),
        _ => Ok(()),
    }
}

/// The tokens, with one for each word, and for each subscript such as that of `q_1L`.
fn tokens(text: &str, known: &KnownNames) -> Vec<Token> {
    // Where the last word ends, and whether it has become one token.
    let (mut end, mut is_joined) = (0, false);
    let mut tokens = lexer::tokens(&Source::new("", text), 0, known);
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

#[cfg(test)]
mod tests {
    use super::*;

    fn warnings(charges: &[&str]) -> Vec<String> {
        let (mut formulas, mut symbols) = (FormulaReader::default(), Symbols::new());
        charges.iter().for_each(|text| _ = formulas.polynomial(text, &mut symbols).unwrap());
        formulas.warnings()
    }

    #[test]
    fn doubts_reach_across_formulas() {
        let shapes =
            r"in `-z_\ell` and `z_l`, `ℓ` and `l` are read as one letter; write one of them";
        assert_eq!(warnings(&["z_l", r"-z_\ell"]), [shapes]);
        for charges in [&["q^0"][..], &["q^1", "q"], &["T^3"], &["f(a + b)"], &["x_{(1)}", "x_1"]] {
            let [warning] = &warnings(charges)[..] else { panic!("{charges:?}") };
            assert!(!warning.contains("`var") && !warning.contains("family"), "{warning}");
        }
        assert_eq!(warnings(&["T^3", "T", "a (b + 1)", "a", "z_l", "q^2"]), [""; 0]);
    }

    #[test]
    fn a_known_name_is_one_variable() {
        let names = ["X_Q3", "Yp_nu", "X_S1_2", "X_phi", "BL_N1", "X_u"];
        let (mut formulas, mut symbols) = (FormulaReader::default(), Symbols::new());
        for name in names {
            formulas.know(name);
            symbols.var(name);
        }
        let typeset = [r"X_{Q_3}", r"Y'_\nu", "X_{S1,2}", "X_φ", "BL_{N1}", "X_{u}"];
        for (name, typeset) in names.into_iter().zip(typeset) {
            let text = format!("2{name}^2 - {typeset} * {name}");
            let value = formulas.polynomial(&text, &mut symbols).unwrap().0;
            assert_eq!(symbols.show(&value), format!("{name}^2"));
        }
        read_polynomial("X_Q3", &mut symbols).unwrap();
        assert_eq!(symbols.names().last(), Some("X_{Q3}"));
    }
}
