//! Charges on the command line, where `-2/3` is a value and `--format` is still a flag.
//!
//! Once a list that allows leading hyphens has begun, clap gives it all later arguments, flags
//! included. It does look for flags between single values, so each word gets a hidden slot.

use clap::{Arg, ArgMatches, Command, Error, FromArgMatches};

/// The words of the command line that belong to no flag.
pub struct Words(pub Vec<String>);

/// A name for each word that the command line may hold.
fn slots() -> impl Iterator<Item = &'static str> {
    let further = (2..std::env::args_os().len()).map(|i| &*format!("CHARGE{i}").leak());
    std::iter::once("CHARGES").chain(further)
}

impl clap::Args for Words {
    fn augment_args(command: Command) -> Command {
        let help = "Integers, fractions or decimals, separated by spaces or commas";
        let slot = |(i, id)| Arg::new(id).allow_hyphen_values(true).help(help).hide(i > 0);
        command.args(slots().enumerate().map(slot))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Words {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        Ok(Self(slots().map_while(|id| matches.get_one::<String>(id).cloned()).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|words| *self = words)
    }
}
