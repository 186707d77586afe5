//! The formulas as the paper prints them. Nothing here calls the merger, so that comparing these
//! with the derived ones is a real check.

use crate::family::{Family, Parameters};
use crate::proof::export::Written;

/// A list read from 1, as the paper does.
pub fn from_one<T: Clone>(list: &[T]) -> impl Fn(usize) -> T + Copy {
    move |i| list[i - 1].clone()
}

fn sum(from: usize, to: usize, term: impl Fn(usize) -> Written) -> Written {
    (from..=to).map(term).sum()
}

/// S₊ in closed form: eq. (10) or (20).
pub fn s_plus(family: Family, parameters: &Parameters<Written>) -> Written {
    let (m, k, l) = (family.m(), from_one(&parameters.k), from_one(&parameters.l));
    if family.is_even() {
        sum(1, m - 1, |i| (k(i + 1) - k(i)) * l(i).pow(2)) - (l(1) + k(m)) * l(m).pow(2)
    } else {
        sum(1, m - 1, |i| k(i) * (l(i + 1).pow(2) - l(i).pow(2)))
            + k(m) * (k(1).pow(2) - l(m).pow(2))
            - k(m + 1) * k(1).pow(2)
    }
}

/// S₋ in closed form: eq. (10) or (20).
pub fn s_minus(family: Family, parameters: &Parameters<Written>) -> Written {
    let (m, k, l) = (family.m(), from_one(&parameters.k), from_one(&parameters.l));
    if family.is_even() {
        k(1).pow(2) * l(1) + sum(2, m, |i| k(i).pow(2) * (l(i) - l(i - 1))) - l(1).pow(2) * l(m)
    } else {
        sum(1, m - 1, |i| k(i).pow(2) * (l(i) - l(i + 1)))
            + k(m).pow(2) * (l(m) - k(1))
            + k(m + 1).pow(2) * k(1)
    }
}

/// The list of charges in terms of S₊ and S₋: eq. (11) or (19).
pub fn charges(family: Family, parameters: &Parameters<Written>, s: [&Written; 2]) -> Vec<Written> {
    let (m, k, l) = (family.m(), from_one(&parameters.k), from_one(&parameters.l));
    let (sp, sm) = (|| s[0].clone(), || s[1].clone());
    let mut z = Vec::new();
    if family.is_even() {
        z.extend([l(1) * sp(), k(1) * sp()]);
        z.extend((2..=m).map(|i| k(i) * sp() + l(i - 1) * sm()));
        z.push(-(l(1) * sp()) + l(m) * sm());
        z.extend((1..=m).map(|i| -(k(i) * sp()) - l(i) * sm()));
    } else {
        z.push(l(1) * sm());
        z.extend((1..m).map(|i| k(i) * sp() + l(i + 1) * sm()));
        z.extend([k(m) * sp() + k(1) * sm(), k(m + 1) * sp()]);
        z.extend((1..=m).map(|i| -(k(i) * sp()) - l(i) * sm()));
        z.push(-(k(m + 1) * sp()) - k(1) * sm());
    }
    z
}

/// The six quartics for n = 6: eq. (17).
pub fn quartics(parameters: &Parameters<Written>) -> Vec<Written> {
    let (k, l) = (from_one(&parameters.k), from_one(&parameters.l));
    let square = |i| l(i).pow(2);
    vec![
        l(1) * (square(1) * (k(2) - k(1)) - square(2) * (l(1) + k(2))),
        k(1) * (square(1) * (k(2) - k(1)) - square(2) * (l(1) + k(2))),
        square(1) * k(1) * (k(1) - k(2))
            - l(2) * (l(1) + k(2)) * (square(1) - l(1) * k(2) + k(2) * l(2)),
        square(2) * k(2) * (l(1) + k(2))
            - l(1) * (k(2) - k(1)) * (square(1) + k(1) * l(2) + k(2) * l(2)),
        square(1) * k(2) * (k(2) - k(1))
            + l(2) * (l(1) + k(2)) * (square(1) - l(1) * k(2) + k(1) * l(2)),
        l(1) * (square(2) * (l(1) + k(2))
            + (k(2) - k(1)) * (k(2) * l(2) - l(1) * k(2) + k(1) * l(2))),
    ]
}

/// A ratio of parameters or of S±, then the ratio of charges that equals it, each as
/// `[numerator, denominator]`.
pub type Ratio = [[Written; 2]; 2];

