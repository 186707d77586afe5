//! Tokens to names, with their accents, primes and subscripts.

use super::parser::Parser;
use crate::claims::doubt::raised;
use crate::claims::error::Result;
use crate::claims::lex::token::{Kind, Token};
use crate::claims::syntax::{Expr, Name, Node, Subscript, is_numeral};
use crate::text::spellings::is_among;

impl Parser<'_> {
    /// A letter, and the digits that follow it in `k12`.
    pub fn first_of_name(&mut self) -> Result<Name> {
        let mut name = Name::plain(self.base()?);
        let is_typed =
            matches!(self.tokens[self.position - 1].kind, Kind::Letter(_) | Kind::Word(_));
        if is_typed && self.sees_digit(0) && self.touches(0) {
            name.subscripts.push(Subscript::Atoms(vec![self.digits()]));
        }
        Ok(name)
    }

    /// Reads the primes and scripts of a name, in any order, and returns its exponent. A label
    /// has none, and nor has a family.
    pub fn scripts(&mut self, name: &mut Name, is_label: bool) -> Result<Option<Expr>> {
        let (mut exponent, mut is_bracketed) = (None, false);
        loop {
            if exponent.is_none() && self.eat("'") {
                name.primes += 1;
            } else if name.subscripts.is_empty() && self.eat("_") {
                name.subscripts = self.nested(Self::subscripts)?;
            } else if exponent.is_some() || !self.sees(0, "^") {
                break;
            } else if name.upper.is_empty() && self.sees_upper(is_label) {
                exponent = self.upper(name)?;
            } else {
                is_bracketed = self.sees(1, "{") && self.sees(2, "([⟨");
                exponent = self.exponent()?;
                is_bracketed &= self.tokens[self.position - 2].is(")]⟩");
            }
        }
        let is_index = |_: &mut Expr| {
            let is_family = || self.vocabulary.families.contains(&name.to_string());
            name.upper.is_empty() && (is_label || is_family())
        };
        if let Some(index) = exponent.take_if(is_index) {
            name.upper.push(match index.node {
                Node::Number(digits) if is_numeral(&digits) => Subscript::Atoms(vec![digits]),
                Node::Name(letter) if letter.is_plain() => Subscript::Atoms(vec![letter.base]),
                Node::Add(_) => Subscript::Arithmetic(index),
                _ => return index.span.fail("this is not one index; write a power as `(Q^i)^2`"),
            });
        } else if exponent.is_some()
            && (is_bracketed || self.is_like_family(name))
            && !self.vocabulary.is_number(&name.base)
        {
            self.warn(raised(&name.to_string()));
        }
        Ok(exponent)
    }

    /// Whether a name such as `Q_1` may be one of a family such as `Q_i`.
    fn is_like_family(&self, name: &Name) -> bool {
        let is_numbered =
            matches!(&name.subscripts[..], [Subscript::Atoms(atoms)] if is_numeral(&atoms[0]));
        let start = format!("{}_", name.base);
        let next = self.vocabulary.families.range(start.clone()..).next();
        is_numbered && name.upper.is_empty() && next.is_some_and(|text| text.starts_with(&start))
    }

    /// Whether the `^` here starts `^{(i)}`, `^{(i)2}`, `^{\text{SM}}` or, in a label, `^+`.
    fn sees_upper(&self, is_label: bool) -> bool {
        let is_text = |at| match self.kind(at) {
            Some(Kind::Text(text)) => text.contains(char::is_alphabetic),
            _ => is_label && self.sees(at, "+-"),
        };
        if !self.sees(1, "{") || !self.sees(2, "(") {
            return is_text(1) || self.sees(1, "{") && is_text(2) && self.sees(3, "}");
        }
        // `^{(2k)}` is a number times an index.
        let is_atom = |t: &&Token| t.is_digit() || t.letter().is_some() && !self.sees_digit(3);
        let atoms = self.tokens[self.position + 3..].iter().take_while(is_atom).count();
        let end = 3 + if is_text(3) { 1 } else { atoms };
        end > 3
            && self.sees(end, ")")
            && self.sees(end + 1 + usize::from(self.sees_digit(end + 1)), "}")
    }

    /// What `sees_upper` saw. It may end in an exponent.
    fn upper(&mut self, name: &mut Name) -> Result<Option<Expr>> {
        let [_, is_braced, is_bracketed] = ["^", "{", "("].map(|sign| self.eat(sign));
        name.upper.push(self.literal()?.map_or_else(|| self.atoms(), Ok)?);
        if let [Subscript::Text(text)] = &name.upper[..] {
            let is_matrix = name.base.starts_with(char::is_uppercase) && name.subscripts.is_empty();
            let is_transpose = is_among("T tr Tr", text) || is_matrix && is_among("t H", text);
            if is_transpose && !is_bracketed && !self.vocabulary.is_number(&name.base) {
                self.warn(format!(
                    "the `{text}` above `{}` is read as a label, but may transpose a matrix; for a \
                     number, list its letter after `var`",
                    name.base
                ));
            }
        }
        let has_exponent = is_bracketed && self.eat(")") && self.sees_digit(0);
        let exponent = has_exponent.then(|| self.number()).transpose()?;
        self.position += usize::from(is_braced);
        Ok(exponent)
    }

    /// A letter or a word, with its accents.
    pub fn base(&mut self) -> Result<String> {
        let start = self.here();
        if let Some(letter) = self.tokens.get(self.position).and_then(Token::letter) {
            self.position += 1;
            return Ok(letter);
        }
        match self.kind(0) {
            Some(Kind::Accent(accent)) => {
                self.position += 1;
                let braced = self.eat("{");
                let letter = self.nested(Self::base)?;
                if braced && !self.eat("}") {
                    return start.fail("an accent takes one letter, as in `\\bar{u}_R`");
                }
                Ok(format!("\\{accent}{{{letter}}}"))
            }
            Some(Kind::Text(_)) => {
                start.fail("text is not read; remove it, or declare a name with `var`")
            }
            _ => start.fail("expected a letter, a digit or braces here"),
        }
    }

    fn subscripts(&mut self) -> Result<Vec<Subscript>> {
        if !self.sees(0, "{") {
            let only = match self.literal()? {
                Some(text) => text,
                None if self.sees_digit(0) => {
                    self.expect_short_script()?;
                    Subscript::Atoms(vec![self.digits()])
                }
                None => Subscript::Atoms(vec![self.base()?]),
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

    /// The bracket of `z(u_R)`.
    pub fn field(&mut self) -> Result<Subscript> {
        let open = &self.tokens[self.position];
        self.position += 1;
        let field = self.subscript()?;
        self.close(open)?;
        match field {
            Subscript::Arithmetic(sum) => sum.span.fail("a charge takes the name of one field"),
            field => Ok(field),
        }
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
        if self.sees(1, ",})")
            && let Some(text) = self.literal()?
        {
            return Ok(text);
        }
        // In this field B − L and B + L are labels, whatever values B and L have.
        let is_letter = |ahead, letter| self.kind(ahead) == Some(&Kind::Letter(letter));
        if is_letter(0, 'B') && self.sees(1, "+-") && is_letter(2, 'L') && self.sees(3, ",}") {
            let label = if self.sees(1, "+") { "B+L" } else { "B-L" };
            self.position += 3;
            return Ok(Subscript::Text(label.into()));
        }
        let before = &self.tokens[self.position - 1];
        let depth = before.depth + usize::from(before.is("{("));
        let rest = self.tokens[self.position..].iter().filter(|token| token.depth <= depth);
        let entry: Vec<&Token> =
            rest.take_while(|token| token.depth == depth && !token.is(",")).collect();
        let has_sign = entry.windows(2).any(|pair| pair[1].is("+-") && !pair[0].is("_^"));
        if has_sign || self.sees(0, "+-") || entry.iter().any(|token| token.is("*/(")) {
            let index = self.expression()?;
            let is_compound = index.children().len() > 1 && !matches!(index.node, Node::Power(_));
            if is_compound && index.names().is_empty() {
                return index.span.fail(
                    "this subscript may be a label or arithmetic; write it as `_{\\text{1-2}}`, or \
                     write its value",
                );
            }
            return Ok(Subscript::Arithmetic(index));
        }
        if entry.iter().any(|token| token.is("_'^")) {
            let mut name = self.first_of_name()?;
            return match self.scripts(&mut name, true)? {
                None => Ok(Subscript::Name(name)),
                Some(exponent) => exponent.span.fail("a label has no exponent"),
            };
        }
        self.atoms()
    }

    fn atoms(&mut self) -> Result<Subscript> {
        let mut atoms: Vec<String> = Vec::new();
        while atoms.is_empty() || self.kind(0).is_some() && !self.sees(0, ",)}") {
            match atoms.last_mut() {
                Some(last) if self.sees_digit(0) && is_numeral(last) => *last += &self.digits(),
                _ if self.sees_digit(0) => atoms.push(self.digits()),
                _ => atoms.push(self.base()?),
            }
        }
        Ok(Subscript::Atoms(atoms))
    }
}
