//! `certify`: the structured proof, for someone else to check.

use std::io::Write;

use super::{Error, Output, progress, refuse, sizes};
use crate::family::Family;
use crate::paper::{certify, export, recheck};
use crate::proof::certificate;

/// The greatest n for another system. They pay for every variable in every term.
const MAX_EXPORTED: usize = 501;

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

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Json,
    Coq,
    Singular,
    Form,
    Sympy,
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    if args.format != Format::Json && args.n.n() > MAX_EXPORTED {
        return Err(refuse(format!(
            "exports are limited to n ≤ {MAX_EXPORTED}; use --format json, or the Coq development \
             in proofs/coq, which covers every n"
        )));
    }
    let spinner = progress::spinner("proving");
    let proof = certify(args.n).map_err(refuse)?;
    recheck(&proof).map_err(|invalid| refuse(format!("our own proof is invalid: {invalid}")))?;
    drop(spinner);
    let export = match args.format {
        Format::Json => return Ok(certificate::write(out, &proof)?),
        Format::Coq => export::coq,
        Format::Singular => export::singular,
        Format::Form => export::form,
        Format::Sympy => export::sympy,
    };
    Ok(out.write_all(export(args.n, &proof.theorems).as_bytes())?)
}
