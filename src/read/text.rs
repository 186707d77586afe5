//! Bytes to text, for every file that users give us.

/// Why some bytes are not text that we can read.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct DecodeError(String);

/// Decodes a file of at most `limit` bytes. Lines of the result end in `\n`.
pub fn decode(bytes: Vec<u8>, limit: usize) -> Result<String, DecodeError> {
    if bytes.len() > limit {
        return Err(DecodeError(format!("it is longer than {limit} bytes")));
    }
    let text = String::from_utf8(bytes).map_err(|error| DecodeError(error.to_string()))?;
    Ok(text.replace("\r\n", "\n"))
}
