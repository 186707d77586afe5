//! The one table of LaTeX's commands, signs and letters, for formulas and for lists of charges.
//! Whatever is not listed here is an error, never skipped.

use std::collections::{HashMap, HashSet};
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
    /// The same, with no braces around the length.
    Skip,
    /// The size of the bracket that follows.
    Size,
    /// Only layout, with a level that may follow.
    Breaks,
    Text,
    /// Text up to the closing brace.
    Upright,
    Tag,
    /// All that follows is the number of the display.
    Number,
    /// `\not`.
    Negation,
    CiteLabel,
    CiteDisplay,
    RowEnd,
    /// Opens this environment, or the one in its argument.
    Begin(Option<&'static str>),
    End(Option<&'static str>),
    /// Changes only the look of a list, with any arguments to pass over. A formula refuses it.
    Look(Option<usize>, &'static str),
    Refused(&'static str),
}

use Meaning::{Accent, Begin, End, Look, Refused, Sign, Size, Space};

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
    (r"✓ ✔ \checkmark \qed", Sign(';')),
    // As one sign, it touches the digits of `12,\!500`.
    (r",\!", Sign(',')),
    (r"... ⋯ \dots \cdots \ldots \dotsb \dotsc \dotsm", Sign('…')),
    (r"\forall", Sign('∀')),
    (r"=> <=> ⇔ ⟹ ⟺ \Rightarrow \Longrightarrow \implies \therefore", Sign('⇒')),
    (r"\Leftrightarrow \Longleftrightarrow \iff", Sign('⇒')),
    (r"\frac \dfrac \tfrac \cfrac \nicefrac", Meaning::Frac),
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
    (r"\eqno \leqno", Meaning::Number),
    (r"\not", Meaning::Negation),
    (r"\eqref \ref", Meaning::CiteLabel),
    (r"\display", Meaning::CiteDisplay),
    (r"\\ \tabularnewline \cr", Meaning::RowEnd),
    (r"\! \nonumber \notag \nn \displaystyle \textstyle \limits \nolimits", Space(0, 0)),
    (r"\allowbreak \mathstrut \boxed \scriptstyle \scriptscriptstyle", Space(0, 0)),
    (r"\begingroup \endgroup \relax \qedhere \negthinspace \negmedspace", Space(0, 0)),
    (r"\allowdisplaybreaks \displaybreak", Meaning::Breaks),
    (r"~ \ \, \; \: \> \thinspace \medspace \thickspace \enspace \enskip", Space(0, 1)),
    (r"\quad \qquad \hfill", Space(0, COLUMN)),
    ("&", Meaning::Tab),
    (r"\hspace \mspace", Meaning::Gap),
    (r"\hskip \mskip \kern \mkern", Meaning::Skip),
    (r"\phantom \hphantom \tag", Space(1, WIDE)),
    (r"\vspace \vphantom \color \textcolor \mathcolor", Space(1, 0)),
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
    (
        r"\mathbf \boldsymbol \bm \bf",
        Look(None, "a bold letter may be a vector, which is not read"),
    ),
    (
        r"\hline \toprule \midrule \bottomrule \centering \noindent \item \ensuremath",
        Look(None, PAGE),
    ),
    (r"\endhead \endfirsthead \endfoot \endlastfoot \newpage \clearpage", Look(None, PAGE)),
    (r"\small \footnotesize \scriptsize \large \it \textbf \textit \emph \num", Look(None, PAGE)),
    (r"\addlinespace", Look(Some(0), PAGE)),
    (r"\caption \cite \footnote \cline \rowcolor \cellcolor \noalign", Look(Some(1), PAGE)),
    (r"\usepackage \section \subsection \pagestyle", Look(Some(1), PAGE)),
    (r"\newcommand \renewcommand \setlength \multirow", Look(Some(2), PAGE)),
    (r"\documentclass", Look(Some(1), MANUSCRIPT)),
    (r"> ≥ ≈ \ge \geq \approx \simeq \sim \propto \ll \gg \lesssim \gtrsim", Refused(INEQUALITY)),
    (r"± \pm \mp", Refused("this stands for two equations; write one for each sign")),
    (r"→ \to \rightarrow \longrightarrow \mapsto", Refused("a limit or a map is not read")),
    (r"∂ \partial \nabla \dot \ddot \Box", Refused("a derivative is not read")),
    (
        r"\dagger \slashed \otimes \wedge \langle",
        Refused("operators, matrices and forms are not read"),
    ),
    (r"\in", Sign('∈')),
    (r"\subset \supset \mathbb", Refused("sets and their members are not read")),
    ("\u{fffd}", Refused("this character was not decoded; save the file as UTF-8")),
];

/// Upright words that act as signs.
const WORDS: [(&str, char); 4] = [
    (r"✓|\checkmark|$\checkmark$|\ding{51}", ';'),
    ("and|while|whereas|,", ','),
    (".", '.'),
    ("for|for all|for any|for each|for every|all|any|where|with|if|when", '∀'),
];

const PAGE: &str = "this sets a page or a table, and is not read in a formula";
const MANUSCRIPT: &str =
    "this is a manuscript; try `prove --list`, or cite it after a line `source`";
pub const INEQUALITY: &str = "only exact equations can be proved or assumed";
/// The signs that stand for themselves.
pub const SIGNS: &str = "+-*/^_'=≠≔≡<≤∈∑∏⊕…∀⇒,;:.()[]{}";
pub const ENVIRONMENTS: &str = "equation align aligned alignat alignedat flalign eqnarray gather \
    gathered multline multlined split displaymath dmath IEEEeqnarray subequations [ ( $ $$";
/// Environments that hold whole equations, and cannot stand within one.
pub const SYSTEMS: &str = "cases dcases array";
/// Environments whose first argument lays out their columns.
pub const WITH_COLUMNS: &str = "alignat alignedat array IEEEeqnarray";
const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan exp log ln \
    sqrt abs min max det tr re im mod bmod gcd lcm dim lim int partial binom sgn operatorname √ | !";

/// Letters with the names of their commands. `µ` is the micro sign, which many keyboards give for μ.
const LETTERS: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda \
    ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ϵepsilon ϕphi µmu ϑvartheta ϱvarrho εvarepsilon \
    φvarphi";

pub fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

pub fn meaning(spelling: &str) -> Option<Meaning> {
    static TABLE: LazyLock<HashMap<&str, Meaning>> = LazyLock::new(|| {
        SPELLINGS
            .iter()
            .flat_map(|row| row.0.split(' ').map(|spelling| (spelling, row.1)))
            .collect()
    });
    TABLE.get(spelling).copied()
}

/// The sign that upright text stands for.
pub fn word_sign(text: &str) -> Option<char> {
    WORDS.iter().find(|row| row.0.split('|').any(|word| word == text)).map(|row| row.1)
}

/// Whether `word` names a function, also with a capital as in Mathematica's `Abs`.
pub fn is_function(word: &str) -> bool {
    static TABLE: LazyLock<HashSet<&str>> = LazyLock::new(|| FUNCTIONS.split(' ').collect());
    TABLE.contains(word.to_lowercase().as_str())
}

/// The name of the command for a letter, which is given as itself or by that name.
pub fn letter_command(word: &str) -> Option<&'static str> {
    static TABLE: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let mut table = HashMap::new();
        for entry in LETTERS.split(' ') {
            let (letter, name) = entry.split_at(entry.find(|c: char| c.is_ascii()).unwrap_or(0));
            table.entry(letter).or_insert(name);
            table.insert(name, name);
        }
        table
    });
    TABLE.get(word).copied()
}

