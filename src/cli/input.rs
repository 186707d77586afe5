//! Opening a file that the user names.

use std::io;
use std::path::Path;

use super::places::{Place, reserve};
use crate::{Error, Input};

/// Opens `path`, or standard input for `-`.
pub(super) fn open(path: &Path) -> Result<Input<'static>, Error> {
    if path == Path::new("-") {
        reserve("the file on standard input", Place::behind("/dev/stdin"), None)?;
        return Ok(Input::stream("standard input", io::stdin()));
    }
    protect(path)?;
    Input::file(path)
}

/// Keeps any result from replacing this file. Call it before anything is printed.
pub(super) fn protect(path: &Path) -> Result<(), Error> {
    let Some(metadata) = path.metadata().ok().filter(|metadata| metadata.is_file()) else {
        return Ok(());
    };
    let places = [Place::of_file(&metadata), path.canonicalize().ok().map(Place::Path)];
    reserve(&path.display().to_string(), places.into_iter().flatten(), None)
}
