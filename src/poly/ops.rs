//! Operators on polynomials.

use std::borrow::Cow::{self, Borrowed, Owned};
use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_traits::{One, Zero};

use super::polynomial::term_product;
use super::storage::Storage;
use super::{Poly, Term};

impl Neg for Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        if self.is_packed() {
            return self * -1;
        }
        let mut terms = self.into_terms();
        for term in &mut terms {
            term.1 = -std::mem::take(&mut term.1);
        }
        Poly::from_sorted(terms)
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        -self.clone()
    }
}

impl Sum for Poly {
    fn sum<I: Iterator<Item = Poly>>(summands: I) -> Poly {
        let mut terms = Vec::new();
        summands.for_each(|summand| terms.append(&mut summand.into_terms()));
        Poly::from_terms(terms)
    }
}

impl<'a> Sum<&'a Poly> for Poly {
    fn sum<I: Iterator<Item = &'a Poly>>(summands: I) -> Poly {
        summands.cloned().sum()
    }
}

impl Product for Poly {
    fn product<I: Iterator<Item = Poly>>(factors: I) -> Poly {
        Poly::sum_of_products([&factors.collect::<Vec<_>>()])
    }
}

impl Zero for Poly {
    fn zero() -> Poly {
        Poly::default()
    }

    fn is_zero(&self) -> bool {
        Poly::is_zero(self)
    }
}

impl One for Poly {
    fn one() -> Poly {
        Poly::from(1)
    }
}

/// One operator for every mix of values, references and integers.
macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident $body:expr) => {
        operator!(@one $Op $op, Poly, Poly, |a, b| $body(Owned(a), Owned(b)));
        operator!(@one $Op $op, Poly, &Poly, |a, b| $body(Owned(a), Borrowed(b)));
        operator!(@one $Op $op, &Poly, Poly, |a, b| $body(Borrowed(a), Owned(b)));
        operator!(@one $Op $op, &Poly, &Poly, |a, b| $body(Borrowed(a), Borrowed(b)));
        operator!(@one $Op $op, Poly, i64, |a, b| a.$op(Poly::from(b)));
        operator!(@one $Op $op, &Poly, i64, |a, b| a.$op(Poly::from(b)));
        operator!(@one $Op $op, i64, Poly, |a, b| Poly::from(a).$op(b));
        operator!(@one $Op $op, i64, &Poly, |a, b| Poly::from(a).$op(b));

        impl<T> $Assign<T> for Poly
        where
            Poly: $Op<T, Output = Poly>,
        {
            fn $assign(&mut self, other: T) {
                *self = std::mem::take(self).$op(other);
            }
        }
    };
    (@one $Op:ident $op:ident, $Left:ty, $Right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl $Op<$Right> for $Left {
            type Output = Poly;

            fn $op(self, $b: $Right) -> Poly {
                let $a = self;
                $body
            }
        }
    };
}

/// A value or a reference, so that one body serves both and clones only when it must.
type Operand<'a> = Cow<'a, Poly>;

operator!(Add add AddAssign add_assign |a, b| merged(a, b, false));
operator!(Sub sub SubAssign sub_assign |a, b| merged(a, b, true));
operator!(Mul mul MulAssign mul_assign multiplied);

/// a + b or a − b, in one pass over both.
fn merged(a: Operand, b: Operand, subtract: bool) -> Poly {
    if b.is_zero() {
        return a.into_owned();
    }
    if a.is_zero() {
        return if subtract { -b.into_owned() } else { b.into_owned() };
    }
    if a.is_packed() || b.is_packed() {
        let signs = [1, if subtract { -1 } else { 1 }].map(Poly::from);
        return Poly::sum_of_products([[&signs[0], &*a], [&signs[1], &*b]]);
    }
    let (mut a, mut b) = (Remaining::of(a), Remaining::of(b));
    let signed = |term: Term| if subtract { (term.0, -term.1) } else { term };
    let mut terms = Vec::with_capacity(a.terms().len() + b.terms().len());
    loop {
        let order = match (a.terms(), b.terms()) {
            ([], []) => return Poly::from_sorted(terms),
            (_, []) => Ordering::Greater,
            ([], _) => Ordering::Less,
            ([left, ..], [right, ..]) => left.0.cmp(&right.0),
        };
        match order {
            Ordering::Greater => terms.push(a.take()),
            Ordering::Less => terms.push(signed(b.take())),
            Ordering::Equal => {
                let (monomial, coefficient) = a.take();
                let sum = coefficient + signed(b.take()).1;
                if !sum.is_zero() {
                    terms.push((monomial, sum));
                }
            }
        }
    }
}

/// The terms of an operand that are yet to be merged.
enum Remaining<'a> {
    Owned(std::vec::IntoIter<Term>),
    Lent(std::slice::Iter<'a, Term>),
}

impl<'a> Remaining<'a> {
    fn of(operand: Operand<'a>) -> Self {
        match operand {
            Borrowed(Poly { terms: Storage::Listed(terms) }) => Self::Lent(terms.iter()),
            _ => Self::Owned(operand.into_owned().into_terms().into_iter()),
        }
    }

    fn terms(&self) -> &[Term] {
        match self {
            Self::Owned(terms) => terms.as_slice(),
            Self::Lent(terms) => terms.as_slice(),
        }
    }

    #[inline(always)]
    fn take(&mut self) -> Term {
        let term = match self {
            Self::Owned(terms) => terms.next(),
            Self::Lent(terms) => terms.next().cloned(),
        };
        term.expect("a term was seen there")
    }
}

fn multiplied(a: Operand, b: Operand) -> Poly {
    let (long, short) = if a.term_count() >= b.term_count() { (a, b) } else { (b, a) };
    let Some(single) = short.leading() else { return Poly::zero() };
    if short.term_count() > 1 || long.is_packed() {
        return Poly::sum_of_products([[&*long, &*short]]);
    }
    // Multiplying by one term keeps the order, and makes no like terms.
    Poly::from_sorted(match long {
        Owned(long) => {
            let mut terms = long.into_terms();
            terms.iter_mut().for_each(|term| *term = term_product(term, single));
            terms
        }
        Borrowed(long) => long.listed().iter().map(|term| term_product(term, single)).collect(),
    })
}
