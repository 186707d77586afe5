//! `terms`: the terms that a model allows.

use super::{Output, refuse};
use crate::Error;

/// List the terms that a model's charges allow
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args, _: &mut Output) -> Result<(), Error> {
    Err(refuse("not written yet"))
}
