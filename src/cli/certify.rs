//! `certify`: the structured proof, for someone else to check.

use std::path::PathBuf;

use super::{Error, Output, note, one_of, progress, sizes};
use crate::Family;
use crate::paper::{System, certify};

/// Print a proof for `recheck`, Coq, Singular, FORM or SymPy to check
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly certify --n 6 --output n6.json && u1anomaly recheck n6.json
  u1anomaly certify --n 7 --format coq --output n7.v && coqc n7.v")]
pub struct Args {
    /// The number of fermions, 5 or more
    #[arg(short, long, value_parser = sizes::one, allow_hyphen_values = true)]
    n: Family,
    /// Who will check the proof
    #[arg(long, value_parser = one_of(SYSTEMS), default_value = "json")]
    format: System,
    #[arg(from_global)]
    output: Option<PathBuf>,
}

const SYSTEMS: [(&str, System); 5] = [
    ("json", System::Recheck),
    ("coq", System::Coq),
    ("singular", System::Singular),
    ("form", System::Form),
    ("sympy", System::Sympy),
];

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let proof = progress::watch(|watcher| certify(args.n, args.format, watcher))?;
    // Standard output, a pipe or a device has no name that could be wrong.
    let file = args.output.as_deref().filter(|path| {
        path.as_os_str() != "-" && !path.starts_with("/dev") && (path.is_file() || !path.exists())
    });
    args.format.warnings(args.n, file).into_iter().for_each(note);
    out.print(&proof)
}
