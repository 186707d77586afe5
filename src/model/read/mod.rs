//! Models from files. A SARAH file is turned into TOML first, so one reader makes every model.

mod conditions;
mod entries;
mod sarah;
mod tables;
mod unknowns;

use std::fmt::Display;
use std::ops::Range;

use super::fields::Model;
use super::limits::MAX_BYTES;
use crate::claims::Misread as Fault;
use crate::job::{Error, Input, Source};

type Result<T> = std::result::Result<T, Fault>;

fn fault(place: Range<usize>, message: impl Display) -> Fault {
    Fault { place, message: message.to_string() }
}

fn refuse<T>(place: Range<usize>, message: impl Display) -> Result<T> {
    Err(Fault { place, message: message.to_string() })
}

/// Refuses an amount that is past its limit.
fn limit<T: PartialOrd + Display>(amount: T, most: T, of: &str, place: Range<usize>) -> Result<()> {
    if amount > most {
        refuse(place, format!("this is past the limit of {most} {of}"))
    } else {
        Ok(())
    }
}

/// Goes by the name of the file, or else by a row of SARAH's gauge table outside TOML's comments.
fn is_sarah(Source { name, text, .. }: &Source) -> bool {
    let has_row = |line: &str| {
        line.split('#').next().is_some_and(|own| own.replace(' ', "").contains("Gauge[["))
    };
    match name.trim_end_matches(".gz").rsplit_once('.') {
        Some((_, "m" | "wl")) => true,
        Some((_, "toml")) => false,
        _ => text.lines().any(has_row),
    }
}

impl Model {
    /// Reads a model in TOML, or one of SARAH's model files.
    pub fn read(input: Input) -> std::result::Result<Self, Error> {
        let source = input.read(MAX_BYTES)?;
        let model = if is_sarah(&source) {
            sarah::model(&source)
        } else {
            tables::model(&source.text, false)
        };
        let model = model.map_err(|Fault { place, message }| source.error(place, message))?;
        model.check_size()?;
        Ok(model)
    }
}
