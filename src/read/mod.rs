//! Text to values.

pub mod charges;
pub mod claims;
pub mod text;
