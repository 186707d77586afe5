//! What the name of an output leads to, and how a file is replaced whole or not at all.

mod unfinished;

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::places::Place;
use super::progress;
use unfinished::Unfinished;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

pub enum Target {
    /// A descriptor, a pipe or a device, which gets the result as it comes.
    Stream(Box<dyn Write + Send>),
    /// A file beside `path`, which takes that name once it is complete.
    Replacement { unfinished: Unfinished, path: PathBuf },
}

impl Target {
    /// Opens `path`, and says which file that is.
    pub fn open(path: &Path) -> io::Result<(Self, Vec<Place>)> {
        let path = resolve(path)?;
        let existing = match fs::metadata(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            found => Some(found?),
        };
        let mut places = Vec::from_iter(existing.as_ref().and_then(Place::of_file));
        if is_descriptor(&path) {
            return Ok((Self::Stream(descriptor(&path)?), places));
        }
        if let Some(metadata) = &existing {
            // A rename would succeed where a write may not, so we ask to write. This also opens
            // a pipe or a device, and gives a folder its error.
            let file = File::options().write(true).open(&path)?;
            if !metadata.is_file() {
                return Ok((Self::Stream(Box::new(file)), places));
            }
            refuse_read_only(metadata)?;
        }
        let unfinished = Unfinished::create(folder(&path))?;
        if let Some(metadata) = existing {
            #[cfg(unix)]
            keep_owner(&unfinished.file, &metadata);
            unfinished.file.set_permissions(metadata.permissions())?;
        }
        places.push(Place::Path(path.clone()));
        Ok((Self::Replacement { unfinished, path }, places))
    }

    /// Puts a file in place. After a crash, the name holds the old content or all of the new.
    pub fn finish(self) -> io::Result<()> {
        let Self::Replacement { unfinished, path } = self else { return Ok(()) };
        unfinished.file.sync_all()?;
        unfinished.rename(&path)?;
        // Some file systems cannot sync a folder, and the result is in place either way.
        _ = File::open(folder(&path)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stream(stream) => progress::aside(bytes, || stream.write_all(bytes))?,
            Self::Replacement { unfinished, path } => {
                let named = |error: io::Error| {
                    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
                };
                unfinished.file.write_all(bytes).map_err(named)?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Stream(stream) => stream.flush(),
            Self::Replacement { .. } => Ok(()),
        }
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// Follows links, to a name that need not exist, but not through a descriptor to its file.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let ends_in_slash = path.to_string_lossy().ends_with(std::path::is_separator);
        let name = path.file_name().filter(|_| !ends_in_slash).ok_or(ErrorKind::IsADirectory)?;
        path = folder(&path).canonicalize()?.join(name);
        match fs::read_link(&path) {
            Ok(next) if !is_descriptor(&path) => path = folder(&path).join(next),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

fn is_descriptor(resolved: &Path) -> bool {
    let folder = folder(resolved);
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}

/// Whoever opened a descriptor has decided what becomes of its file, so we only add to it.
fn descriptor(path: &Path) -> io::Result<Box<dyn Write + Send>> {
    let is = |stream: &str| resolve(Path::new(stream)).is_ok_and(|resolved| resolved == path);
    Ok(if is("/dev/stdout") {
        Box::new(io::stdout())
    } else if is("/dev/stderr") {
        Box::new(io::stderr())
    } else {
        // The mode of the link says how the descriptor was opened.
        refuse_read_only(&fs::symlink_metadata(path)?)?;
        Box::new(File::options().append(true).open(path)?)
    })
}

/// The system lets root write anywhere, but the mode still says what the owner wants.
fn refuse_read_only(metadata: &fs::Metadata) -> io::Result<()> {
    if metadata.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
    }
    Ok(())
}

/// As far as we are allowed to: anyone may keep a group of their own, and only root an owner.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    _ = fchown(file, None, Some(old.gid()));
    _ = fchown(file, Some(old.uid()), None);
}
