//! `enumerate`, as a user runs it.

use std::fs;
use std::ops::ControlFlow;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::common::{Run, binary, capture, python, run, run_with_input};
use num_integer::Integer;
use u1anomaly::charges::census::{Format, Listing, Search};
use u1anomaly::{ChargeSet, Error, Family, Progress, unwatched};

const FORMATS: [&str; 7] = ["text", "csv", "json", "jsonl", "latex", "json-quoted", "jsonl-quoted"];

/// For n = 5, 6, …, 12: the chiral, coprime solutions, and the primitive ones.
const REFERENCE: [(u32, [usize; 8], [usize; 8]); 3] = [
    (10, [2, 2, 11, 24, 26, 73, 176, 268], [2, 2, 11, 24, 26, 71, 170, 253]),
    (
        30,
        [11, 112, 620, 4143, 17932, 94281, 434992, 1946111],
        [11, 112, 620, 4143, 17932, 94139, 432501, 1924962],
    ),
    (
        32,
        [12, 142, 761, 5576, 25444, 144351, 694783, 3337757],
        [12, 142, 761, 5576, 25444, 144190, 691341, 3306582],
    ),
];

fn enumerate(n: usize, max_charge: u32, flags: &str) -> Run {
    run(&format!("enumerate --n {n} --max-charge {max_charge} {flags}"))
}

fn count(n: usize, max_charge: u32, flags: &str) -> usize {
    enumerate(n, max_charge, &format!("--count {flags}")).exits(0).stdout.trim().parse().unwrap()
}

fn solutions(run: Run) -> Vec<Vec<i64>> {
    let records = run.exits(0).json();
    let solution = |record: &serde_json::Value| serde_json::from_value(record["solution"].clone());
    records.as_array().unwrap().iter().map(|record| solution(record).unwrap()).collect()
}

fn reference_counts(wanted: impl Fn(usize) -> bool) {
    for (max_charge, all, primitive) in REFERENCE {
        for i in (0..8).filter(|&i| wanted(all[i])) {
            assert_eq!(count(i + 5, max_charge, "--include-composite"), all[i]);
            assert_eq!(count(i + 5, max_charge, ""), primitive[i]);
        }
    }
}

#[test]
fn small_reference_counts() {
    reference_counts(|count| count < 100_000);
}

#[test]
#[ignore = "needs a release build"]
fn all_reference_counts() {
    reference_counts(|_| true);
}

fn is_solution(z: &[i64]) -> bool {
    z.iter().sum::<i64>() == 0 && z.iter().map(|z| z.pow(3)).sum::<i64>() == 0
}

/// Tries every canonical chiral list that starts with `z`, in the documented order.
fn naive(n: usize, max_charge: i64, z: &mut Vec<i64>, found: &mut Vec<Vec<i64>>) {
    let (sum, left) = (z.iter().sum::<i64>(), (n - z.len()) as i64);
    let largest = z.last().map_or(max_charge, |last| last.abs());
    if left == 0 && is_solution(z) && z[0] > 0 && z.iter().fold(0, |gcd, z| z.gcd(&gcd)) == 1 {
        found.push(z.clone());
    }
    if left == 0 || sum.abs() > left * largest {
        return;
    }
    for next in (1..=largest).flat_map(|size| [size, -size]) {
        if z.last() != Some(&-next) {
            z.push(next);
            naive(n, max_charge, z, found);
            z.pop();
        }
    }
}

/// Tries every way of taking some of each run of equal charges.
fn splits(z: &[i64]) -> bool {
    let mut parts = vec![Vec::new()];
    for run in z.chunk_by(i64::eq) {
        let longer = |part: Vec<i64>| (0..=run.len()).map(move |i| [&part, &run[..i]].concat());
        parts = parts.into_iter().flat_map(longer).collect();
    }
    parts.iter().any(|part| (1..z.len()).contains(&part.len()) && is_solution(part))
}

#[test]
fn lists_equal_a_naive_search() {
    let cells = [(5, 1), (5, 40), (6, 20), (7, 12), (8, 10), (10, 9), (11, 8), (12, 8), (13, 7)];
    for (n, max_charge) in cells.into_iter().chain([(16, 6), (17, 6), (30, 5)]) {
        let mut expected = Vec::new();
        naive(n, max_charge.into(), &mut Vec::new(), &mut expected);
        let listed = |flags| solutions(enumerate(n, max_charge, flags));
        assert_eq!(listed("--format json --include-composite"), expected, "n = {n}");
        expected.retain(|z| !splits(z));
        assert_eq!(listed("--format json"), expected, "n = {n}");
    }
}

