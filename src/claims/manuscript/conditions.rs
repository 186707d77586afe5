//! TeX's conditionals. One that can be decided is followed. Of any other, every branch is read,
//! and all that stands in it is in doubt.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::define::is_undefined;
use super::expand::Expander;
use super::known::known;
use super::meanings::Value;
use super::tokens::{Atom, Token, Why};

/// A conditional that is open.
pub struct Conditional {
    /// Whether it is known to be taken.
    is_taken: bool,
    /// The outermost conditional around it that is not decided.
    pub doubt: Option<Why>,
    pub opener: Token,
}

/// Whether `\name` is closed by `\fi`.
pub fn is_conditional(name: &str) -> bool {
    name.starts_with("if") && known(name).is_none()
}

impl Expander {
    /// Acts on a conditional, `\else` or `\fi`. Returns whether the token is one.
    pub fn condition(&mut self, token: &Token) -> bool {
        match token.name() {
            "unless" => {
                let Some(next) = self.pending.solid_if(|_| true) else { return true };
                let next = self.builtin(next);
                let holds = self.decide(&next).filter(|_| token.doubt.is_none());
                self.enter(&next, holds.map(|holds| !holds));
            }
            "else" if self.branches.pop_if(|branch| branch.is_taken).is_some() => {
                self.skip_branch(false);
            }
            "else" | "or" => {}
            "fi" | "repeat" => _ = self.branches.pop(),
            "ifthenelse" => {
                let Some(holds) = self.decide_test(token) else { return false };
                let [_, yes, no] = [(); 3].map(|()| self.pending.argument());
                self.pending.put(if holds { yes } else { no }.unwrap_or_default());
            }
            name if is_conditional(name) => {
                let holds = self.decide(token);
                self.enter(token, holds);
            }
            _ => return false,
        }
        true
    }

    fn decide(&mut self, token: &Token) -> Option<bool> {
        let mut operand = || self.pending.solid_if(|_| true);
        let holds = match token.name() {
            "iftrue" => true,
            "iffalse" => false,
            "ifmmode" => self.scopes.innermost().in_formula,
            "ifdefined" => operand().filter(|name| self.is_certain_macro(name)).map(|_| true)?,
            "ifx" => {
                let (a, b) = operand().zip(operand())?;
                let differs = |a, b: &Token| self.is_certain_macro(a) && is_undefined(b.name());
                (differs(&a, &b) || differs(&b, &a)).then_some(false)?
            }
            _ => return None,
        };
        // A hook runs later, and its `\fi` may be in another hook.
        (token.doubt.is_none() && !self.scopes.innermost().is_hook).then_some(holds)
    }

    /// Decides the test of `\ifthenelse`, and leaves it where it is.
    fn decide_test(&mut self, token: &Token) -> Option<bool> {
        let open = self.pending.solid_if(|next| next.is('{'))?;
        let mut holds = None;
        if let Some(mut test) = self.pending.until(&[Atom::Char('}')]) {
            let is_certain = [token].into_iter().chain(&test).all(|token| token.doubt.is_none());
            if is_certain && !self.scopes.innermost().is_hook {
                holds = self.compare_numbers(&test).or_else(|| self.compare_words(&test));
            }
            test.push(test.last().unwrap_or(&open).with(Atom::Char('}')));
            self.pending.put(test);
        }
        self.pending.put(vec![open]);
        holds
    }

    /// As in `\draft = 1`.
    fn compare_numbers(&mut self, test: &[Token]) -> Option<bool> {
        let test = self.text(test).ok()?;
        let (sign, wanted) = [('<', Less), ('=', Equal), ('>', Greater)]
            .into_iter()
            .find(|relation| test.contains(relation.0))?;
        let (left, right) = test.split_once(sign)?;
        let number = |text: &str| text.trim().parse::<i32>().ok();
        Some(number(left)?.cmp(&number(right)?) == wanted)
    }

    /// As in `\equal{\version}{draft}`.
    fn compare_words(&mut self, test: &[Token]) -> Option<bool> {
        let (_, words) = test.split_first().filter(|(first, _)| first.name() == "equal")?;
        let words = self.text(words).ok().filter(|_| self.meaning("equal").is_none())?;
        let (left, right) = words.strip_prefix('{')?.strip_suffix('}')?.split_once("}{")?;
        let is_word = |text: &str| text.chars().all(|c| c.is_ascii_alphanumeric());
        (is_word(left) && is_word(right)).then_some(left == right)
    }

    fn is_certain_macro(&self, token: &Token) -> bool {
        self.meanings.get(token.name()).is_some_and(|meaning| meaning.is_certain_macro())
    }

    fn enter(&mut self, token: &Token, holds: Option<bool>) {
        if holds == Some(false) && !self.skip_branch(true) {
            return;
        }
        let mut doubt = self.branches.last().and_then(|outer| outer.doubt.clone());
        if holds.is_none() {
            let cause = format!("under the condition at {}", self.place(token));
            self.doubts
                .push(format!("a part of this may not be printed: it stands {cause}").into());
            doubt.get_or_insert(cause.into());
        }
        self.branches.push(Conditional { is_taken: holds.is_some(), doubt, opener: token.clone() });
    }

    /// Passes over all up to `\fi`, or up to `\else` if wanted. Returns whether it was `\else`.
    fn skip_branch(&mut self, ends_at_else: bool) -> bool {
        let (mut open, mut is_declared) = (1, false);
        while let Some(token) = self.pending.next_if(|_| open > 0) {
            let Atom::Command(_) = token.atom else { continue };
            let token = self.builtin(token);
            let value = self.meaning(token.name()).and_then(|meaning| meaning.value.as_ref());
            match token.name() {
                _ if matches!(value, Some(Value::Macro(_))) || is_declared => {}
                "fi" => open -= 1,
                "else" if open == 1 && ends_at_else => return true,
                name => open += usize::from(is_conditional(name)),
            }
            is_declared = token.name() == "newif";
        }
        false
    }
}
