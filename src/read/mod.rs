//! Text to values.

pub mod certificate;
pub mod charges;
pub mod claims;
pub mod text;
