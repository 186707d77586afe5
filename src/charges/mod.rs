//! Sets of integer charges: generating, classifying, inverting and listing them.
//!
//! Each report prints as the command's text, and serializes as its JSON.
//!
//! ```
//! use u1anomaly::charges::{CheckReport, GenerateReport, InvertReport};
//! use u1anomaly::{BigInt, ChargeSet, Parameters};
//!
//! let [k, l] = [[2, 3], [2, -2]].map(|list| list.map(BigInt::from).to_vec());
//! let generated = GenerateReport::new(Parameters { k, l })?;
//! assert_eq!(generated.canonical, ChargeSet::new([11, -9, -9, 4, 4, -1]));
//!
//! let checked = CheckReport::new("1 -8/9 -7/9 5/9 1/9".parse()?, &[]);
//! assert_eq!(checked.primitive, Some(true));
//!
//! let inverted = InvertReport::new(checked.canonical.into());
//! assert!(inverted.to_string().contains("k = (2, 1)  l = (3)"));
//! # Ok::<(), u1anomaly::Error>(())
//! ```
//!
//! # Files
//!
//! [`read_file`] hands over the sets of a file one by one, and a [`FileReport`] checks or inverts
//! them all.
//!
//! ```
//! use u1anomaly::charges::{FileReport, read_file};
//! use u1anomaly::{Input, unwatched};
//!
//! let file = || Input::text("models.csv", "name,z1,z2,z3,z4,z5\nA,9,-8,-7,5,1\nB,1,2,-3,,\n");
//! let mut lines = Vec::new();
//! read_file(file(), None, |row| Ok(lines.push(row.line)), &unwatched)?;
//! assert_eq!(lines, [2, 3]);
//!
//! let (mut report, mut text) = (FileReport::default(), Vec::new());
//! report.check(file(), &mut text, &unwatched)?;
//! assert!(text.ends_with(b"2 sets: 1 primitive, 1 anomalous\n"));
//! assert_eq!(report.failures(), 1);
//! # Ok::<(), u1anomaly::Error>(())
//! ```

pub mod census;
mod class;
mod generate;
mod invert;
mod massless;
mod read;
mod report;
mod row;
mod set;
mod smallest;
mod split;
#[cfg(test)]
mod tests;

pub use generate::{Generated, generate, parameters};
pub use invert::{Inversion, InvertError, invert, invert_smallest};
pub use massless::massless;
pub use read::{Contents, read_file};
pub use report::{CheckReport, FileReport, GenerateReport, InvertReport};
pub use row::Row;
pub use set::{ChargeSet, Split, Vectorlike};
