//! The general solution of a branch: a formula with an inverse.
