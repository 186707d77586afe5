//! `certify`: the structured proof, for someone else to check.

use std::io::Write;

use super::{Error, Output, progress, sizes};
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
    #[arg(long, value_enum, default_value_t = Format::Json)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Json,
    Coq,
    Singular,
    Form,
    Sympy,
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let system = match args.format {
        Format::Json => System::Recheck,
        Format::Coq => System::Coq,
        Format::Singular => System::Singular,
        Format::Form => System::Form,
        Format::Sympy => System::Sympy,
    };
    let proof = progress::watch(|watcher| certify(args.n, system, watcher))?;
    Ok(out.write_all(proof.as_bytes())?)
}
