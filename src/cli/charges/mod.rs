//! The commands on integer charges.

use super::{Output, Stop};

#[derive(clap::Subcommand)]
pub enum Command {}

pub(super) fn run(command: &Command, _out: &mut Output) -> Result<(), Stop> {
    match *command {}
}
