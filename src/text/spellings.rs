//! The table of spellings. Whatever is not listed here is an error, never skipped.

use std::collections::HashMap;
use std::sync::LazyLock;

/// The space that may part two equations.
pub const WIDE: usize = 2;
/// The space that starts another column, such as `\quad`.
pub const COLUMN: usize = 4;

#[derive(Clone, Copy)]
pub enum Meaning {
    Sign(char),
    Accent(&'static str),
    Frac,
    /// A brace whose note starts with this sign.
    Annotated(char),
    /// `\stackrel{!}{=}`.
    Stacked,
    /// Only layout: this many arguments to pass over, and this many thin spaces.
    Space(usize, usize),
    Tab,
    /// A space whose length is its argument.
    Gap,
    /// The size of the bracket that follows.
    Size,
    /// Only layout, with a level that may follow.
    Breaks,
    Text,
    /// Text up to the closing brace.
    Upright,
    Tag,
    CiteLabel,
    CiteDisplay,
    RowEnd,
    /// Opens this environment, or the one in its argument.
    Begin(Option<&'static str>),
    End(Option<&'static str>),
    Refused(&'static str),
}

use Meaning::{Accent, Begin, End, Refused, Sign, Size, Space};

/// LaTeX's commands, and signs that have another spelling.
const SPELLINGS: &[(&str, Meaning)] = &[
    ("− –", Sign('-')),
    (r"· ⋅ × ∗ \cdot \times", Sign('*')),
    ("**", Sign('^')),
    ("==", Sign('=')),
    (r"!= \ne \neq", Sign('≠')),
    (r":= \coloneqq", Sign('≔')),
    (r"\equiv", Sign('≡')),
    (r"<= \le \leq \leqslant", Sign('≤')),
    (r"′ ’ \prime", Sign('\'')),
    (r"Σ \sum", Sign('∑')),
    (r"\prod", Sign('∏')),
    (r"\oplus", Sign('⊕')),
    (r"\over", Sign('÷')),
    (r"\pmod", Sign('%')),
    (r"\{ \lbrace", Sign('⟨')),
    (r"\} \rbrace", Sign('⟩')),
    (r"\lbrack", Sign('[')),
    (r"\rbrack", Sign(']')),
    (r"\colon", Sign(':')),
    // As one sign, it touches the digits of `12,\!500`.
    (r",\!", Sign(',')),
    (r"... ⋯ \dots \cdots \ldots \dotsb \dotsc \dotsm", Sign('…')),
    (r"\forall", Sign('∀')),
    (r"=> <=> ⇔ ⟹ ⟺ \Rightarrow \Longrightarrow \implies \therefore", Sign('⇒')),
    (r"\Leftrightarrow \Longleftrightarrow \iff", Sign('⇒')),
    (r"\frac \dfrac \tfrac \cfrac", Meaning::Frac),
    (r"\bar \overline", Accent("bar")),
    (r"\hat \widehat", Accent("hat")),
    (r"\tilde \widetilde", Accent("tilde")),
    (r"\mathcal \cal", Accent("mathcal")),
    (r"\vec", Accent("vec")),
    (r"\underbrace", Meaning::Annotated('_')),
    (r"\overbrace", Meaning::Annotated('^')),
    (r"\stackrel \overset", Meaning::Stacked),
    (r"\mathrm \text \textrm \textnormal \mbox \hbox", Meaning::Text),
    (r"\rm", Meaning::Upright),
    (r"\label", Meaning::Tag),
    (r"\eqref \ref", Meaning::CiteLabel),
    (r"\display", Meaning::CiteDisplay),
    (r"\\", Meaning::RowEnd),
    (r"\! \nonumber \notag \nn \displaystyle \textstyle \limits \nolimits", Space(0, 0)),
    (r"\allowbreak \mathstrut \boxed \scriptstyle \scriptscriptstyle", Space(0, 0)),
    (r"\begingroup \endgroup", Space(0, 0)),
    (r"\allowdisplaybreaks", Meaning::Breaks),
    (r"~ \ \, \; \: \> \thinspace \enspace", Space(0, 1)),
    (r"\quad \qquad \hfill", Space(0, COLUMN)),
    ("&", Meaning::Tab),
    (r"\hspace", Meaning::Gap),
    (r"\phantom \hphantom \tag", Space(1, WIDE)),
    (r"\vspace \vphantom \color \textcolor", Space(1, 0)),
    (r"\rule", Space(2, 0)),
    (r"\left \big \Big \bigg \Bigg \bigl \Bigl \biggl \Biggl", Size),
    (r"\right \bigr \Bigr \biggr \Biggr", Size),
    (r"\begin", Begin(None)),
    (r"\end", End(None)),
    (r"\[", Begin(Some("["))),
    (r"\]", End(Some("["))),
    (r"\(", Begin(Some("("))),
    (r"\)", End(Some("("))),
    // Many manuscripts define these short forms.
    (r"\be \beq", Begin(Some("equation"))),
    (r"\ee \eeq", End(Some("equation"))),
    (r"\bea \bear", Begin(Some("eqnarray"))),
    (r"\eea \eear", End(Some("eqnarray"))),
    (r"> ≥ ≈ \ge \geq \approx \simeq \sim \propto \ll \gg \lesssim \gtrsim", Refused(INEQUALITY)),
    (r"± \pm \mp", Refused("this stands for two equations; write one for each sign")),
    (r"→ \to \rightarrow \longrightarrow \mapsto", Refused("a limit or a map is not read")),
    (r"\mathbf \boldsymbol \bm \bf", Refused("a bold letter may be a vector, which is not read")),
    (r"∂ \partial \nabla \dot \ddot \Box", Refused("a derivative is not read")),
    (
        r"\dagger \slashed \otimes \wedge \langle",
        Refused("operators, matrices and forms are not read"),
    ),
    (r"\in \subset \supset \mathbb", Refused("sets and their members are not read")),
    (
        r"\documentclass",
        Refused("this is a manuscript; try `prove --list`, or cite it after a line `source`"),
    ),
    ("\u{fffd}", Refused("this character was not decoded; save the file as UTF-8")),
];

/// Upright words that act as signs.
const WORDS: [(&str, char); 3] = [
    ("and|,", ','),
    (".", '.'),
    ("for|for all|for any|for each|for every|all|any|where|with|if|when", '∀'),
];

pub const INEQUALITY: &str = "only exact equations can be proved or assumed";
/// The signs that stand for themselves.
pub const SIGNS: &str = "+-*/^_'=≠≔≡<≤∑∏⊕…∀⇒,;:.()[]{}";
pub const ENVIRONMENTS: &str = "equation align aligned alignat alignedat flalign eqnarray gather \
    gathered multline multlined split displaymath dmath IEEEeqnarray subequations [ ( $ $$";
/// Environments that hold whole equations, and cannot stand within one.
pub const SYSTEMS: &str = "cases dcases array";
/// Environments whose first argument lays out their columns.
pub const WITH_COLUMNS: &str = "alignat alignedat array IEEEeqnarray";
const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan exp log ln \
    sqrt abs min max det tr re im mod bmod gcd lcm dim lim int partial binom sgn operatorname √ | !";

const GREEK_LETTERS: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΥΦΨΩ";
/// The names of `GREEK_LETTERS`, then those that only have a name.
const GREEK_NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu \
    xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Upsilon Phi Psi \
    Omega Sigma varepsilon vartheta varrho varphi";

pub fn listed(list: &'static str, word: &str) -> Option<&'static str> {
    list.split(' ').find(|entry| *entry == word)
}

pub fn meaning(spelling: &str) -> Option<Meaning> {
    static TABLE: LazyLock<HashMap<&str, Meaning>> = LazyLock::new(|| {
        SPELLINGS.iter().flat_map(|row| row.0.split(' ').map(|own| (own, row.1))).collect()
    });
    TABLE.get(spelling).copied()
}

/// The sign that upright text stands for.
pub fn word_sign(text: &str) -> Option<char> {
    WORDS.iter().find(|row| row.0.split('|').any(|word| word == text)).map(|row| row.1)
}

/// Whether `word` names a function, also with a capital as in Mathematica's `Abs`.
pub fn is_function(word: &str) -> bool {
    listed(FUNCTIONS, &word.to_lowercase()).is_some()
}

/// The letter that `word` spells, as a command or in plain text.
pub fn named_letter(word: &str) -> Option<&'static str> {
    if word == "ell" { Some("l") } else { listed(GREEK_NAMES, word) }
}

/// The ASCII name of a letter.
pub fn spell(letter: char) -> Option<String> {
    // The second is the micro sign, which many keyboards give for μ.
    let variant = translate(letter, "ℓ\u{b5}ϵϕ", "l mu epsilon phi".split(' '));
    let name = variant.or_else(|| translate(letter, GREEK_LETTERS, GREEK_NAMES.split(' ')));
    name.map(String::from).or(letter.is_ascii_alphabetic().then(|| letter.into()))
}

/// `^` or `_`, and the plain form, of a raised or lowered character.
pub fn script(c: char) -> Option<(char, char)> {
    let raised = translate(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿᵐ", "0123456789+-inm".chars());
    let lowered = || translate(c, "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₘₙ", "0123456789+-ijkmn".chars());
    raised.map(|plain| ('^', plain)).or_else(|| Some(('_', lowered()?)))
}

fn translate<T>(c: char, from: &str, mut to: impl Iterator<Item = T>) -> Option<T> {
    to.nth(from.chars().position(|own| own == c)?)
}
