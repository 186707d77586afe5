//! Tokens.

use crate::claims::error::Span;
use crate::text::spellings::spell;
pub use crate::text::spellings::{COLUMN, WIDE};

/// Letters and digits come one at a time, since TeX often takes just one: `\frac12`, `x_iy_i`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Digit(char),
    Letter(char),
    /// A letter written as a command, such as `\mu`.
    Named(&'static str),
    /// Letters that spell one name, such as `mu`.
    Word(String),
    /// A sign in its one spelling, with `÷` for `\over`, `⟨ ⟩` for `\{ \}`, `∀` for "for", `⇒` for
    /// any arrow, and `%` for `\pmod`.
    Sign(char),
    Frac,
    Accent(&'static str),
    /// `\underbrace` or `\overbrace`, with the sign that starts its note.
    Annotated(char),
    /// A colour for the group that follows if true, and else for the group that it is in.
    Colour(bool),
    /// Upright text, as in `\mathrm{max}`.
    Text(String),
    /// What cannot be read, and why. It fails the equation that it is in.
    Refused(String),
    /// The end of a line outside LaTeX's environments.
    LineEnd,
    /// `\\`.
    RowEnd,
    /// The start or the end of a displayed or inline formula, or a blank line.
    Edge,
    Mode(Mode),
    Source(String),
    Cite(Citation),
    /// `name:`.
    Label(String),
    /// `\label{name}`.
    Tag(String),
    For(Sizes),
    Var(String),
}

/// What the equations of a line are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Claim,
    Assume,
    Define,
    /// They are no equations, but names whose superscript is an index.
    Family,
}

/// How a display of a manuscript is named.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Citation {
    Label(String),
    /// The line on which it starts, or text that only it has.
    Display(String),
}

/// The values of n that a line is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sizes {
    #[default]
    All,
    Parity(usize),
    One(usize),
}

impl Sizes {
    pub fn include(self, n: usize) -> bool {
        [Self::All, Self::Parity(n % 2), Self::One(n)].contains(&self)
    }
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    pub line: usize,
    /// How many pairs of brackets it stands in.
    pub depth: usize,
    /// The space before it, counted in thin spaces.
    pub space: usize,
    /// Whether that has a space like the one between words, which is too wide for a product.
    pub follows_word_space: bool,
    /// Whether that is made only by `&`, in an environment whose columns stand close together.
    pub is_tabbed: bool,
    /// Whether its line has any LaTeX in it.
    pub latex: bool,
    /// Whether it stands in an environment, where only TeX's rules hold.
    pub in_math: bool,
    /// Whether its line starts with a blank.
    pub indented: bool,
}

impl Token {
    pub fn is(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    /// Whether it is one of these signs, in no bracket.
    pub fn is_outer(&self, signs: &str) -> bool {
        self.depth == 0 && self.is(signs)
    }

    pub fn is_digit(&self) -> bool {
        matches!(self.kind, Kind::Digit(_))
    }

    /// Its name in ASCII, if it is a letter or a word.
    pub fn letter(&self) -> Option<String> {
        match &self.kind {
            Kind::Letter(letter) => spell(*letter),
            Kind::Named(name) => Some((*name).into()),
            Kind::Word(word) => Some(word.clone()),
            _ => None,
        }
    }

    pub fn touches(&self, next: &Token) -> bool {
        self.span.end == next.span.start
    }

    pub fn refuse(&mut self, cause: &str) {
        self.kind = Kind::Refused(cause.into());
    }
}

pub const OPENING: &str = "([{⟨";
pub const CLOSING: &str = ")]}⟩";
pub const RELATIONS: &str = "=≠≔≡";
