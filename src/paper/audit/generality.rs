//! The argument that every chiral solution is generated, and its case S₋ = 0.

use num_bigint::BigInt;
use num_traits::Zero;

use super::identities::verified;
use super::{Finding, Judgement, Range, Witness, solutions, tested};
use crate::base::joined;
use crate::charges::{ChargeSet, generate, invert};
use crate::family::{Family, Ring, numbered};
use crate::paper::Check;
use crate::proof::Equation;

/// The largest charge in the searches of this file.
const BOUND: u32 = 12;

pub fn findings() -> Vec<Finding> {
    let stays_zero = |before: &BigInt, after: &BigInt| before.is_zero() && after.is_zero();
    let sets = joined((5..=12).map(|n| solutions(n, BOUND)).collect());
    vec![
        Finding::new(
            "swap-even",
            "after (14)",
            "For even $n$ and a chiral solution with $S₋ = 0$, exchanging $q₂$ and $qₘ₊₃$ makes $S₋ ≠ 0$.",
            search_orderings(6, stays_zero),
        )
        .corrected(
            "The exchange lowers $S₋$ by $q₁(q₂ + qₘ₊₃)⁴(q₂ − qₘ₊₃)$. So order the set with \
             $q₂ ≠ qₘ₊₃$ first; then it or its exchange has $S₋ ≠ 0$.",
            change_under_swap(Range::Even),
        ),
        Finding::new(
            "swap-odd",
            "after (22)",
            "For odd $n$ and a chiral solution with $S₋ = 0$, exchanging $q₁$ and $qₘ₊₃$ makes $S₋ ≠ 0$.",
            search_orderings(7, stays_zero),
        )
        .corrected(
            "The exchange raises $S₋$ by $(q₁ + qₘ₊₃)³(qₘ₊₂ + qₙ)²(q₁ − qₘ₊₃)$. So order the set \
             with $q₁ ≠ qₘ₊₃$ first; then it or its exchange has $S₋ ≠ 0$.",
            change_under_swap(Range::Odd),
        ),
        Finding::new(
            "swap-misprint",
            "after (22)",
            "For odd $n$, as printed, the case that the exchange avoids is $S₋ ≠ 0$.",
            search_orderings(5, |before, after| !before.is_zero() && !after.is_zero()),
        )
        .corrected(
            "A misprint for $S₋ = 0$: the inverse gives $q$ times a multiple of $S₋$.",
            verified(Check::Inversion),
        ),
        Finding::new(
            "generality",
            "after (14), (22)",
            "Every chiral solution is generated, up to order and a nonzero factor. (The Coq \
             development proves this for every $n$.)",
            tested(
                sets.iter().find(|set| !is_generated(set)).map(Witness::from),
                format!("all {} solutions with $n ≤ 12$ and $z₁ ≤ {BOUND}$", sets.len()),
            ),
        ),
    ]
}

fn is_generated(set: &ChargeSet) -> bool {
    let generated = invert(set).ok().and_then(|inversion| generate(&inversion.parameters).ok());
    generated.is_some_and(|generated| generated.charges.canonical() == *set)
}

/// S₋ at the inverse of `q`, before and after the paper's exchange.
fn s_minus_and_swapped<T: Ring>(family: Family, q: &[T]) -> [T; 2] {
    let mut swapped = q.to_vec();
    swapped.swap(family.by_parity(1, 0), family.m() + 2);
    [q, &swapped].map(|q| family.solution(&family.inverse(q).parameters).s_minus)
}

/// Looks through every ordering of every small solution for one that `breaks` the claim.
fn search_orderings(n: usize, breaks: fn(&BigInt, &BigInt) -> bool) -> Judgement {
    let family = Family::new(n).expect("the audit searches only n ≥ 5");
    for set in solutions(n, BOUND) {
        // Each number below n! picks one ordering, by its digits in the factorial base.
        for mut number in 0..(1..=n).product::<usize>() {
            let mut charges = set.charges().to_vec();
            for i in 0..n {
                charges.swap(i, i + number % (n - i));
                number /= n - i;
            }
            let [before, after] = s_minus_and_swapped(family, &charges);
            if breaks(&before, &after) {
                return Judgement::Refuted(Witness { charges, parameters: None });
            }
        }
    }
    Judgement::Checked(format!("every ordering at $n = {n}$ with $z₁ ≤ {BOUND}$"))
}

fn change_under_swap(range: Range) -> Judgement {
    range.identities(|family, symbols| {
        let q = numbered(symbols, "q", family.n());
        let [before, after] = s_minus_and_swapped(family, &q);
        let (n, m, q) = (family.n(), family.m(), crate::paper::printed::from_one(&q));
        let drop = if family.is_even() {
            q(1) * (q(2) + q(m + 3)).pow(4) * (q(2) - q(m + 3))
        } else {
            -(q(1) + q(m + 3)).pow(3) * (q(m + 2) + q(n)).pow(2) * (q(1) - q(m + 3))
        };
        vec![Equation::new("change", before - after, drop)]
    })
}
