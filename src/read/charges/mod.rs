//! Charge sets as people save them.

use num_bigint::BigInt;
use num_rational::BigRational;

/// One charge set, as written.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// The line on which the charges start, from 1.
    pub line: usize,
    pub charges: Vec<BigRational>,
    pub k: Option<Vec<BigInt>>,
    pub l: Option<Vec<BigInt>>,
    /// Some charge was written as a non-integer decimal such as 0.333.
    pub has_decimals: bool,
}

/// Why the charges cannot be read. The caller adds the file's name.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct ReadError(String);

/// Calls `each` on every row in order. `column` names the column that holds the charges.
pub fn read_rows(
    text: &str,
    column: Option<&str>,
    mut each: impl FnMut(Row),
) -> Result<(), ReadError> {
    if let Some(name) = column {
        return Err(ReadError(format!("there is no column `{name}`")));
    }
    for (line, list) in (1..).zip(text.lines()) {
        if !list.trim().is_empty() && !list.starts_with('#') {
            let row =
                read_list(list).map_err(|error| ReadError(format!("line {line}: {error}")))?;
            each(Row { line, ..row });
        }
    }
    Ok(())
}

/// Reads one list typed on the command line.
pub fn read_list(text: &str) -> Result<Row, ReadError> {
    let text = text.replace(['−', '–'], "-");
    let words = text.split(|c: char| c.is_whitespace() || ",{}[]()".contains(c));
    let charges = words
        .filter(|word| !word.is_empty())
        .map(|word| word.parse().map_err(|_| ReadError(format!("`{word}` is not a number"))))
        .collect::<Result<_, _>>()?;
    Ok(Row { line: 1, charges, k: None, l: None, has_decimals: false })
}
