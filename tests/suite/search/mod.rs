//! The census of a model.

mod census;
