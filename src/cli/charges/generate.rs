//! `generate`: charges from parameters.

use std::io::Write;

use num_bigint::BigInt;
use num_traits::Zero;
use serde::Serialize;

use super::{field, show_parameters};
use crate::charges::read::read_list;
use crate::charges::{Generated, generate};
use crate::cli::{Error, Output, ReportFormat, Tone, refuse};
use crate::family::Parameters;
use crate::text::json::{self, Integer, integers};

/// Compute the charges at given parameters k and l
#[derive(clap::Args)]
#[command(after_help = "\
Even n = 2m + 2 takes m values of each. Odd n = 2m + 3 takes m + 1 of k and m of l.

Examples:
  u1anomaly generate --k 1,-2 --l 1,2
  u1anomaly generate --k -2,-3 --l -1 --format json")]
pub struct Args {
    /// The integers k1, k2, …, separated by commas
    #[arg(long, value_name = "K1,K2,…", allow_hyphen_values = true)]
    k: String,
    /// The integers l1, l2, …, separated by commas
    #[arg(long, value_name = "L1,L2,…", allow_hyphen_values = true)]
    l: String,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: ReportFormat,
}

#[derive(Serialize)]
struct Report {
    n: usize,
    k: Vec<Integer>,
    l: Vec<Integer>,
    s_plus: Integer,
    s_minus: Integer,
    charges: Vec<Integer>,
    gcd: Integer,
    canonical: Vec<Integer>,
    chiral: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let parameters = Parameters { k: read("--k", &args.k)?, l: read("--l", &args.l)? };
    let generated = generate(&parameters).map_err(refuse)?;
    let faults = faults(&generated, &parameters);
    let Generated { charges: set, s_plus, s_minus } = generated;
    let n = set.charges().len();
    if args.format == ReportFormat::Json {
        let report = Report {
            n,
            k: integers(&parameters.k),
            l: integers(&parameters.l),
            s_plus: Integer(s_plus),
            s_minus: Integer(s_minus),
            charges: integers(set.charges()),
            gcd: Integer(set.gcd()),
            canonical: integers(set.canonical().charges()),
            chiral: faults.is_empty(),
            notes: faults,
        };
        return Ok(json::write(out, &report)?);
    }
    let chiral = if faults.is_empty() {
        out.paint(Tone::Good, "yes")
    } else {
        format!("{}: {}", out.paint(Tone::Unsure, "no"), faults.join("; "))
    };
    let lines = [
        field(&format!("n = {n}"), show_parameters(&parameters)),
        field("merger", format!("S+ = {s_plus}  S- = {s_minus}")),
        field("charges", &set),
        field("gcd", set.gcd()),
        field("canonical", set.canonical()),
        field("chiral", chiral),
    ];
    Ok(out.write_all(lines.concat().as_bytes())?)
}

fn read(flag: &str, text: &str) -> Result<Vec<BigInt>, Error> {
    let row = read_list(text).map_err(|error| refuse(format!("cannot read {flag}: {error}")))?;
    if let Some(fraction) = row.charges.iter().find(|value| !value.is_integer()) {
        return Err(refuse(format!(
            "{flag} takes integers, not {fraction}; multiplying all of k and l by one number \
             only rescales the charges"
        )));
    }
    Ok(row.charges.iter().map(|value| value.to_integer()).collect())
}

/// Why the set is not chiral: first in its charges, then in the parameters.
fn faults(generated: &Generated, parameters: &Parameters<BigInt>) -> Vec<String> {
    let set = &generated.charges;
    if set.is_chiral() {
        return Vec::new();
    }
    let all_zero = set.gcd().is_zero();
    let mut faults =
        vec![if all_zero { "every charge is zero".into() } else { set.vectorlike().to_string() }];
    let broken = generated.broken_conditions(parameters);
    if !broken.is_empty() {
        faults.push(format!("a chiral set cannot have {}", broken.join(" or ")));
    }
    faults
}
