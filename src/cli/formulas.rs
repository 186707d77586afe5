//! `formulas`: the general solution, for a paper or another system.

use clap::builder::PossibleValue;

use super::{Error, Output, one_of, sizes};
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
    #[arg(long, value_parser = one_of(forms()), default_value = "compact")]
    form: Form,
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

fn forms() -> [(PossibleValue, Form); 3] {
    let choice = |name: &'static str, help: &'static str| PossibleValue::new(name).help(help);
    [
        (choice("compact", "The charges in terms of S±"), Form::Compact),
        (choice("expanded", "Every polynomial multiplied out"), Form::Expanded),
        (choice("collected", "Multiplied out, and grouped by powers of k"), Form::Collected),
    ]
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Latex,
    Json,
    Sympy,
    Mathematica,
    Form,
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let formulas = formulas(args.n, args.form)?;
    out.print(&match args.format {
        Format::Json => json::indented(&formulas, 3),
        Format::Text => formulas.text(args.width),
        Format::Latex => formulas.latex(args.width, args.standalone),
        Format::Sympy => formulas.sympy(args.width, args.standalone),
        Format::Mathematica => formulas.mathematica(args.width),
        Format::Form => formulas.form(args.width, args.standalone),
    })
}
