//! Bytes to text, for every file that users give us.

use std::io::Read;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;

/// Why some bytes are not text that we can read.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct DecodeError(String);

const GZIP: &[u8] = b"\x1f\x8b";

/// How files start that people mistake for text, and what to say about them.
const NOT_TEXT: [(&[u8], &str); 10] = [
    (b"PK\x03\x04", "a spreadsheet or a zip archive; save it as CSV, or unpack it"),
    (b"\xd0\xcf\x11\xe0", "an Office document; save it as CSV"),
    (b"\x93NUMPY", "a binary NumPy array; write it with numpy.savetxt"),
    (b"%PDF-", "a PDF; copy the text into a file"),
    (b"\xfd7zXZ", "compressed with xz; unpack it first"),
    (b"BZh9", "compressed with bzip2; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"),
    (GZIP, "compressed twice; unpack it first"),
    (b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "in UTF-32; save it as UTF-8"),
];

/// Decodes a file of at most `limit` bytes, before and after gzip. Lines of the result end in `\n`.
///
/// A byte of a legacy code page whose meaning is not certain becomes U+FFFD, which no reader takes
/// for part of a number or a formula. So it can stand in a note or a comment, and nowhere else.
pub fn decode(mut bytes: Vec<u8>, limit: usize) -> Result<String, DecodeError> {
    if bytes.len() > limit {
        return Err(DecodeError(format!("it is longer than {limit} bytes")));
    }
    if bytes.starts_with(GZIP) {
        bytes = gunzip(&bytes, limit)?;
    }
    if let Some((_, what)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(DecodeError(format!("it is {what}")));
    }
    let text = match Encoding::for_bom(&bytes).map(|mark| mark.0).or(unmarked_utf16(&bytes)) {
        Some(encoding) => strictly(encoding, &bytes)?,
        None => String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes())),
    };
    let text = tidy(text);
    match text.find('\0') {
        None => Ok(text),
        Some(at) => Err(DecodeError(format!(
            "line {} has a zero byte, so it is not text in one encoding; save it as UTF-8",
            line_after(&text[..at])
        ))),
    }
}

fn gunzip(packed: &[u8], limit: usize) -> Result<Vec<u8>, DecodeError> {
    let mut bytes = Vec::new();
    MultiGzDecoder::new(packed)
        .take((limit as u64).saturating_add(1))
        .read_to_end(&mut bytes)
        .map_err(|error| DecodeError(format!("its gzip data is damaged or cut short ({error})")))?;
    if bytes.len() > limit {
        return Err(DecodeError(format!("it is longer than {limit} bytes when unpacked")));
    }
    Ok(bytes)
}

/// Our inputs are mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = || bytes.chunks_exact(2).take(1024);
    let mostly_zero = |side: usize| {
        let ascii = units().filter(|unit| unit[side] == 0 && unit[1 - side] != 0);
        3 * ascii.count() > units().count()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(side, _)| mostly_zero(*side)).map(|it| it.1)
}

fn strictly(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, DecodeError> {
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    if damaged {
        let line = line_after(text.split('\u{fffd}').next().unwrap_or_default());
        let name = encoding.name();
        return Err(DecodeError(format!("line {line} is not valid {name}; save it as UTF-8")));
    }
    Ok(text.into_owned())
}

/// Keeps ASCII, and the dash and the no-break space that all Windows code pages share.
fn legacy(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        // Next to a letter or an unknown byte, these are likelier a letter of another code page.
        let in_word = text.ends_with(|c: char| c.is_alphabetic() || c == '\u{fffd}');
        match chunk.invalid() {
            [] => {}
            [0x96] if !in_word => text.push('–'),
            [0xa0] if !in_word => text.push('\u{a0}'),
            _ => text.push('\u{fffd}'),
        }
    }
    text
}

/// Unifies line ends, and drops the marks that `cat` leaves inside and the Ctrl-Z that ends a
/// DOS file.
fn tidy(mut text: String) -> String {
    let line_ends = ["\r\n", "\r", "\u{85}", "\u{2028}", "\u{2029}"].map(|end| (end, "\n"));
    for (from, to) in [("\u{feff}", "")].into_iter().chain(line_ends) {
        if text.contains(from) {
            text = text.replace(from, to);
        }
    }
    text.truncate(text.trim_end_matches('\x1a').len());
    text
}

fn line_after(text: &str) -> usize {
    text.matches('\n').count() + 1
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), Default::default());
        packer.write_all(bytes).unwrap();
        packer.finish().unwrap()
    }

    fn read(bytes: &[u8]) -> String {
        decode(bytes.to_vec(), 100).unwrap_or_else(|error| format!("error: {error}"))
    }

    #[test]
    fn unicode_encodings_and_line_ends_read_the_same() {
        for text in ["5 −4\r\nℓ₁\r", "\u{feff}5 −4\n\u{feff}ℓ₁\u{2028}\x1a"] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big, &gzip(&little)] {
                assert_eq!(read(bytes), "5 −4\nℓ₁\n");
            }
        }
    }

    #[test]
    fn gzip_is_read_to_its_end_and_no_further_than_the_limit() {
        let packed = [gzip(b"1\n"), gzip(b"2\n")].concat();
        assert_eq!(read(&packed), "1\n2\n");
        for cut in (2..packed.len()).filter(|&cut| cut != packed.len() / 2) {
            assert!(read(&packed[..cut]).contains("cut short"), "{cut}");
        }
        assert_eq!(read(&gzip(&[b'1'; 100])).len(), 100);
        assert!(read(&gzip(&[b'1'; 101])).contains("100 bytes when unpacked"));
        assert!(read(&[b'1'; 101]).contains("longer than 100 bytes"));
    }

    #[test]
    fn a_legacy_byte_is_never_guessed_or_dropped() {
        assert_eq!(read(b"5,\xa0\x964 caf\xe9"), "5,\u{a0}–4 caf\u{fffd}");
        assert_eq!(read(b"\xd04 x\xb2 a\x96o"), "\u{fffd}4 x\u{fffd} a\u{fffd}o");
    }

    #[test]
    fn what_is_not_text_is_named() {
        assert!(read(b"PK\x03\x04").contains("spreadsheet"));
        assert!(read(b"\xff\xfe1\0\n\0\x00\xd8").contains("line 2 is not valid UTF-16LE"));
        assert!(read(b"\xef\xbb\xbf1\n\xe9").contains("line 2 is not valid UTF-8"));
        assert!(read(b"1 2 3 4 5 6\n7\0").contains("line 2 has a zero byte"));
    }
}
