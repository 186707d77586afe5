//! Sets of charges, their files and their census.

mod census;
mod files;
mod sets;
