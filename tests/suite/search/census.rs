//! `enumerate --model`, as a user runs it.

use std::collections::BTreeSet;
use std::fs;
use std::ops::ControlFlow;
use std::process::Stdio;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{abelian, count, dice, enumerate, read, records};
use crate::common::{binary, run};
use num_integer::Integer;
use serde_json::{Value, json};
use u1anomaly::charges::census::Format;
use u1anomaly::{ChargeSet, Error, Progress, unwatched};

const STANDARD: &str = include_str!("../../samples/models/sm.toml");
const WITH_NEUTRINOS: &str = include_str!("../../samples/models/sm-neutrinos.toml");

/// A largest charge, and the solutions without and with right-handed neutrinos.
const ATLAS: [(u32, u64, u64); 8] = [
    (1, 7, 37),
    (2, 21, 357),
    (3, 81, 4_115),
    (4, 250, 24_551),
    (5, 625, 111_151),
    (6, 1_982, 435_304),
    (8, 7_067, 3_612_733),
    (10, 23_799, 21_546_919),
];

fn atlas(wanted: impl Fn(u64) -> bool) {
    for (max_charge, without, with) in ATLAS {
        for (model, expected) in [(STANDARD, without), (WITH_NEUTRINOS, with)] {
            if wanted(expected) {
                assert_eq!(count(model, max_charge, ""), expected, "up to {max_charge}");
            }
        }
    }
}

#[test]
fn the_small_cells_of_the_atlas() {
    atlas(|count| count < 200_000);
}

#[test]
#[ignore = "needs a release build"]
fn the_whole_atlas() {
    atlas(|_| true);
}

#[test]
fn a_pure_u1_agrees_with_its_own_census() {
    for (n, max_charge) in [(5, 32), (6, 12), (8, 10), (10, 9)] {
        let line = format!(
            "enumerate --n {n} --max-charge {max_charge} --include-composite --format json"
        );
        let set = |list: &Value| {
            ChargeSet::new(serde_json::from_value::<Vec<i64>>(list.clone()).unwrap())
        };
        let pure = run(&line).exits(0).json();
        let mut pure: Vec<_> =
            pure.as_array().unwrap().iter().map(|record| set(&record["solution"])).collect();
        let model = abelian("", &format!("z = {{ copies = {n}, X = '?' }}"));
        let sets = records(&model, max_charge).into_iter().map(|record| set(&record["z"]));
        let mut chiral: Vec<_> =
            sets.filter(ChargeSet::is_chiral).map(|set| set.canonical()).collect();
        pure.sort_by_key(ChargeSet::to_string);
        chiral.sort_by_key(ChargeSet::to_string);
        assert_eq!(chiral, pure, "n = {n}");
    }
}

/// A model with SU(2) × Y × X, and its conditions as plain code. It has two named unknowns, `a`
/// and `b`, and then those of the fields with "?".
struct Random {
    text: String,
    /// For each copy: its dimension, its Y, and its X at a point.
    fermions: Vec<(i64, i64, Charge)>,
    /// For each unknown, what its interchangeable copies have in common.
    kinds: Vec<(usize, i64)>,
    condition: fn(&[i64]) -> bool,
    is_homogeneous: bool,
}

