//! What the targets in `fuzz/` run. Each function takes any bytes, and panics only on a fault.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::claims::Source;
use crate::family::Family;
use crate::poly::Poly;
use crate::proof::certificate;
use crate::proof::search::{Reason, Verdict, decide};
use crate::proof::{Certificate, Equation, Statement, Step};
use crate::text::decode;
use crate::{charges, claims, paper};

/// Of an input after gzip.
const MAX_BYTES: usize = 1 << 16;
/// Each claim has its own budget, so a long list of them is slow by design.
const MOST_CLAIMS: usize = 3;

/// Reads and decides a claims file, without an n and with one.
pub fn claims(bytes: &[u8]) {
    let Ok(text) = decode(bytes.to_vec(), MAX_BYTES) else { return };
    let sources = [Source { name: "input".into(), text }];
    for family in [None, Family::new(5 + bytes.len() % 2).ok()] {
        let items = claims::parse(&sources, 0, family.is_some());
        match items.and_then(|items| claims::problems(&items, family)) {
            Err(error) => assert_printable(&error.render(&sources)),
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

/// Reads a charge file, and the same text as a list. A last line `@name` stands for `--column`.
pub fn charges(bytes: &[u8]) {
    let Ok(text) = decode(bytes.to_vec(), MAX_BYTES) else { return };
    let (text, column) = text.rsplit_once("\n@").map_or((&*text, None), |(t, c)| (t, Some(c)));
    let lines = 1..=text.split('\n').count();
    let file = charges::read::read_rows(text, column, |row| {
        assert!(lines.contains(&row.line) && !row.charges.is_empty(), "{row:?}");
        // Longer numbers may pass the limit on digits once they are written out.
        if row.charges.iter().all(|charge| charge.numer().bits() + charge.denom().bits() < 4096) {
            let plain: Vec<_> = row.charges.iter().map(ToString::to_string).collect();
            let again = charges::read::read_list(&format!("[{}]", plain.join(", ")));
            assert_eq!(again.unwrap().charges, row.charges);
        }
    });
    for error in file.err().into_iter().chain(charges::read::read_list(text).err()) {
        let message = error.to_string();
        assert_printable(&message);
        let place = message.strip_prefix("line ").and_then(|rest| rest.split(':').next());
        assert!(place.is_none_or(|line| lines.contains(&line.parse().unwrap())), "{message}");
    }
}

/// Checks a certificate. One that is accepted must be true, and survive being written out.
pub fn certificates(bytes: &[u8]) {
    let Ok(text) = decode(bytes.to_vec(), MAX_BYTES) else { return };
    let certificate = match accepted(&text) {
        Ok(certificate) => certificate,
        Err(message) => return assert_printable(&message),
    };
    for theorem in &certificate.theorems {
        assert_holds(&theorem.statement, &theorem.steps);
    }
    let text = written(&certificate);
    assert_eq!(written(&accepted(&text).unwrap()), text);
}

fn accepted(text: &str) -> Result<Certificate, String> {
    let certificate = certificate::read(text).map_err(|error| error.to_string())?;
    paper::recheck(&certificate).map_err(|error| error.to_string())?;
    Ok(certificate)
}

fn written(certificate: &Certificate) -> String {
    let mut bytes = Vec::new();
    certificate::write(&mut bytes, certificate).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// No input may steer the terminal through a message.
fn assert_printable(message: &str) {
    assert!(!message.is_empty());
    assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
}

/// Evaluates a proved statement at small points, with none of the checker's arithmetic. A proof
/// holds modulo any prime that divides none of its multipliers, and there powers stay small.
fn assert_holds(statement: &Statement, steps: &[Step]) {
    let prime = BigInt::from(1_000_000_000_000_000_003_u64);
    if steps.iter().any(|step| step.multiplier.is_multiple_of(&prime)) {
        return;
    }
    let value = |poly: &Poly, point: &[BigInt]| {
        let terms = poly.terms().map(|(monomial, coefficient)| {
            let powers = monomial.powers().map(|(v, e)| point[v.index()].modpow(&e.into(), &prime));
            powers.fold(coefficient.clone(), |product, power| product * power % &prime)
        });
        terms.sum::<BigInt>().mod_floor(&prime)
    };
    for (start, stride) in [(2, 0), (3, 0), (1, 2), (4, 1)] {
        let small = |i: usize| BigInt::from((start + stride * i) % 5) - 2;
        let mut point: Vec<BigInt> = (0..statement.free).map(small).collect();
        for definition in &statement.definitions {
            point.push(value(&definition.value, &point));
        }
        let holds = |e: &Equation| value(&e.left, &point) == value(&e.right, &point);
        let admitted = statement.hypotheses.iter().all(holds)
            && statement.nonzero.iter().all(|poly| value(poly, &point) != BigInt::ZERO);
        assert!(!admitted || statement.goals.iter().all(holds), "proved, but false at {point:?}");
    }
}