/// The letter that `word` spells, as a command or in plain text.
pub fn named_letter(word: &str) -> Option<&'static str> {
    if word == "ell" { Some("l") } else { letter_command(word).filter(|name| *name == word) }
}

/// The ASCII name of a letter that formulas read.
pub fn spell(letter: char) -> Option<String> {
    match letter {
        'a'..='z' | 'A'..='Z' => Some(letter.into()),
        'Σ' | 'ϑ' | 'ϱ' => None,
        _ => named_letter(letter_command(&letter.to_string())?).map(String::from),
    }
}

/// The letters that start `text`, or one other character: what a backslash before it would take.
/// `@` counts as a letter, as it does after `\makeatletter`.
pub fn command_name(text: &str) -> &str {
    match text.find(|c: char| !c.is_ascii_alphabetic() && c != '@').unwrap_or(text.len()) {
        0 => &text[..text.chars().next().map_or(0, char::len_utf8)],
        letters => &text[..letters],
    }
}

/// `^` or `_`, and the plain form, of a raised or lowered character.
pub fn script(c: char) -> Option<(char, char)> {
    let plain = |from: &str, to: &str| to.chars().nth(from.chars().position(|letter| letter == c)?);
    let raised = plain("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿᵐ", "0123456789+-inm").map(|plain| ('^', plain));
    raised.or_else(|| Some(('_', plain("₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₘₙ", "0123456789+-ijkmn")?)))
}
