//! Charge files as people save them, through the binary.

use std::io::Write;

use crate::common::{Run, run, run_with_input};
use serde_json::{Value, json};

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn check(file: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    run_with_input(&[&["check", "--format", "json", "--file", "-"], flags].concat(), file.as_ref())
}

/// The value of `key` for each set.
#[track_caller]
fn each(run: Run, key: &str) -> Value {
    let report = run.exits(0).json();
    report["results"].as_array().unwrap().iter().map(|result| result[key].clone()).collect()
}

fn usual_sets() -> Value {
    json!([[5, -4, -4, 1, 1, 1], [9, -8, -7, 5, 1]])
}

fn right_result(name: &str) -> Value {
    match name {
        "hypercharges.txt" => json!([[6, -4, -4, -4, -3, -3, 2, 2, 2, 1, 1, 1, 1, 1, 1]]),
        "zero-dropped.json" => json!([[13, -11, -10, 5, 2, 1]]),
        _ => usual_sets(),
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn every_sample_reads_the_same_however_it_is_saved() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples")).unwrap();
    let files = folder.map(Result::unwrap).filter(|it| it.path().is_file());
    let names: Vec<_> = files.map(|it| it.file_name().into_string().unwrap()).collect();
    assert!(names.len() >= 12);
    for name in names {
        let text = sample(&name);
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        for (form, bytes) in [
            ("as it is", text.clone().into_bytes()),
            ("gzip", gzip(text.as_bytes())),
            ("titled", format!("Sets for U(1), 2019\n\n{text}\n\n").into_bytes()),
            ("true minus signs", text.replace('-', "−").into_bytes()),
            ("old Mac", text.replace('\n', "\r").into_bytes()),
            ("UTF-16 LE", windows.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("unmarked UTF-16 BE", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("Windows", windows.into_bytes()),
        ] {
            assert_eq!(each(check(bytes, &[]), "canonical"), right_result(&name), "{name}, {form}");
        }
    }
}

#[test]
fn parameters_reach_the_check() {
    for name in ["records.json", "columns.json", "floats.json", "lists.csv"] {
        assert_eq!(
            each(check(sample(name), &[]), "parameters_agree"),
            json!([true, true]),
            "{name}"
        );
    }
}

#[test]
fn a_legacy_code_page_may_spoil_a_note_but_never_a_sign() {
    let windows = b"mod\xe8le;z\n\xe9t\xe9;5, \x964, \x964, 1, 1, 1\nB;9, -8, -7, 5, 1\n";
    assert_eq!(each(check(windows, &[]), "canonical"), usual_sets());
    check(b"5 \xd04 \xd04 1 1 1\n", &[])
        .refuses("line 1: `\u{fffd}4` has a character in an unknown");
}

#[test]
fn an_ambiguous_file_is_refused_until_the_column_is_named() {
    let file = "old,new\n\"[1, -1]\",\"[5, -4, -4, 1, 1, 1]\"\n\"[2, -2]\",\"[9, -8, -7, 5, 1]\"\n";
    check(file, &[]).refuses("standard input: line 2: the columns `old`, `new` all hold lists");
    assert_eq!(each(check(file, &["--column", "new"]), "canonical"), usual_sets());
    check(file, &["--column", "z"]).refuses("no column `z`; there are `old`, `new`");

    let indexed = "0,5,-4,-4,1,1,1\n1,9,-8,-7,5,1,\n";
    check(indexed, &[]).refuses("--column 2..");
    assert_eq!(each(check(indexed, &["--column", "2.."]), "canonical"), usual_sets());
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let text = sample("records.json");
    check(&text[..text.len() - 10], &[]).refuses("has no closing");
    let packed = gzip(text.as_bytes());
    check(&packed[..packed.len() - 4], &[]).refuses("cut short");
}

fn check_text(file: &str, flags: &[&str]) -> Run {
    run_with_input(&[&["check", "--file", "-"], flags].concat(), file.as_bytes())
}

#[test]
fn a_doubtful_file_gets_both_readings() {
    let series = sample("doubtful/series.csv");
    check_text(&series, &["--quiet"])
        .exits(0)
        .prints("note: line 1: `0` is read as a zero charge; if it is the header");
    let headed = check(&series, &["--column", "0"]).exits(0).json();
    assert_eq!((&headed["results"][0]["canonical"], headed.get("notes")), (&usual_sets()[0], None));
    assert_eq!(each(check(&series, &["--column", "1"]), "chiral"), json!([false]));

    let hashed = sample("doubtful/hash-name.csv");
    let notes = &check(&hashed, &[]).exits(0).json()["notes"];
    assert!(notes[0].as_str().unwrap().starts_with("line 3: `#A,9,-8,-7,5,2` is passed over"));
    check_text(&hashed.replace("#A", "\"#A\""), &[]).exits(1).prints("1 anomalous");

    check(sample("doubtful/pandas-wrapped.txt"), &[])
        .refuses("pandas wrapped when printing; save it with to_csv");
    check_text("{0: [5, 9], 1: [-5, -9]}", &[])
        .exits(0)
        .prints("rows or columns; they are read as columns");
}

#[test]
fn a_typed_list_gets_both_readings() {
    let checked = run_with_input(&["check", r"1\,234", "-5"], b"").exits(1).prints("{1, 234, -5}");
    assert!(checked.stderr.contains("write `1234`"), "{}", checked.stderr);
}

#[test]
fn sets_that_share_a_line_are_numbered() {
    let file = "[[1,-1],[2,-2]]\n[[3,-3]]\n";
    check_text(file, &[])
        .prints("line 1, record 1: {1, -1}")
        .prints("line 1, record 2: {2, -2}")
        .prints("line 2: {3, -3}");
    assert_eq!(each(check(file, &[]), "record"), json!([1, 2, 3]));
    check("[[1,-1],[2,-2],[3,x]]", &[]).refuses("line 1, record 3: `x`");
    let inverted = run_with_input(&["invert", "--file", "-"], sample("records.json").as_bytes());
    inverted.exits(0).prints("line 1, record 2: {1, 5, -7, -8, 9}");
}

#[test]
fn a_stated_gcd_is_held_against_the_merger() {
    let row = |gcd| {
        format!(r#"{{"solution":["9","-8","-7","5","1"],"k":["-2","-3"],"l":["-1"],"gcd":{gcd}}}"#)
    };
    let file = ["2", "2.0", "\"2\"", "null", "1", "\"two\""].map(row).join("\n");
    assert_eq!(
        each(check(&file, &[]), "gcd_agrees"),
        json!([true, true, true, null, false, false])
    );
    check_text(&file, &[])
        .prints("the row gives gcd = 1, but the merger at its k and l has gcd = 2")
        .prints("6 with k and l confirmed, 2 with another gcd than stated");
    let unparametrised = "z1,z2,gcd\n2,-2,2\n2,-2,3\n";
    assert_eq!(each(check(unparametrised, &[]), "gcd_agrees"), json!([true, false]));
    let long =
        r#"{"z":["-200001999669992699961","200001999669992699961"],"gcd":"200001999669992699961"}"#;
    assert_eq!(each(check(long, &[]), "gcd_agrees"), json!([true]));
}

const FORMATS: [&str; 5] = ["text", "csv", "json", "jsonl", "latex"];

fn enumerate(flags: &str) -> String {
    run(&format!("enumerate {flags}")).exits(0).stdout
}

#[test]
fn joined_outputs_of_enumerate_read_back_with_their_parameters() {
    let jobs = [
        "--n 6 --max-charge 2",
        "--n 6 --max-charge 12 --shard 1/2",
        "--n 6 --max-charge 12 --shard 2/2",
        "--n 5 --max-charge 12",
        "--n 7 --max-charge 2",
        "--n 12 --max-charge 7",
    ];
    let joined = |format| jobs.map(|job| enumerate(&format!("{job} --format {format}"))).concat();
    let solution = |line| serde_json::from_str::<Value>(line).unwrap()["solution"].clone();
    let records = joined("jsonl");
    let expected: Vec<Value> = records.lines().map(solution).collect();
    assert!(expected.len() > 10);
    for format in FORMATS {
        let file = joined(format);
        assert_eq!(each(check(&file, &[]), "canonical"), json!(expected), "{format}");
        let agree = each(check(&file, &[]), "parameters_agree");
        assert_eq!(agree, json!(vec![true; expected.len()]), "{format}");
        assert_eq!(each(check(&file, &[]), "gcd_agrees"), agree, "{format}");
        assert_eq!(check(&file, &[]).json().get("notes"), None, "{format}");
    }
}

#[test]
fn an_empty_result_reads_back_as_no_sets() {
    let count = "enumerate --n 6 --max-charge 12 --count --missing-from -";
    for format in FORMATS {
        let empty = enumerate(&format!("--n 6 --max-charge 2 --format {format}"));
        let missing = run_with_input(&count.split(' ').collect::<Vec<_>>(), empty.as_bytes());
        assert_eq!(missing.exits(0).stdout, enumerate("--n 6 --max-charge 12 --count"), "{format}");
        for command in ["check", "invert"] {
            let read = |style| {
                run_with_input(&[command, "--file", "-", "--format", style], empty.as_bytes())
            };
            if empty.is_empty() {
                read("text").refuses("holds no charge sets");
            } else {
                assert_eq!(read("text").exits(0).stdout, "0 sets\n", "{format}");
                assert_eq!(read("json").exits(0).stdout, "{\n  \"results\": []\n}\n");
            }
        }
    }
}

#[test]
#[ignore = "needs Python with pandas and NumPy"]
fn files_written_by_pandas_and_numpy_read_back() {
    let script = r#"
import numpy as np, pandas as pd
sets = [[5, -4, -4, 1, 1, 1], [9, -8, -7, 5, 1]]
ragged = [sets[0], sets[1] + [None]]
lists = pd.DataFrame({"set": [np.array(z) for z in sets], "note": ['a, "b"', "c"]})
wide = pd.DataFrame(ragged, columns=[f"z{i}" for i in range(1, 7)])
unnamed = [pd.DataFrame(ragged), pd.DataFrame(ragged, index=["A", "B"]), pd.DataFrame({0: sets})]
one = [pd.Series(sets[0]), pd.Series(sets[0], name="q"), pd.DataFrame(sets[0]), pd.DataFrame(sets[:1])]
for count, tables in (2, [lists, wide, *unnamed, pd.Series(sets), pd.Series(sets, name="q")]), (1, one):
    for table in tables:
        files = [table.to_json(orient=o) for o in "split records index columns values table".split()]
        files += [table.to_json(orient="records", lines=True), table.to_csv()]
        if table.ndim == 2 and table.shape[1] > 1:
            files += [table.to_csv(sep=";", decimal=",", index=False)]
        print(*(f"{count}{file}" for file in files), sep="\0", end="\0")
printed = wide, wide.to_numpy(), repr(wide.to_numpy()), [list(np.array(z)) for z in sets]
print(*(f"2{file}" for file in printed), sep="\0")
"#;
    let written =
        crate::common::capture(crate::common::python().args(["-c", script]), b"").exits(0).stdout;
    assert_eq!(written.split('\0').count(), 97);
    for (count, file) in written.split('\0').map(|file| file.split_at(1)) {
        let expected = json!(usual_sets().as_array().unwrap()[..count.parse().unwrap()]);
        assert_eq!(each(check(file, &[]), "canonical"), expected, "{file}");
    }
}
