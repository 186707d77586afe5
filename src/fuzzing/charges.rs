//! Charge files.

use super::{MAX_BYTES, assert_printable};
use crate::charges;
use crate::text::decode;

/// Reads a charge file, and the same text as a list. A last line `@name` stands for `--column`.
pub fn charges(bytes: &[u8]) {
    let Ok(text) = decode(bytes.to_vec(), MAX_BYTES) else { return };
    let (text, column) = text.rsplit_once("\n@").map_or((&*text, None), |(t, c)| (t, Some(c)));
    let lines = 1..=text.split('\n').count();
    let file = charges::read::read_rows(text, column, |row| {
        assert!(lines.contains(&row.line) && !row.charges.is_empty(), "{row:?}");
        // Longer numbers may pass the limit on digits once they are written out.
        if row.charges.iter().all(|charge| charge.numer().bits() + charge.denom().bits() < 4096) {
            let plain: Vec<_> = row.charges.iter().map(ToString::to_string).collect();
            let again = charges::read::read_list(&format!("[{}]", plain.join(", ")));
            assert_eq!(again.unwrap().charges, row.charges);
        }
    });
    for error in file.err().into_iter().chain(charges::read::read_list(text).err()) {
        let message = error.to_string();
        assert_printable(&message);
        let place = message.strip_prefix("line ").and_then(|rest| rest.split(':').next());
        assert!(place.is_none_or(|line| lines.contains(&line.parse().unwrap())), "{message}");
    }
}
