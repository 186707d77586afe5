//! Reading a file that the user names.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::{Stop, refuse};
use crate::text::decode;

/// A file's text, and what to call it in messages.
pub struct Input {
    pub name: String,
    pub text: String,
}

/// The files that this run has read, which no result may replace.
static READ: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(super) fn was_read(canonical: &Path) -> bool {
    READ.lock().is_ok_and(|read| read.iter().any(|path| path == canonical))
}

/// Reads and decodes `path`, or standard input for `-`, up to `limit` bytes.
pub(super) fn read(path: &Path, limit: usize) -> Result<Input, Stop> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
    let unreadable = |cause: &dyn Display| refuse(format!("cannot read {name}: {cause}"));
    let source: Box<dyn Read> = if is_stdin {
        Box::new(io::stdin())
    } else {
        if let Ok(mut read) = READ.lock() {
            read.extend(path.canonicalize());
        }
        Box::new(File::open(path).map_err(|error| unreadable(&error))?)
    };
    let mut bytes = Vec::new();
    // One byte more than the limit tells `decode` that the file is too long.
    source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|error| unreadable(&error))?;
    let text = decode(bytes, limit).map_err(|error| unreadable(&error))?;
    Ok(Input { name, text })
}