/// The ratios of parameters in terms of the charges `q`: eq. (12) or (21).
pub fn ratios(family: Family, parameters: &Parameters<Written>, q: &[Written]) -> Vec<Ratio> {
    let (n, m) = (family.n(), family.m());
    let (k, l, q) = (from_one(&parameters.k), from_one(&parameters.l), from_one(q));
    let mut ratios = Vec::new();
    if family.is_even() {
        ratios.push([[k(1), l(1)], [q(2), q(1)]]);
        for i in 1..m {
            ratios.push([[k(i + 1) - k(i), l(1)], [q(i + 2) + q(m + i + 2), q(1)]]);
            ratios.push([[l(i + 1) - l(i), l(1)], [q(i + 2) + q(m + i + 3), q(2) + q(m + 3)]]);
        }
    } else {
        for i in 1..=m {
            ratios.push([[k(i + 1) - k(i), k(1)], [q(i + 1) + q(m + i + 3), q(1) + q(m + 3)]]);
        }
        ratios.push([[l(1), k(1)], [-q(1), q(m + 2) + q(n)]]);
        for i in 1..m {
            ratios.push([[l(i + 1) - l(i), k(1)], [-(q(i + 1) + q(m + i + 2)), q(m + 2) + q(n)]]);
        }
    }
    ratios
}

/// S₋/S₊ in terms of the charges `q`: the text after eq. (12) or (21).
pub fn s_ratio(family: Family, [sp, sm]: [&Written; 2], q: &[Written]) -> Ratio {
    let (n, m, q) = (family.n(), family.m(), from_one(q));
    let charges = if family.is_even() {
        [-(q(2) + q(m + 3)), q(1)]
    } else {
        [q(m + 2) + q(n), q(1) + q(m + 3)]
    };
    [[sm.clone(), sp.clone()], charges]
}

/// The factor between the merger at the inverse and `q`: eq. (14), or the text after eq. (22).
pub fn rescaling(family: Family, sm: &Written, q: &[Written]) -> Written {
    let q = from_one(q);
    -(if family.is_even() { q(1) } else { q(1) + q(family.m() + 3) } * sm.clone())
}

/// One line of the inverse: its i-th parameter is `factor` times the sum of the first i `terms`.
pub struct Summation {
    pub factor: Written,
    pub terms: Vec<Written>,
}

/// The inverse with its Kronecker δ, for k and then ℓ: eq. (13) or (22).
pub fn inverse(family: Family, q: &[Written]) -> [Summation; 2] {
    let (n, m, q) = (family.n(), family.m(), from_one(q));
    let not_delta = |a: usize, b: usize| Written::Number(1) - Written::Number((a == b).into());
    let line = |factor, from: usize, to: usize, term: &dyn Fn(usize) -> Written| Summation {
        factor,
        terms: (from..=to).map(term).collect(),
    };
    if family.is_even() {
        [
            line(q(2) + q(m + 3), 2, m + 1, &|a| q(a) + not_delta(a, 2) * q(m + a)),
            line(q(1), 3, m + 2, &|a| q(a - 1) + q(m + a)),
        ]
    } else {
        [
            line(q(m + 2) + q(n), 1, m + 1, &|a| q(a) + q(m + 2 + a)),
            line(-(q(1) + q(m + 3)), 1, m, &|a| q(a) + not_delta(a, 1) * q(m + 1 + a)),
        ]
    }
}

/// Parameters, and the charges that they are said to give after division by `gcd`.
pub struct Example {
    pub k: &'static [i64],
    pub l: &'static [i64],
    /// Absent where the paper gives none.
    pub gcd: Option<i64>,
    pub charges: &'static [i64],
}

/// Table I.
pub const TABLE: [Example; 6] = [
    Example { k: &[1, -2], l: &[1, 2], gcd: Some(1), charges: &[5, -4, -4, 1, 1, 1] },
    Example { k: &[2, 0], l: &[1, -1], gcd: Some(1), charges: &[6, -5, -5, 3, 2, -1] },
    Example { k: &[2, 3], l: &[2, -2], gcd: Some(8), charges: &[11, -9, -9, 4, 4, -1] },
    Example { k: &[1, 3], l: &[1, -1], gcd: Some(2), charges: &[11, -9, -9, 5, 1, 1] },
    Example { k: &[-1, 2], l: &[2, -1], gcd: Some(2), charges: &[11, -10, -8, 5, 4, -2] },
    Example { k: &[3, 2], l: &[2, 3], gcd: Some(10), charges: &[12, -11, -10, 8, 6, -5] },
];

/// The first example at n = 15: one generation's hypercharges. The paper's gcd is −2.
pub const HYPERCHARGES: Example = Example {
    k: &[-1, 1, 3, 0, -2, 0, -2],
    l: &[3, 0, 3, 1, -2, 1],
    gcd: Some(2),
    charges: &[6, -4, -4, -4, -3, -3, 2, 2, 2, 1, 1, 1, 1, 1, 1],
};

/// The second example at n = 15.
pub const NONSTANDARD: Example = Example {
    k: &[1, -1, 1, -1, 1, -1, 1],
    l: &[1, 0, 1, 0, 1, 0],
    gcd: None,
    charges: &[8, 8, 8, -7, -7, -7, -7, -7, -7, -7, 6, 6, 6, 6, 1],
};
