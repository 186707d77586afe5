//! The general solution of the U(1) anomaly equations (arXiv:1905.13729).

mod anomaly;
mod cli;
mod paper;
mod poly;
mod proof;
mod read;
mod render;

#[doc(hidden)]
pub use cli::run_command_line;
