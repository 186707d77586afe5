//! The rows of a file, for `enumerate --missing-from`.

use std::path::Path;

use crate::charges::read::{Content, Row, read_rows};
use crate::cli::{Error, input, refuse};

/// Passes on each row of a file, and returns what to call the file and what it held.
pub fn read_file(
    path: &Path,
    column: Option<&str>,
    each: impl FnMut(Row),
) -> Result<(String, Content), Error> {
    let crate::job::Source { name, text, .. } = input::open(path)?.read(1 << 30)?;
    let content =
        read_rows(&text, column, each).map_err(|error| refuse(format!("{name}: {error}")))?;
    Ok((name, content))
}
