//! The claims that are polynomial identities.

use super::{Finding, Judgement, Range, all, expand, proved_if};
use crate::base::joined;
use crate::family::{Family, Parameters, merger, numbered};
use crate::paper::{Check, Method, Verdict, verify};
use crate::poly::{Poly, Symbols};
use crate::proof::{Equation, Fact, Proved, Statement, Step, check_steps};

/// The claims before the parametrisation.
pub fn general() -> Vec<Finding> {
    vec![
        Finding::new(
            "none-below-five",
            "after (3)",
            "No chiral solution has $n ≤ 4$.",
            proved_if(all((1..=4).map(none_is_chiral)), "$n = 1, …, 4$".into()),
        ),
        Finding::new(
            "discriminant",
            "(5)",
            "The equation is quadratic in $zₙ₋₁$, with a quartic discriminant. It is $3s(4T − s³)$, \
             for the sum $s$ and the sum of cubes $T$ of the other charges.",
            Range::All.identities(discriminant),
        ),
        Finding::new(
            "merger",
            "(6)",
            "The merger of any two solutions is a solution.",
            Range::All.prove(&merger_solves),
        ),
        Finding::new(
            "merger-signs",
            "(7)",
            "$y ⊕ x = −(x ⊕ y)$, and $(−x) ⊕ y = x ⊕ (−y) = x ⊕ y$.",
            Range::All.identities(|family, symbols| {
                let [x, y] = ["x", "y"].map(|letter| numbered(symbols, letter, family.n()));
                let z = merger(&x, &y).charges;
                joined(vec![
                    same_charges(&z, &negated(&merger(&y, &x).charges)),
                    same_charges(&z, &merger(&negated(&x), &y).charges),
                    same_charges(&z, &merger(&x, &negated(&y)).charges),
                ])
            }),
        ),
    ]
}

/// The parametrisation and its inverse.
pub fn solution() -> Vec<Finding> {
    let checks = [
        (Check::Vectorlike, "(8), (18)", "Both starting sets are vectorlike."),
        (Check::Homogeneous, "(11), (19)", "The charges are quartic forms in $n − 2$ parameters."),
        (Check::SPlus, "(10), (20)", "$S₊$ has the printed closed form."),
        (Check::SMinus, "(10), (20)", "$S₋$ has the printed closed form."),
        (Check::Charges, "(11), (19)", "The merger is the printed list of charges."),
        (Check::Linear, "(2)", "The charges have $Σᵢzᵢ = 0$."),
        (Check::Cubic, "(1)", "The charges have $Σᵢzᵢ³ = 0$."),
        (
            Check::Ratios,
            "(12), (21)",
            "The ratios of parameters, and $S₋/S₊$, are the printed ratios of charges.",
        ),
        (
            Check::Inversion,
            "(14), after (22)",
            "For a solution $q$, the inverse gives $zᵢ = −q₁S₋qᵢ$, or for odd $n$, $zᵢ = −(q₁ + qₘ₊₃)S₋qᵢ$.",
        ),
    ];
    let checks = checks.map(|(check, source, statement)| {
        Finding::new(check.id(), source, statement, verified(check))
    });
    let others = [
        Finding::new(
            "inverse-formulas",
            "(13), (22)",
            "The printed inverse is the one that we prove and run.",
            verified(Check::Inversion),
        ),
        Finding::new(
            "sign-flip",
            "after (11)",
            "Flipping the sign of every parameter leaves the charges unchanged.",
            Range::All.identities(|family, symbols| {
                let Parameters { k, l } = family.parameters(symbols);
                let flipped = family.solution(&Parameters { k: negated(&k), l: negated(&l) });
                same_charges(&family.derive(symbols).charges, &flipped.charges)
            }),
        ),
        Finding::new(
            "symmetric-form",
            "(15)",
            "A solution has $(z₁ + z₂)(z₂ + z₃)(z₃ + z₁) = −(z₄ + z₅)(z₅ + z₆)(z₆ + z₄)$.",
            Range::Six.prove(&|family| {
                on_solutions(family.n(), |z| {
                    let cycle = |z: &[Poly]| (&z[0] + &z[1]) * (&z[1] + &z[2]) * (&z[2] + &z[0]);
                    cycle(&z[..3]) + cycle(&z[3..])
                })
            }),
        ),
        Finding::new(
            "quartics",
            "(17)",
            "The six charges are the printed quartics.",
            Range::Six.prove(&|family| verified_at(family, Check::Charges)),
        ),
    ];
    checks.into_iter().chain(others).collect()
}

