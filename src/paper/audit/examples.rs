//! The claims about particular numbers: Table I, the signatures, and the examples at n = 15.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Finding, Judgement, Witness, solutions, tested};
use crate::charges::{ChargeSet, generate};
use crate::family::Parameters;
use crate::paper::printed::{Example, HYPERCHARGES, NONSTANDARD, TABLE};

/// The largest charge in the test of signatures.
const SIGNATURE_BOUND: u32 = 60;

pub fn findings() -> Vec<Finding> {
    let six = solutions(6, SIGNATURE_BOUND);
    let has_signature = |set: &ChargeSet| {
        set.charges().iter().map(Signed::is_positive).take(5).eq([true, false, false, true, true])
    };
    let listed = |set: &ChargeSet| TABLE.iter().any(|row| row.set() == *set);
    let small = solutions(6, 12);
    let colourless =
        (!has_su3_assignment(NONSTANDARD.charges)).then(|| (&NONSTANDARD.set()).into());
    vec![
        Finding::new(
            "table-rows",
            "Table I",
            "Each row's parameters give its chiral solution, with its gcd.",
            reproduced(&TABLE),
        ),
        Finding::new(
            "table-complete",
            "Table I",
            "The table has every primitive solution with $n = 6$ and $z₁ ≤ 12$.",
            tested(
                small.iter().find(|set| !listed(set)).map(Witness::from),
                format!("a complete search, which finds {} solutions", small.len()),
            ),
        ),
        Finding::new(
            "signatures",
            "after (17)",
            "At $n = 6$, canonical solutions have the signs ${+, −, −, +, +, ±}$.",
            tested(
                six.iter().find(|set| !has_signature(set)).map(Witness::from),
                format!("all {} solutions with $z₁ ≤ {SIGNATURE_BOUND}$", six.len()),
            ),
        ),
        Finding::new(
            "hypercharges",
            "after (22)",
            "The first example at $n = 15$ gives one generation's hypercharges.",
            reproduced(&[HYPERCHARGES]),
        ),
        Finding::new(
            "nonstandard",
            "after (22)",
            "The second example at $n = 15$ gives its printed chiral solution.",
            reproduced(&[NONSTANDARD]),
        ),
        Finding::new(
            "nonstandard-su3",
            "after (22)",
            "Those charges also fit an anomaly-free $SU(3) × U(1)$.",
            tested(colourless, "a search among triplets and antitriplets"),
        ),
    ]
}

impl Example {
    pub fn parameters(&self) -> Parameters<BigInt> {
        let [k, l] = [self.k, self.l].map(|list| list.iter().copied().map(BigInt::from).collect());
        Parameters { k, l }
    }

    fn set(&self) -> ChargeSet {
        ChargeSet::new(self.charges.iter().copied())
    }
}

fn reproduced(examples: &[Example]) -> Judgement {
    let wrong = examples.iter().find_map(|example| {
        let parameters = example.parameters();
        let z = generate(&parameters).map_or(ChargeSet::new([0]), |generated| generated.charges);
        let right = z.is_chiral()
            && z.is_anomaly_free()
            && z.canonical() == example.set()
            && example.gcd.is_none_or(|gcd| z.gcd() == gcd.into());
        (!right).then(|| Witness { charges: z.charges().to_vec(), parameters: Some(parameters) })
    });
    tested(wrong, "the printed numbers, exactly")
}

/// Whether some groups of three equal charges can be triplets and antitriplets. SU(3)³ needs as many
/// of each, and SU(3)²U(1) needs their charges to add up to zero.
fn has_su3_assignment(sorted: &[i64]) -> bool {
    let runs = sorted.chunk_by(|a, b| a == b);
    let triples: Vec<i64> =
        runs.flat_map(|run| run.chunks_exact(3)).map(|triple| triple[0]).collect();
    (1..1_u32 << triples.len()).filter(|chosen| chosen.count_ones() % 2 == 0).any(|chosen| {
        (0..triples.len()).filter(|i| chosen >> i & 1 == 1).map(|i| triples[i]).sum::<i64>() == 0
    })
}

#[test]
fn wrong_examples_are_refuted() {
    let [row, ..] = TABLE;
    let wrong = [
        Example { gcd: Some(2), ..row },
        Example { k: &[1, 2], ..row },
        Example { charges: TABLE[1].charges, ..row },
    ];
    for example in wrong {
        assert_eq!(reproduced(&[example]).id(), "refuted");
    }
    assert!(has_su3_assignment(HYPERCHARGES.charges));
    assert!(!has_su3_assignment(&[8, 8, 8, -7, -7, -7, 6, 6, 6]));
}
