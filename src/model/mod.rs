//! Gauge theories: their groups, fields, anomalies and solutions.

pub mod census;
