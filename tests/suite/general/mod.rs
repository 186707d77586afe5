//! The general solution of a model: `model --solve`, `generate --model` and `invert --model`.

mod formulas;
mod outside;
mod reports;

use u1anomaly::model::{Model, Solution};
use u1anomaly::{Input, unwatched};

use crate::common::{Run, run_with_input};

const GAUGE: &str = "gauge = { C = 'SU(3)', W = 'SU(2)', Y = 'U(1)', X = 'U(1)' }";

/// The Standard Model with these numbers of families and singlets. `charge` gives each field's X.
fn standard_model(families: usize, singlets: usize, charge: fn(&str) -> String) -> String {
    let fields = [
        ("Q", "C = 3, W = 2, Y = '1/6'"),
        ("u", "C = -3, Y = '-2/3'"),
        ("d", "C = -3, Y = '1/3'"),
        ("L", "W = 2, Y = '-1/2'"),
        ("e", "Y = 1"),
    ];
    let line = |(name, numbers)| {
        format!("fermions.{name} = {{ copies = {families}, {numbers}, X = {} }}\n", charge(name))
    };
    let singlets =
        format!("fermions.N = {{ copies = {singlets}, X = '?' }}\n").repeat(singlets.min(1));
    format!("{GAUGE}\n{}{singlets}", fields.map(line).concat())
}

fn free(_: &str) -> String {
    "'?'".into()
}

fn universal(field: &str) -> String {
    format!("'x_{field}'")
}

fn pure(fermions: usize) -> String {
    format!("gauge.X = 'U(1)'\nfermions.f = {{ copies = {fermions}, X = '?' }}\n")
}

fn file(name: &str) -> String {
    std::fs::read_to_string(format!("proofs/solutions/{name}.toml")).unwrap()
}

fn solved(text: &str) -> Solution {
    let model =
        Model::read(Input::text("model.toml", text)).unwrap_or_else(|error| panic!("{error}"));
    model.anomalies(&unwatched).unwrap().solve(&unwatched).unwrap()
}

/// Runs a command line in which `-` is this model.
fn with(text: &str, line: &str) -> Run {
    run_with_input(&Vec::from_iter(line.split_whitespace()), text.as_bytes())
}
