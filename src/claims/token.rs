//! Tokens, and the spellings of letters.

use super::error::Span;
use super::syntax::Sizes;

/// Letters and digits come one at a time, since TeX often takes just one: `\frac12`, `x_iy_i`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Digit(char),
    Letter(char),
    /// A letter written as a command, such as `\mu`.
    Named(&'static str),
    /// One of `+ - * / ^ _ ' = ≠ ≔ ∑ ∏ , ; .`, `÷` for `\over`, or a bracket, with `⟨ ⟩` for `\{ \}`.
    Sign(char),
    Frac,
    Accent(&'static str),
    /// Upright text, as in `\mathrm{max}`.
    Text(Box<str>),
    /// The end of a line outside LaTeX's environments.
    LineEnd,
    /// `\\`.
    RowEnd,
    /// The start or the end of a displayed or inline formula, or a blank line.
    Edge,
    Assume,
    /// `name:`.
    Label(Box<str>),
    /// `\label{name}`.
    Tag(Box<str>),
    For(Sizes),
    Var(Box<str>),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    pub line: usize,
    /// Whether its line has any LaTeX in it.
    pub latex: bool,
    /// Whether `&` or a wide space stands before it.
    pub apart: bool,
    /// Whether its line starts with a blank.
    pub indented: bool,
}

impl Token {
    pub fn is(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    /// How it changes the number of open brackets.
    pub fn nesting(&self) -> isize {
        isize::from(self.is(OPENING)) - isize::from(self.is(CLOSING))
    }
}

pub const OPENING: &str = "([{⟨";
pub const CLOSING: &str = ")]}⟩";
pub const RELATIONS: &str = "=≠≔";

const GREEK_LETTERS: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΥΦΨΩ";
/// The names of `GREEK_LETTERS`, then those that only have a name.
const GREEK_NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu \
    xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Upsilon Phi Psi \
    Omega Sigma varepsilon vartheta varrho varphi";

/// The letter that `word` spells, as a command or in plain text.
pub fn named_letter(word: &str) -> Option<&'static str> {
    if word == "ell" { Some("l") } else { GREEK_NAMES.split(' ').find(|name| *name == word) }
}

/// The ASCII name of a letter.
pub fn spell(letter: char) -> Option<String> {
    match letter {
        'ℓ' => Some("l".into()),
        // The micro sign, which many keyboards give for μ.
        '\u{b5}' => Some("mu".into()),
        'ϵ' => Some("epsilon".into()),
        'ϕ' => Some("phi".into()),
        _ if letter.is_ascii_alphabetic() => Some(letter.into()),
        _ => translate(letter, GREEK_LETTERS, GREEK_NAMES.split(' ')).map(String::from),
    }
}

/// `^` or `_`, and the plain form, of a raised or lowered character.
pub fn script(c: char) -> Option<(char, char)> {
    let raised = translate(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿᵐ", "0123456789+-inm".chars());
    let lowered = || translate(c, "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₘₙ", "0123456789+-ijkmn".chars());
    raised.map(|plain| ('^', plain)).or_else(|| Some(('_', lowered()?)))
}

fn translate<T>(c: char, from: &str, to: impl Iterator<Item = T>) -> Option<T> {
    from.chars().zip(to).find(|pair| pair.0 == c).map(|pair| pair.1)
}
