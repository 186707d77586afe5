//! The certificate format: its schema, its reader and its writer.

mod collect;
mod read;
pub mod schema;
mod write;

pub use collect::Collector;
pub use read::{CertificateError, MAX_BYTES, read};
pub use write::{statement, write};
