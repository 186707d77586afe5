//! What a model gives to claims: the names of its unknowns, and the conditions on them.

use std::collections::{BTreeMap, BTreeSet};

use crate::poly::{Poly, Symbols};
use crate::proof::Equation;

/// Unknowns, and what every claim may assume of them.
#[derive(Clone, Debug, Default)]
pub struct Premises {
    pub(crate) symbols: Symbols,
    /// Each is shown after its label.
    pub(crate) zero: Vec<Equation>,
    pub(crate) nonzero: Vec<Poly>,
}

/// Names that a model prints, such as `X_Q3`. They win over any other reading of the same text.
#[derive(Clone, Debug, Default)]
pub struct KnownNames {
    names: BTreeSet<String>,
    /// The name that has each outline, unless several have it.
    by_outline: BTreeMap<String, Option<String>>,
}

impl KnownNames {
    pub fn add(&mut self, name: &str) {
        if self.names.insert(name.into()) {
            let only = self.by_outline.entry(outline(name));
            only.and_modify(|only| *only = None).or_insert(Some(name.into()));
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// Whether a name is this word with a subscript, as `BL_N1` is of `BL`.
    pub fn has_base(&self, word: &str) -> bool {
        let start = format!("{word}_");
        self.contains(word)
            || self.names.range(start.clone()..).next().is_some_and(|name| name.starts_with(&start))
    }

    /// The name that `text` starts with, unless the grammar reads it well, as it does `a1` and `X_u`.
    pub fn starting<'a>(&self, text: &'a str) -> Option<&'a str> {
        if self.names.is_empty() {
            return None;
        }
        let word = text.split(|c: char| !c.is_alphanumeric() && c != '_').next()?;
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_plain = stem.len() == 1 || word.len() == 3 && word.find('_') == Some(1);
        (!is_plain && self.contains(word)).then_some(word)
    }

    /// The name that a spelling such as `X_{Q_3}` or `Y_{nu}'` is the typeset form of.
    pub fn typeset_as(&self, spelled: &str) -> Option<&str> {
        if self.names.is_empty() || self.contains(spelled) {
            return None;
        }
        self.by_outline.get(&outline(spelled))?.as_deref()
    }
}

/// A name without what only arranges its subscript. A prime is the `p` that models print for it.
fn outline(name: &str) -> String {
    let unprimed = name.trim_end_matches('\'');
    let (base, subscript) = unprimed.split_once('_').unwrap_or((unprimed, ""));
    let is_digit = |c: char| c.is_ascii_digit();
    let mut letters = String::new();
    for piece in subscript.replace("\\text", "").split(['{', '}', '_', ',', ' ']) {
        // Copy 2 of `S1` is not `S12`.
        letters.extend((letters.ends_with(is_digit) && piece.starts_with(is_digit)).then_some('_'));
        letters += piece;
    }
    let prime = if subscript.is_empty() { "'" } else { "p" };
    format!("{base}{}_{letters}", prime.repeat(name.len() - unprimed.len()))
}
