//! `prove`: the user's own identities.

use super::{Output, Stop, refuse};

/// Prove or refute your own identities
#[derive(clap::Args)]
pub struct Args {}

pub(super) fn run(_args: &Args, _out: &mut Output) -> Result<(), Stop> {
    Err(refuse("prove is not implemented"))
}
