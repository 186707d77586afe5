//! Progress on standard error, drawn only on a terminal and erased when the work ends.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar for `steps` units of work. Print results inside its `suspend`.
pub fn bar(steps: u64, what: &str) -> ProgressBar {
    start(ProgressBar::new(steps), "{msg} [{bar:30}] {percent}% {elapsed}", what)
}

/// A spinner for work of unknown length.
pub fn spinner(what: &str) -> ProgressBar {
    start(ProgressBar::new_spinner(), "{spinner} {msg} {elapsed}", what)
}

fn start(bar: ProgressBar, template: &str, what: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("our templates are valid");
    let bar = bar
        .with_style(style.progress_chars("=> "))
        .with_message(what.to_owned())
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}
