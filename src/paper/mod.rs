//! The result of arXiv:1905.13729: prove it, print it, hand its proof to others, and audit the text.
//!
//! ```
//! use u1anomaly::paper::{self, Form, System};
//! use u1anomaly::{Check, Family, Input, Method, unwatched};
//!
//! let report = paper::verify_range(5..=8, Check::ALL, Method::Auto, &unwatched)?;
//! assert!(report.is_proved() && report.outcomes().count() == 4 * Check::ALL.len());
//!
//! let formulas = paper::formulas(Family::new(6)?, Form::Compact)?;
//! assert_eq!(formulas.charges()[2], "k2*Sp + l1*Sm");
//! assert!(formulas.latex(None, false).contains(r"\begin{align*}"));
//!
//! let certificate = paper::certify(Family::new(7)?, System::Recheck, &unwatched)?;
//! let judged = paper::recheck(Input::text("n7.json", &certificate), &unwatched)?;
//! assert!(judged.valid && judged.paper_n == Some(7));
//!
//! let for_coq = paper::export(Input::text("n7.json", certificate), System::Coq, &unwatched)?;
//! assert_eq!(for_coq.matches("\nTheorem ").count(), Check::ALL.len());
//!
//! let audit = paper::audit(&unwatched)?;
//! assert!(audit.claims.iter().any(|claim| claim.verdict() == "refuted") && audit.is_settled());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod audit;
mod certify;
mod chains;
mod check;
mod export;
mod formulas;
#[cfg(test)]
mod mutation_tests;
mod printed;
mod recheck;
mod statements;
mod verification;
mod verify;

pub use audit::{Audit, Finding, audit};
pub use certify::certify;
pub use check::Check;
pub use formulas::{Form, Formulas, Width, formulas};
#[cfg(feature = "cli")]
pub(crate) use recheck::export_if_valid;
pub use recheck::{Rechecked, export, recheck};
pub use verification::{Verification, verify_range};
pub use verify::{LimitError, Method, Outcome, Verdict, verify};

pub use crate::proof::export::System;
