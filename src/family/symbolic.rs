//! The construction on polynomials, multiplied out.

use std::mem::replace;

use super::construction::{Family, Merger, Parameters, Part, merger_naming};
use crate::poly::{Poly, Symbols};

impl Part {
    /// The name that this value has in formulas and certificates.
    pub fn name(self) -> String {
        match self {
            Self::SPlus => "Sp".into(),
            Self::SMinus => "Sm".into(),
            Self::Charge(i) => indexed("z", i),
            Self::A => "a".into(),
            Self::B => "b".into(),
            Self::KSum(i) => indexed("K", i),
            Self::LSum(i) => indexed("L", i),
            Self::K(i) => indexed("k", i),
            Self::L(i) => indexed("l", i),
        }
    }
}

/// A name such as `k12`. Proofs make so many that `format!` would take much of their time.
pub fn indexed(stem: &str, index: usize) -> String {
    [stem, itoa::Buffer::new().format(index)].concat()
}

/// The variables `letter`1 … `letter``count`.
pub fn numbered(symbols: &mut Symbols, letter: &str, count: usize) -> Vec<Poly> {
    (1..=count).map(|i| symbols.poly(indexed(letter, i))).collect()
}

impl Family {
    /// The variables `k1`, `k2`, … and `l1`, `l2`, …, made in that order if they are new.
    pub fn parameters(self, symbols: &mut Symbols) -> Parameters<Poly> {
        let k = numbered(symbols, "k", self.k_count());
        Parameters { k, l: numbered(symbols, "l", self.m()) }
    }

    /// S± and the quartic charges, derived by merging the two vectorlike sets of
    /// [`parameters`](Self::parameters). The charges have about 2n² terms in all.
    pub fn derive(self, symbols: &mut Symbols) -> Merger<Poly> {
        self.solution(&self.parameters(symbols))
    }

    /// As [`derive`](Self::derive), but in a size linear in n: the charges are written in the
    /// variables with these `names`, which stand for the S± returned.
    pub(crate) fn derive_in(self, names: [&str; 2], symbols: &mut Symbols) -> Merger<Poly> {
        let [x, y] = self.sets(&self.parameters(symbols));
        let mut sums = names.map(|name| symbols.poly(name));
        let merger = merger_naming(&x, &y, |part, value| match part {
            Part::SPlus => replace(&mut sums[0], value),
            Part::SMinus => replace(&mut sums[1], value),
            _ => value,
        });
        let [s_plus, s_minus] = sums;
        Merger { s_plus, s_minus, ..merger }
    }
}
