//! What every command shares.

mod fuzz_findings;
mod output;
mod usage;
