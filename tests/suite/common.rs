//! Runs the binary as a user would.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Asserts the exit code.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "stdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard output contains `text`.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}", self.stdout);
        self
    }

    /// Asserts exit code 2, no result, and a message that contains `text`.
    #[track_caller]
    pub fn refuses(self, text: &str) {
        let run = self.exits(2);
        assert!(run.stderr.contains(text), "no {text:?} in:\n{}", run.stderr);
        assert_eq!(run.stdout, "");
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

pub fn binary() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_u1anomaly"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).env_remove("CLICOLOR_FORCE");
    command
}

/// Runs a command line whose arguments hold no spaces.
pub fn run(line: &str) -> Run {
    run_args(&line.split_whitespace().collect::<Vec<_>>())
}

pub fn run_args(args: &[&str]) -> Run {
    run_with_input(args, b"")
}

pub fn run_with_input(args: &[&str], input: &[u8]) -> Run {
    capture(binary().args(args), input)
}

/// Runs any program to its end. One that is not installed fails the test.
pub fn capture(command: &mut Command, input: &[u8]) -> Run {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program may stop before it has read all its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        code: output.status.code().expect("killed by a signal"),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

/// The Python that has the peers installed: `$PYTHON`, or `python3`.
pub fn python() -> Command {
    Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()))
}

/// The files under `folder`, at any depth, that have this extension.
pub fn files(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|found| found == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// Asserts that pdflatex sets these tables, and that they fit the page.
pub fn assert_tables_fit(tables: &[String]) {
    let document = format!(
        "\\documentclass{{article}}\\usepackage[margin=2cm]{{geometry}}\\begin{{document}}\n{}\
         \\end{{document}}\n",
        tables.join("\n\\bigskip\n")
    );
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("tables.tex"), document).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-interaction=nonstopmode", "-halt-on-error", "tables.tex"]);
    let log = capture(pdflatex.current_dir(&folder), b"").exits(0).stdout;
    assert!(!log.contains("Overfull"), "{log}");
}
