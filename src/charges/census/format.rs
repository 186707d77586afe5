//! The formats of a census, and integers in them.

use std::sync::LazyLock;

/// A way to write a census.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A line for each record, between two comments.
    Text,
    /// A header, and a row for each record.
    Csv,
    /// An array of records.
    Json,
    /// A JSON record on each line.
    Jsonl,
    /// A `tabular`.
    Latex,
    /// [`Format::Json`], with strings for the keys that can be too large for JavaScript or pandas.
    JsonQuoted,
    /// [`Format::Jsonl`], with the same strings.
    JsonlQuoted,
}

impl Format {
    pub(crate) fn is_json(self) -> bool {
        !matches!(self, Self::Text | Self::Csv | Self::Latex)
    }

    pub(crate) fn is_array(self) -> bool {
        matches!(self, Self::Json | Self::JsonQuoted)
    }
}

pub fn number(value: impl itoa::Integer, text: &mut Vec<u8>) {
    text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

/// Numbers smaller than this, which nearly all are, are copied from [`SMALL`].
const SMALL_BOUND: i64 = 10_000;

/// Each small number as `-123, `, padded to 8 bytes, the last of which is the length of `-123`.
static SMALL: LazyLock<Vec<[u8; 8]>> = LazyLock::new(|| {
    let entry = |value: i64| {
        let mut text = Vec::with_capacity(8);
        number(value, &mut text);
        let length = text.len() as u8;
        text.push(b',');
        std::array::from_fn(|i| if i == 7 { length } else { *text.get(i).unwrap_or(&b' ') })
    };
    (1 - SMALL_BOUND..SMALL_BOUND).map(entry).collect()
});

/// Appends values, of which there is at least one, with commas between them.
#[inline]
pub fn list<T: Copy + Into<i64>>(values: &[T], format: Format, text: &mut Vec<u8>) {
    let (small, comma) = (SMALL.as_slice(), if format.is_json() { "," } else { ", " });
    for &value in values {
        let value = value.into();
        let place =
            value.checked_add(SMALL_BOUND - 1).and_then(|place| usize::try_from(place).ok());
        if let Some(entry) = place.and_then(|place| small.get(place)) {
            // A copy of fixed length is one instruction.
            let end = text.len() + usize::from(entry[7]) + comma.len();
            text.extend_from_slice(entry);
            text.truncate(end);
        } else {
            number(value, text);
            text.extend_from_slice(comma.as_bytes());
        }
    }
    text.truncate(text.len() - comma.len());
}
