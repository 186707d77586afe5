//! The values of arithmetic in a SARAH file.
//!
//! `a = b` uses the value that `b` has then. If it has none, `b` is looked up again wherever `a` is
//! used, and last of all at the end of the file. So a value is read with a list of times to try.
//! A time is a position in the text.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::script::{Script, not_followed};
use super::tokens::{Token, TokenKind, extent, place};
use super::{Result, fault, limit};
use crate::claims::Misread;
use crate::model::build::reads_as_itself;
use crate::model::limits::{MAX_DIGITS, MAX_FIELDS, MAX_NESTING, MAX_UNKNOWNS};
use crate::model::rational::Rational;
use crate::model::surd::Surd;
use crate::poly::{Poly, Symbols, Var};

const I: [&str; 2] = ["I", "\\[ImaginaryI]"];
const PI: [&str; 2] = ["Pi", "\\[Pi]"];
const CONSTANTS: [&str; 9] = [I[0], I[1], PI[0], PI[1], "E", "Infinity", "True", "False", "Null"];
/// The most that one value may weigh, and all the arithmetic of a file, in terms.
const MAX_SIZE: u64 = 200;
const MAX_WORK: u64 = 1_000_000;

pub struct Values<'a> {
    script: &'a Script<'a>,
    /// The symbols that have no value, under names that a TOML model reads.
    pub symbols: Symbols,
    /// The same as the file spells them.
    spellings: Symbols,
    pub notes: Vec<String>,
    /// What stands for i and for π, where those are read.
    constants: Option<[Poly; 2]>,
    depth: usize,
    work: u64,
}

/// A symbol in letters and digits: `q\[Alpha]` becomes `qalpha`.
pub fn plain(symbol: &str) -> String {
    let mut parts = symbol.split("\\[");
    let first = parts.next().unwrap_or_default().to_owned();
    let letter = |part: &str| {
        let (name, rest) = part.split_once(']').unwrap_or((part, ""));
        name.strip_prefix("Capital").map_or(name.to_lowercase(), String::from) + rest
    };
    (first + &parts.map(letter).collect::<String>()).replace(|c: char| !c.is_alphanumeric(), "")
}

fn unread(tokens: &[Token]) -> Misread {
    fault(
        place(tokens),
        "only numbers, symbols, + - * / ^, brackets and `Sqrt` are read here; write the value out",
    )
}

impl<'a> Values<'a> {
    pub fn new(script: &'a Script<'a>) -> Self {
        let (symbols, spellings) = (Symbols::new(), Symbols::new());
        Self { script, symbols, spellings, notes: Vec::new(), constants: None, depth: 0, work: 0 }
    }

    /// For phases. Here i and π are read, as two more unknowns.
    pub fn with_constants(script: &'a Script<'a>) -> Self {
        let mut values = Self::new(script);
        let constants = [I[0], PI[0]].map(|name| {
            values.spellings.var(name);
            values.symbols.poly(name)
        });
        Self { constants: Some(constants), ..values }
    }

    /// The t for which `tokens` are 2πi t.
    pub fn over_two_pi_i(&mut self, tokens: &[Token]) -> Option<BigRational> {
        let value = self.stored(tokens).ok()?.in_units(&BigRational::one())?;
        let two_pi_i = 2 * self.constants.clone()?.into_iter().product::<Poly>();
        let turns =
            value.terms().next().map_or_else(BigRational::zero, |term| term.1 / BigInt::from(2));
        (&Rational::from(two_pi_i) * &turns.clone().into() == value).then_some(turns)
    }

