//! Which copies a census takes as interchangeable.

use std::collections::BTreeSet;

use num_integer::Integer;
use serde_json::json;
use u1anomaly::unwatched;

use super::{abelian, count, dice, enumerate, read, records};

const WITH_NEUTRINOS: &str = include_str!("../../samples/models/sm-neutrinos.toml");

fn with_higgs(top: &str) -> String {
    format!("{top}\n{WITH_NEUTRINOS}\n[scalars]\nH = {{ W = 2, Y = '1/2' }}")
}

#[test]
fn a_top_yukawa_sets_only_the_third_copies_apart() {
    let model = with_higgs("couplings = ['Q[3] u[3] H']");
    assert_eq!([1, 2, 3, 4].map(|max| count(&model, max, "")), [51, 498, 4_901, 24_537]);
    let model = with_higgs("couplings = ['Q[3] u[3] H']\nforbidden = ['L N H']");
    assert_eq!(count(&model, 2, ""), 118);
    assert_eq!(count(&with_higgs("assume = ['X_Q1 = -X_u2']"), 2, ""), 498);
}

#[test]
fn a_list_has_the_given_charges_too() {
    let model = abelian("", "f = { copies = 4, X = ['?', '-1/2', '?', 'm + 1/2'] }");
    let expected = [[-1, 1], [0, 0]].map(|[a, b]| json!({"m": 0, "f": [a, "-1/2", b, "1/2"]}));
    let found = records(&model, 1);
    assert!(expected.iter().all(|record| found.contains(record)), "{found:?}");
    assert_eq!(read(&model).census(1).unwrap().flat_names(), ["m", "X_f1", "f[2]", "X_f3", "f[4]"]);

    let model = read(&model);
    assert!(model.with_solution(&expected[0]).unwrap().anomalies(&unwatched).unwrap().anomaly_free);
    let altered = model.with_solution(&json!({"m": 0, "f": [0, "-1/2", 0, 1]})).unwrap_err();
    assert!(altered.to_string().contains("gives `f[4]` another charge"), "{altered}");
}

#[test]
fn many_linked_families_are_listed_once() {
    let fields = "f = { copies = 12, X = '?' }\ng = { copies = 12, X = '?' }";
    let model = abelian("couplings = ['f[i] g[i]']", fields);
    // The multisets of 12 from {-1, 0, 1}, but for zero, and up to sign.
    assert_eq!(count(&model, 1, ""), (91 - 1 + 6) / 2);
    enumerate(&model, 1, "--limit 1").exits(0).prints("# 1 solution\n");
}

/// The charges of `f` and `g`, which have three copies each, and of the scalar `H`.
type Point = [i64; 7];
type Rule = (&'static str, &'static str, fn(&Point) -> bool);

const RULES: [Rule; 13] = [
    ("couplings", "'f[i] g[i] H'", |z| (0..3).all(|i| z[i] + z[3 + i] + z[6] == 0)),
    ("couplings", "'f[i] g[i]'", |z| (0..3).all(|i| z[i] + z[3 + i] == 0)),
    ("couplings", "'f[3] g[3] H*'", |z| z[2] + z[5] == z[6]),
    ("couplings", "'f[1] g[2]', 'f[2] g[3]'", |z| z[0] == -z[4] && z[1] == -z[5]),
    ("couplings", "'f[1] f[3] H'", |z| z[0] + z[2] + z[6] == 0),
    ("couplings", "'g g H'", |z| z[3..6].iter().all(|g| 2 * g + z[6] == 0)),
    ("forbidden", "'f[i] g[i]'", |z| (0..3).all(|i| z[i] + z[3 + i] != 0)),
    ("forbidden", "'f g H'", |z| (0..9).all(|i| z[i / 3] + z[3 + i % 3] + z[6] != 0)),
    ("forbidden", "'f[2]^2 H'", |z| 2 * z[1] + z[6] != 0),
    // This one is kept by the rotations of the families, and by no swap.
    ("forbidden", "'f[1] g[2]', 'f[2] g[3]', 'f[3] g[1]', 'f[i] g[i]*'", |z| {
        (0..3).all(|i| z[i] != -z[3 + (i + 1) % 3] && z[i] != z[3 + i])
    }),
    ("assume", "'X_g1 = X_g2'", |z| z[3] == z[4]),
    ("assume", "'X_f1 X_g1 = X_f2 X_g2'", |z| z[0] * z[3] == z[1] * z[4]),
    ("assume", "'X_H != 1'", |z| z[6] != 1),
];

#[test]
fn each_solution_is_listed_once_whatever_the_couplings() {
    const ORDERS: [[usize; 3]; 6] =
        [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let grid =
        (0..5_i64.pow(7)).map(|code| std::array::from_fn(|i| code / 5_i64.pow(i as u32) % 5 - 2));
    let (grid, mut below): (Vec<Point>, _) = (grid.collect(), dice(19));
    let pairs = (0..14).map(|_| vec![below(RULES.len()), below(RULES.len())]);
    for chosen in (0..RULES.len()).map(|rule| vec![rule]).chain(pairs) {
        let rules = Vec::from_iter(chosen.iter().map(|&rule| RULES[rule]));
        let top = ["couplings", "forbidden", "assume"].map(|key| {
            let texts = rules.iter().filter(|rule| rule.0 == key).map(|rule| rule.1);
            format!("{key} = [{}]\n", Vec::from_iter(texts).join(", "))
        });
        let fields =
            "f = { copies = 3, X = '?' }\ng = { copies = 3, X = '?' }\n[scalars]\nH.X = '?'";
        let model = abelian(&top.concat(), fields);

        let holds = |z: &Point| rules.iter().all(|rule| rule.2(z));
        let allowed = Vec::from_iter(grid.iter().copied().filter(holds));
        let moved = |z: &Point, [f, g]: [[usize; 3]; 2]| -> Point {
            [z[f[0]], z[f[1]], z[f[2]], z[3 + g[0]], z[3 + g[1]], z[3 + g[2]], z[6]]
        };
        let mut moves = Vec::from_iter(ORDERS.iter().flat_map(|&f| ORDERS.map(|g| [f, g])));
        moves.retain(|&order| allowed.iter().all(|z| holds(&moved(z, order))));
        let is_homogeneous = !chosen.contains(&(RULES.len() - 1));
        let class = |z: &Point| {
            let signs = [1, if is_homogeneous { -1 } else { 1 }];
            moves.iter().flat_map(|&order| signs.map(|s| moved(z, order).map(|z| s * z))).min()
        };
        let solutions = allowed.iter().filter(|z| {
            [1, 3].iter().all(|&power| z[..6].iter().map(|z| z.pow(power)).sum::<i64>() == 0)
                && (!is_homogeneous || z.iter().fold(0, |gcd, z| z.gcd(&gcd)) == 1)
        });
        let expected = Vec::from_iter(BTreeSet::from_iter(solutions.map(class)));

        let found = read(&model).census(2).unwrap().list(&unwatched).unwrap().charges();
        let mut found = Vec::from_iter(found.as_chunks().0.iter().map(class));
        found.sort();
        assert_eq!(found, expected, "{model}");
    }
}
