//! `terms`: the terms that a model allows.

use std::path::PathBuf;

use super::{Output, input, progress};
use crate::Error;
use crate::model::Model;
use crate::model::terms::Options;
use crate::text::json;

/// List the terms that a model allows, with their numbers of couplings
#[derive(clap::Args)]
#[command(after_help = "Examples:
  u1anomaly terms proofs/models/standard-model.toml --max-dimension 6
  u1anomaly terms proofs/models/seesaw.toml --ignore X --format latex")]
pub struct Args {
    /// A model in TOML, or a model file of SARAH; - is standard input
    file: PathBuf,
    /// The highest mass dimension; that of a superpotential's term is its degree plus 1
    #[arg(long, value_name = "D", default_value_t = Options::default().max_dimension)]
    max_dimension: u32,
    /// Also list what only this U(1) or Z(N) forbids, with its charge; may be repeated
    #[arg(long, value_name = "FACTOR")]
    ignore: Vec<String>,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Latex,
}

pub fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let model = Model::read(input::open(&args.file)?)?;
    let options = Options { max_dimension: args.max_dimension, ignore: args.ignore.clone() };
    let terms = progress::watch(|watcher| model.terms(&options, watcher))?;
    match args.format {
        Format::Text => out.print(&terms),
        Format::Json => out.print(&json::indented(&terms, 2)),
        Format::Latex => out.print(&terms.latex()),
    }
}
