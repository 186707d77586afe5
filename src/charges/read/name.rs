//! What the name of a column says about it.

use super::cell::unquote;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Charges,
    K,
    L,
    /// k and ℓ in one tuple, as in Table I.
    Parameters,
    Gcd,
    /// The row labels that pandas writes.
    Index,
    /// Known to hold no charges.
    Other,
    Unknown,
}

/// A column's name, without case, spaces and punctuation: `Z_1` is the stem `z` and the number 1.
#[derive(Clone, Debug)]
pub struct Name {
    pub written: String,
    pub stem: String,
    pub number: Option<usize>,
    pub role: Role,
}

impl Name {
    pub fn new(written: &str) -> Self {
        let written = unquote(written).into_owned();
        let plain = written.chars().filter(|c| c.is_alphanumeric()).map(|c| match c {
            'ℓ' => 'l',
            '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
            _ => c.to_ascii_lowercase(),
        });
        let mut stem: String = plain.collect();
        let digits = stem.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let mut number = stem[digits..].parse().ok();
        stem.truncate(digits);
        let role = match stem.as_str() {
            "z" | "charge" | "charges" | "chargeset" | "solution" | "solutions" => Role::Charges,
            "k" => Role::K,
            "l" | "ell" => Role::L,
            "n" if number.is_none() => Role::Other,
            "gcd" | "gcdz" => Role::Gcd,
            "index" | "unnamed" => Role::Index,
            "id" | "model" | "name" | "row" => Role::Other,
            _ if is_parameters(&stem) => Role::Parameters,
            _ => Role::Unknown,
        };
        number = number.filter(|_| role != Role::Parameters);
        Self { written, stem, number, role }
    }

    pub fn is_empty(&self) -> bool {
        self.stem.is_empty() && self.number.is_none()
    }

    pub fn may_be_charges(&self) -> bool {
        matches!(self.role, Role::Charges | Role::Unknown)
    }

    /// Whether this is the next numbered name, as `z2` is after `z1`.
    pub fn follows(&self, other: &Self) -> bool {
        let next = other.number.and_then(|number| number.checked_add(1));
        self.stem == other.stem && next.is_some() && next == self.number
    }

    /// Whether this is the column that `--column` names, or one of its numbered columns.
    pub fn matches(&self, column: Option<&str>) -> bool {
        column.map(Name::new).is_some_and(|wanted| {
            let same_number = wanted.number.is_none() || wanted.number == self.number;
            !wanted.is_empty() && wanted.stem == self.stem && same_number
        })
    }
}

/// Recognises `(k, l)` and `(k_1, \ldots, k_m, l_1, \ldots, l_m)`.
fn is_parameters(stem: &str) -> bool {
    let is_part = |c: char| c.is_ascii_digit() || "klm".contains(c);
    stem.starts_with('k') && stem.contains('l') && stem.chars().all(is_part)
}
