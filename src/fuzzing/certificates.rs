//! Certificates.

use super::{MAX_BYTES, assert_holds, assert_printable};
use crate::job::{Input, unwatched};
use crate::paper;
use crate::proof::{Certificate, certificate};
use crate::text::decode;

/// Checks a certificate. One that is accepted must be true, and survive being written out.
pub fn certificates(bytes: &[u8]) {
    let Ok(text) = decode(bytes.to_vec(), MAX_BYTES) else { return };
    let certificate = match accepted(&text) {
        Ok(certificate) => certificate,
        Err(message) => return assert_printable(&message),
    };
    for theorem in &certificate.theorems {
        assert_holds(&theorem.statement, &theorem.steps);
    }
    let text = certificate::write(&certificate);
    assert_eq!(certificate::write(&accepted(&text).unwrap()), text);
}

fn accepted(text: &str) -> Result<Certificate, String> {
    let input = Input::text("input", text);
    let judged = paper::recheck(input, &unwatched).map_err(|error| error.to_string())?;
    judged.reason.map_or_else(|| certificate::read(text).map_err(|error| error.to_string()), Err)
}
