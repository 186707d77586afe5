//! What users see, held in `snapshots/`. Read a changed snapshot before accepting it.

use std::collections::BTreeSet;

/// Each snapshot's name, and the command lines whose output it holds.
fn cases() -> Vec<(String, Vec<String>)> {
    let mut cases = Vec::new();
    for n in 5..=8 {
        for format in ["text", "latex", "json", "sympy", "mathematica", "form"] {
            let line = |form| format!("formulas --n {n} --form {form} --format {format}");
            let lines = ["compact", "expanded", "collected"].map(line).into();
            cases.push((format!("formulas-{n}-{format}"), lines));
        }
    }
    for n in [5, 6, 7, 8, 15] {
        for format in ["text", "json"] {
            cases.push((
                format!("verify-{n}-{format}"),
                vec![format!("verify --n {n} --format {format}")],
            ));
        }
    }
    let single = [
        ("verify-range", "verify --n 15..18"),
        ("formulas-two-column", "formulas --n 22 --format latex --width two-column --standalone"),
        ("recheck", "recheck proofs/certificates/n5.json --full"),
        ("audit-text", "audit"),
        ("audit-latex", "audit --format latex"),
    ];
    cases.extend(single.map(|(name, line)| (name.into(), vec![line.into()])));
    cases
}

#[test]
fn output_matches_its_snapshot() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../../snapshots");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    for (name, lines) in cases() {
        let shown = lines.iter().map(|line| {
            format!("$ u1anomaly {line}\n{}", crate::common::run(line).exits(0).stdout)
        });
        insta::assert_snapshot!(name, shown.collect::<Vec<_>>().join("\n"));
    }
}

#[test]
fn no_snapshot_is_missing_or_stale() {
    let stored = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots")).unwrap();
    let stored: BTreeSet<_> =
        stored.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    assert_eq!(stored, cases().into_iter().map(|(name, _)| name + ".snap").collect());
}