type Charge = Box<dyn Fn(&[i64]) -> i64>;
type Formula<T> = (&'static str, fn(&[i64]) -> T, bool);

/// Each with its meaning, and whether it is homogeneous of degree 1.
const CHARGES: [Formula<i64>; 6] = [
    ("a + b", |z| z[0] + z[1], true),
    ("-a", |z| -z[0], true),
    ("b - 2 a", |z| z[1] - 2 * z[0], true),
    ("0", |_| 0, true),
    ("1", |_| 1, false),
    ("a b - 1", |z| z[0] * z[1] - 1, false),
];

/// Each with its meaning, and whether it is homogeneous.
const CONDITIONS: [Formula<bool>; 7] = [
    ("", |_| true, true),
    ("assume = ['a != b']", |z| z[0] != z[1], true),
    ("assume = ['a != 1']", |z| z[0] != 1, false),
    ("assume = ['a b = 0']", |z| z[0] * z[1] == 0, true),
    ("assume = ['a^2 = b + 1']", |z| z[0] * z[0] == z[1] + 1, false),
    ("couplings = ['f0 H*']", |z| z[2] == z[0] && z[3] == z[0], true),
    ("couplings = ['H H S']", |z| 2 * z[0] + z[1] == 0, true),
];

impl Random {
    fn new(below: &mut dyn FnMut(usize) -> usize) -> Self {
        let (top, condition, is_homogeneous) = CONDITIONS[below(CONDITIONS.len())];
        let text = format!(
            "{top}\n[gauge]\nW = 'SU(2)'\nY = 'U(1)'\nX = 'U(1)'\n\
             [scalars]\nH = {{ X = 'a' }}\nS = {{ X = 'b' }}\n[fermions]\nh = {{ X = 'a' }}\n"
        );
        let kinds = vec![(usize::MAX, 0), (usize::MAX, 1)];
        let mut model = Self { text, fermions: Vec::new(), kinds, condition, is_homogeneous };
        model.fermions.push((1, 0, Box::new(|z| z[0])));
        for field in 0..2 {
            // Opposite values of Y keep its own anomalies at zero, and tell the copies apart.
            let y = [&[0, 0][..], &[1, -1], &[0, 0, 0], &[1, 0, -1], &[0]][below([2, 5][field])];
            let y = if field == 0 && top.contains("f0") { &[0, 0] } else { y };
            let dimension = if y.len() == 2 { 1 + below(2) as i64 } else { 1 };
            let copies = y.len();
            model.text += &format!(
                "f{field} = {{ copies = {copies}, W = {dimension}, Y = {y:?}, X = '?' }}\n"
            );
            for &y in y {
                let unknown = model.kinds.len();
                model.kinds.push((field, y));
                model.fermions.push((dimension, y, Box::new(move |z| z[unknown])));
            }
        }
        let (text, charge, is_linear) = CHARGES[below(CHARGES.len())];
        model.text += &format!("g = {{ X = '{text}' }}\n");
        model.fermions.push((1, 0, Box::new(charge)));
        model.is_homogeneous &= is_linear;
        model
    }

    fn is_solution(&self, z: &[i64]) -> bool {
        let vanishes = |term: fn(i64, i64, i64) -> i64| {
            self.fermions.iter().map(|(d, y, x)| term(*d, *y, x(z))).sum::<i64>() == 0
        };
        vanishes(|d, _, x| d * x)
            && vanishes(|d, _, x| (d - 1) * x)
            && vanishes(|d, y, x| d * y * y * x)
            && vanishes(|d, y, x| d * y * x * x)
            && vanishes(|d, _, x| d * x * x * x)
            && (self.condition)(z)
    }

    /// The same for all points that the census counts as one.
    fn class(&self, z: &[i64]) -> Vec<((usize, i64), i64)> {
        let sorted = |sign: i64| {
            let mut pairs: Vec<_> =
                self.kinds.iter().zip(z).map(|(kind, z)| (*kind, sign * z)).collect();
            pairs.sort();
            pairs
        };
        if self.is_homogeneous { sorted(1).max(sorted(-1)) } else { sorted(1) }
    }
}

#[test]
fn random_models_agree_with_a_brute_force() {
    let (mut below, mut solved) = (dice(1), 0);
    for _ in 0..60 {
        let model = Random::new(&mut below);
        let unknowns = model.kinds.len() as u32;
        let max: i64 = if unknowns < 6 { 3 } else { 2 };
        let side = 2 * max + 1;
        let point = |index: i64| (0..unknowns).map(|i| index / side.pow(i) % side - max).collect();
        let expected: BTreeSet<_> = (0..side.pow(unknowns))
            .map(point)
            .filter(|z: &Vec<i64>| model.is_solution(z))
            .filter(|z| !model.is_homogeneous || z.iter().fold(0, |gcd, z| z.gcd(&gcd)) == 1)
            .map(|z| model.class(&z))
            .collect();
        let listing = read(&model.text).census(max as u32).unwrap().list(&unwatched).unwrap();
        let class = |record: u1anomaly::model::census::Record| {
            model.class(&["a", "b", "f0", "f1"].map(|name| record.get(name).unwrap()).concat())
        };
        let mut found: Vec<_> = listing.records().map(class).collect();
        found.sort();
        solved += usize::from(!found.is_empty());
        assert_eq!(found, Vec::from_iter(expected), "{}", model.text);
    }
    assert!(solved > 30, "only {solved} models have a solution");
}

#[test]
fn a_fixed_charge_ends_the_rules_of_sign_and_scale() {
    let model = abelian("", "f = { copies = 2, X = '?' }\ng = { X = -2 }");
    assert_eq!(records(&model, 3), [json!({"f": [0, 2]})]);
    enumerate(&model, 3, "").exits(0).prints("# Integer solutions");
    let model = abelian("assume = ['a != 1']", "f = { copies = 2, X = ['a', '-a'] }");
    assert_eq!(records(&model, 2), [-1, -2, 0, 2].map(|a| json!({"a": a})));
}

const AWKWARD: &str = r#"
gauge = { X = "U(1)" }
[fermions]
'=A1,"x"' = { copies = 2, X = "?" }
'\input{a_b}&%$#^~' = { X = "?" }
"ν'" = { X = "x1" }
"#;

#[test]
fn every_format_keeps_names_as_text() {
    let model = AWKWARD.replace("gauge =", "assume = ['x1 = 2']\ngauge =");
    let last_lines = |format: &str, wanted: &str| {
        enumerate(&model, 2, &format!("--format {format}")).exits(0).prints(wanted);
    };
    last_lines("text", "\nx1 = 2  =A1,\"x\" = (-2, 0)  \\input{a_b}&%$#^~ = (0)\n");
    last_lines("csv", "x1,\"'=A1,\"\"x\"\"\",\"\\input{a_b}&%$#^~\"\n");
    last_lines("csv", "\n2,\"[-2, 0]\",\"[0]\"\n");
    last_lines("latex", "\n$2$ & $(-2, 0)$ & $(0)$ \\\\\n");
    let record = json!({"x1": 2, "=A1,\"x\"": [-2, 0], "\\input{a_b}&%$#^~": [0]});
    assert!(records(&model, 2).contains(&record));
    let printed =
        |format: &str| enumerate(&model, 2, &format!("--format {format}")).exits(0).stdout;
    for format in ["json", "jsonl"] {
        assert_eq!(printed(&format!("{format}-quoted")), printed(format));
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_tables_compile() {
    let greek = abelian("", "'ν_R' = { X = '?' }\n'[ℓ]' = { X = '?' }\n'<é|夸>' = { X = 'α' }");
    let tables = [AWKWARD, &greek, STANDARD, WITH_NEUTRINOS]
        .map(|model| enumerate(model, 1, "--format latex").exits(0).stdout);
    crate::common::assert_tables_fit(&tables);
}

#[test]
fn the_library_gives_what_the_command_prints() {
    let model = STANDARD.replace("Y = 1, X = \"?\"", "Y = 1, X = [\"a\", \"b\", \"-b\"]");
    let listing = read(&model).census(3).unwrap().list(&unwatched).unwrap();
    let printed = enumerate(&model, 3, "--format jsonl").exits(0).stdout;
    let lines = listing.records().map(|record| serde_json::to_string(&record).unwrap() + "\n");
    assert_eq!(lines.collect::<String>(), printed);
    assert_eq!((listing.len(), listing.width()), (printed.lines().count(), 14));
    let numbers = printed.split(|c: char| c != '-' && !c.is_ascii_digit());
    assert_eq!(
        listing.charges(),
        numbers.filter_map(|word| word.parse().ok()).collect::<Vec<i64>>()
    );
    assert!(!listing.is_empty());
}

#[test]
fn output_does_not_depend_on_the_threads() {
    let listing =
        |threads| enumerate(WITH_NEUTRINOS, 4, &format!("--format json --threads {threads}"));
    let expected = listing(1).exits(0);
    assert_eq!(expected.json().as_array().unwrap().len(), 24_551);
    assert!([2, 5].into_iter().all(|threads| listing(threads).stdout == expected.stdout));
}

#[test]
fn shards_are_disjoint_and_together_complete() {
    let lines = |flags: &str| -> Vec<String> {
        let run = enumerate(STANDARD, 5, &format!("--format jsonl {flags}")).exits(0);
        run.stdout.lines().map(str::to_owned).collect()
    };
    let shards = [1, 2, 3].map(|i| lines(&format!("--shard {i}/3")));
    assert!(shards.iter().all(|shard| !shard.is_empty()));
    let (mut whole, mut union) = (lines(""), shards.concat());
    whole.sort();
    union.sort();
    assert_eq!(union, whole);
    assert_eq!(count(STANDARD, 5, "--shard 2/3"), shards[1].len() as u64);
    assert_eq!(count(STANDARD, 5, "--shard 1000000/1000000"), 0);
}

#[test]
fn an_anomaly_that_no_unknown_can_mend_is_named() {
    let model = STANDARD.replace("e = { copies = 3, Y = 1,", "e = { copies = 3, Y = 2,");
    let run = enumerate(&model, 3, "--format json").exits(0);
    assert_eq!(run.stdout, "[]\n");
    assert!(run.stderr.contains("note: no value of the unknowns can mend"), "{}", run.stderr);
}

#[test]
fn bad_and_oversized_jobs_are_refused() {
    enumerate(&abelian("", "f = { X = 0 }"), 3, "").refuses("no unknown charge");
    enumerate(&STANDARD.replace("Y = 1,", "Y = 'y',"), 3, "").refuses("under both X and Y");
    enumerate(&abelian("", "a = { X = '?' }\nf = { X = 'a' }"), 3, "").refuses("`a` names both");
    enumerate(STANDARD, 10_001, "").refuses("largest charge up to 10000");
    for flags in ["--n 6", "--include-composite", "--missing-from old.csv"] {
        enumerate(STANDARD, 3, flags).refuses("cannot be used with");
    }
    run("enumerate --max-charge 3").refuses("--model");
    run("enumerate --model no-such-file --max-charge 3").refuses("cannot read no-such-file");
}

#[test]
fn a_refusal_names_a_job_that_fits() {
    let model = read(WITH_NEUTRINOS);
    let stop = |progress: Progress| match progress.task {
        "searching" => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    let outcome = |max_charge, shards: &str| {
        let search =
            model.census(max_charge).unwrap().shard(format!("1/{shards}").parse().unwrap());
        search.count(&stop).unwrap_err().to_string()
    };
    let refusal = outcome(32, "1");
    assert!(refusal.contains("steps, and the limit is 1e12"), "{refusal}");
    let after = |words| refusal.split_once(words).unwrap().1.split(',').next().unwrap();
    assert_eq!(outcome(after("--max-charge to ").parse().unwrap(), "1"), "cancelled");
    assert_eq!(outcome(32, after("--shard I/")), "cancelled");

    let listed = model.census(14).unwrap().list(&stop).unwrap_err();
    assert!(listed.to_string().contains("limit of 2 GB"), "{listed}");
}

#[test]
fn one_break_from_the_watcher_cancels_the_job() {
    let search = read(STANDARD).census(4).unwrap();
    let calls = AtomicUsize::new(0);
    let watcher = |_: Progress| match calls.fetch_add(1, Ordering::Relaxed) {
        1 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    let cancelled = |error| {
        calls.store(0, Ordering::Relaxed);
        assert!(matches!(error, Some(Error::Cancelled)));
    };
    cancelled(search.count(&watcher).err());
    cancelled(search.list(&watcher).err());
    cancelled(search.write(Format::Csv, &mut Vec::new(), &watcher).err());
}

#[test]
fn a_closed_pipe_ends_a_long_job_quietly() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, WITH_NEUTRINOS).unwrap();
    let mut command = binary();
    command.args(["enumerate", "--max-charge", "10", "--model"]).arg(file.path());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}
