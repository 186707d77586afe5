//! The checker on true and false claims, and on each way to cheat.

use num_bigint::BigInt;

use super::*;
use crate::poly::{Poly, Symbols};
use crate::proof::{Chain, prove_by_expansion};

/// Over x and y, with the goal x = 0, which is false.
fn false_statement() -> (Statement, Poly, Poly) {
    let mut symbols = Symbols::new();
    let [x, y] = ["x", "y"].map(|name| symbols.poly(name));
    let mut statement = Statement::over(symbols);
    statement.goals.push(Equation::new("goal", x.clone(), 0.into()));
    (statement, x, y)
}

#[track_caller]
fn fault(statement: &Statement, steps: &[Step]) -> Fault {
    check_steps(statement, steps).unwrap_err().fault
}

#[test]
fn a_goal_needs_a_step_that_is_an_identity() {
    let (statement, x, _) = false_statement();
    assert_eq!(fault(&statement, &[]), Fault::Unproved);
    assert_eq!(fault(&statement, &[Step::new("s", 0.into(), vec![])]), Fault::Unproved);
    assert_eq!(
        fault(&statement, &[Step::new("s", x.clone(), vec![])]),
        Fault::Remainder(x.clone())
    );
    assert_eq!(prove_by_expansion(&statement).unwrap_err().fault, Fault::Remainder(x));
}

#[test]
fn a_checked_theorem_is_the_one_that_was_offered() {
    let (mut statement, x, _) = false_statement();
    let steps = vec![Step::new("s", x.clone(), vec![(Fact::Hypothesis(0), 1.into())])];
    statement.hypotheses.push(Equation::zero("h", 2 * &x));
    let mut theorem = Theorem { id: "t".into(), statement, steps };
    let detail = theorem.clone().check().unwrap_err().detailed();
    assert_eq!(detail, "step \"s\": its two sides differ, by the remainder -x");
    theorem.steps[0].multiplier = 2.into();
    assert_eq!(theorem.clone().check().unwrap().statement.goals, theorem.statement.goals);
}

#[test]
fn a_zero_multiplier_proves_nothing() {
    let (statement, x, _) = false_statement();
    let step = Step { multiplier: 0.into(), ..Step::new("s", x, vec![]) };
    assert_eq!(fault(&statement, &[step]), Fault::ZeroMultiplier);
    let cheat = check_expansion(&statement, None, |_, _| (BigInt::ZERO, vec![]));
    assert_eq!(cheat.unwrap_err().fault, Fault::ZeroMultiplier);
}

#[test]
fn an_expansion_leaves_exactly_what_the_cofactors_miss() {
    let (mut statement, x, y) = false_statement();
    let sum = statement.define("s", &x + &y);
    statement.hypotheses.push(Equation::new("h", 2 * &x, 2 * &y));
    statement.goals = vec![Equation::new("goal", sum.pow(2), 4 * &y * &y)];
    let check = |multiplier: i64, cofactors: &[Poly]| {
        check_expansion(&statement, None, |_, _| (multiplier.into(), cofactors.to_vec()))
    };
    let (right, goal) = (&x + 3 * &y, (&x + &y).pow(2) - 4 * &y * &y);
    assert!(check(2, std::slice::from_ref(&right)).is_ok());
    for (multiplier, cofactors, times) in [
        (1, vec![right.clone()], -1),
        (2, vec![-&right], 4),
        (2, vec![], 2),
        (2, vec![0.into(), right], 2),
    ] {
        assert_eq!(
            check(multiplier, &cofactors).unwrap_err().fault,
            Fault::Remainder(times * &goal)
        );
    }
}

#[test]
fn a_step_uses_only_what_came_before() {
    let (statement, x, _) = false_statement();
    for fact in [Fact::Step(0), Fact::Step(1), Fact::Hypothesis(0), Fact::Definition(0)] {
        let step = Step::new("s", x.clone(), vec![(fact, 1.into())]);
        assert_eq!(fault(&statement, &[step.clone(), step]), Fault::UnknownFact);
    }
}

