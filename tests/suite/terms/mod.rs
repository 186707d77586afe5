//! The terms that a model allows.
