//! Charge files.

use super::{MAX_BYTES, assert_printable};
use crate::charges::{Row, read_file};
use crate::job::{Error, Input, unwatched};
use crate::text::decode;

/// Reads a charge file, and the same text as a list. A last line `@name` stands for `--column`.
pub fn charges(bytes: &[u8]) {
    let Ok(text) = decode(bytes.to_vec(), MAX_BYTES) else { return };
    let (text, column) = text.rsplit_once("\n@").map_or((&*text, None), |(t, c)| (t, Some(c)));
    let lines = 1..=text.split('\n').count();
    let each = |row: Row| {
        let numbers = row.numbers();
        assert!(lines.contains(&row.line) && !numbers.is_empty(), "{row:?}");
        // Longer numbers may pass the limit on digits once they are written out.
        if numbers.iter().all(|number| number.numer().bits() + number.denom().bits() < 4096) {
            let plain: Vec<_> = numbers.iter().map(ToString::to_string).collect();
            let again: Row = format!("[{}]", plain.join(", ")).parse().unwrap();
            assert_eq!(again.numbers(), numbers);
        }
        Ok(())
    };
    let file = read_file(Input::text("file", text), column, each, &unwatched);
    file.iter().flat_map(|contents| &contents.notes).for_each(|note| assert_printable(note));
    for error in file.err().into_iter().chain(text.parse::<Row>().err()) {
        let Error::Input { message, line } = error else { panic!("{error}") };
        assert_printable(&message);
        assert!(line.is_none_or(|line| lines.contains(&line)), "{message}");
    }
}
