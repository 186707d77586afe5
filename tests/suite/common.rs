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

/// The command as it was built for the tests, or the build that `$U1ANOMALY` names.
pub fn binary() -> Command {
    let built = env!("CARGO_BIN_EXE_u1anomaly");
    let mut command = Command::new(std::env::var_os("U1ANOMALY").unwrap_or(built.into()));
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
    assert_fits(r"\usepackage[margin=2cm]{geometry}", &tables.join("\n\\bigskip\n"));
}

/// Asserts that pdflatex sets this in an article with amsmath, and that it fits the page.
pub fn assert_fits_an_article(body: &str) {
    assert_fits(r"\usepackage{amsmath}", body);
}

fn assert_fits(preamble: &str, body: &str) {
    let folder = tempfile::tempdir().unwrap();
    let document = format!(
        "\\documentclass{{article}}{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"
    );
    std::fs::write(folder.path().join("page.tex"), document).unwrap();
    let log = typeset(folder.path(), "page");
    assert_eq!(Vec::from_iter(log.lines().filter(|line| line.contains("Overfull"))), [""; 0]);
}

/// Runs pdflatex, which must meet no error, and gives its log.
pub fn typeset(folder: &Path, job: &str) -> String {
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-interaction=nonstopmode", "-halt-on-error", job]);
    capture(pdflatex.current_dir(folder), b"").exits(0);
    String::from_utf8_lossy(&std::fs::read(folder.join(format!("{job}.log"))).unwrap()).into()
}

/// Seeded numbers, by SplitMix64.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) as usize % bound
    }

    pub fn charge(&mut self, most: usize) -> i64 {
        self.below(2 * most + 1) as i64 - most as i64
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }
}
