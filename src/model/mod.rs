//! Gauge theories: their groups, fields, anomalies and solutions.
//!
//! A [`Model`] is read from TOML or from one of SARAH's model files. Its [`Report`] has every
//! anomaly, with the checker's verdict.
//!
//! ```
//! use u1anomaly::model::Model;
//! use u1anomaly::{Input, unwatched};
//!
//! let model = Model::read(Input::file("proofs/models/standard-model.toml")?)?;
//! let report = model.anomalies(&unwatched)?;
//! assert!(report.anomaly_free && report.certificate()?.is_some());
//! assert_eq!(report.anomalies[0].factors, ["C", "C", "C"]);
//! # Ok::<(), u1anomaly::Error>(())
//! ```
//!
//! Where charges have unknowns, a [`Solution`] has every way to cancel the anomalies.
//!
//! ```
//! use u1anomaly::model::Model;
//! use u1anomaly::{Input, unwatched};
//!
//! let text = "gauge.X = 'U(1)'\nfermions.f = { copies = 3, X = ['a', 'b', 'c'] }";
//! let report = Model::read(Input::text("three fermions", text))?.anomalies(&unwatched)?;
//! assert_eq!(report.anomalies[1].value, "a^3 + b^3 + c^3");
//!
//! // One of the three is neutral, and the others are opposite.
//! assert_eq!(report.solve(&unwatched)?.branches.len(), 3);
//! # Ok::<(), u1anomaly::Error>(())
//! ```

pub mod census;
mod fields;
mod group;
mod limits;
mod rational;
mod read;
mod report;
mod show;
mod solve;
mod sums;
mod vanishing;

pub use fields::Model;
pub use report::{Anomaly, Contribution, Report, Verdict};
pub use solve::{Branch, Solution};
