//! The `.partial` file of a result, which goes when the run fails or a signal ends it.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The files to remove. Each is made, renamed and removed under this lock, so a signal misses none.
static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn paths() -> MutexGuard<'static, Vec<PathBuf>> {
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Unfinished {
    pub file: File,
    path: PathBuf,
}

impl Unfinished {
    pub fn create(folder: &Path) -> io::Result<Self> {
        #[cfg(unix)]
        signals::watch();
        let mut paths = paths();
        let (file, path) = tempfile::Builder::new()
            .prefix(".u1anomaly-")
            .suffix(".partial")
            .make_in(folder, |path| File::create_new(path))?
            .keep()?;
        paths.push(path.clone());
        Ok(Self { file, path })
    }

    pub fn rename(&self, path: &Path) -> io::Result<()> {
        let mut paths = paths();
        fs::rename(&self.path, path)?;
        paths.retain(|unfinished| *unfinished != self.path);
        Ok(())
    }
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        for path in paths().extract_if(.., |path| *path == self.path) {
            _ = fs::remove_file(path);
        }
    }
}

#[cfg(unix)]
mod signals {
    use std::sync::{Once, mpsc};
    use std::{fs, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    /// From now on a signal removes the files, and then ends the process as it would have anyway.
    pub fn watch() {
        static STARTED: Once = Once::new();
        STARTED.call_once(|| {
            // The thread takes the signals itself, so that they still kill if it cannot start.
            let (ready, is_ready) = mpsc::channel::<()>();
            _ = thread::Builder::new().spawn(move || {
                let Ok(mut signals) = Signals::new(fatal()) else { return };
                drop(ready);
                for signal in &mut signals {
                    let paths = super::paths();
                    paths.iter().for_each(|path| _ = fs::remove_file(path));
                    _ = emulate_default_handler(signal);
                }
            });
            _ = is_ready.recv();
        });
    }

    /// Those that we were not told to ignore, as `nohup` tells us. Only Linux says which they are.
    fn fatal() -> Vec<i32> {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        let mask = mask.and_then(|digits| u128::from_str_radix(digits.trim(), 16).ok());
        let ignored = mask.unwrap_or(1 << (SIGHUP - 1));
        [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|n| ignored >> (n - 1) & 1 == 0).collect()
    }
}