    /// `tokens`, or what was assigned if they are a symbol with one assignment.
    pub fn resolved<'t>(&self, mut tokens: &'t [Token<'t>]) -> Option<&'t [Token<'t>]>
    where
        'a: 't,
    {
        for _ in 0..MAX_NESTING {
            let [only] = tokens else { return Some(tokens) };
            match self.script.assignments.get(only.text).map(Vec::as_slice) {
                _ if self.script.unfollowed.contains_key(only.text) => return None,
                None => return Some(tokens),
                Some([assignment]) => tokens = assignment.value,
                Some(_) => return None,
            }
        }
        None
    }

    /// The value of an index, which cannot wait for a later assignment.
    pub fn index(&mut self, tokens: &[Token]) -> Result<usize> {
        let index =
            self.sum(tokens, &[tokens[0].start])?.integer().and_then(|index| index.to_usize());
        let expected = || fault(place(tokens), format!("an index is from 1 to {MAX_FIELDS}"));
        index.filter(|index| (1..=MAX_FIELDS).contains(index)).ok_or_else(expected)
    }

    /// The value of what a statement stores.
    pub fn stored(&mut self, tokens: &[Token]) -> Result<Surd> {
        self.sum(tokens, &[tokens[0].start, usize::MAX])
    }

    /// The same, where it must be an integer.
    pub fn integer(&mut self, tokens: &[Token], what: &str) -> Result<BigInt> {
        let expected = || fault(place(tokens), format!("expected {what}, which is an integer"));
        self.stored(tokens)?.integer().ok_or_else(expected)
    }

    fn sum(&mut self, tokens: &[Token], times: &[usize]) -> Result<Surd> {
        let mut rest = tokens;
        let mut total = self.product(&mut rest, times)?;
        while !rest.is_empty() {
            // The sign belongs to the next term, and whatever else stands here is refused there.
            let term = self.product(&mut rest, times)?;
            let unlike = || fault(place(tokens), "a sum of unlike square roots is not read");
            total = self.spend(total.plus(&term).ok_or_else(unlike)?, tokens)?;
        }
        Ok(total)
    }

    fn product(&mut self, rest: &mut &[Token], times: &[usize]) -> Result<Surd> {
        let whole = *rest;
        let mut product = self.power(rest, times)?;
        while let Some(next) = rest.first().filter(|next| !matches!(next.text, "+" | "-")) {
            if matches!(next.text, "*" | "/") && rest.len() > 1 {
                *rest = &rest[1..];
            }
            let mut factor = self.power(rest, times)?;
            if next.text == "/" {
                let message = "a charge can be divided only by a number, and not by 0";
                factor = factor.inverse().ok_or_else(|| fault(place(whole), message))?;
            }
            product = self.spend(product.times(&factor), whole)?;
        }
        Ok(product)
    }

    /// A power, with any signs before it. There is at least one token.
    fn power(&mut self, rest: &mut &[Token], times: &[usize]) -> Result<Surd> {
        let whole = *rest;
        self.depth += 1;
        limit(self.depth, MAX_NESTING, "on nesting, or is defined by itself", place(whole))?;
        let value = if matches!(whole[0].text, "+" | "-") && whole.len() > 1 {
            *rest = &whole[1..];
            let value = self.power(rest, times)?;
            if whole[0].text == "-" { value.negated() } else { value }
        } else {
            let base = self.atom(rest, times)?;
            match *rest {
                [caret, after @ ..] if caret.text == "^" && !after.is_empty() => {
                    *rest = after;
                    let exponent = self.power(rest, times)?;
                    self.raised(base, &exponent, whole)?
                }
                _ => base,
            }
        };
        self.depth -= 1;
        self.spend(value, whole)
    }

    fn raised(&mut self, base: Surd, exponent: &Surd, tokens: &[Token]) -> Result<Surd> {
        let message = "an exponent is a small natural number; a positive number may also have a negative one, or a half";
        let (factor, count) =
            base.as_factors(exponent).ok_or_else(|| fault(place(tokens), message))?;
        let mut power = Surd::from(Rational::from(Poly::from(1)));
        for _ in 0..count {
            power = self.spend(power.times(&factor), tokens)?;
        }
        Ok(power)
    }

    fn atom(&mut self, rest: &mut &[Token], times: &[usize]) -> Result<Surd> {
        let head =
            usize::from(rest.get(1).is_some_and(|next| next.text == "[") && rest[0].nesting() == 0);
        let atom;
        (atom, *rest) = rest.split_at(head + extent(&rest[head..]));
        match atom {
            [only] if only.kind == TokenKind::Number && only.text.len() <= MAX_DIGITS => {
                let (whole, decimals) = only.text.split_once('.').unwrap_or((only.text, ""));
                let digits: BigInt =
                    format!("{whole}{decimals}").parse().map_err(|_| unread(atom))?;
                Ok(Rational::new(digits.into(), BigInt::from(10).pow(decimals.len() as u32)).into())
            }
            [only] if only.kind == TokenKind::Symbol && !CONSTANTS.contains(&only.text) => {
                self.look_up(only, times)
            }
            [only] if [I, PI].concat().contains(&only.text) => {
                let constants = self.constants.as_ref().ok_or_else(|| unread(atom))?;
                Ok(Rational::from(constants[usize::from(PI.contains(&only.text))].clone()).into())
            }
            [open, inside @ .., _] if open.text == "(" && !inside.is_empty() => {
                self.sum(inside, times)
            }
            [name, _, inside @ .., _] if name.text == "Sqrt" && !inside.is_empty() => {
                let message = "only the square root of a positive number is read";
                self.sum(inside, times)?.root().ok_or_else(|| fault(place(atom), message))
            }
            _ => Err(unread(atom)),
        }
    }

    fn look_up(&mut self, symbol: &Token, times: &[usize]) -> Result<Surd> {
        if let Some(place) = self.script.unfollowed.get(symbol.text) {
            return Err(not_followed(symbol.text, place.clone()));
        }
        let all = self.script.assignments.get(symbol.text).map_or(&[][..], Vec::as_slice);
        for (position, time) in times.iter().enumerate() {
            let earlier = all.partition_point(|assignment| place(assignment.value).end <= *time);
            if let Some(last) = all[..earlier].last() {
                let mut times = times[position..].to_vec();
                if !last.delayed {
                    times.insert(0, last.value[0].start);
                }
                return self.sum(last.value, &times);
            }
        }
        Ok(Rational::from(Poly::from(self.unknown(symbol)?)).into())
    }

    fn unknown(&mut self, symbol: &Token) -> Result<Var> {
        if let Some(var) = self.spellings.get(symbol.text) {
            return Ok(var);
        }
        let count = self.spellings.var(symbol.text).index() + 1;
        limit(count, MAX_UNKNOWNS, "unknowns", symbol.start..symbol.end)?;
        let is_free = |name: &String| {
            name.is_ascii() && reads_as_itself(name) && self.symbols.get(name).is_none()
        };
        let mut names =
            [plain(symbol.text)].into_iter().chain((1..).map(|number| format!("x{number}")));
        let name = names.find(is_free).expect("the numbers do not end");
        if name != symbol.text {
            self.notes.push(format!("the symbol {} is called {name}", symbol.text));
        }
        Ok(self.symbols.var(name))
    }

    fn spend(&mut self, value: Surd, tokens: &[Token]) -> Result<Surd> {
        self.work += value.size();
        limit(value.size(), MAX_SIZE, "terms in a value", place(tokens))?;
        limit(self.work, MAX_WORK, "terms in all the arithmetic of a file", place(tokens))?;
        Ok(value)
    }
}
