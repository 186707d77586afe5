//! Values to text, LaTeX and other systems.

pub mod audit;
pub mod certificate;
pub mod export;
pub mod expression;
pub mod formulas;
pub mod json;
pub mod notation;