/// Past 64, values share bits of the search's masks.
#[test]
fn large_charges_equal_a_naive_search() {
    let mut expected = Vec::new();
    naive(5, 80, &mut Vec::new(), &mut expected);
    assert_eq!(solutions(enumerate(5, 80, "--format json")), expected);
}

#[test]
fn table_one_is_complete_and_in_its_order() {
    let table = [
        [5, -4, -4, 1, 1, 1],
        [6, -5, -5, 3, 2, -1],
        [11, -9, -9, 4, 4, -1],
        [11, -9, -9, 5, 1, 1],
        [11, -10, -8, 5, 4, -2],
        [12, -11, -10, 8, 6, -5],
    ];
    assert_eq!(solutions(enumerate(6, 12, "--format json")), table);
}

#[test]
fn the_gcd_is_that_of_the_merger() {
    // The second cell needs more than 64 bits.
    for (n, max_charge, step) in [(7, 10, 1), (5, 700, 101), (30, 6, 5)] {
        let listing = enumerate(n, max_charge, "--format jsonl").exits(0).stdout;
        for record in listing.lines().rev().step_by(step) {
            let after = |key| record.split_once(&format!("\"{key}\":")).unwrap().1;
            let list = |key| after(key).split_inclusive(']').next().unwrap();
            run(&format!("generate --k {} --l {}", list("k"), list("l")))
                .prints(&format!("gcd           {}\n", after("gcd").trim_end_matches('}')))
                .prints(&format!(
                    "{{{}}}",
                    list("solution").trim_matches(['[', ']']).replace(',', ", ")
                ));
        }
    }
}

/// The gcd of each record, as written.
fn gcds(listing: &str) -> Vec<u128> {
    let digits = |rest: &str| rest.split('}').next().unwrap().trim_matches('"').parse().unwrap();
    listing.split("\"gcd\":").skip(1).map(digits).collect()
}

#[test]
fn a_note_says_when_json_holds_integers_that_others_round() {
    let bare = enumerate(6, 190, "--format jsonl").exits(0);
    let all = gcds(&bare.stdout);
    let large = all.iter().filter(|&&gcd| gcd >= 1 << 53).count();
    let note = format!("note: gcd is 2^53 or more in {large} of {} records", all.len());
    assert!(bare.stderr.starts_with(&note), "{}", bare.stderr);
    assert!(bare.stderr.contains("--format jsonl-quoted") && bare.stderr.contains("dtype=False"));

    let quoted = enumerate(6, 190, "--format json-quoted").exits(0);
    assert_eq!(quoted.json()[0]["gcd"], "125");
    assert_eq!((gcds(&quoted.stdout), &*quoted.stderr), (all, ""));
    assert_eq!(enumerate(5, 30, "--format jsonl").exits(0).stderr, "");
}

#[test]
#[ignore = "needs pandas and node"]
fn pandas_and_javascript_read_the_quoted_forms_exactly() {
    let expected = gcds(&enumerate(5, 4000, "--format jsonl").exits(0).stdout);
    assert!(expected.iter().any(|&gcd| gcd > u64::MAX.into()));
    let forms = [
        ("json-quoted", "False", "JSON.parse(text)"),
        ("jsonl-quoted", "True", "text.trim().split('\\n').map(line => JSON.parse(line))"),
    ];
    for (format, lines, records) in forms {
        let listing = enumerate(5, 4000, &format!("--format {format}")).exits(0).stdout;
        let pandas = format!(
            "import sys, pandas\n\
             print(*pandas.read_json(sys.stdin, lines={lines}, dtype=False).gcd.map(int))"
        );
        let node = format!(
            "const text = require('fs').readFileSync(0, 'utf8');\
             console.log({records}.map(record => BigInt(record.gcd)).join(' '))"
        );
        for reader in [python().args(["-c", &pandas]), Command::new("node").args(["-e", &node])] {
            let printed = capture(reader, listing.as_bytes()).exits(0).stdout;
            let read = printed.split_whitespace().map(|gcd| gcd.parse::<u128>().unwrap());
            assert!(read.eq(expected.iter().copied()), "{reader:?}");
        }
    }
}

