//! The kernel stands apart.

use std::fs;

use crate::common::files;

/// What a source file reaches outside its own folder, other than `poly`.
fn strays(source: &str) -> Vec<String> {
    let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code: String = code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
    let allowed = ["crate::poly::", "std::", "num_", "rustc_hash::", "super::"];
    let siblings = ["checked::", "checker::", "expansion::", "statement::"];
    let mut found = Vec::new();
    for sign in ["use ", "crate::", "crate ", "super::", "#[path", "include!"] {
        for (at, _) in code.match_indices(sign) {
            let path = code[at..].trim_start_matches("use ");
            let inside = path.trim_start_matches("super::");
            let is_sibling = siblings.iter().any(|name| inside.starts_with(name))
                && path.len() - inside.len() <= "super::".len();
            let is_allowed = sign != "super::" && allowed.iter().any(|it| path.starts_with(it));
            let is_in_a_word = code[..at].ends_with(|c: char| c.is_alphanumeric());
            if !is_sibling && !is_allowed && !is_in_a_word {
                found.push(path.chars().take(40).collect());
            }
        }
    }
    found
}

#[test]
fn an_import_from_elsewhere_is_seen() {
    for stray in [
        "use crate::job::Error;",
        "use crate::{job, poly::Poly};",
        "use super::super::search;",
        "use super::super::checker::Fault;",
        "use serde::Serialize;",
        "fn f() { crate::base::joined() }",
    ] {
        assert!(!strays(stray).is_empty(), "{stray}");
    }
    assert!(strays("use crate::poly::Poly;\nuse super::statement::Step;").is_empty());
}

#[test]
fn the_kernel_imports_only_the_arithmetic() {
    let mut sources = files("src/proof/kernel", "rs");
    sources.retain(|path| !path.ends_with("tests.rs"));
    assert!(sources.len() > 1);
    for path in sources {
        let mut source = fs::read_to_string(&path).unwrap();
        if path.ends_with("mod.rs") {
            // There `super` is already outside.
            source = source.replace("super::", "super::super::");
        }
        // The text of a message is not code.
        let code: String = source.split('"').step_by(2).collect();
        assert_eq!(strays(&code), [""; 0], "{}", path.display());
    }
}
