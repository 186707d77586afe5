//! Values to text, LaTeX and other systems.

pub mod json;
