//! What is still to be read, and the ways in which TeX takes an argument from it.

use std::iter::from_fn;
use std::mem::take;

use super::tokens::{Atom, Token, Tokenizer};

/// The most tokens that macros may make or search, and the most in one argument.
pub const MAX_WORK: usize = 10_000_000;
pub const MAX_ARGUMENT: usize = 500_000;

#[derive(Default)]
pub struct Pending {
    /// The next token is last, so that an expansion goes on top.
    tokens: Vec<Token>,
    /// The open files, each with the tokens that come after it.
    files: Vec<(Tokenizer, Vec<Token>)>,
    pub work: usize,
}

impl Iterator for Pending {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        if let Some(token) = self.tokens.pop().or_else(|| self.files.last_mut()?.0.next()) {
            return Some(token);
        }
        let (Tokenizer { file, line, .. }, after) = self.files.pop()?;
        self.tokens = after;
        Some(Token {
            atom: Atom::FileEnd,
            file,
            line,
            depth: 0,
            is_internal: false,
            is_copy: false,
            doubt: None,
        })
    }
}

impl Pending {
    /// Reads this file before all else.
    pub fn open(&mut self, file: Tokenizer) {
        self.files.push((file, take(&mut self.tokens)));
    }

    pub fn put(&mut self, tokens: Vec<Token>) {
        self.work += tokens.len();
        self.tokens.extend(tokens.into_iter().rev());
    }

    /// Ends the reading, because a limit is passed.
    pub fn exhaust(&mut self) {
        self.work = MAX_WORK + 1;
    }

    pub fn is_exhausted(&self) -> bool {
        self.work > MAX_WORK
    }

    /// Takes the next token of this file, if it is wanted.
    pub fn next_if(&mut self, wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        let token = self.next()?;
        self.tokens.push(token);
        self.tokens.pop_if(|token| token.atom != Atom::FileEnd && wanted(token))
    }

    /// Blanks and then the next `count` other tokens, or as many as a name could need.
    fn take_ahead(&mut self, count: usize) -> Vec<Token> {
        let mut solid = 0;
        let next = || {
            let token = self.next_if(|_| solid < count)?;
            solid += usize::from(!token.is_blank());
            Some(token)
        };
        from_fn(next).take(MAX_ARGUMENT).collect()
    }

    /// The next `count` tokens that are no blank or comment. They stay where they are.
    pub fn ahead(&mut self, count: usize) -> Vec<Token> {
        let taken = self.take_ahead(count);
        let solid = Vec::from_iter(taken.iter().filter(|token| !token.is_blank()).cloned());
        self.work += (taken.len() - solid.len()) / 64;
        self.tokens.extend(taken.into_iter().rev());
        solid
    }

    /// Takes the next token that is no blank or comment, if it is wanted.
    pub fn solid_if(&mut self, wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        let mut taken = self.take_ahead(1);
        let found = taken.pop_if(|token| !token.is_blank() && wanted(token));
        if found.is_none() {
            self.work += taken.len() / 64;
            self.tokens.extend(taken.into_iter().rev());
        }
        found
    }

    /// Takes one token, or the inside of a pair of braces.
    pub fn argument(&mut self) -> Option<Vec<Token>> {
        let first = self.solid_if(|token| !token.is('}'))?;
        if first.is('{') { self.until(&[Atom::Char('}')]) } else { Some(vec![first]) }
    }

    /// Takes the next `N` pairs of braces, if they come and their insides are wanted.
    pub fn groups_if<const N: usize>(&mut self, wanted: impl Fn(&[Vec<Token>; N]) -> bool) -> bool {
        let mut taken = Vec::new();
        let groups = [(); N].map(|()| {
            let open = self.solid_if(|token| token.is('{'))?;
            let Some(inside) = self.until(&[Atom::Char('}')]) else {
                self.put(vec![open]);
                return None;
            };
            let close = inside.last().unwrap_or(&open).with(Atom::Char('}'));
            taken.extend([vec![open], inside.clone(), vec![close]].concat());
            Some(inside)
        });
        let is_wanted =
            groups.iter().all(Option::is_some) && wanted(&groups.map(Option::unwrap_or_default));
        if !is_wanted {
            self.put(taken);
        }
        is_wanted
    }

    /// Takes the inside of a pair of square brackets, if one comes next.
    pub fn option(&mut self) -> Option<Vec<Token>> {
        self.solid_if(|token| token.is('['))?;
        self.delimited(&[Atom::Char(']')])
    }

    /// As [`Self::until`], but TeX takes away one pair of braces around the whole.
    pub fn delimited(&mut self, end: &[Atom]) -> Option<Vec<Token>> {
        let mut tokens = self.until(end)?;
        let first = tokens.iter().position(|token| token.seen().is_some()).unwrap_or(0);
        let mut open = 0;
        let length = tokens[first..].iter().position(|token| {
            open += token.nesting();
            open == 0
        });
        let last = first + length.unwrap_or(0);
        if last > first && tokens[last + 1..].iter().all(|token| token.seen().is_none()) {
            tokens.truncate(last);
            tokens.drain(..=first);
        }
        Some(tokens)
    }

    /// Takes all up to `end` outside braces, and drops `end` and comments.
    pub fn until(&mut self, end: &[Atom]) -> Option<Vec<Token>> {
        // The positions of the tokens that TeX sees outside braces.
        let (mut taken, mut outer, mut open) = (Vec::new(), Vec::new(), 0);
        while let Some(token) = self.next_if(|_| open >= 0) {
            let is_outer = open == 0 && token.seen().is_some();
            outer.extend(is_outer.then_some(taken.len()));
            open += token.nesting();
            taken.push(token);
            self.work += end.len() / 8;
            if taken.len() > MAX_ARGUMENT + end.len() || self.is_exhausted() {
                self.exhaust();
                break;
            }
            let Some(start) = outer.len().checked_sub(end.len()).filter(|_| is_outer) else {
                continue;
            };
            if outer[start..].iter().filter_map(|at| taken[*at].seen()).eq(end) {
                taken.truncate(outer[start]);
                taken.retain(|token| !matches!(token.atom, Atom::Aside(_)));
                return Some(taken);
            }
        }
        self.put(taken);
        None
    }

    /// Drops the rest of the file that is being read, from the first token that is not `kept`.
    pub fn drop_file(&mut self, kept: impl Fn(&Token) -> bool) {
        let kept = from_fn(|| self.next_if(&kept)).take(MAX_ARGUMENT).collect();
        while self.next_if(|_| true).is_some() {}
        self.put(kept);
    }
}
