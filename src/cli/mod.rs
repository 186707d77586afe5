//! Arguments, files, progress and exit codes. Each command has a file of its own.

mod audit;
mod certify;
mod charges;
mod enumerate;
mod formulas;
mod help;
mod input;
mod model;
mod output;
mod places;
mod progress;
mod prove;
mod recheck;
mod sizes;
mod target;
mod terms;
mod verify;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

use crate::Error;
use crate::text::Tone;
use output::Output;

/// Derive, prove and print the general solution of the U(1) anomaly equations
/// Σz = Σz³ = 0 (Costa, Dobrescu and Fox, arXiv:1905.13729).
#[derive(Parser)]
#[command(name = "u1anomaly", version, max_term_width = 100, after_help = EXIT_CODES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Write the result to this file, which is replaced only once the result is complete
    #[arg(short, long, global = true, value_name = "FILE", display_order = 100)]
    output: Option<PathBuf>,
    /// Use this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "T", display_order = 101)]
    threads: Option<NonZeroUsize>,
}

const EXIT_CODES: &str = "\
Exit codes:
  0  done, and all that was asked holds
  1  a claim is refuted or undecided, a certificate is invalid, or a set is anomalous
  2  bad usage, unreadable input, or a limit exceeded";

#[derive(Subcommand)]
enum Command {
    Verify(verify::Args),
    Formulas(formulas::Args),
    Certify(certify::Args),
    Recheck(recheck::Args),
    Audit(audit::Args),
    #[command(flatten)]
    Charges(charges::Command),
    Enumerate(enumerate::Args),
    Prove(prove::Args),
    Model(model::Args),
    Terms(terms::Args),
    /// Print completions for a shell
    #[command(after_help = "Examples:\n  u1anomaly completions bash > u1anomaly.bash")]
    Completions {
        /// The shell that will read them
        shell: clap_complete::Shell,
    },
}

/// The formats that every report has.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum ReportFormat {
    #[default]
    Text,
    Json,
}

/// Parses the name of one of the library's values, which know nothing of clap.
fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (impl Into<PossibleValue>, T)>,
) -> impl TypedValueParser<Value = T> {
    let (names, values): (Vec<_>, Vec<_>) = choices.into_iter().map(|c| (c.0.into(), c.1)).unzip();
    PossibleValuesParser::new(names.clone()).map(move |text| {
        values[names.iter().position(|name| name.get_name() == text).expect("clap accepted it")]
    })
}

/// Stops with exit code 2. The message names the cause, the place and what to do instead.
fn refuse(message: impl Display) -> Error {
    Error::input(None, message)
}

/// Tells the user something beside the result. That it cannot be shown is no reason to stop.
fn note(text: impl Display) {
    _ = progress::aside(b"\n", || writeln!(io::stderr(), "note: {text}"));
}

/// More threads than this cost memory and buy nothing.
const MAX_THREADS: usize = 256;

/// Runs the command line of this process.
pub fn run_command_line() -> ExitCode {
    run_arguments(std::env::args_os().collect()).into()
}

/// Runs the command in a process that was started as something else, and returns the exit code.
pub fn run_arguments(arguments: Vec<OsString>) -> u8 {
    let matches = help::grouped(Cli::command()).get_matches_from(arguments);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let mut out = match Output::open(cli.output.as_deref(), "the report") {
        Ok(out) => out,
        Err(error) => return complain(error),
    };
    let result = run(&cli, &mut out);
    let verdict = u8::from(out.fails);
    match result.and_then(|()| out.finish()) {
        Ok(()) => verdict,
        Err(Error::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => verdict,
        Err(error) => complain(error),
    }
}

fn run(cli: &Cli, out: &mut Output) -> Result<(), Error> {
    if let Some(threads) = cli.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get().min(MAX_THREADS));
        let started = pool.build_global();
        started.map_err(|error| refuse(format!("cannot start {threads} threads: {error}")))?;
    }
    match &cli.command {
        Command::Verify(args) => verify::run(args, out),
        Command::Formulas(args) => formulas::run(args, out),
        Command::Certify(args) => certify::run(args, out),
        Command::Recheck(args) => recheck::run(args, out),
        Command::Audit(args) => audit::run(args, out),
        Command::Charges(command) => charges::run(command, out),
        Command::Enumerate(args) => enumerate::run(args, out),
        Command::Prove(args) => prove::run(args, out),
        Command::Model(args) => model::run(args, out),
        Command::Terms(args) => terms::run(args, out),
        Command::Completions { shell } => {
            // clap_complete panics on a failed write, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "u1anomaly", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}

fn complain(error: Error) -> u8 {
    let style = Tone::Bad.style();
    // With standard error closed too, the exit code is all that is left.
    let _ = writeln!(anstream::stderr(), "{style}error:{style:#} {error}");
    2
}
