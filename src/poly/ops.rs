//! Operators on polynomials.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_traits::{One, Zero};

use super::Poly;

impl Neg for Poly {
    type Output = Poly;

    fn neg(mut self) -> Poly {
        for term in &mut self.terms {
            term.1 = -std::mem::take(&mut term.1);
        }
        self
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

/// One operator for every mix of values, references and integers. `$body` gets each side as a
/// value or a reference, whichever the caller has.
macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident |$a:ident, $b:ident| $body:expr) => {
        operator!(@one $Op $op, Poly, Poly, |$a, $b| $body);
        operator!(@one $Op $op, Poly, &Poly, |$a, $b| $body);
        operator!(@one $Op $op, &Poly, Poly, |$a, $b| $body);
        operator!(@one $Op $op, &Poly, &Poly, |$a, $b| $body);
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
trait Operand {
    fn owned(self) -> Poly;
    fn lent(&self) -> &Poly;
}

impl Operand for Poly {
    fn owned(self) -> Poly {
        self
    }

    fn lent(&self) -> &Poly {
        self
    }
}

impl Operand for &Poly {
    fn owned(self) -> Poly {
        self.clone()
    }

    fn lent(&self) -> &Poly {
        self
    }
}

operator!(Add add AddAssign add_assign |a, b| [a.owned(), b.owned()].into_iter().sum());
operator!(Sub sub SubAssign sub_assign |a, b| [a.owned(), -b].into_iter().sum());
operator!(Mul mul MulAssign mul_assign |a, b| Poly::sum_of_products([[a.lent(), b.lent()]]));
