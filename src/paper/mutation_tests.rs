//! Every check can fail, under both methods.

use super::statements::{self, Purpose};
use super::{Check, Method, Outcome, Verdict, verify};
use crate::family::Family;
use crate::job::{Meter, unwatched};
use crate::poly::Poly;
use crate::proof::Statement;

fn judge(family: Family, check: Check, statement: &Statement, method: Method) -> Outcome {
    verify::judge(family, check, statement, method, &Meter::new(&unwatched, "", None)).unwrap()
}

fn statement(family: Family, check: Check) -> Statement {
    statements::statement(family, check, Purpose::Verify)
}

fn named(statement: &Statement, name: &str) -> Poly {
    statement.symbols.get(name).unwrap().into()
}

fn redefine(statement: &mut Statement, name: &str, change: impl Fn(&Poly) -> Poly) {
    let index = statement.symbols.get(name).unwrap().index() - statement.free;
    statement.definitions[index].value = change(&statement.definitions[index].value);
}

#[track_caller]
fn assert_caught(check: Check, mutate: impl Fn(&mut Statement)) {
    for family in (5..=9).map(|n| Family::new(n).unwrap()) {
        for method in [Method::Structured, Method::Expand, Method::Auto] {
            let mut statement = statement(family, check);
            assert!(judge(family, check, &statement, method).is_proved());
            mutate(&mut statement);
            let outcome = judge(family, check, &statement, method);
            let context = format!("{check:?} {family:?} {method:?} {outcome:?}");
            assert_eq!(outcome.verdict, Verdict::Refuted, "{context}");
            assert!(outcome.details[0].contains("remainder"), "{context}");
        }
    }
}

#[test]
fn a_flipped_sign_in_s_minus_is_refuted() {
    for check in [Check::SMinus, Check::Cubic, Check::Inversion, Check::Homogeneous] {
        assert_caught(check, |statement| redefine(statement, "Sm", |value| -value));
    }
}

#[test]
fn one_flipped_term_in_s_plus_is_refuted() {
    for check in [Check::SPlus, Check::Cubic, Check::Inversion] {
        assert_caught(check, |statement| {
            redefine(statement, "Sp", |value| {
                let (monomial, coefficient) = value.leading().unwrap().clone();
                value - 2 * Poly::term(monomial, coefficient)
            });
        });
    }
}

#[test]
fn a_flipped_sign_of_s_minus_in_one_charge_is_refuted() {
    for check in [Check::Charges, Check::Linear, Check::Ratios, Check::Cubic, Check::Inversion] {
        assert_caught(check, |statement| {
            let (sm, flipped) = (statement.symbols.get("Sm").unwrap(), -named(statement, "Sm"));
            let charges = statement.symbols.names().filter(|name| name.contains('z'));
            let last = charges.last().unwrap().to_owned();
            redefine(statement, &last, |z| z.substitute(|var| (var == sm).then_some(&flipped)));
        });
    }
}

#[test]
fn an_entry_without_a_partner_is_refuted() {
    assert_caught(Check::Vectorlike, |statement| redefine(statement, "x2", |value| -value));
}

#[test]
fn a_term_of_lower_degree_is_refuted() {
    assert_caught(Check::Homogeneous, |statement| {
        redefine(statement, "z1", |value| value + 1);
        redefine(statement, "tz1", |value| value + 1);
    });
}

#[test]
fn a_shifted_index_in_the_inversion_is_refuted() {
    assert_caught(Check::Inversion, |statement| {
        let shift = named(statement, "q3") - named(statement, "q2");
        let sign = if statement.free % 2 == 0 { -1 } else { 1 };
        redefine(statement, "K2", |value| value + sign * &shift);
    });
}

#[test]
fn a_wrong_term_in_the_printed_inverse_is_refuted() {
    for sum in ["sumk1", "sumk2", "suml1"] {
        assert_caught(Check::Inversion, |statement| {
            let extra = named(statement, "q3");
            redefine(statement, sum, |value| value + &extra);
        });
    }
}

#[test]
fn a_dropped_hypothesis_is_refuted() {
    for dropped in 0..2 {
        assert_caught(Check::Inversion, |statement| drop(statement.hypotheses.remove(dropped)));
    }
}

#[test]
fn a_failed_proof_of_a_true_claim_is_undecided() {
    // Doubling a hypothesis keeps the claim true, but spoils the chain's cofactors.
    let family = Family::new(6).unwrap();
    let mut doubled = statement(family, Check::Inversion);
    doubled.hypotheses[1].left *= 2;
    let verdict = |method| judge(family, Check::Inversion, &doubled, method).verdict;
    assert!(matches!(verdict(Method::Expand), Verdict::Proved(_)));
    assert_eq!([Method::Structured, Method::Auto].map(verdict), [Verdict::Undecided; 2]);
}

#[test]
fn every_goal_of_every_check_is_looked_at() {
    for family in [6, 7].map(|n| Family::new(n).unwrap()) {
        for check in Check::ALL {
            let right = statement(family, *check);
            for goal in 0..right.goals.len() {
                let mut wrong = right.clone();
                wrong.goals[goal].right += 1;
                for method in [Method::Structured, Method::Expand] {
                    assert_eq!(judge(family, *check, &wrong, method).verdict, Verdict::Refuted);
                }
            }
        }
    }
}
