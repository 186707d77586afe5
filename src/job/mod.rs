//! What every job shares: its input, its progress and its error.

mod error;
mod input;
mod progress;

pub use error::Error;
pub use input::{Input, Source, unreadable};
pub use progress::{Meter, Progress, Watcher, unwatched};
