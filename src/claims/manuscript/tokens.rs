//! TeX source as TeX sees it: commands and characters, each with its line.

use std::rc::Rc;

use crate::text::spellings::command_name;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Atom {
    Char(char),
    /// Without its backslash.
    Command(Rc<str>),
    /// `#1` to `#9`, counted from 0.
    Parameter(usize),
    /// A comment, or verbatim text.
    Aside(Rc<str>),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub atom: Atom,
    pub file: usize,
    pub line: usize,
    /// How many macros were expanded, one within another, to make it.
    pub depth: usize,
}

impl Token {
    pub fn is(&self, c: char) -> bool {
        self.atom == Atom::Char(c)
    }

    /// The name of a command, or else nothing.
    pub fn name(&self) -> &str {
        if let Atom::Command(name) = &self.atom { name } else { "" }
    }

    /// Another atom in the same place.
    pub fn with(&self, atom: Atom) -> Self {
        Self { atom, ..*self }
    }

    /// How it changes the number of open braces.
    pub fn nesting(&self) -> i64 {
        i64::from(self.is('{')) - i64::from(self.is('}'))
    }

    fn is_blank(&self) -> bool {
        matches!(self.atom, Atom::Char(' ' | '\t' | '\n') | Atom::Aside(_))
    }
}

/// Environments whose content TeX does not read as TeX.
const VERBATIM: [&str; 6] =
    ["verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment"];

/// Splits `text`, in which each of `comment_marks` hides the rest of its line.
pub fn tokenize(text: &str, file: usize, comment_marks: &str) -> Vec<Token> {
    let (mut tokens, mut rest, mut line) = (Vec::new(), text, 1);
    while let Some(c) = rest.chars().next() {
        let after = &rest[c.len_utf8()..];
        let aside = |length: usize| (Atom::Aside(rest[..length].into()), length);
        let (atom, length) = match (c, after.bytes().next()) {
            ('#', Some(digit @ b'1'..=b'9')) => (Atom::Parameter(usize::from(digit - b'1')), 2),
            _ if comment_marks.contains(c) => aside(rest.find('\n').unwrap_or(rest.len())),
            ('\\', _) => match verbatim_length(rest) {
                Some(length) => aside(length),
                None => {
                    let name = command_name(after);
                    (Atom::Command(name.into()), 1 + name.len())
                }
            },
            _ => (Atom::Char(c), c.len_utf8()),
        };
        tokens.push(Token { atom, file, line, depth: 0 });
        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    tokens
}

fn verbatim_length(text: &str) -> Option<usize> {
    if command_name(&text[1..]) == "verb" {
        let body = text[r"\verb".len()..].trim_start_matches('*');
        let mark = body.chars().next()?;
        let inside = &body[mark.len_utf8()..];
        let after = inside.split_once([mark, '\n']).map_or("", |parts| parts.1);
        return Some(text.len() - after.len());
    }
    let inside = text.strip_prefix(r"\begin{")?;
    let opens = |name: &&str| inside.strip_prefix(name).is_some_and(|rest| rest.starts_with('}'));
    let end = format!(r"\end{{{}}}", VERBATIM.into_iter().find(opens)?);
    Some(text.find(&end).map_or(text.len(), |at| at + end.len()))
}

/// Text that reads back as these atoms.
#[derive(Default)]
pub struct Spelling {
    pub text: String,
    /// The line on which the text ends, from 0.
    pub line: usize,
    after_word: bool,
}

impl Spelling {
    pub fn go_down_to(&mut self, line: usize) {
        (self.line..line).for_each(|_| self.push(&Atom::Char('\n')));
    }

    pub fn push(&mut self, atom: &Atom) {
        let start = self.text.len();
        match atom {
            Atom::Char(c) if self.after_word && c.is_ascii_alphabetic() => {
                self.text.extend([' ', *c])
            }
            Atom::Char(c) => self.text.push(*c),
            Atom::Command(name) => self.text.extend(["\\", name]),
            Atom::Parameter(index) => self.text += &format!("#{}", index + 1),
            Atom::Aside(text) => self.text += text,
        }
        self.line += self.text[start..].matches('\n').count();
        let is_word = |name: &str| name.ends_with(|c: char| c.is_ascii_alphabetic());
        self.after_word = matches!(atom, Atom::Command(name) if is_word(name));
    }
}

/// A name or a label, from its tokens.
pub fn spelled(tokens: &[Token]) -> String {
    let mut spelling = Spelling::default();
    tokens.iter().for_each(|token| spelling.push(&token.atom));
    spelling.text.trim().into()
}

/// The most tokens in an argument. A brace that is never closed then costs little.
const MAX_ARGUMENT: usize = 100_000;

/// What is still to be read. The next token is last, so that an expansion goes on top.
#[derive(Default)]
pub struct Pending {
    tokens: Vec<Token>,
    /// How many tokens were put in, or looked at in vain.
    pub work: usize,
}

impl Pending {
    pub fn put(&mut self, tokens: Vec<Token>) {
        self.work += tokens.len();
        self.tokens.extend(tokens.into_iter().rev());
    }

    pub fn next_if(&mut self, wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        self.tokens.pop_if(|token| wanted(token))
    }

    /// Takes the next token that is no space or comment, if it is wanted.
    pub fn solid_if(&mut self, wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        let at = self.tokens.iter().rposition(|token| !token.is_blank())?;
        wanted(&self.tokens[at]).then(|| self.tokens.drain(at..).next())?
    }

    /// Takes one token, or the inside of a pair of braces.
    pub fn argument(&mut self) -> Option<Vec<Token>> {
        let first = self.solid_if(|token| !token.is('}'))?;
        if first.is('{') { self.until(&[Atom::Char('}')]) } else { Some(vec![first]) }
    }

    /// Takes the inside of a pair of square brackets, if one comes next.
    pub fn option(&mut self) -> Option<Vec<Token>> {
        self.solid_if(|token| token.is('['))?;
        self.delimited(&[Atom::Char(']')])
    }

    /// As [`Self::until`], but TeX takes away one pair of braces around the whole.
    pub fn delimited(&mut self, end: &[Atom]) -> Option<Vec<Token>> {
        let tokens = self.until(end)?;
        let mut open = 0;
        let closes_first = tokens.iter().position(|token| {
            open += token.nesting();
            open == 0
        });
        let is_group = tokens.len() > 1 && closes_first == Some(tokens.len() - 1);
        Some(if is_group { tokens[1..tokens.len() - 1].to_vec() } else { tokens })
    }

    /// Takes all up to `end` outside braces, and drops `end` and comments.
    pub fn until(&mut self, end: &[Atom]) -> Option<Vec<Token>> {
        let mut open = 0;
        for at in (0..self.tokens.len()).rev().take(MAX_ARGUMENT) {
            let ahead = self.tokens[..=at].iter().rev().map(|token| &token.atom);
            if open == 0 && ahead.take(end.len()).eq(end) {
                let mut taken = self.tokens.split_off(at + 1);
                self.tokens.truncate(at + 1 - end.len());
                taken.retain(|token| !matches!(token.atom, Atom::Aside(_)));
                taken.reverse();
                return Some(taken);
            }
            self.work += end.len();
            open += self.tokens[at].nesting();
            if open < 0 {
                break;
            }
        }
        None
    }
}
