//! The certificate format: its schema, its reader and its writer.

mod read;
pub mod schema;
mod write;

pub use read::{CertificateError, MAX_BYTES, read};
pub use write::{statement, write};
