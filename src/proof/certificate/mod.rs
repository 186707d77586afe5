//! The certificate format: its schema, its reader and its writer.

mod collect;
mod read;
pub mod schema;
mod write;

pub use collect::Collector;
pub use read::{CertificateError, MAX_BYTES, read};
pub use write::{statement, write};

use super::Theorem;

/// Theorems as they are saved in a file.
#[derive(Clone, Debug)]
pub struct Certificate {
    /// The n and the version for which these claim to be the paper's result, if they do.
    pub paper: Option<(usize, Version)>,
    pub theorems: Vec<Theorem>,
}

/// Which statements a certificate in the paper's name holds. Their form in the file is the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    One = 1,
    Two = 2,
}

impl Version {
    pub const LATEST: Self = Self::Two;
}