#[test]
fn a_definition_cannot_smuggle_in_a_hypothesis() {
    let (mut redefined, x, _) = false_statement();
    redefined.define("x", 0.into());
    let (mut circular, ..) = false_statement();
    let t = circular.symbols.poly("t");
    circular.define("t", t - &x);
    let (mut repeated, ..) = false_statement();
    repeated.define("t", 0.into());
    repeated.define("t", x.clone());
    let cases = [
        (redefined, vec![(Fact::Definition(0), 1.into())], Fault::NotFresh),
        (circular, vec![(Fact::Definition(0), 1.into())], Fault::Circular),
        (
            repeated,
            vec![(Fact::Definition(0), 1.into()), (Fact::Definition(1), (-1).into())],
            Fault::NotFresh,
        ),
    ];
    for (statement, uses, expected) in cases {
        assert_eq!(fault(&statement, &[Step::new("s", x.clone(), uses)]), expected);
        assert_eq!(prove_by_expansion(&statement).unwrap_err().fault, expected);
    }
}

#[test]
fn only_stated_factors_cancel() {
    let (mut statement, x, y) = false_statement();
    statement.hypotheses.push(Equation::new("h", &x * &x * &y, 0.into()));
    let plain = Step::new("s", x, vec![(Fact::Hypothesis(0), 1.into())]);
    let step = [Step { power: 2, cancels: vec![0], ..plain }];
    assert_eq!(fault(&statement, &step), Fault::UnknownFact);
    statement.nonzero.push(y);
    assert!(check_steps(&statement, &step).is_ok());
}

#[test]
fn huge_steps_are_refused_before_any_work() {
    let (statement, x, y) = false_statement();
    for (claim, power) in [(&x + y, 900), (x.clone(), u32::MAX), (x.pow(u32::MAX), 2)] {
        let step = Step { power, ..Step::new("s", claim, vec![]) };
        assert_eq!(fault(&statement, &[step]), Fault::TooLarge);
    }
}

#[test]
fn a_counterexample_must_meet_the_conditions() {
    let (mut statement, x, y) = false_statement();
    statement.hypotheses.push(Equation::new("h", x, y.clone()));
    statement.nonzero.push(y - 2);
    let breaks = |x: i32, y: i32| {
        statement.goal_broken_at(&[x, y].map(|value| BigInt::from(value).into())).is_some()
    };
    assert_eq!(
        [breaks(1, 1), breaks(0, 0), breaks(1, 3), breaks(2, 2)],
        [true, false, false, false]
    );
}

#[test]
fn expansion_finds_any_multiple_of_a_hypothesis_and_nothing_else() {
    let (mut statement, x, y) = false_statement();
    let shapes = [&x * &y - 2, 2 * x.pow(3) + 3 * y.pow(2) * &x - &y, (&x + &y).pow(2), y.pow(2)];
    for (hypothesis, cofactor) in shapes.iter().flat_map(|a| shapes.iter().map(move |b| (a, b))) {
        statement.hypotheses = vec![Equation::new("h", 6 * hypothesis, 0.into())];
        statement.goals[0].left = hypothesis * cofactor;
        assert!(prove_by_expansion(&statement).is_ok());
        statement.goals[0].left += &x;
        assert!(prove_by_expansion(&statement).is_err());
    }
}

#[test]
fn unfolding_finds_a_proof_that_both_methods_accept() {
    let (mut statement, x, y) = false_statement();
    let sum = statement.define("s", &x + &y);
    let square = statement.define("t", &sum * &sum);
    statement.goals = vec![Equation::new("goal", &square * &sum, (x + y).pow(3))];
    let rules = |var: crate::poly::Var| {
        let position = var.index().checked_sub(statement.free)?;
        Some((Fact::Definition(position), &statement.definitions[position].value))
    };
    let (claim, mut steps) = (statement.goals[0].difference(), Vec::new());
    let mut keep = |step| {
        steps.push(step);
        Ok(())
    };
    Chain::new(&mut keep).step("goal", claim, None, &rules).unwrap();
    assert!(check_steps(&statement, &steps).is_ok());
    assert!(prove_by_expansion(&statement).is_ok());
}

#[test]
fn a_step_that_was_rejected_establishes_nothing() {
    let (statement, x, _) = false_statement();
    let mut checker = Checker::new(&statement).unwrap();
    assert!(checker.admit(&Step::new("false", x.clone(), vec![])).is_err());
    let leaning = Step::new("leaning", x, vec![(Fact::Step(0), 1.into())]);
    assert_eq!(checker.admit(&leaning).unwrap_err().fault, Fault::UnknownFact);
    assert_eq!(checker.conclude().unwrap_err().fault, Fault::Unproved);
}
