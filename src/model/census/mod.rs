//! Every way to give the unknown charges of a model integer values, up to a largest one.
//!
//! The search meets the linear conditions as it goes, and matches two sides of the unknowns by what
//! they add to the other conditions. It knows nothing of fields or groups.
//!
//! ```
//! use u1anomaly::charges::census::Format;
//! use u1anomaly::model::Model;
//! use u1anomaly::{Input, unwatched};
//!
//! let file = "gauge = { X = 'U(1)' }\nfermions.f = { copies = 3, X = '?' }";
//! let search = Model::read(Input::text("three.toml", file))?.census(5)?;
//! assert_eq!(search.count(&unwatched)?, 1);
//!
//! let listing = search.list(&unwatched)?;
//! assert_eq!(listing.charges(), [-1, 0, 1]);
//! assert_eq!(listing.records().next().unwrap().get("f"), Some(&[-1, 0, 1][..]));
//!
//! let mut json = Vec::new();
//! search.write(Format::Jsonl, &mut json, &unwatched)?;
//! assert_eq!(json, b"{\"f\":[-1,0,1]}\n");
//! # Ok::<(), u1anomaly::Error>(())
//! ```

mod estimate;
mod level;
mod linear;
mod plan;
mod problem;
mod records;
mod rows;
mod search;
mod table;
#[cfg(test)]
mod tests;
mod unknowns;
mod walk;

use records::Column;
pub use records::{Listing, Record};
pub use search::Search;
