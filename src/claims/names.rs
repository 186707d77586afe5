//! Tokens to names, with their accents, primes and subscripts.

use super::error::Result;
use super::latex::is_function;
use super::parser::Parser;
use super::syntax::{Expr, Name, Subscript, is_numeral};
use super::token::{Kind, Token, named_letter, spell};

/// In LaTeX, up to this many letters in a row are a product. More look like a word.
const LONGEST_PRODUCT: usize = 3;
/// Short words that are far more likely to be prose than products.
const PROSE: [&str; 9] = ["and", "or", "for", "if", "iff", "let", "so", "the", "is"];

/// The letters that start `tokens` and touch each other.
pub fn leading_letters(tokens: &[Token]) -> String {
    let mut end = tokens.first().map_or(0, |first| first.span.start);
    let letters = tokens.iter().map_while(|token| match token.kind {
        Kind::Letter(c) if std::mem::replace(&mut end, token.span.end) == token.span.start => {
            Some(c)
        }
        _ => None,
    });
    letters.collect()
}

impl Parser<'_> {
    /// A name, and the exponent that may stand before or after its subscript.
    pub fn name(&mut self) -> Result<(Name, Option<Expr>)> {
        let mut name = self.bare_name()?;
        let is_typed = matches!(self.tokens[self.position - 1].kind, Kind::Letter(_));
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
        Ok(Name { base: self.base(LONGEST_PRODUCT)?, primes: 0, subscripts: Vec::new() })
    }

    fn base(&mut self, longest_product: usize) -> Result<String> {
        let start = self.here();
        let base = match self.kind(0) {
            Some(Kind::Letter(_)) => return self.letters(longest_product),
            Some(Kind::Named(name)) => (*name).to_owned(),
            Some(Kind::Text(word)) if self.words.contains(&**word) => word.to_string(),
            Some(Kind::Text(_)) => {
                return start.fail("text is not read; remove it, or declare a name with `var`");
            }
            Some(Kind::Accent(accent)) => {
                self.position += 1;
                let braced = self.eat("{");
                let letter = self.nested(|parser| parser.base(longest_product))?;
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

    /// A word that is known, or else one letter.
    fn letters(&mut self, longest_product: usize) -> Result<String> {
        let start = self.here();
        let run = leading_letters(&self.tokens[self.position..]);
        let length = run.chars().count();
        if length > 1 && self.position >= self.product_end {
            let declared = self.words.get(&run).map(String::as_str);
            if let Some(word) = named_letter(&run).or(declared) {
                self.position += length;
                return Ok(word.into());
            }
            let span = start.to(self.tokens[self.position + length - 1].span);
            let is_subscript = self.position > 0 && self.tokens[self.position - 1].is("_");
            if is_function(&run) && !is_subscript {
                return span.fail(format!("`{run}` is not a polynomial"));
            } else if !self.latex || length > longest_product || PROSE.contains(&run.as_str()) {
                let spaced = run.chars().map(String::from).collect::<Vec<_>>().join(" ");
                let name = match is_subscript || !run.is_ascii() {
                    true => format!("a subscript in braces, as in `x_{{{run}}}`"),
                    false => format!("a line `var {run}`"),
                };
                return span.fail(format!(
                    "`{run}` may be a name or a product; write `{spaced}`, or {name}"
                ));
            }
            self.product_end = self.position + length;
        }
        self.position += 1;
        Ok(run.chars().next().and_then(spell).unwrap_or_default())
    }

    fn subscripts(&mut self) -> Result<Vec<Subscript>> {
        if !self.sees(0, "{") {
            let only = if let Some(text) = self.literal()? {
                text
            } else if self.sees_digit(0) {
                self.expect_short_script()?;
                Subscript::Atoms(vec![self.digits()])
            } else {
                // `x_iy_i` is common, but `x_max` is a slip.
                Subscript::Atoms(vec![self.base(2)?])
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
        let mut depth = 0;
        let outermost = self.tokens[self.position..].iter().map_while(|token| {
            let is_outer = depth == 0;
            depth += token.nesting();
            (!(is_outer && token.is(",}"))).then_some(is_outer.then_some(token))
        });
        let entry: Vec<&Token> = outermost.flatten().collect();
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
                _ => atoms.push(self.label_letter()?),
            }
        }
        Ok(Subscript::Atoms(atoms))
    }

    /// In a label, any letters may stand side by side.
    fn label_letter(&mut self) -> Result<String> {
        if let Some(Kind::Letter(letter)) = self.kind(0) {
            if self.position >= self.product_end {
                let run = leading_letters(&self.tokens[self.position..]);
                if named_letter(&run).is_some() || self.words.contains(&run) {
                    return self.base(usize::MAX);
                }
                self.product_end = self.position + run.chars().count();
            }
            self.position += 1;
            return Ok(spell(*letter).unwrap_or_default());
        }
        self.base(1)
    }
}
