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

// Text becomes tokens (`spellings`, `lexer`, `latex`), sentences (`layout`), expressions (`words`,
// `parser`, `operands`, `names`) and `items` once. For each n, those become fractions (`scope`,
// `evaluate`), statements for the checker (`problem`) and verdicts (`judge`, `report`).
mod embed;
mod error;
mod evaluate;
mod fraction;
mod items;
mod judge;
mod latex;
mod layout;
mod lexer;
mod limits;
#[allow(dead_code)]
mod manuscript;
mod names;
mod operands;
mod parser;
mod problem;
mod report;
mod scope;
mod spellings;
mod syntax;
#[cfg(test)]
mod tests;
mod token;
mod words;

#[allow(unused_imports)]
pub(crate) use embed::{Conditions, Misread, read_conditions, read_polynomial};
pub use judge::{Options, prove};
pub use report::{Claim, Decision, Report, Verdict};
