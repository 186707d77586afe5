//! `certify`: the paper's proof, or any certificate, for someone else to check.

use std::path::PathBuf;

use super::{Error, Output, input, note, one_of, progress, refuse, sizes};
use crate::Family;
use crate::paper::{System, certify, export_if_valid};

/// Print a proof for `recheck`, Coq, Singular, FORM or SymPy to check
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly certify --n 6 --output n6.json && u1anomaly recheck n6.json
  u1anomaly certify --n 7 --format coq --output n7.v && coqc n7.v
  u1anomaly model proofs/models/su5-u1.toml --solve --certificate su5.json
  u1anomaly certify --from su5.json --format singular --output su5.sing && Singular -q su5.sing")]
#[command(group = clap::ArgGroup::new("proof").required(true))]
pub struct Args {
    /// Prove the paper's result for this number of fermions, 5 or more
    #[arg(short, long, value_parser = sizes::one, allow_hyphen_values = true, group = "proof")]
    n: Option<Family>,
    /// Export this certificate, of any claims or model; - is standard input
    #[arg(long, value_name = "FILE", group = "proof")]
    from: Option<PathBuf>,
    /// Export it without rechecking, so that only the other system judges its identities
    #[arg(long, conflicts_with = "n")]
    unchecked: bool,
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
    // Standard output, a pipe or a device has no name that could be wrong.
    let file = args.output.as_deref().filter(|path| {
        path.as_os_str() != "-" && !path.starts_with("/dev") && (path.is_file() || !path.exists())
    });
    let Some(from) = &args.from else {
        let family = args.n.expect("clap requires --n or --from");
        let proof = progress::watch(|watcher| certify(family, args.format, watcher))?;
        args.format.warnings(family, file).into_iter().for_each(note);
        return out.print(&proof);
    };
    if args.format == System::Recheck {
        return Err(refuse("--from needs --format coq, singular, form or sympy"));
    }
    let input = input::open(from)?;
    match progress::watch(|watcher| export_if_valid(input, args.format, !args.unchecked, watcher))?
    {
        Ok(program) => {
            file.and_then(|file| args.format.objection_to(file)).into_iter().for_each(note);
            out.print(&program)
        }
        Err(reason) => {
            note(format!("nothing is exported, since {reason}"));
            out.fails = true;
            out.abandon();
            Ok(())
        }
    }
}
