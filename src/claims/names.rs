//! Tokens to names, with their accents, primes and subscripts.

use super::error::Result;
use super::parser::Parser;
use super::spellings::spell;
use super::syntax::{Expr, Name, Subscript, is_numeral};
use super::token::{Kind, Token};

impl Parser<'_> {
    /// A name, and the exponent that may stand before or after its subscript.
    pub fn name(&mut self) -> Result<(Name, Option<Expr>)> {
        let mut name = self.bare_name()?;
        let is_typed =
            matches!(self.tokens[self.position - 1].kind, Kind::Letter(_) | Kind::Word(_));
        if is_typed && self.sees_digit(0) && self.touches(0) {
            name.subscripts.push(Subscript::Atoms(vec![self.digits()]));
        }
        let mut exponent = None;
        loop {
            if exponent.is_none() && self.eat("'") {
                name.primes += 1;
            } else if name.subscripts.is_empty() && self.eat("_") {
                name.subscripts = self.nested(Self::subscripts)?;
            } else if exponent.is_none() && self.sees(0, "^") {
                exponent = self.exponent()?;
            } else {
                return Ok((name, exponent));
            }
        }
    }

    pub fn bare_name(&mut self) -> Result<Name> {
        self.base().map(Name::plain)
    }

    fn base(&mut self) -> Result<String> {
        let start = self.here();
        let base = match self.kind(0) {
            Some(Kind::Letter(letter)) => spell(*letter).unwrap_or_default(),
            Some(Kind::Named(name)) => (*name).to_owned(),
            Some(Kind::Word(word)) => word.clone(),
            Some(Kind::Text(_)) => {
                return start.fail("text is not read; remove it, or declare a name with `var`");
            }
            Some(Kind::Accent(accent)) => {
                self.position += 1;
                let braced = self.eat("{");
                let letter = self.nested(Self::base)?;
                if braced && !self.eat("}") {
                    return start.fail("an accent takes one letter, as in `\\bar{u}_R`");
                }
                return Ok(format!("\\{accent}{{{letter}}}"));
            }
            _ => return start.fail("expected a letter, a digit or braces here"),
        };
        self.position += 1;
        Ok(base)
    }

    fn subscripts(&mut self) -> Result<Vec<Subscript>> {
        if !self.sees(0, "{") {
            let only = if let Some(text) = self.literal()? {
                text
            } else if self.sees_digit(0) {
                self.expect_short_script()?;
                Subscript::Atoms(vec![self.digits()])
            } else {
                Subscript::Atoms(vec![self.base()?])
            };
            return Ok(vec![only]);
        }
        let open = &self.tokens[self.position];
        self.position += 1;
        // `S_{_-}` only sets the subscript lower.
        let mut subscripts =
            if self.eat("_") { self.nested(Self::subscripts)? } else { vec![self.subscript()?] };
        while self.eat(",") {
            subscripts.push(self.subscript()?);
        }
        self.close(open)?;
        Ok(subscripts)
    }

    fn literal(&mut self) -> Result<Option<Subscript>> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "+- ".contains(c);
        let text = match self.kind(0) {
            Some(Kind::Sign(sign @ ('+' | '-'))) => sign.to_string(),
            Some(Kind::Text(text)) if !text.is_empty() && text.chars().all(is_plain) => {
                text.replace(' ', "")
            }
            Some(Kind::Text(_)) => {
                return self.here().fail("use only letters, digits, + and - here");
            }
            _ => return Ok(None),
        };
        self.position += 1;
        Ok(Some(Subscript::Text(text)))
    }

    /// One entry in the braces of a subscript.
    fn subscript(&mut self) -> Result<Subscript> {
        if self.sees(1, ",}")
            && let Some(text) = self.literal()?
        {
            return Ok(text);
        }
        // In this field B − L and B + L are labels, whatever values B and L have.
        if let [
            Some(Kind::Letter('B')),
            Some(Kind::Sign(sign @ ('+' | '-'))),
            Some(Kind::Letter('L')),
        ] = [0, 1, 2].map(|ahead| self.kind(ahead))
            && self.sees(3, ",}")
        {
            self.position += 3;
            return Ok(Subscript::Text(format!("B{sign}L")));
        }
        let depth = self.tokens[self.position - 1].depth
            + usize::from(self.tokens[self.position - 1].is("{"));
        let rest = self.tokens[self.position..].iter().filter(|token| token.depth <= depth);
        let entry: Vec<&Token> =
            rest.take_while(|token| token.depth == depth && !token.is(",")).collect();
        let has_sign = entry.windows(2).any(|pair| pair[1].is("+-") && !pair[0].is("_"));
        if has_sign || self.sees(0, "+-") || entry.iter().any(|token| token.is("*/(")) {
            return Ok(Subscript::Arithmetic(self.expression()?));
        }
        if entry.iter().any(|token| token.is("_'^")) {
            let start = self.here();
            return match self.name()? {
                (name, None) => Ok(Subscript::Name(name)),
                _ => self.since(start).fail("a label has no exponent; put an index in brackets"),
            };
        }
        let mut atoms: Vec<String> = Vec::new();
        while atoms.is_empty() || self.kind(0).is_some() && !self.sees(0, ",}") {
            match atoms.last_mut() {
                Some(last) if self.sees_digit(0) && is_numeral(last) => *last += &self.digits(),
                _ if self.sees_digit(0) => atoms.push(self.digits()),
                _ => atoms.push(self.base()?),
            }
        }
        Ok(Subscript::Atoms(atoms))
    }
}
