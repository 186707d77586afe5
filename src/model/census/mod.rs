//! Every way to give the unknown charges of a model values, and its optional fields copies, within
//! some bounds.
//!
//! `job` goes through the contents, and `content` makes each a plain `problem` on integers. `plan`
//! and `walk` solve that, and know nothing of fields or groups: they meet the linear conditions as
//! they go, and match two sides of the unknowns by what they add to the other conditions. `massive`
//! then filters the solutions.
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
//!
//! The fewest singlets that cancel the anomalies of B − L and can be heavy, as a model and as a table:
//!
//! ```
//! use u1anomaly::charges::census::Format;
//! use u1anomaly::model::Model;
//! use u1anomaly::{Input, unwatched};
//!
//! let model = Model::read(Input::file("tests/samples/models/b-minus-l-singlets.toml")?)?;
//! let listing = model.census(9)?.fewest(true).massive(true)?.list(&unwatched)?;
//! let record = listing.records().next().unwrap();
//! assert_eq!((record.get("N"), record.get("S")), (Some(&[1, 1, 1][..]), Some(&[2][..])));
//! assert!(model.with_solution(&record)?.anomalies(&unwatched)?.anomaly_free);
//!
//! let mut table = Vec::new();
//! listing.select(&[0])?.write(Format::Latex, &mut table)?;
//! assert!(String::from_utf8_lossy(&table).contains("$(1, 1, 1)$ & $2$"));
//! # Ok::<(), u1anomaly::Error>(())
//! ```

mod content;
mod estimate;
mod exchanges;
mod job;
mod level;
mod linear;
mod massive;
mod notes;
mod optional;
mod plan;
mod problem;
mod records;
mod rows;
mod rules;
mod search;
mod table;
#[cfg(test)]
mod tests;
mod units;
mod unknowns;
mod walk;

pub use records::{ABSENT, Column, Listing, Record};
pub use search::Search;
