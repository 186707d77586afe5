//! The search for a model: ranges of copies, fractions, masses, and from a row back to a model.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use u1anomaly::charges::census::Format;
use u1anomaly::charges::massless;
use u1anomaly::model::census::{ABSENT, Listing, Search};
use u1anomaly::unwatched;

use super::{abelian, count, dice, enumerate, read, records};
use crate::common::{assert_tables_fit, run_with_input};

const SINGLETS: &str = include_str!("../../samples/models/b-minus-l-singlets.toml");
const BARYON: &str = include_str!("../../samples/models/baryon-number.toml");

fn listed(model: &str, max_charge: u32, flags: &str) -> Value {
    enumerate(model, max_charge, &format!("{flags} --format json")).exits(0).json()
}

fn rows(search: &Search) -> Vec<Vec<i16>> {
    search.list(&unwatched).unwrap().rows().map(<[i16]>::to_vec).collect()
}

#[test]
fn the_singlets_that_complete_b_minus_l() {
    let (without_scalar, _) = SINGLETS.split_once("[scalars]").unwrap();
    assert_eq!(records(without_scalar, 9), [json!({"N": [-5, 4, 4]}), json!({"N": [1, 1, 1]})]);
    let thirds = json!([
        {"N": [1, 1, 1]},
        {"N": ["1/3", "2/3", "2/3", "4/3"]},
        {"N": [-3, "-1/3", "5/3", "7/3", "7/3"]},
        {"N": ["-8/3", "5/3", "5/3", "7/3"]},
    ]);
    let set =
        |list: &Value| BTreeSet::from_iter(list.as_array().unwrap().iter().map(Value::to_string));
    assert_eq!(set(&listed(without_scalar, 3, "--denominator 3")), set(&thirds));
    let massive = listed(SINGLETS, 9, "--massive --max-scalar-charge 18");
    assert_eq!(massive, json!([{"N": [1, 1, 1], "S": [2]}]));
}

#[test]
fn four_fermions_complete_baryon_number() {
    let flags = "--denominator 2 --fewest --massive";
    let expected = json!([
        {"up": ["3/2"], "down": ["3/2"], "triplet": ["-3/2"], "singlet": ["-3/2"], "S": [3]}
    ]);
    assert_eq!(listed(BARYON, 3, flags), expected);
    let notes = enumerate(BARYON, 3, flags).stderr;
    for words in ["4 optional copies; nothing smaller", "3 in units of 1/2", "--max-scalar-charge"]
    {
        assert!(notes.contains(words), "{notes}");
    }
    let model = enumerate(BARYON, 3, &format!("{flags} --format toml")).exits(0).stdout;
    run_with_input(&["model", "-"], model.as_bytes()).exits(0);
    let terms = run_with_input(&["terms", "-", "--format", "json"], model.as_bytes());
    assert_eq!(terms.json()["massless"], 0);

    let nothing = enumerate(BARYON, 1, "--fewest --massive").exits(0).prints("# 0 solutions");
    assert!(nothing.stderr.contains("try --denominator 6"), "{}", nothing.stderr);
}

/// Given singlets, and optional fields `N`, `E` and `F` of hypercharge 0, 1 and −1, the last
/// written as right-handed. All charges are in halves.
struct Random {
    given: Vec<i64>,
    ranges: [(usize, usize); 3],
    /// The hypercharge of each scalar.
    scalars: Vec<i64>,
}

/// So large a unit for hypercharge that one number can hold it and X.
const Y: i64 = 1_000;

