//! The census of a model.

mod census;
mod completions;
mod copies;

use serde_json::Value;
use u1anomaly::Input;
use u1anomaly::model::Model;

use crate::common::{Run, run_with_input};

/// Seeded numbers, each below the number given.
fn dice(mut state: u64) -> impl FnMut(usize) -> usize {
    move |sides| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % sides
    }
}

/// A model with one U(1), X. `top` has its couplings and assumptions.
fn abelian(top: &str, fermions: &str) -> String {
    format!("{top}\n[gauge]\nX = 'U(1)'\n[fermions]\n{fermions}\n")
}

fn enumerate(model: &str, max_charge: u32, flags: &str) -> Run {
    let line = format!("enumerate --model - --max-charge {max_charge} {flags}");
    run_with_input(&line.split_whitespace().collect::<Vec<_>>(), model.as_bytes())
}

fn count(model: &str, max_charge: u32, flags: &str) -> u64 {
    enumerate(model, max_charge, &format!("--count {flags}"))
        .exits(0)
        .stdout
        .trim()
        .parse()
        .unwrap()
}

fn records(model: &str, max_charge: u32) -> Vec<Value> {
    let mut records = enumerate(model, max_charge, "--format json").exits(0).json();
    let mut records = std::mem::take(records.as_array_mut().unwrap());
    records.sort_by_key(Value::to_string);
    records
}

fn read(model: &str) -> Model {
    Model::read(Input::text("model.toml", model)).unwrap_or_else(|error| panic!("{error}\n{model}"))
}
