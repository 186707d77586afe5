//! Your own identities, in plain text, Unicode or LaTeX: proved, refuted, or left undecided.
//!
//! ```
//! use u1anomaly::claims::{Options, Verdict, prove};
//! use u1anomaly::{Input, unwatched};
//!
//! let text = "assume x + y + z = 0 \n x^3 + y^3 + z^3 = 3 x y z \n x = y";
//! let report = prove(vec![Input::text("claims", text)], &Options::default(), &unwatched)?;
//! assert_eq!(report.results[0].verdict, Verdict::Proved);
//! assert_eq!(report.results[1].difference.as_deref(), Some("x - y"));
//! # Ok::<(), u1anomaly::Error>(())
//! ```
//!
//! A claims file can cite the displays of a manuscript, and [`list`] shows how each one reads.
//!
//! ```
//! use u1anomaly::claims::{Options, list};
//! use u1anomaly::{Input, unwatched};
//!
//! let tex = r"Since \[ 2(a + b) = 2a + 2b \label{double} \] we have \[ \sqrt{x} = y. \]";
//! let listing = list(Input::text("paper.tex", tex), &Options::default(), &unwatched)?;
//! assert_eq!(listing.displays[0].equations, ["2*(a + b) = 2*a + 2*b"]);
//! assert!(!listing.displays[1].readable);
//! # Ok::<(), u1anomaly::Error>(())
//! ```

// Text becomes tokens (`lex`) and then items (`parse`, `syntax`) once. For each n, those become
// statements for the checker (`pose`) and verdicts (`judge`, `report`).
mod doubt;
mod echo;
mod embed;
mod emptiness;
mod error;
mod judge;
mod lex;
mod limits;
mod list;
mod manuscript;
mod parse;
mod pose;
mod premises;
mod prove;
mod report;
mod syntax;
#[cfg(test)]
mod tests;

pub(crate) use embed::{FormulaReader, Misread, read_polynomial};
pub use list::{Displayed, Listing, list};
pub use premises::Premises;
pub use prove::{Options, prove};
pub use report::{Claim, Decision, Report, Verdict};
#[cfg(fuzzing)]
pub(crate) use {manuscript::Manuscript, prove::prove_citing};
