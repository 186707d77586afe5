//! Formulas as they are written, with nothing simplified. Our checker gets them multiplied out,
//! and another system gets their text, so both judge the same thing.

use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use num_traits::Zero;

use super::layout::polynomial;
use crate::poly::{Poly, Symbols, Var};

#[derive(Clone, PartialEq, Eq)]
pub enum Written {
    Number(u32),
    Name(Var),
    Compound(Rc<Compound>),
}

#[derive(PartialEq, Eq)]
pub enum Compound {
    Sum(Vec<Written>),
    Plus(Written, Written),
    Minus(Written, Written),
    Negative(Written),
    Times(Written, Written),
    Power(Written, u32),
    /// An entry of a set, such as x₃, which is short for its value.
    Entry(&'static str, usize, Written),
    /// What a certificate holds.
    Expanded(Poly),
}

/// How tightly a formula holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

impl Written {
    pub fn pow(self, exponent: u32) -> Self {
        if exponent == 1 { self } else { Compound::Power(self, exponent).into() }
    }

    pub fn expanded(&self) -> Poly {
        let compound = match self {
            Self::Number(number) => return i64::from(*number).into(),
            Self::Name(var) => return (*var).into(),
            Self::Compound(compound) => &**compound,
        };
        match compound {
            Compound::Sum(terms) => terms.iter().map(Self::expanded).sum(),
            Compound::Plus(a, b) => a.expanded() + b.expanded(),
            Compound::Minus(a, b) => a.expanded() - b.expanded(),
            Compound::Negative(a) => -a.expanded(),
            Compound::Times(a, b) => a.expanded() * b.expanded(),
            Compound::Power(a, exponent) => a.expanded().pow(*exponent),
            Compound::Entry(_, _, value) => value.expanded(),
            Compound::Expanded(poly) => poly.clone(),
        }
    }

    /// Text such as `(k2 - k1)*y3^2`, with `mark` before the name of each entry.
    pub fn text(&self, symbols: &Symbols, mark: &str) -> String {
        self.bound(symbols, mark).0
    }

    fn bound(&self, symbols: &Symbols, mark: &str) -> (String, Binding) {
        let compound = match self {
            Self::Number(number) => return (number.to_string(), Binding::Atom),
            Self::Name(var) => return (symbols.name(*var).into(), Binding::Atom),
            Self::Compound(compound) => &**compound,
        };
        let within = |least: Binding, part: &Self| match part.bound(symbols, mark) {
            (text, binding) if binding < least => format!("({text})"),
            (text, _) => text,
        };
        let (any, term) = (|a| within(Binding::Sum, a), |a| within(Binding::Product, a));
        match compound {
            Compound::Sum(terms) => {
                (terms.iter().map(term).collect::<Vec<_>>().join(" + "), Binding::Sum)
            }
            Compound::Plus(a, b) => (format!("{} + {}", any(a), term(b)), Binding::Sum),
            Compound::Minus(a, b) => (format!("{} - {}", any(a), term(b)), Binding::Sum),
            Compound::Negative(a) => (format!("-{}", term(a)), Binding::Sum),
            Compound::Times(a, b) => (format!("{}*{}", term(a), term(b)), Binding::Product),
            Compound::Power(a, exponent) => {
                (format!("{}^{exponent}", within(Binding::Atom, a)), Binding::Power)
            }
            Compound::Entry(set, i, _) => (format!("{mark}{set}{i}"), Binding::Atom),
            Compound::Expanded(poly) if poly.is_zero() => ("0".into(), Binding::Atom),
            Compound::Expanded(poly) => (polynomial(poly, symbols), Binding::Sum),
        }
    }
}

impl From<&Poly> for Written {
    fn from(poly: &Poly) -> Self {
        Compound::Expanded(poly.clone()).into()
    }
}

impl From<Compound> for Written {
    fn from(compound: Compound) -> Self {
        Self::Compound(compound.into())
    }
}

impl Add for Written {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Compound::Plus(self, other).into()
    }
}

impl Sub for Written {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Compound::Minus(self, other).into()
    }
}

impl Mul for Written {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self == other { self.pow(2) } else { Compound::Times(self, other).into() }
    }
}

impl Neg for Written {
    type Output = Self;

    fn neg(self) -> Self {
        Compound::Negative(self).into()
    }
}

impl Sum for Written {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let mut terms: Vec<Self> = terms.collect();
        if terms.len() > 1 {
            Compound::Sum(terms).into()
        } else {
            terms.pop().unwrap_or(Self::zero())
        }
    }
}

impl Zero for Written {
    fn zero() -> Self {
        Self::Number(0)
    }

    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_has_the_brackets_that_the_value_needs() {
        let mut symbols = Symbols::new();
        let [x, y] = ["x", "y"].map(|name| symbols.var(name));
        let (x, y) = (|| Written::Name(x), || Written::Name(y));
        for (written, text, value) in [
            (x() - (y() - x()), "x - (y - x)", "2*x - y"),
            (-(x() + y()) * -x(), "(-(x + y))*(-x)", "x^2 + x*y"),
            (-x() * -x() - -(x() * x()), "(-x)^2 - (-x^2)", "2*x^2"),
            ((x() * y()).pow(2).pow(3), "((x*y)^2)^3", "x^6*y^6"),
            (y() - [x(), x() - y()].into_iter().sum(), "y - (x + (x - y))", "-2*x + 2*y"),
            (Written::from(Compound::Entry("v", 2, x() + y())) * x(), "$v2*x", "x^2 + x*y"),
        ] {
            assert_eq!(written.text(&symbols, "$"), text);
            assert_eq!(symbols.show(&written.expanded()), value);
        }
    }
}
