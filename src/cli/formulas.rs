//! `formulas`: the general solution, for a paper or another system.

use std::io::Write;

use clap::ValueEnum;

use super::{Error, Output, refuse, sizes};
use crate::family::Family;
use crate::paper::formulas::{Form, Sheet};
use crate::text::json;
use crate::text::notation::CHARACTER;

/// Print the general solution as text, LaTeX, or input for another system
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly formulas --n 7
  u1anomaly formulas --n 6 --form expanded --format latex --width two-column
  u1anomaly formulas --n 8 --format sympy --output solution.py")]
pub struct Args {
    /// The number of fermions, 5 or more
    #[arg(short, long, value_parser = sizes::one, allow_hyphen_values = true)]
    n: Family,
    /// How far to multiply out
    #[arg(long, value_enum, default_value_t = FormChoice::Compact)]
    form: FormChoice,
    /// How to write the formulas
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Give a whole LaTeX document, or a SymPy or FORM program that prints the charges
    #[arg(long)]
    standalone: bool,
    /// Where to break lines: a number of characters, a length in 10 pt type such as 300pt, or
    /// two-column (246pt) [default: 80, for LaTeX 345pt]
    #[arg(long, value_parser = width)]
    width: Option<usize>,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormChoice {
    /// The charges in terms of S±
    Compact,
    /// Every polynomial multiplied out
    Expanded,
    /// Multiplied out, and grouped by powers of k
    Collected,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Latex,
    Json,
    Sympy,
    Mathematica,
    Form,
}

/// Widths are in tenths of a point.
const POINT: usize = 10;

fn width(text: &str) -> Result<usize, String> {
    let text = if text == "two-column" { "246pt" } else { text };
    let (number, unit) =
        text.strip_suffix("pt").map_or((text, CHARACTER), |number| (number, POINT));
    let width = number.parse::<usize>().ok().and_then(|number| number.checked_mul(unit));
    width.filter(|width| (150 * POINT..=5_000 * POINT).contains(width)).ok_or_else(|| {
        "expected 30 to 1000 characters, a length from 150pt to 5000pt, or two-column".into()
    })
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let (form, instead) = match args.form {
        FormChoice::Compact => {
            (Form::Compact, "`certify` writes the solution in a size linear in n")
        }
        FormChoice::Expanded => (Form::Expanded, "use --form compact"),
        FormChoice::Collected => (Form::Collected, "use --form compact"),
    };
    if args.n.n() > form.limit() {
        return Err(refuse(format!(
            "this form has about n² terms, and its limit is n ≤ {}; {instead}",
            form.limit()
        )));
    }
    let sheet = Sheet::new(args.n, form);
    let usual = if args.format == Format::Latex { 345 * POINT } else { 80 * CHARACTER };
    let width = args.width.unwrap_or(usual);
    let text = match args.format {
        Format::Json => return Ok(json::write_to_depth(out, &sheet.json(), 3)?),
        Format::Text => sheet.text(width),
        Format::Latex => sheet.latex(width, args.standalone),
        Format::Sympy => sheet.sympy(width, args.standalone),
        Format::Mathematica => sheet.mathematica(width),
        Format::Form => sheet.form(width, args.standalone),
    };
    Ok(out.write_all(text.as_bytes())?)
}
