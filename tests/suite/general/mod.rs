//! A model's general solution.
