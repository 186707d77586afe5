//! The files that this run reads and writes. No result may go where anything else of the run is.

use std::fs::Metadata;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::refuse;
use crate::Error;

/// One way to tell that two names mean one file.
#[derive(PartialEq)]
pub enum Place {
    /// With every link resolved. The file need not exist yet.
    Path(PathBuf),
    /// The device and inode, which also catch hard links and redirections.
    Inode(u64, u64),
}

impl Place {
    /// Devices and pipes have none, since writing to them destroys nothing.
    pub fn of_file(metadata: &Metadata) -> Option<Self> {
        #[cfg(unix)]
        if metadata.is_file() {
            use std::os::unix::fs::MetadataExt;
            return Some(Self::Inode(metadata.dev(), metadata.ino()));
        }
        None
    }

    /// The file that a standard stream is redirected to, by its name such as `/dev/stdin`.
    pub fn behind(stream: &str) -> Option<Self> {
        Self::of_file(&Path::new(stream).metadata().ok()?)
    }
}

/// Each place, with the flag that writes there, or none for an input.
static IN_USE: Mutex<Vec<(Place, Option<&str>)>> = Mutex::new(Vec::new());

/// Records that the file `name` is read, or written by `writer`.
pub fn reserve(
    name: &str,
    places: impl IntoIterator<Item = Place>,
    writer: Option<&'static str>,
) -> Result<(), Error> {
    let mut in_use = IN_USE.lock().expect("comparing does not panic");
    for place in places {
        let other = in_use.iter().find(|used| used.0 == place).map(|used| used.1);
        match (other, writer) {
            (None, _) => in_use.push((place, writer)),
            (Some(None), None) => {}
            (Some(Some(first)), Some(second)) => {
                return Err(refuse(format!(
                    "{second} and {first} would go to one place; name a file for each"
                )));
            }
            _ => {
                return Err(refuse(format!(
                    "{name} is an input and also the output; name another"
                )));
            }
        }
    }
    Ok(())
}
