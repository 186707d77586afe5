//! Why a job gave no result.

use std::fmt::Display;
use std::io;

use crate::text::printable;

/// Why a job gave no result. A false claim or an anomalous set is a result, not an error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input cannot be read, or has two readings.
    #[error("{message}")]
    #[non_exhaustive]
    Input {
        /// The cause, the place and the fix.
        message: String,
        /// The line at fault, from 1.
        line: Option<usize>,
    },
    /// The job would take too much time or memory. The text names the limit.
    #[error("{0}")]
    Limit(String),
    /// The result could not be written.
    #[error("cannot write the result: {0}")]
    Write(#[from] io::Error),
    /// The [`Watcher`](super::Watcher) stopped the job.
    #[error("cancelled")]
    Cancelled,
}

impl Error {
    /// Bad input. The message may quote it, since it is made safe to print.
    pub(crate) fn input(line: Option<usize>, message: impl Display) -> Self {
        Self::Input { message: printable(&message.to_string()), line }
    }
}
