//! Progress on standard error, drawn only on a terminal and erased when the work ends.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::{Progress, Watcher};

/// The bar of the task in hand, which output must step around.
static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Runs a job of the library under a bar, or a spinner where its length is unknown.
pub fn watch<T>(job: impl FnOnce(Watcher) -> T) -> T {
    let result = job(&show);
    *SHOWN.lock().expect("drawing does not panic") = None;
    result
}

fn show(Progress { task, done, total, .. }: Progress) -> ControlFlow<()> {
    let mut shown = SHOWN.lock().expect("drawing does not panic");
    shown.take_if(|bar| bar.message() != task);
    shown.get_or_insert_with(|| start(task, total)).set_position(done);
    ControlFlow::Continue(())
}

/// Writes `text` by `write`, clear of the bar. After half a line the bar stays away for good, as
/// it would overwrite that.
pub fn aside(text: &[u8], write: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    let shown = SHOWN.lock().expect("drawing does not panic").clone();
    let Some(bar) = shown else { return write() };
    if !text.ends_with(b"\n") && io::stdout().is_terminal() {
        bar.finish_and_clear();
    }
    bar.suspend(write)
}

fn start(task: &str, total: Option<u64>) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => (ProgressBar::new(total), "{msg} [{bar:30}] {percent}% {elapsed}"),
        None => (ProgressBar::new_spinner(), "{spinner} {msg} {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).expect("our templates are valid");
    let bar = bar
        .with_style(style.progress_chars("=> "))
        .with_message(task.to_owned())
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}
