//! Bytes to text, for every file that users give us.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;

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

/// Bytes are read this many at a time.
const BLOCK: usize = 1 << 16;

/// The longest run of bytes in which there is no place to stop.
const MAX_PENDING: usize = 1 << 30;

/// Decodes a file of at most `limit` bytes, before and after gzip. An error says what it is instead.
pub fn decode(bytes: Vec<u8>, limit: usize) -> Result<String, String> {
    if bytes.len() > limit {
        return Err(format!("it is longer than {limit} bytes"));
    }
    let (mut decoder, mut text) = (Decoder::new(Box::new(Cursor::new(bytes)))?, String::new());
    while decoder.length <= limit && decoder.append(&mut text)? {}
    if decoder.length > limit {
        return Err(format!("it is longer than {limit} bytes when unpacked"));
    }
    Ok(text)
}

/// Decodes a stream, a block at a time. Lines of the result end in `\n`.
///
/// A byte of a legacy code page whose meaning is not certain becomes U+FFFD, which no reader takes
/// for part of a number or a formula. So it can stand in a note or a comment, and nowhere else.
pub struct Decoder<'a> {
    bytes: Box<dyn Read + 'a>,
    is_packed: bool,
    /// `None` for UTF-8 without a mark, which may turn out to be a code page.
    encoding: Option<&'static Encoding>,
    /// Read, but not yet decoded.
    pending: Vec<u8>,
    has_ended: bool,
    /// The bytes read so far, after gzip.
    length: usize,
    /// The lines decoded so far.
    lines: usize,
}

impl<'a> Decoder<'a> {
    pub fn new(bytes: Box<dyn Read + 'a>) -> Result<Self, String> {
        let mut it = Self::open(bytes, false)?;
        if it.pending.starts_with(GZIP) {
            let packed = Cursor::new(it.pending).chain(it.bytes);
            it = Self::open(Box::new(MultiGzDecoder::new(packed)), true)?;
        }
        if let Some((_, what)) = NOT_TEXT.iter().find(|(start, _)| it.pending.starts_with(start)) {
            return Err(format!("it is {what}"));
        }
        let marked = Encoding::for_bom(&it.pending).map(|mark| mark.0);
        Ok(Self { encoding: marked.or(unmarked_utf16(&it.pending)), ..it })
    }

    fn open(bytes: Box<dyn Read + 'a>, is_packed: bool) -> Result<Self, String> {
        let pending = Vec::new();
        let mut it = Self {
            bytes,
            is_packed,
            encoding: None,
            pending,
            has_ended: false,
            length: 0,
            lines: 0,
        };
        it.read()?;
        Ok(it)
    }

    fn read(&mut self) -> Result<(), String> {
        let count = self.bytes.by_ref().take(BLOCK as u64).read_to_end(&mut self.pending);
        let count = count.map_err(|error| match self.is_packed {
            true => format!("its gzip data is damaged or cut short ({error})"),
            false => error.to_string(),
        })?;
        (self.has_ended, self.length) = (count < BLOCK, self.length.saturating_add(count));
        Ok(())
    }

    /// Adds what can be decoded of the next block to `text`. Returns false if nothing is left.
    pub fn append(&mut self, text: &mut String) -> Result<bool, String> {
        if self.has_ended && self.pending.is_empty() {
            return Ok(false);
        }
        let end = if self.has_ended { self.pending.len() } else { self.last_stop() };
        let bytes = &self.pending[..end];
        let (piece, is_damaged) = match self.encoding {
            Some(encoding) => encoding.decode_without_bom_handling(bytes),
            None => (str::from_utf8(bytes).map_or_else(|_| legacy(bytes).into(), Cow::from), false),
        };
        let piece = tidy(piece);
        let refuse = |at: usize, what: &str| {
            let line = self.lines + piece[..at].matches('\n').count() + 1;
            Err(format!("line {line} {what}; save it as UTF-8"))
        };
        if let Some(encoding) = self.encoding.filter(|_| is_damaged) {
            let at = piece.find('\u{fffd}').unwrap_or(0);
            return refuse(at, &format!("is not valid {}", encoding.name()));
        } else if let Some(at) = memchr::memchr(0, piece.as_bytes()) {
            return refuse(at, "has a zero byte, so it is not text in one encoding");
        } else if self.pending.len() > MAX_PENDING {
            return refuse(0, "starts 1 GiB with no space or digit, so it is not text");
        }
        self.lines += memchr::memchr_iter(b'\n', piece.as_bytes()).count();
        text.push_str(&piece);
        self.pending.drain(..end);
        if !self.has_ended {
            self.read()?;
        }
        Ok(true)
    }

    /// The end of the last character that has no bearing on the next, or 0.
    fn last_stop(&self) -> usize {
        let width = if self.encoding.is_none_or(|encoding| encoding == UTF_8) { 1 } else { 2 };
        let mut units = self.pending.chunks_exact(width).enumerate().rev().take(BLOCK);
        let is_stop = |unit: &[u8]| {
            let (low, high) = match (unit, self.encoding == Some(UTF_16BE)) {
                (&[high, low], true) | (&[low, high], false) => (low, high),
                _ => (unit[0], 0),
            };
            high == 0 && matches!(low, 0 | b'\n' | b' '..=b'@')
        };
        units.find(|(_, unit)| is_stop(unit)).map_or(0, |(at, _)| (at + 1) * width)
    }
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
fn tidy(mut text: Cow<str>) -> Cow<str> {
    if text.is_ascii() && memchr::memchr2(b'\r', 0x1a, text.as_bytes()).is_none() {
        return text;
    }
    let line_ends = ["\r\n", "\r", "\u{85}", "\u{2028}", "\u{2029}"].map(|end| (end, "\n"));
    for (from, to) in [("\u{feff}", "")].into_iter().chain(line_ends) {
        text = text.replace(from, to).into();
    }
    text.trim_end_matches('\x1a').to_owned().into()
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
    fn no_character_or_line_end_is_cut_between_blocks() {
        let (piece, tidied) = ("−4 𝓁ĀȊ\r\n", "−4 𝓁ĀȊ\n");
        for shift in 0..piece.len() {
            let lead = "1 ".repeat(BLOCK / 4 - 20) + &"x".repeat(shift);
            for lead in [lead.clone(), lead + &"é".repeat(BLOCK / 4), "é".repeat(BLOCK)] {
                let text = format!("\u{feff}{lead}{}", piece.repeat(20));
                let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [text.as_bytes()[3..].to_vec(), text.into_bytes(), little, big] {
                    assert!(decode(bytes, 1 << 20).unwrap() == lead.clone() + &tidied.repeat(20));
                }
            }
        }
        let late = decode(("1\n".repeat(BLOCK) + "\0").into_bytes(), 1 << 20).unwrap_err();
        assert!(late.to_string().starts_with("line 65537 has a zero byte"));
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
