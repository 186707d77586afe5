//! How each format spells names, powers and signs, and how wide they come out.

/// Widths are in tenths of a TeX point. A character counts as 5 pt, a digit of 10 pt type.
pub const CHARACTER: usize = 5 * POINT;
pub const POINT: usize = 10;

/// A way to write algebra.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// `k1^2*Sp`: JSON, FORM and Mathematica.
    Plain,
    /// `k1^2*S_+`.
    Text,
    /// `k1**2*Sp`.
    Python,
    /// `k₁²S₊`.
    Unicode,
    /// `k_{1}^{2} S_+`.
    Latex,
}

/// Source text, and the width that it takes on the screen or the page.
#[derive(Clone, Default)]
pub struct Piece {
    pub text: String,
    pub width: usize,
}

impl Piece {
    pub fn new(text: impl Into<String>, width: usize) -> Self {
        Self { text: text.into(), width }
    }

    /// Text in a font of fixed width.
    pub fn typed(text: impl Into<String>) -> Self {
        let text = text.into();
        Self { width: CHARACTER * text.chars().count(), text }
    }

    pub fn push(&mut self, more: &Self) {
        self.text += &more.text;
        self.width += more.width;
    }
}

impl Notation {
    /// `typed`, or in LaTeX `latex` with its width in Computer Modern at 10 pt.
    pub fn symbol(self, typed: &str, latex: &str, latex_width: usize) -> Piece {
        if self == Self::Latex { Piece::new(latex, latex_width) } else { Piece::typed(typed) }
    }

    /// The sign before a term, which is the `first` of its sum or follows another.
    pub fn sign(self, negative: bool, first: bool) -> Piece {
        let minus = if self == Self::Unicode { "−" } else { "-" };
        match (negative, first) {
            (false, true) => Piece::default(),
            (true, true) => self.symbol(minus, "-", 78),
            (false, false) => self.symbol(" + ", " + ", 123),
            (true, false) => self.symbol(&format!(" {minus} "), " - ", 123),
        }
    }

    /// What stands between two factors.
    pub fn times(self) -> Piece {
        self.symbol(if self == Self::Unicode { "" } else { "*" }, " ", 0)
    }

    /// A power of a variable such as `k12`, `l3` or `Sp`.
    pub fn power(self, name: &str, exponent: u32) -> Piece {
        let (stem, index) =
            name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let exponent = if exponent == 1 { String::new() } else { exponent.to_string() };
        let around = |before: &str, text: &str, after: &str| {
            if text.is_empty() { String::new() } else { format!("{before}{text}{after}") }
        };
        let (text, unicode, latex, stem_width) = match stem {
            "Sp" => ("S_+", "S₊", "S_+", 130),
            "Sm" => ("S_-", "S₋", "S_-", 130),
            "l" => (stem, "ℓ", r"\ell", 42),
            "q" | "z" => (stem, stem, stem, 47),
            _ => (stem, stem, stem, 56 * stem.len()),
        };
        match self {
            Self::Plain => Piece::typed(format!("{name}{}", around("^", &exponent, ""))),
            Self::Python => Piece::typed(format!("{name}{}", around("**", &exponent, ""))),
            Self::Text => Piece::typed(format!("{text}{index}{}", around("^", &exponent, ""))),
            Self::Unicode => {
                let (below, above) = (script(index, "₀₁₂₃₄₅₆₇₈₉"), script(&exponent, "⁰¹²³⁴⁵⁶⁷⁸⁹"));
                Piece::typed(format!("{unicode}{below}{above}"))
            }
            Self::Latex => {
                let scripts =
                    format!("{}{}", around("_{", index, "}"), around("^{", &exponent, "}"));
                // A subscript and an exponent are stacked.
                let digits = index.len().max(exponent.len());
                Piece::new(format!("{latex}{scripts}"), stem_width + 40 * digits + 8)
            }
        }
    }
}

/// Digits as subscripts or superscripts.
fn script(digits: &str, alphabet: &str) -> String {
    digits.bytes().filter_map(|digit| alphabet.chars().nth(usize::from(digit - b'0'))).collect()
}
