//! Opening a file that the user names.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::{Error, Input};

/// The files that this run has read, which no result may replace.
static READ: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(super) fn was_read(canonical: &Path) -> bool {
    READ.lock().is_ok_and(|read| read.iter().any(|path| path == canonical))
}

/// Keeps any result from replacing this file. Call it before anything is printed.
pub(super) fn protect(path: &Path) -> Result<(), Error> {
    if let Ok(mut read) = READ.lock() {
        read.extend(path.canonicalize());
    }
    Ok(())
}

/// Opens `path`, or standard input for `-`.
pub(super) fn open(path: &Path) -> Result<Input<'static>, Error> {
    if path == Path::new("-") {
        return Ok(Input::stream("standard input", io::stdin()));
    }
    protect(path)?;
    Input::file(path)
}
