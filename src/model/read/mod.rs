//! Models from files. A SARAH file is turned into TOML first, so one reader makes every model.

mod conditions;
mod entries;
mod tables;
mod unknowns;

use std::fmt::Display;
use std::ops::Range;

use super::fields::Model;
use super::limits::MAX_BYTES;
use crate::job::{Error, Input};

/// What is wrong, and with which bytes of the file.
#[derive(Debug)]
struct Fault {
    place: Range<usize>,
    message: String,
}

type Result<T> = std::result::Result<T, Fault>;

fn fault(place: Range<usize>, message: impl Display) -> Fault {
    Fault { place, message: message.to_string() }
}

impl Model {
    /// Reads a model in TOML, or one of SARAH's model files.
    pub fn read(input: Input) -> std::result::Result<Self, Error> {
        let source = input.read(MAX_BYTES)?;
        let model = tables::model(&source.text);
        let model = model.map_err(|Fault { place, message }| source.error(place, message))?;
        model.check_size()?;
        Ok(model)
    }
}
