//! Imports follow the table in docs/architecture.md.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// From the bottom up. A subject may use only those of earlier rows.
const ROWS: [&[&str]; 9] = [
    &["base"],
    &["poly"],
    &["family", "text"],
    &["job"],
    &["charges", "proof"],
    &["claims", "paper"],
    &["model"],
    &["cli", "fuzzing"],
    &["lib", "main"],
];

fn row(subject: &str) -> Option<usize> {
    ROWS.iter().position(|row| row.contains(&subject))
}

/// Words and single signs, without comments or the tests that end a file.
fn tokens(source: &str) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let spaced = |c: char| match c.is_alphanumeric() || c == '_' {
        true => c.to_string(),
        false => format!(" {c} "),
    };
    let text: String = code.flat_map(|line| line.chars().chain([' '])).map(spaced).collect();
    text.split_whitespace().map(String::from).collect()
}

/// The names at the crate's root that a file reaches. `depth` is how many `super`s lead there.
fn reached(source: &str, depth: usize) -> BTreeSet<String> {
    let tokens = tokens(source);
    let tokens: Vec<&str> = tokens.iter().map(String::as_str).collect();
    let climb = vec!["super"; depth].join(" : : ");
    let climb: Vec<&str> = climb.split(' ').collect();
    let mut names = BTreeSet::new();
    for start in 0..tokens.len() {
        let rest = &tokens[start..];
        match rest.strip_prefix(&["crate"]).or(rest.strip_prefix(climb.as_slice())) {
            Some([":", ":", "{", group @ ..]) => names.extend(first_names(group)),
            Some([":", ":", name, ..]) => _ = names.insert(name.to_string()),
            // Another name for the root would hide every later path.
            Some(["as", ..]) => _ = names.insert("self".into()),
            _ => {}
        }
    }
    names
}

/// The first name of each path in a group, from after its opening brace.
fn first_names(group: &[&str]) -> Vec<String> {
    let (mut names, mut open, mut at_start) = (Vec::new(), 1, true);
    for &token in group {
        open += i32::from(token == "{") - i32::from(token == "}");
        if open == 0 {
            break;
        }
        if at_start {
            names.push(token.to_string());
        }
        at_start = open == 1 && token == ",";
    }
    names
}

#[test]
fn every_spelling_of_an_import_is_seen() {
    for (source, expected) in [
        ("use crate::cli::Output;", "cli"),
        ("use crate::{\n    poly::{Poly, Var},\n    cli,\n};", "cli poly"),
        ("fn f() { crate :: cli::run() }", "cli"),
        ("use super::super::{cli::Output};", "cli"),
        ("use crate::verify;", "verify"),
        ("use crate as root;", "self"),
        ("pub(crate) use super::sibling; // crate", ""),
    ] {
        assert_eq!(Vec::from_iter(reached(source, 2)).join(" "), expected, "{source}");
    }
}

#[test]
fn imports_point_down() {
    for path in crate::common::files("src", "rs") {
        let inside = path.strip_prefix("src").unwrap().with_extension("");
        let subject = inside.iter().next().unwrap().to_str().unwrap();
        let level = row(subject).unwrap_or_else(|| panic!("{subject} is in no row"));
        if inside.to_str().unwrap().ends_with("tests") || inside == Path::new("lib") {
            continue;
        }
        let depth = inside.iter().filter(|part| *part != "mod").count();
        for name in reached(&fs::read_to_string(&path).unwrap(), depth) {
            // What lib.rs exports may come from any subject, so only the top row can use it.
            let allowed = row(&name).map_or(row("cli") == Some(level), |other| other < level);
            assert!(allowed || name == subject, "{} uses crate::{name}", path.display());
        }
    }
}