pub(super) fn verified(check: Check) -> Judgement {
    Range::All.prove(&|family| verified_at(family, check))
}

fn verified_at(family: Family, check: Check) -> Result<Proved, String> {
    let outcome = verify(family, check, Method::Structured).map_err(|limit| limit.to_string())?;
    match outcome.verdict {
        Verdict::Proved(proved) => Ok(proved),
        _ => Err(outcome.details.join("; ")),
    }
}

/// Σ values^`exponent` = 0.
fn power_sum(label: &str, values: &[Poly], exponent: u32) -> Equation {
    Equation::zero(label, values.iter().map(|value| value.pow(exponent)).sum())
}

fn same_charges(left: &[Poly], right: &[Poly]) -> Vec<Equation> {
    left.iter().zip(right).map(|(a, b)| Equation::new("charge", a.clone(), b.clone())).collect()
}

fn negated(values: &[Poly]) -> Vec<Poly> {
    values.iter().map(|value| -value).collect()
}

/// Proves that `vanishing` is zero on every solution with n charges.
fn on_solutions(n: usize, vanishing: fn(&[Poly]) -> Poly) -> Result<Proved, String> {
    let mut symbols = Symbols::new();
    let z = numbered(&mut symbols, "z", n);
    let hypotheses = vec![power_sum("linear", &z, 1), power_sum("cubic", &z, 3)];
    expand(symbols, hypotheses, vec![Equation::zero("goal", vanishing(&z))])
}

/// Each zᵢ + zⱼ with i ≤ j.
pub fn pair_sums(z: &[Poly]) -> impl Iterator<Item = Poly> {
    (0..z.len()).flat_map(move |i| z[i..].iter().map(move |other| &z[i] + other))
}

/// A set is chiral exactly when the product of those is not zero.
fn none_is_chiral(n: usize) -> Result<Proved, String> {
    on_solutions(n, |z| pair_sums(z).product())
}

fn discriminant(family: Family, symbols: &mut Symbols) -> Vec<Equation> {
    let z = numbered(symbols, "z", family.n() - 1);
    let cubes = |z: &[Poly]| power_sum("", z, 3).left;
    let equation = cubes(&z) - z.iter().sum::<Poly>().pow(3);
    let groups = equation.collect_by(|var| var.index() == z.len() - 1);
    let [c, b, a] = [0, 1, 2].map(|degree| {
        groups.iter().filter(|group| group.0.degree() == degree).map(|group| &group.1).sum::<Poly>()
    });
    let (last, others) = (&z[z.len() - 1], &z[..z.len() - 1]);
    let s: Poly = others.iter().sum();
    vec![
        Equation::new("quadratic", equation, &a * last * last + &b * last + &c),
        Equation::new("discriminant", &b * &b - 4 * a * c, 3 * &s * (4 * cubes(others) - s.pow(3))),
    ]
}

/// Σzᵖ = S₊ᵖ Σxᵖ + S₋ᵖ Σyᵖ for p = 1 and p = 3.
fn merger_solves(family: Family) -> Result<Proved, String> {
    let mut symbols = Symbols::new();
    let [x, y] = ["x", "y"].map(|letter| numbered(&mut symbols, letter, family.n()));
    let z = merger(&x, &y);
    let (mut statement, mut steps) = (Statement::over(symbols), Vec::new());
    for (label, p) in [("linear", 1), ("cubic", 3)] {
        let first = statement.hypotheses.len();
        statement.hypotheses.extend([power_sum(label, &x, p), power_sum(label, &y, p)]);
        let goal = power_sum(label, &z.charges, p);
        let uses = [(first, &z.s_plus), (first + 1, &z.s_minus)];
        let uses = uses.map(|(i, s)| (Fact::Hypothesis(i), s.pow(p)));
        steps.push(Step::new(label, goal.difference(), uses.into()));
        statement.goals.push(goal);
    }
    check_steps(&statement, &steps).map_err(|rejection| rejection.detailed())
}

#[test]
fn five_charges_can_be_chiral() {
    assert!(none_is_chiral(5).is_err());
}
