//! The definitions that the reader follows.

use super::expand::Expander;
use super::known::{Known, is_algebra, known};
use super::meanings::{Life, Macro, Value};
use super::tokens::{Atom, Token, spelled};
use crate::text::spellings::{Meaning, meaning};

impl Expander {
    /// Reads the definition that `definer` starts. Returns nothing if it is malformed.
    pub fn definition(&mut self, definer: &Token) -> Option<()> {
        self.is_global |= matches!(definer.name(), "gdef" | "xdef");
        let name = self.defined_name()?;
        let value = match definer.name() {
            "def" | "gdef" => self.tex_macro(&name, definer, true)?,
            "edef" | "xdef" => self.tex_macro(&name, definer, false)?,
            "let" => return self.copy(&name, definer),
            "newif" => return self.switch(&name, definer),
            "DeclareMathOperator" => {
                let (open, close) = (definer.with(Atom::Char('{')), definer.with(Atom::Char('}')));
                let head = vec![definer.command("operatorname"), open];
                let body = [head, self.pending.argument()?, vec![close]].concat();
                Some(Value::Macro(Macro { body, ..Macro::default() }.into()))
            }
            "newenvironment" | "renewenvironment" => {
                let begin = self.latex_macro()?;
                let end = Macro { body: self.pending.argument()?, ..Macro::default() };
                self.environment(&name, definer, [begin, end]);
                return Some(());
            }
            _ => {
                let definition = self.latex_macro()?;
                if !self.takes_effect(&name, definer, &definition) {
                    return Some(());
                }
                Some(Value::Macro(definition.into()))
            }
        };
        self.define(&name, definer, value);
        Some(())
    }

    /// `\providecommand` yields to a command that exists. So does `\newcommand`, with an error.
    fn takes_effect(&mut self, name: &str, definer: &Token, new: &Macro) -> bool {
        let old = self.meanings.get(name).filter(|old| match &old.value {
            Some(Value::Builtin(Atom::Command(other))) => !is_undefined(other),
            _ => true,
        });
        match (definer.name(), old) {
            ("providecommand", Some(old)) => {
                if let Some(why) = old.doubt.clone() {
                    self.doubt_defined_in(&new.body, name, &why);
                }
                false
            }
            ("providecommand", None) => {
                let is_symbol = matches!(
                    meaning(&format!("\\{name}")),
                    Some(Meaning::Space(_, 1..) | Meaning::Refused(_))
                );
                let exists = is_symbol || is_algebra(name) || known(name) == Some(Known::Short);
                self.meanings.contains_key(name) || !exists
            }
            ("newcommand", Some(old))
                if old.is_certain_macro() && spelled(old.body()) != spelled(&new.body) =>
            {
                let why = format!("is defined a second time by {}", self.quoted(definer));
                let is_ours = old.body().iter().chain([definer]).all(|token| !token.is_internal);
                if is_ours {
                    self.doubt(name, why.into(), definer);
                }
                !is_ours
            }
            _ => true,
        }
    }

    /// An environment is two commands, which are kept or passed over together.
    fn environment(&mut self, name: &str, definer: &Token, parts: [Macro; 2]) {
        let has_internals = |part: &Macro| part.body.iter().any(|token| token.name().contains('@'));
        if known(name).is_some() && parts.iter().any(has_internals) {
            return;
        }
        for (name, part) in [name.into(), format!("end{name}")].into_iter().zip(parts) {
            self.define(&name, definer, Some(Value::Macro(part.into())));
        }
    }

    fn copy(&mut self, name: &str, definer: &Token) -> Option<()> {
        self.pending.solid_if(|token| token.is('='));
        let other = self.pending.solid_if(|_| true)?;
        let meaning = self.meaning(other.name()).cloned().unwrap_or_default();
        let doubt =
            meaning.doubt.map(|why| format!("is a copy of `\\{}`, which {why}", other.name()));
        self.define(name, definer, Some(meaning.value.unwrap_or(Value::Builtin(other.atom))));
        if let Some(why) = doubt.filter(|_| self.meanings.contains_key(name)) {
            self.doubt_for(Life::Group, name, &why.into());
        }
        Some(())
    }

    /// `\newif\ifdraft` also makes `\drafttrue` and `\draftfalse`.
    fn switch(&mut self, name: &str, definer: &Token) -> Option<()> {
        for state in ["true", "false"] {
            let body =
                ["let", name, &format!("if{state}")].map(|name| definer.command(name)).into();
            let setter = Value::Macro(Macro { body, ..Macro::default() }.into());
            self.define(&format!("{}{state}", name.get(2..)?), definer, Some(setter));
        }
        self.define(name, definer, Some(Value::Builtin(Atom::Command("iffalse".into()))));
        Some(())
    }

    fn defined_name(&mut self) -> Option<String> {
        self.pending.solid_if(|token| token.is('*'));
        let mut tokens = self.pending.argument()?;
        tokens.retain(|token| !token.is_blank());
        let name = match &tokens[..] {
            [Token { atom: Atom::Command(name), .. }] => name.to_string(),
            _ => spelled(&tokens),
        };
        (!name.is_empty()).then_some(name)
    }

    /// `[count][default]{body}`.
    fn latex_macro(&mut self) -> Option<Macro> {
        let count = self.pending.option().map_or(Ok(0), |count| spelled(&count).parse());
        let ends = vec![Vec::new(); count.ok().filter(|count| *count <= 9)?];
        let (default, body) = (self.pending.option(), self.pending.argument()?);
        Some(Macro { ends, default, body: with_inner_parameters(body) })
    }

    /// `#1#2\stop{body}`. There is no value if it is not followed, or if fixed text comes first.
    fn tex_macro(
        &mut self,
        name: &str,
        definer: &Token,
        is_followed: bool,
    ) -> Option<Option<Value>> {
        let pattern = self.pending.until(&[Atom::Char('{')])?;
        let body = self.pending.until(&[Atom::Char('}')])?;
        let parts = pattern.split(|token| matches!(token.atom, Atom::Parameter(_)));
        let mut ends = parts.map(|end| Vec::from_iter(end.iter().filter_map(Token::seen).cloned()));
        if ends.next().is_some_and(|lead| lead.is_empty()) && is_followed {
            let body = with_inner_parameters(body);
            return Some(Some(Value::Macro(
                Macro { ends: ends.collect(), default: None, body }.into(),
            )));
        }
        let why = format!("is defined by {}", self.quoted(definer));
        let used = body.into_iter().filter(|token| token.name() != "noexpand");
        self.doubt_defined_in(&Vec::from_iter(used), name, &why.into());
        Some(None)
    }
}

/// What LaTeX takes for a command that is not defined.
pub fn is_undefined(name: &str) -> bool {
    ["relax", "undefined", "@undefined"].contains(&name)
}

/// In a body, `##1` is the first parameter of a macro that it defines. Such a parameter is counted
/// from 9, and each expansion takes 9 off.
fn with_inner_parameters(body: Vec<Token>) -> Vec<Token> {
    let mut kept: Vec<Token> = Vec::with_capacity(body.len());
    for mut token in body {
        if let Atom::Parameter(index) = &mut token.atom
            && kept.pop_if(|before| before.is('#')).is_some()
        {
            *index += 9;
        }
        kept.push(token);
    }
    kept
}
