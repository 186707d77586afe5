//! The general solution of the U(1) anomaly equations Σz = Σz³ = 0 (Costa, Dobrescu and Fox,
//! arXiv:1905.13729), in exact arithmetic. This is the library behind the `u1anomaly` command.
//!
//! # Derive and prove
//!
//! A [`Family`] is the solution for one number of fermions. Its charges are derived by merging two
//! vectorlike sets, and [`verify`] proves a [`Check`] of them.
//!
//! ```
//! use u1anomaly::{Check, Family, Method, Symbols, verify};
//!
//! let family = Family::new(6)?;
//! let mut symbols = Symbols::new();
//! let solution = family.derive(&mut symbols);
//! assert_eq!(symbols.show(&solution.s_plus), "-k1*l1^2 + k2*l1^2 - k2*l2^2 - l1*l2^2");
//!
//! for &check in Check::ALL {
//!     assert!(verify(family, check, Method::Auto)?.is_proved());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # From parameters to charges and back
//!
//! ```
//! use u1anomaly::{BigInt, ChargeSet, Parameters, generate, invert};
//!
//! let [k, l] = [[1, -2], [1, 2]].map(|list| list.map(BigInt::from).to_vec());
//! let set = generate(&Parameters { k, l })?.charges;
//! assert_eq!(set.canonical(), ChargeSet::new([5, -4, -4, 1, 1, 1]));
//! assert!(set.is_anomaly_free() && set.is_chiral());
//!
//! let found = invert(&ChargeSet::new([9, -8, -7, 5, 1]))?;
//! assert_eq!(generate(&found.parameters)?.charges.canonical(), found.order.canonical());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Polynomials
//!
//! [`Poly`] is a sparse polynomial over the integers, and [`Symbols`] names its variables.
//!
//! ```
//! use u1anomaly::{BigRational, Poly, Symbols};
//!
//! let mut symbols = Symbols::new();
//! let [x, y, z] = ["x", "y", "z"].map(|name| symbols.poly(name));
//! let cubes = x.pow(3) + y.pow(3) + z.pow(3);
//!
//! // Where x + y + z = 0, the cubes add up to 3xyz.
//! let division = (&cubes - 3 * &x * &y * &z).divide(&[&x + &y + &z]);
//! assert!(division.remainder.is_zero());
//! assert_eq!(symbols.show(&division.cofactors[0]), "x^2 - x*y - x*z + y^2 - y*z + z^2");
//!
//! let (last, solved) = (symbols.var("z"), -&x - &y);
//! let reduced = cubes.substitute(|var| (var == last).then_some(&solved));
//! assert_eq!(symbols.show(&reduced), "-3*x^2*y - 3*x*y^2");
//!
//! let half = BigRational::new(1.into(), 2.into());
//! assert_eq!(reduced.evaluate(|_| half.clone()).to_string(), "-3/4");
//!
//! // A sum of products is one operation, and stores none of the products.
//! assert_eq!(Poly::sum_of_products([[&x, &y], [&y, &x]]), 2 * x * y);
//! ```

mod base;
pub mod charges;
pub mod claims;
#[cfg(feature = "cli")]
mod cli;
mod family;
#[cfg(fuzzing)]
pub mod fuzzing;
mod job;
pub mod model;
pub mod paper;
mod poly;
mod proof;
mod text;

pub use num_bigint::BigInt;
pub use num_rational::BigRational;

pub use charges::{
    ChargeSet, Generated, Inversion, InvertError, Split, Vectorlike, generate, invert,
};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{run_arguments, run_command_line};
pub use family::{Family, FamilyError, Merger, Parameters};
pub use job::{Error, Input, Progress, Watcher, unwatched};
pub use paper::{Check, LimitError, Method, Outcome, Verdict, verify};
pub use poly::{Division, Monomial, Poly, Symbols, Var};
pub use proof::Proved;
