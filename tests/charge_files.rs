//! Charge files as people save them, through the binary.

mod common;

use std::io::Write;

use common::{Run, run, run_with_input};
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
    let names: Vec<_> = folder.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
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
lists = pd.DataFrame({"set": [np.array(z) for z in sets], "note": ['a, "b"', "c"]})
wide = pd.DataFrame([sets[0], sets[1] + [None]], columns=[f"z{i}" for i in range(1, 7)])
for frame in lists, wide:
    files = [frame.to_csv(), frame.to_csv(sep=";", decimal=",", index=False)]
    files += [frame.to_json(orient=o) for o in "split records index columns values table".split()]
    print(*files, frame.to_json(orient="records", lines=True), sep="\0", end="\0")
print(wide, wide.to_numpy(), repr(wide.to_numpy()), [list(np.array(z)) for z in sets], sep="\0")
"#;
    let written = common::capture(common::python().args(["-c", script]), b"").exits(0).stdout;
    assert_eq!(written.split('\0').count(), 22);
    for file in written.split('\0') {
        assert_eq!(each(check(file, &[]), "canonical"), usual_sets(), "{file}");
    }
}