#[test]
fn the_library_gives_what_the_command_prints() {
    let mut search = Search::new(Family::new(8).unwrap(), 24).unwrap();
    let listing = search.list(&unwatched).unwrap();
    assert!(listing.len() > 1024, "more than one batch");
    let printed = enumerate(8, 24, "--format json").exits(0);
    let (charges, records) = (listing.charges(), listing.records());
    drop(listing);
    assert_eq!(serde_json::to_value(records.collect::<Vec<_>>()).unwrap(), printed.json());
    assert_eq!(charges, solutions(printed).concat());

    assert!(search.exclude(&ChargeSet::new(charges[..8].iter().map(|z| -2 * z))));
    assert_eq!(search.list(&unwatched).unwrap().charges(), charges[8..]);
}

#[test]
fn one_break_from_the_watcher_cancels_the_job() {
    let search = Search::new(Family::new(8).unwrap(), 24).unwrap();
    let listing = search.list(&unwatched).unwrap();
    let calls = AtomicUsize::new(0);
    let watcher = |_: Progress| match calls.fetch_add(1, Ordering::Relaxed) {
        0 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    let cancelled = |error| {
        calls.store(0, Ordering::Relaxed);
        assert!(matches!(error, Some(Error::Cancelled)));
    };
    cancelled(search.count(&watcher).err());
    cancelled(search.list(&watcher).err());
    cancelled(listing.write(Format::Json, &mut Vec::new(), &watcher).err());
}

fn missing(n: usize, max_charge: u32, flags: &str, list: &str) -> Run {
    let line = format!("enumerate --n {n} --max-charge {max_charge} --missing-from - {flags}");
    run_with_input(&line.split_whitespace().collect::<Vec<_>>(), list.as_bytes()).exits(0)
}

#[test]
fn every_format_reads_back() {
    for format in FORMATS {
        for (n, max_charge) in [(5, 4), (5, 300), (6, 5), (9, 12), (10, 10), (30, 6)] {
            let list = enumerate(n, max_charge, &format!("--format {format}")).exits(0).stdout;
            let run = missing(n, max_charge, "--count", &list);
            assert_eq!((&*run.stdout, &*run.stderr), ("0\n", ""), "{format}, n = {n}");
            let count = count(n, max_charge, "");
            if count > 0 {
                let check = run_with_input(&["check", "--quiet", "--file", "-"], list.as_bytes());
                let check = check.exits(0).prints(&format!(": {count} primitive"));
                check.prints(&format!("{count} with k and l confirmed"));
            }
        }
    }
}

#[test]
fn missing_from_ignores_order_and_scale() {
    let list = "-2 -2 -2 8 8 -10\n9 -8 -7 5 1\n1 2 3 4 5 6\n11 -9 -9 4 4 -1\n";
    let run = missing(6, 10, "--format json", list);
    assert!(run.stderr.contains("ignored 3 of 4 rows (the first on line 2)"), "{}", run.stderr);
    assert_eq!(solutions(run), [[6, -5, -5, 3, 2, -1]]);
    assert_eq!(missing(6, 12, "--count", "").stdout, "6\n");
}

#[test]
fn shards_are_disjoint_and_together_complete() {
    let lines = |flags: &str| -> Vec<String> {
        let run = enumerate(10, 16, &format!("--format jsonl {flags}")).exits(0);
        run.stdout.lines().map(str::to_owned).collect()
    };
    let mut whole = lines("");
    whole.sort();
    for count in [1, 2, 7] {
        let shards: Vec<_> = (1..=count).map(|i| lines(&format!("--shard {i}/{count}"))).collect();
        assert!(shards.iter().all(|shard| shard.len() < 2 * whole.len() / count));
        let mut union = shards.concat();
        union.sort();
        assert_eq!(union, whole);
    }
    assert_eq!(count(6, 12, "--shard 1000000/1000000"), 0);
}

#[test]
fn a_shard_does_only_its_share_of_a_job_too_large_for_one_run() {
    enumerate(16, 32, "").refuses("--shard I/");
    assert_eq!(count(16, 32, "--shard 1/100000"), 0);
}

#[test]
fn output_does_not_depend_on_the_threads() {
    let listing = |threads| enumerate(9, 30, &format!("--format json --threads {threads}"));
    let expected = listing(1).exits(0);
    assert_eq!(expected.json().as_array().unwrap().len(), 17932);
    assert!([2, 5].into_iter().all(|threads| listing(threads).stdout == expected.stdout));
}

#[test]
fn bad_and_oversized_jobs_are_refused() {
    enumerate(4, 10, "").refuses("no chiral solution exists for n = 4");
    enumerate(6, 0, "").refuses("positive whole number");
    run("enumerate --n 6 --max-charge -3").refuses("positive whole number");
    run("enumerate --n 6 --max-charge 99999999999999").refuses("largest charge up to 10000");
    enumerate(201, 3, "").refuses("n up to 200");
    enumerate(12, 100, "--count").refuses("steps, and the limit is 1e12");
    enumerate(16, 32, "").refuses("--count");
    enumerate(200, 10000, "--shard 1/1000").refuses("Lower --max-charge to");
    for shard in ["0/3", "4/3", "1/0", "3", "a/b", "1/2/3"] {
        enumerate(6, 12, &format!("--shard {shard}")).refuses("I from 1 to M");
    }
    enumerate(6, 12, "--missing-from no-such-file").refuses("cannot read no-such-file");
}

#[test]
fn a_killed_run_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.csv");
    fs::write(&path, "old").unwrap();
    let args = "enumerate --n 11 --max-charge 30 --format csv --threads 1 --output".split(' ');
    let mut child = binary().args(args).arg(&path).spawn().unwrap();
    let files = || fs::read_dir(folder.path()).unwrap().map(Result::unwrap);
    while !files().any(|file| file.metadata().is_ok_and(|file| file.len() > 1000)) {
        assert!(child.try_wait().unwrap().is_none(), "it ended without writing");
        std::thread::yield_now();
    }
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    let mut others = files().map(|file| file.path()).filter(|other| *other != path);
    assert!(others.all(|other| other.extension().unwrap() == "partial"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let args = "enumerate --n 9 --max-charge 30".split(' ');
    let mut child =
        binary().args(args).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_tables_compile() {
    let tables = [(5, 4), (5, 32), (6, 12), (9, 9), (12, 6)]
        .map(|(n, max_charge)| enumerate(n, max_charge, "--format latex").exits(0).stdout);
    crate::common::assert_tables_fit(&tables);
}

#[test]
fn the_smallest_parameters_give_the_factors_of_table_one() {
    let records = enumerate(6, 12, "--smallest --format json").exits(0).json();
    let gcds = Vec::from_iter(records.as_array().unwrap().iter().map(|record| &record["gcd"]));
    assert_eq!(gcds, [1, 1, 8, 2, 2, 10]);

    let list = enumerate(9, 9, "--smallest --format jsonl").exits(0);
    assert_eq!(list.stderr, "");
    let checked = run_with_input(&["check", "--file", "-"], list.stdout.as_bytes()).exits(0);
    assert!(!checked.stdout.contains("gcd"), "{}", checked.stdout);
}

#[test]
fn a_range_of_n_is_its_censuses_in_turn() {
    let ranged = |flags: &str| run(&format!("enumerate --n 5..7 --max-charge 10 {flags}")).exits(0);
    let each = |flags: &str| [5, 6, 7].map(|n| enumerate(n, 10, flags).exits(0));
    for flags in ["", "--format jsonl", "--format latex --smallest", "--shard 2/3"] {
        assert_eq!(ranged(flags).stdout, each(flags).map(|run| run.stdout).concat());
    }
    assert_eq!(solutions(ranged("--format json")), each("--format json").map(solutions).concat());
    assert_eq!(ranged("--format csv").stdout.lines().count(), 1 + 15);
    let counted = ranged("--count");
    assert_eq!(counted.stdout, "15\n");
    assert_eq!(counted.stderr, "note: 2 for n = 5, 2 for n = 6, 11 for n = 7\n");

    let line = "enumerate --n 5..7 --max-charge 10 --count --missing-from -";
    let known = b"9 -8 -7 5 1\n5 -4 -4 1 1 1\n1 -1\n";
    let missing = run_with_input(&Vec::from_iter(line.split(' ')), known).exits(0).prints("13");
    assert!(missing.stderr.contains("ignored 1 of 3 rows"), "{}", missing.stderr);
    run("enumerate --n 5..40 --max-charge 60").refuses("Lower --max-charge");
}

#[test]
fn a_listing_is_rebuilt_from_its_charges_and_from_nothing_else() {
    let family = Family::new(6).unwrap();
    let (listing, mut charges) =
        (Search::new(family, 12).unwrap().list(&unwatched).unwrap(), vec![]);
    listing.for_each_set(|set| charges.extend_from_slice(set));
    assert!(Listing::from_charges(family, &charges).unwrap().records().eq(listing.records()));
    for wrong in
        [&[5, -4, -4, 1, 1][..], &[5, -4, 1, -4, 1, 1], &[3, -3, 2, -2, 1, -1], &[i32::MIN; 6]]
    {
        assert!(Listing::from_charges(family, wrong).is_err(), "{wrong:?}");
    }
}
