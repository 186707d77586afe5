//! Model files and their anomalies.

mod anomalies;
mod files;
mod outside;
