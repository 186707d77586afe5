//! `prove`: the user's own identities.

mod certificate;
mod report;

use std::io::{self, Write};
use std::path::PathBuf;

use super::sizes::{self, Sizes};
use super::{Error, Output, ReportFormat, input, progress, refuse};
use crate::claims::{self, Item, MAX_BYTES, MAX_N};
use crate::family::Family;
use crate::job::Source;
use crate::proof::search::{Verdict, decide};
use crate::text::json;
use certificate::Proofs;
use report::{Judged, Report};

/// Prove or refute your own identities
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  u1anomaly prove -e '(a + b)^2 = a^2 + 2 a b + b^2'
  u1anomaly prove -e 'x^3 + y^3 + z^3 = 3 x y z' --assume 'x + y + z = 0'
  u1anomaly prove -e '\sum_{i=1}^n z_i^3 = 0' --n 5..12
  u1anomaly prove paper.claims --certificate proof.json

A claims file has one equation on a line, in plain text, Unicode or LaTeX:
  s := a + b                 # a definition
  assume a b = 1             # holds for the claims below it
  square: s^2 = a^2 + b^2 + 2")]
pub struct Args {
    /// A claims file; - is standard input
    #[arg(required_unless_present = "claims", conflicts_with = "claims")]
    file: Option<PathBuf>,
    /// A claim, or any line of a claims file; may be repeated
    #[arg(short = 'e', value_name = "CLAIM", allow_hyphen_values = true)]
    claims: Vec<String>,
    /// An equation that holds for every claim; may be repeated
    #[arg(long, value_name = "EQUATION", allow_hyphen_values = true)]
    assume: Vec<String>,
    /// Give n, m, z_i, S_+ and S_- their values for this n, or for each in a range such as 5..12
    #[arg(short, long, value_name = "N", value_parser = sizes::range, allow_negative_numbers = true)]
    n: Option<Sizes>,
    /// If every claim is proved, save the proofs in this file, for `recheck`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// How to write the report
    #[arg(long, value_enum, default_value_t)]
    format: ReportFormat,
    #[arg(from_global)]
    output: Option<PathBuf>,
}

/// The report is held back until every n has been read, so its size needs a bound.
const MAX_REPORT_BYTES: usize = 64 << 20;

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let families: Vec<Option<Family>> = match args.n {
        None => vec![None],
        Some(sizes) if sizes.last.n() <= MAX_N => sizes.families().map(Some).collect(),
        Some(_) => {
            return Err(refuse(format!(
                "prove multiplies the charges out, and takes n up to {MAX_N}; `verify` proves the \
                 paper's own formulas for larger n"
            )));
        }
    };
    let sources = sources(args)?;
    let items = claims::parse(&sources, args.assume.len(), args.n.is_some())
        .map_err(|error| error.render(&sources))?;
    let open = |path| Proofs::open(path, args.output.as_deref());
    let mut proofs = args.certificate.as_deref().map(open).transpose()?;
    let report = judge(&items, &sources, &families, args.format, proofs.as_mut())?;
    if report.results.is_empty() {
        return Err(refuse("no claim is for these values of n; see the `for` lines, and --n"));
    }
    let all_proved = report.results.iter().all(Judged::is_proved);
    if !all_proved {
        out.record_failure();
    }
    match proofs {
        Some(proofs) if all_proved => proofs.save()?,
        Some(_) => {
            _ = writeln!(io::stderr(), "note: no certificate is written unless all is proved");
        }
        None => {}
    }
    match args.format {
        ReportFormat::Json => json::write_to_depth(out, &report, 3)?,
        ReportFormat::Text => report.write(&items, out)?,
    }
    Ok(())
}

/// The file or each `-e`, and then each `--assume`.
fn sources(args: &Args) -> Result<Vec<Source>, Error> {
    let file = args.file.as_deref().map(|path| input::open(path)?.read(MAX_BYTES)).transpose()?;
    let given = |flag: &str, text: &String| Source::new(flag, text);
    let claims = args.claims.iter().map(|text| given("-e", text));
    let assumptions = args.assume.iter().map(|text| given("--assume", text));
    Ok(file.into_iter().chain(claims).chain(assumptions).collect())
}

fn judge(
    items: &[Item],
    sources: &[Source],
    families: &[Option<Family>],
    format: ReportFormat,
    mut proofs: Option<&mut Proofs>,
) -> Result<Report, Error> {
    let bar = progress::spinner("proving");
    let (mut results, mut bytes) = (Vec::new(), 0);
    for family in families {
        let n = family.map(Family::n);
        let problems = claims::problems(items, *family).map_err(|mut error| {
            error.message += &n.map_or(String::new(), |n| format!(" (n = {n})"));
            error.render(sources)
        })?;
        for problem in problems {
            let item = &items[problem.item];
            bar.set_message(format!("proving {}", report::place(item, n)));
            let verdict = decide(&problem.statement);
            let judged = Judged::new(item, n, &problem, &verdict, format);
            bytes += judged.bytes();
            if bytes > MAX_REPORT_BYTES {
                return Err(refuse(format!(
                    "the report is past the limit of {} MiB; split the file or the range of n",
                    MAX_REPORT_BYTES >> 20
                )));
            }
            results.push(judged);
            if let (Some(proofs), Verdict::Proved { steps, .. }) = (&mut proofs, verdict) {
                proofs.add(report::place(item, n), problem.statement, steps)?;
            }
        }
    }
    Ok(Report::new(items, results))
}