/// The rising lists of this length, with values from `least` to `most`.
fn rising(length: usize, least: i64, most: i64) -> Vec<Vec<i64>> {
    let longer = |first| {
        rising(length - 1, first, most).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    if length == 0 { vec![vec![]] } else { (least..=most).flat_map(longer).collect() }
}

impl Random {
    fn text(&self) -> String {
        let given = Vec::from_iter(self.given.iter().map(|z| format!("'{z}/2'")));
        let mut text = format!(
            "gauge = {{ Y = 'U(1)', X = 'U(1)' }}\n[fermions]\ng = {{ copies = {}, X = [{}] }}\n",
            given.len(),
            given.join(", ")
        );
        let fields = [("N", "Y = 0"), ("E", "Y = 1"), ("F", "Y = 1, handed = 'right'")];
        for ((name, rest), (least, most)) in fields.iter().zip(self.ranges) {
            text += &format!("{name} = {{ copies = '{least}..{most}', X = '?', {rest} }}\n");
        }
        text += "[scalars]\n";
        for (i, hypercharge) in self.scalars.iter().enumerate() {
            text += &format!("S{i} = {{ X = '?', Y = {hypercharge}, vev = true }}\n");
        }
        text
    }

    /// The rows of every solution, by the rules as the docs state them.
    fn brute_force(&self, size: i64, scalar_size: i64) -> BTreeSet<Vec<i16>> {
        let [n, e, f] = self.ranges.map(|(least, most)| {
            Vec::from_iter((least..=most).flat_map(|length| rising(length, -size, size)))
        });
        let mut found = BTreeSet::new();
        for (e, f) in e.iter().flat_map(|e| f.iter().map(move |f| (e, f))) {
            let sum = |list: &[i64], power| list.iter().map(|z| z.pow(power)).sum::<i64>();
            if (0..3).any(|power| sum(e, power) != sum(f, power)) {
                continue;
            }
            for n in &n {
                let total =
                    |power| sum(&self.given, power) + sum(n, power) + sum(e, power) - sum(f, power);
                let spare = |field: usize| [n, e, f][field].len() - self.ranges[field].0;
                let is_padded = spare(0) > 0 && n.contains(&0)
                    || spare(0) > 1 && n.iter().any(|z| *z != 0 && n.contains(&-z))
                    || spare(1) > 0 && spare(2) > 0 && e.iter().any(|z| f.contains(z));
                if total(1) != 0 || total(3) != 0 || is_padded {
                    continue;
                }
                let charged = e.iter().map(|z| Y + z).chain(f.iter().map(|z| -Y - z));
                let all = Vec::from_iter(self.given.iter().chain(n).copied().chain(charged));
                let slots = [n, e, f].into_iter().zip(self.ranges).flat_map(|(list, (_, most))| {
                    (0..most).map(|copy| list.get(copy).map_or(ABSENT, |&z| z as i16))
                });
                for scalars in self.massive(&all, scalar_size) {
                    found.insert(slots.clone().chain(scalars.iter().map(|&s| s as i16)).collect());
                }
            }
        }
        found
    }

    /// The charges of the scalars that leave none of these fermions massless.
    fn massive(&self, fermions: &[i64], size: i64) -> Vec<Vec<i64>> {
        let mut choices = vec![vec![]];
        for (i, &y) in self.scalars.iter().enumerate() {
            let is_sum = |x: &i64| {
                fermions.iter().any(|a| fermions.iter().any(|b| (a + b).abs() == (Y * y + x).abs()))
            };
            let mut values = Vec::from_iter((if y == 0 { 0 } else { -size }..=size).filter(is_sum));
            values.extend(values.is_empty().then_some(0));
            let is_like = i > 0 && self.scalars[i - 1] == y;
            let longer = |chosen: Vec<i64>| {
                let later = values.iter().filter(|&&x| !is_like || x >= chosen[i - 1]);
                Vec::from_iter(later.map(|&x| [&chosen[..], &[x]].concat()))
            };
            choices = choices.into_iter().flat_map(longer).collect();
        }
        choices.retain(|chosen| {
            let scalars = Vec::from_iter(chosen.iter().zip(&self.scalars).map(|(x, y)| Y * y + x));
            scalars.is_empty() || massless(fermions, &scalars) == 0
        });
        choices
    }
}

#[test]
fn every_option_agrees_with_a_brute_force() {
    let (mut below, mut total) = (dice(22), [0; 2]);
    for case in 0..24 {
        let mut given = Vec::from_iter((0..1 + below(3)).map(|_| [-3, -2, 1, 2, 4][below(5)]));
        // Given fermions that are free of anomalies would set no scale.
        given.extend((given.iter().map(|z: &i64| z.pow(3)).sum::<i64>() == 0).then_some(1));
        let ranges = [(below(2), 3 + below(2)), (below(2), 1 + below(3)), (below(2), 1 + below(3))];
        let scalars =
            [&[][..], &[0], &[0, 0], &[0, 1], &[1, 1], &[0, 0, 0], &[]][below(7)].to_vec();
        let (random, max_scalar) = (Random { given, ranges, scalars }, 1 + below(4) as u32);
        let search = read(&random.text()).census(2).unwrap().denominator(2).unwrap();
        let search = search.max_scalar_charge(max_scalar).unwrap();
        let search = search.massive(!random.scalars.is_empty()).unwrap();

        let all = rows(&search);
        let mut sorted = all.clone();
        sorted.sort();
        let expected = random.brute_force(4, 2 * i64::from(max_scalar));
        assert_eq!(
            sorted,
            Vec::from_iter(expected),
            "scalars up to {max_scalar}\n{}",
            random.text()
        );
        total[usize::from(random.scalars.is_empty())] += all.len();

        let size = |row: &Vec<i16>| row.iter().filter(|&&value| value != ABSENT).count();
        assert!(all.is_sorted_by_key(size));
        let smallest = all.iter().take_while(|row| size(row) == size(&all[0])).count();
        let limit = 1 + below(all.len() + 1);
        let (search, end) = match case % 4 {
            0 => (search, all.len()),
            1 => (search.fewest(true), smallest),
            2 => (search.limit(limit as u64), limit.min(all.len())),
            _ => (search.fewest(true).limit(limit as u64), limit.min(smallest)),
        };
        assert_eq!(rows(&search), all[..end]);
        assert_eq!(search.count(&unwatched).unwrap(), end as u64);
        let shards =
            ["1/2", "2/2"].map(|shard| rows(&search.clone().shard(shard.parse().unwrap())));
        let (mut joined, mut whole) = (shards.concat(), all[..end].to_vec());
        joined.sort();
        whole.sort();
        assert_eq!(joined, whole);
    }
    assert!(total.iter().all(|&count| count > 15), "{total:?}");
}

#[test]
fn masses_keep_one_sign_only_where_no_charge_sets_a_scale() {
    let model = |scalar: &str| {
        let fields = "z = { copies = 6, X = '?' }\n[scalars]\nT = { X = '?', vev = true }";
        abelian("forbidden = ['z z']", &format!("{fields}\nS = {{ X = {scalar}, vev = true }}"))
    };
    let flags = "--massive --max-scalar-charge 20";
    let expected = json!([{"z": [-4, -4, 1, 1, 1, 5], "T": [3], "S": [6]}]);
    assert_eq!(listed(&model("'?'"), 5, flags), expected);
    // With S = 12 the set is doubled, in either sign.
    assert_eq!([9, 10].map(|max| count(&model("12"), max, "--massive")), [0, 2]);

    // Here S* does not do what S does, and (-2, 0) is the opposite of (0, 2).
    let fields = "z = { copies = 2, X = '?', P = 1 }\n[scalars]\nS = { copies = 2, X = '?', P = 1, vev = true }";
    let found = listed(&abelian("global.P = 'Z(3)'", fields), 1, flags);
    assert_eq!(found, json!([[-2, 2], [0, 0], [0, 2]].map(|s| json!({"z": [-1, 1], "S": s}))));
}

#[test]
fn optional_fields_may_have_given_charges() {
    let fields = "g = { copies = 2, X = 1 }\nN = { copies = '0..2', X = -1 }";
    assert_eq!(listed(&abelian("", fields), 1, ""), json!([{"N": [-1, -1]}]));
    let model = abelian("", &format!("{fields}\nM = {{ copies = '0..1', X = 'm' }}"));
    let expected = json!([{"m": null, "N": [-1, -1], "M": []}, {"m": -1, "N": [-1], "M": [-1]}]);
    assert_eq!(listed(&model, 2, ""), expected);
    for record in expected.as_array().unwrap() {
        let solved = read(&model).with_solution(record).unwrap();
        assert!(solved.anomalies(&unwatched).unwrap().anomaly_free);
    }
}

#[test]
fn a_selection_prints_as_its_rows_do_in_the_whole() {
    let flags = "--denominator 3 --massive --max-scalar-charge 6";
    let model = SINGLETS.replace("S = {", "S = { copies = 2,");
    let whole = listed(&model, 3, flags);
    let chosen = listed(&model, 3, &format!("{flags} --rows 3,1..2"));
    assert_eq!(chosen, json!([whole[2], whole[0], whole[1]]));
    enumerate(&model, 3, &format!("{flags} --rows 999")).refuses("no row 999");
    enumerate(&model, 3, &format!("{flags} --format toml")).refuses("say which");

    let listing = read(BARYON).census(3).unwrap().denominator(2).unwrap().list(&unwatched).unwrap();
    let values = Vec::from_iter(listing.rows().flatten().copied());
    let again = Listing::from_rows(listing.columns().to_vec(), 2, values).unwrap();
    let mut text = Vec::new();
    again.write(Format::Json, &mut text).unwrap();
    let records = serde_json::to_value(Vec::from_iter(listing.records())).unwrap();
    assert_eq!(serde_json::from_slice::<Value>(&text).unwrap(), records);
    assert!(listing.select(&[listing.len()]).is_err());
    assert!(Listing::from_rows(listing.columns().to_vec(), 2, vec![0]).is_err());
}

#[test]
#[ignore = "needs pdflatex"]
fn a_table_of_completions_compiles() {
    let table = enumerate(BARYON, 6, "--denominator 2 --massive --format latex").exits(0);
    assert_tables_fit(&[table.prints("$3/2$").stdout]);
}

#[test]
fn warnings_are_shown_and_fail_under_strict() {
    let model = abelian("", "f.X = 'z_l'\ng.X = '-z_\\ell'");
    let lenient = enumerate(&model, 1, "").exits(0);
    assert!(lenient.stderr.starts_with("warning: "), "{}", lenient.stderr);
    assert_eq!(enumerate(&model, 1, "--strict").exits(1).stdout, lenient.stdout);
    enumerate(SINGLETS, 1, "--strict").exits(0);
}

#[test]
fn searches_that_make_no_sense_or_are_too_large_are_refused() {
    let singlets =
        |range: &str| abelian("", &format!("g.X = 1\nN = {{ copies = '{range}', X = '?' }}"));
    enumerate(&singlets("0..3"), 3, "--massive").refuses("needs a scalar that breaks X");
    enumerate(SINGLETS, 5_001, "--denominator 2").refuses("which is 5000");
    enumerate(SINGLETS, 1, "--max-scalar-charge 10001").refuses("up to 10000");
    enumerate(SINGLETS, 1, "--denominator 0").refuses("positive whole number");
    enumerate(&singlets("0..20"), 200, "--count").refuses("Lower --max-charge");
    // Sizes that the answer does not reach cost nothing.
    assert_eq!(count(&singlets("0..20"), 200, "--fewest"), 1);
    let many = (0..12).map(|i| format!("N{i} = {{ copies = '0..3', X = '?' }}\n"));
    enumerate(&abelian("", &many.collect::<String>()), 1, "").refuses("100000 contents");
}
