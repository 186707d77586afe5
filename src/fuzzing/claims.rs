//! Claims files.

use super::{MAX_BYTES, assert_holds, assert_printable};
use crate::claims;
use crate::family::Family;
use crate::job::Source;
use crate::proof::Statement;
use crate::proof::search::{Reason, Verdict, decide};
use crate::text::decode;

/// Each claim has its own budget, so a long list of them is slow by design.
const MOST_CLAIMS: usize = 3;

/// Reads and decides a claims file, without an n and with one.
pub fn claims(bytes: &[u8]) {
    let Ok(text) = decode(bytes.to_vec(), MAX_BYTES) else { return };
    let sources = [Source::new("input", text)];
    for family in [None, Family::new(5 + bytes.len() % 2).ok()] {
        let items = claims::parse(&sources, 0, family.is_some());
        match items.and_then(|items| claims::problems(&items, family)) {
            Err(error) => assert_printable(&error.render(&sources).to_string()),
            Ok(problems) => problems.iter().rev().take(MOST_CLAIMS).for_each(|problem| {
                assert_printable(&problem.statement.goals[0].label);
                assert_printable(&problem.show_difference(12));
                judge(&problem.statement);
            }),
        }
    }
}

fn judge(statement: &Statement) {
    match decide(statement) {
        Verdict::Proved { steps, .. } => assert_holds(statement, &steps),
        Verdict::Refuted(point) => assert!(statement.goal_broken_at(&point).is_some()),
        Verdict::Undecided { reason: Reason::Rejected(rejection), .. } => {
            assert_eq!(rejection.fault, crate::proof::Fault::TooLarge, "the search erred");
        }
        Verdict::Undecided { .. } => {}
    }
}
