//! The tests that use the tool from outside, linked as one program.
#![cfg(feature = "cli")]

mod charges;
mod claims;
mod command;
mod common;
mod docs;
mod general;
mod layout;
mod model;
mod proof;
mod released;
mod search;
mod snapshots;
mod terms;
