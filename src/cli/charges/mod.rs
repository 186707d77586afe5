//! The commands on integer charges.

mod arguments;
mod check;
mod generate;
mod invert;
pub mod rows;

use num_bigint::BigInt;

use super::{Error, Output};
use crate::family::Parameters;
use crate::text::counted;

#[derive(clap::Subcommand)]
pub enum Command {
    Generate(generate::Args),
    Invert(invert::Args),
    Check(check::Args),
}

pub(super) fn run(command: &Command, out: &mut Output) -> Result<(), Error> {
    match command {
        Command::Generate(args) => generate::run(args, out),
        Command::Invert(args) => invert::run(args, out),
        Command::Check(args) => check::run(args, out),
    }
}

/// `k = (1, -2)  l = (1, 2)`.
fn show_parameters(Parameters { k, l }: &Parameters<BigInt>) -> String {
    let list = |values: &[BigInt]| values.iter().map(BigInt::to_string).collect::<Vec<_>>();
    format!("k = ({})  l = ({})", list(k).join(", "), list(l).join(", "))
}

/// One line of a report on a single set.
fn field(label: &str, value: impl std::fmt::Display) -> String {
    format!("{label:<14}{value}\n")
}
