//! What the targets in `fuzz/` have found, reduced to short inputs.

use crate::common::{Run, run_with_input};

fn check(file: &str) -> Run {
    run_with_input(&["check", "--file", "-"], file.as_bytes())
}

#[test]
fn a_unit_separator_in_a_charge_file_ends_no_line() {
    for row in [
        "\x1f\x1f5 -4 -4 1 1 1",
        "model\x1fA: [5, -4, -4, 1, 1, 1]",
        "$\x1f\\{5, -4, -4,\x1f 1, 1, 1\\}$",
    ] {
        let run = check(&format!("{row}\n[9, -8, -7, 5, 1]\n")).exits(0);
        run.prints("line 1: {5, -4, -4, 1, 1, 1}").prints("line 2: {9, -8, -7, 5, 1}");
    }
    check("[1,\x1f\x1f 2, x]").refuses("line 1: `x`");
}

#[test]
fn an_escape_in_a_string_ends_no_line() {
    for escape in [r"\n", r"\u000a", r"\u001f"] {
        check(&format!(r#"{{"z": "1,{escape} 2,{escape} x"}}"#)).refuses("line 1: `x`");
    }
    check("z,note\n\"1,\n 2, x\",a\n").refuses("line 3: `x`");
}

#[test]
fn a_comment_after_an_unusual_space_is_a_comment() {
    for space in ["\u{a0}", "\x0b", "\x0c\t", "\u{200b}", "\x1e"] {
        for comment in ["#", "#note", "% note", "//note"] {
            let file = format!("z1,z2,z3,z4,z5\n{space}{comment}\n9,-8,-7,5,1\n");
            check(&file).exits(0).prints("line 3: {9, -8, -7, 5, 1}").prints("1 set");
        }
    }
    check("z1 & z2 & z3 & z4 & z5 \\\\\n9 & -8 & -7 & 5 & 1 \\\\#").exits(0).prints("1 set");
    check("id,z1,z2\nA,1,-1\n\u{a0}#2,2,-2").exits(2);
}

#[test]
fn a_name_from_the_file_cannot_steer_the_terminal() {
    let file = "{\"a\x18b\": {\"0\": [1, 2], \"1\": [3, 4]}, \"gcd\": {\"0\": 5}}";
    check(file).refuses(
        "line 1, record 2: `gcd` does not have the same rows as the column \"a\u{fffd}b\"",
    );
}

#[test]
fn a_name_may_end_in_an_environment_that_is_never_closed() {
    let claim = br"\[ 3 = 1 \quad (\text{mod } 2 3 =";
    run_with_input(&["prove", "-"], claim).refuses("standard input:1:");
}

#[test]
fn the_name_of_an_environment_cannot_steer_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let paper = folder.path().join("paper.tex");
    std::fs::write(&paper, "\\begin{a\x19b} \\[ x = x \\label{x} \\]").unwrap();
    let claims = format!("source {}\n\\eqref{{x}}", paper.display());
    run_with_input(&["prove", "-"], claims.as_bytes()).exits(1).prints("environment `a\u{fffd}b`");
}
