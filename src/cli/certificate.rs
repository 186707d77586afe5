//! The file of `--certificate`.

use std::path::Path;

use super::{Output, note};
use crate::Error;

/// Open it before the work starts, so that a bad path costs no time.
pub struct CertificateFile(Output);

impl CertificateFile {
    pub fn open(path: &Path) -> Result<Self, Error> {
        Output::open(Some(path), "--certificate").map(Self)
    }

    /// Saves the certificate. There is none unless all is proved, and then the file stays as it was.
    pub fn save(mut self, certificate: Option<&str>) -> Result<(), Error> {
        let Some(certificate) = certificate else {
            note("no certificate is written unless all is proved");
            return Ok(());
        };
        self.0.print(&certificate)?;
        self.0.finish()
    }
}
