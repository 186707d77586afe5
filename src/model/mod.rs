//! Gauge theories: their groups, fields, anomalies and solutions.
//!
//! A [`Model`] is read from TOML or from one of SARAH's model files, or made by a [`Builder`]. Its
//! [`Report`] has every anomaly, with the checker's verdict.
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

mod build;
pub mod census;
mod coupling;
mod data;
mod eliminated;
mod fields;
pub mod general;
mod global;
mod group;
mod limits;
mod rational;
mod read;
mod report;
mod show;
mod solve;
mod sums;
mod surd;
pub mod terms;
mod vanishing;

pub use build::{Builder, Charge, NewField, Symmetry};
pub use coupling::{Copies, Coupling, Leg};
pub use data::Data;
pub use fields::{Factor, Field, Model, Spin};
pub use global::{GlobalAnomaly, GlobalSymmetry};
pub use rational::Rational;
pub use report::{Anomaly, Contribution, Report, Verdict};
pub use solve::{Branch, BranchPolynomials, RealPoints, Solution};
