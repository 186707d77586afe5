//! What all commands share: help, pipes, colour and threads.

use std::fs;
use std::process::Stdio;

use crate::common::{binary, capture, run, run_args};

/// A line for each command that succeeds.
const LINES: [&str; 12] = [
    "verify --n 20",
    "formulas --n 9",
    "certify --n 9",
    "recheck proofs/certificates/n6.json",
    "audit",
    "generate --k 1,-2 --l 1,2",
    "invert 9 -8 -7 5 1",
    "check 9 -8 -7 5 1",
    "enumerate --n 8 --max-charge 15",
    "prove -e x=x",
    "model proofs/models/mssm.toml",
    "completions bash",
];

#[test]
fn every_command_has_help_with_examples_and_completions() {
    for command in LINES.map(|line| line.split(' ').next().unwrap()) {
        run(&format!("{command} --help"))
            .exits(0)
            .prints(&format!("Examples:\n  u1anomaly {command}"));
        for shell in ["bash", "zsh", "fish"] {
            run(&format!("completions {shell}")).exits(0).prints(command);
        }
    }
}

#[test]
fn output_is_the_same_in_a_file_and_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result");
    for line in LINES {
        let mut args: Vec<&str> = line.split(' ').collect();
        args.extend(["--threads", "3", "--output", path.to_str().unwrap()]);
        assert_eq!(run_args(&args).exits(0).stdout, "");
        assert_eq!(fs::read_to_string(&path).unwrap(), run(&format!("{line} --threads 1")).stdout);
    }
}

#[test]
fn every_report_has_json() {
    for line in &LINES[..11] {
        assert!(!run(&format!("{line} --format json")).exits(0).json().is_null());
    }
}

#[test]
fn a_closed_pipe_ends_quietly_and_keeps_a_known_failure() {
    for (line, code) in LINES.map(|line| (line, 0)).into_iter().chain([("prove -e x=y", 1)]) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let done =
            binary().args(line.split(' ')).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((done.status.code(), done.stderr), (Some(code), vec![]), "{line}");
    }
}

#[test]
fn colour_follows_the_terminal_and_no_color() {
    let coloured = |variables: &[&str]| {
        let mut command = binary();
        command.args(["verify", "--n", "6"]).env_remove("NO_COLOR");
        capture(command.envs(variables.iter().map(|name| (name, "1"))), b"").stdout.contains('\x1b')
    };
    assert!(!coloured(&[]));
    assert!(coloured(&["CLICOLOR_FORCE"]));
    assert!(!coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}
