//! Model files and their anomalies.

mod anomalies;
mod families;
mod files;
mod outside;
mod values;
