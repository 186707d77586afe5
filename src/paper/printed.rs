//! The formulas as the paper prints them. Nothing here calls the merger, so that comparing these
//! with the derived ones is a real check.

use crate::family::{Family, Parameters};
use crate::poly::Poly;

/// A list read from 1, as the paper does.
pub fn from_one<'a>(list: &'a [Poly]) -> impl Fn(usize) -> &'a Poly + Copy {
    move |i| &list[i - 1]
}

/// S₊ in closed form: eq. (10) or (20).
pub fn s_plus(family: Family, parameters: &Parameters<Poly>) -> Poly {
    let (m, k, l) = (family.m(), from_one(&parameters.k), from_one(&parameters.l));
    if family.is_even() {
        (1..m).map(|i| (k(i + 1) - k(i)) * l(i).pow(2)).sum::<Poly>() - (l(1) + k(m)) * l(m).pow(2)
    } else {
        (1..m).map(|i| k(i) * (l(i + 1).pow(2) - l(i).pow(2))).sum::<Poly>()
            + k(m) * (k(1).pow(2) - l(m).pow(2))
            - k(m + 1) * k(1).pow(2)
    }
}

/// S₋ in closed form: eq. (10) or (20).
pub fn s_minus(family: Family, parameters: &Parameters<Poly>) -> Poly {
    let (m, k, l) = (family.m(), from_one(&parameters.k), from_one(&parameters.l));
    if family.is_even() {
        k(1).pow(2) * l(1) + (2..=m).map(|i| k(i).pow(2) * (l(i) - l(i - 1))).sum::<Poly>()
            - l(1).pow(2) * l(m)
    } else {
        (1..m).map(|i| k(i).pow(2) * (l(i) - l(i + 1))).sum::<Poly>()
            + k(m).pow(2) * (l(m) - k(1))
            + k(m + 1).pow(2) * k(1)
    }
}

/// The list of charges in terms of S±: eq. (11) or (19).
pub fn charges(family: Family, parameters: &Parameters<Poly>, sp: &Poly, sm: &Poly) -> Vec<Poly> {
    let (m, k, l) = (family.m(), from_one(&parameters.k), from_one(&parameters.l));
    let mut z = Vec::new();
    if family.is_even() {
        z.extend([l(1) * sp, k(1) * sp]);
        z.extend((2..=m).map(|i| k(i) * sp + l(i - 1) * sm));
        z.push(-l(1) * sp + l(m) * sm);
        z.extend((1..=m).map(|i| -k(i) * sp - l(i) * sm));
    } else {
        z.push(l(1) * sm);
        z.extend((1..m).map(|i| k(i) * sp + l(i + 1) * sm));
        z.extend([k(m) * sp + k(1) * sm, k(m + 1) * sp]);
        z.extend((1..=m).map(|i| -k(i) * sp - l(i) * sm));
        z.push(-k(m + 1) * sp - k(1) * sm);
    }
    z
}

/// The six quartics for n = 6: eq. (17).
pub fn quartics(parameters: &Parameters<Poly>) -> [Poly; 6] {
    let (k1, k2, l1, l2) = (&parameters.k[0], &parameters.k[1], &parameters.l[0], &parameters.l[1]);
    [
        l1 * (l1 * l1 * (k2 - k1) - l2 * l2 * (l1 + k2)),
        k1 * (l1 * l1 * (k2 - k1) - l2 * l2 * (l1 + k2)),
        l1 * l1 * k1 * (k1 - k2) - l2 * (l1 + k2) * (l1 * l1 - l1 * k2 + k2 * l2),
        l2 * l2 * k2 * (l1 + k2) - l1 * (k2 - k1) * (l1 * l1 + k1 * l2 + k2 * l2),
        l1 * l1 * k2 * (k2 - k1) + l2 * (l1 + k2) * (l1 * l1 - l1 * k2 + k1 * l2),
        l1 * (l2 * l2 * (l1 + k2) + (k2 - k1) * (k2 * l2 - l1 * k2 + k1 * l2)),
    ]
}

/// A ratio of parameters or of S±, then the ratio of charges that equals it, each as
/// `[numerator, denominator]`.
pub type Ratio = [[Poly; 2]; 2];

/// The ratios of parameters in terms of the charges `q`: eq. (12) or (21).
pub fn ratios(family: Family, parameters: &Parameters<Poly>, q: &[Poly]) -> Vec<Ratio> {
    let (n, m) = (family.n(), family.m());
    let (k, l, q) = (from_one(&parameters.k), from_one(&parameters.l), from_one(q));
    let mut ratios = Vec::new();
    if family.is_even() {
        let over = |top: Poly| [top, l(1).clone()];
        ratios.push([over(k(1).clone()), [q(2).clone(), q(1).clone()]]);
        for i in 1..m {
            ratios.push([over(k(i + 1) - k(i)), [q(i + 2) + q(m + i + 2), q(1).clone()]]);
            ratios.push([over(l(i + 1) - l(i)), [q(i + 2) + q(m + i + 3), q(2) + q(m + 3)]]);
        }
    } else {
        let over = |top: Poly| [top, k(1).clone()];
        for i in 1..=m {
            ratios.push([over(k(i + 1) - k(i)), [q(i + 1) + q(m + i + 3), q(1) + q(m + 3)]]);
        }
        ratios.push([over(l(1).clone()), [-q(1), q(m + 2) + q(n)]]);
        for i in 1..m {
            ratios.push([over(l(i + 1) - l(i)), [-(q(i + 1) + q(m + i + 2)), q(m + 2) + q(n)]]);
        }
    }
    ratios
}

/// S₋/S₊ in terms of the charges `q`: the text after eq. (12) or (21).
pub fn s_ratio(family: Family, sp: &Poly, sm: &Poly, q: &[Poly]) -> Ratio {
    let (n, m, q) = (family.n(), family.m(), from_one(q));
    let charges = if family.is_even() {
        [-(q(2) + q(m + 3)), q(1).clone()]
    } else {
        [q(m + 2) + q(n), q(1) + q(m + 3)]
    };
    [[sm.clone(), sp.clone()], charges]
}

/// The factor between the merger at the inverse and `q`: eq. (14), or the text after eq. (22).
pub fn rescaling(family: Family, sm: &Poly, q: &[Poly]) -> Poly {
    let q = from_one(q);
    if family.is_even() { -q(1) * sm } else { -(q(1) + q(family.m() + 3)) * sm }
}

/// The inverse, sum by sum and with its Kronecker δ: eq. (13) or (22).
pub fn inverse(family: Family, q: &[Poly]) -> Vec<Poly> {
    let (n, m, q) = (family.n(), family.m(), from_one(q));
    let not_delta = |a: usize, b: usize| i64::from(a != b);
    let sum =
        |from: usize, to: usize, term: &dyn Fn(usize) -> Poly| (from..=to).map(term).sum::<Poly>();
    if family.is_even() {
        let k = |i| (q(2) + q(m + 3)) * sum(2, i + 1, &|a| q(a) + not_delta(a, 2) * q(m + a));
        let l = |i| q(1) * sum(3, i + 2, &|a| q(a - 1) + q(m + a));
        (1..=m).map(k).chain((1..=m).map(l)).collect()
    } else {
        let k = |i| (q(m + 2) + q(n)) * sum(1, i, &|a| q(a) + q(m + 2 + a));
        let l = |i| -(q(1) + q(m + 3)) * sum(1, i, &|a| q(a) + not_delta(a, 1) * q(m + 1 + a));
        (1..=m + 1).map(k).chain((1..=m).map(l)).collect()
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
