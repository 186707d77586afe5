//! The manual stays true: its runs are repeated, and its links lead somewhere.

use std::fs;
use std::path::PathBuf;

use crate::common::files;

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths = [vec!["README.md".into()], files("docs", "md"), files("proofs", "md")].concat();
    paths.into_iter().map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

/// Splits at spaces outside single quotes.
fn arguments(line: &str) -> Vec<String> {
    let mut quoted = false;
    let words = line.split(|c| {
        quoted ^= c == '\'';
        c == ' ' && !quoted
    });
    words.filter(|word| !word.is_empty()).map(|word| word.replace('\'', "")).collect()
}

/// A line `...` stands for any lines.
fn matches(shown: &[&str], real: &[&str]) -> bool {
    match shown.split_first() {
        None => real.is_empty(),
        Some((&"...", rest)) => (0..=real.len()).any(|skipped| matches(rest, &real[skipped..])),
        Some((line, rest)) => {
            real.first().map(|found| found.trim_end()) == Some(line) && matches(rest, &real[1..])
        }
    }
}

#[test]
fn every_console_block_shows_real_output() {
    let mut runs = 0;
    for (path, text) in pages() {
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap())
        {
            for example in block.split("\n$ u1anomaly ").skip(1) {
                let lines: Vec<&str> = example.trim_end().lines().map(str::trim_end).collect();
                let args = arguments(lines[0]);
                let run =
                    crate::common::run_args(&args.iter().map(String::as_str).collect::<Vec<_>>());
                let real = run.stdout + &run.stderr;
                let same = matches(&lines[1..], &real.trim_end().lines().collect::<Vec<_>>());
                assert!(same, "{}: `{}` prints\n{real}", path.display(), lines[0]);
                runs += 1;
            }
        }
    }
    assert!(runs >= 15, "only {runs} examples were found");
}

#[test]
fn every_link_leads_to_a_file() {
    for (path, text) in pages() {
        let targets = text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap());
        for target in targets.filter(|target| !target.starts_with("http")) {
            assert!(path.parent().unwrap().join(target).exists(), "{}: {target}", path.display());
        }
    }
}

#[test]
fn the_tutorial_quotes_its_files_and_its_search_gives_its_model() {
    let read = |name: &str| fs::read_to_string(format!("docs/tutorial{name}")).unwrap();
    let files = ["/search.toml", "/draft.tex", "/draft.claims"].map(read).concat();
    let page = read(".md");
    let blocks = page.split("```").filter_map(|block| block.split_once('\n'));
    for (_, quoted) in blocks.filter(|block| ["toml", "latex", "text"].contains(&block.0)) {
        assert!(files.contains(quoted), "{quoted}");
    }
    let search = "enumerate --model docs/tutorial/search.toml --max-charge 3 --denominator 2 --fewest \
        --massive --format toml";
    assert_eq!(crate::common::run(search).exits(0).stdout, read("/model.toml"));
}
