//! `formulas`: the general solution, for a paper or another system.

use std::io::Write;

use clap::ValueEnum;

use super::{Error, Output, sizes};
use crate::Family;
use crate::paper::{Form, Width, formulas};
use crate::text::json;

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
    #[arg(long)]
    width: Option<Width>,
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

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Latex,
    Json,
    Sympy,
    Mathematica,
    Form,
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let form = match args.form {
        FormChoice::Compact => Form::Compact,
        FormChoice::Expanded => Form::Expanded,
        FormChoice::Collected => Form::Collected,
    };
    let formulas = formulas(args.n, form)?;
    let text = match args.format {
        Format::Json => return Ok(json::write_to_depth(out, &formulas, 3)?),
        Format::Text => formulas.text(args.width),
        Format::Latex => formulas.latex(args.width, args.standalone),
        Format::Sympy => formulas.sympy(args.width, args.standalone),
        Format::Mathematica => formulas.mathematica(args.width),
        Format::Form => formulas.form(args.width, args.standalone),
    };
    Ok(out.write_all(text.as_bytes())?)
}
