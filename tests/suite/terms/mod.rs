//! `terms`, and the warnings on couplings.

mod charges;
mod counts;
mod couplings;
mod masses;
mod outside;

use u1anomaly::model::Model;
use u1anomaly::model::terms::{Options, Term, Terms};
use u1anomaly::{Input, unwatched};

use crate::common::Dice;

/// The Standard Model with so many families, and more lines for its fermions and its scalars.
fn standard_model(families: usize, fermions: &str, scalars: &str) -> String {
    format!(
        "gauge = {{ C = 'SU(3)', W = 'SU(2)', Y = 'U(1)' }}
         [fermions]
         Q = {{ copies = {families}, C = 3, W = 2, Y = '1/6' }}
         u = {{ copies = {families}, C = -3, Y = '-2/3' }}
         d = {{ copies = {families}, C = -3, Y = '1/3' }}
         L = {{ copies = {families}, W = 2, Y = '-1/2' }}
         e = {{ copies = {families}, Y = 1 }}
         {fermions}
         [scalars]
         H = {{ W = 2, Y = '1/2' }}
         {scalars}"
    )
}

fn model(text: &str) -> Model {
    Model::read(Input::text("test", text)).unwrap()
}

fn terms(text: &str, dimension: u32) -> Terms {
    ignoring(text, dimension, &[])
}

fn ignoring(text: &str, dimension: u32, factors: &[&str]) -> Terms {
    let mut options = Options::up_to(dimension);
    options.ignore = factors.iter().map(ToString::to_string).collect();
    model(text).terms(&options, &unwatched).unwrap()
}

fn find<'a>(found: &'a Terms, product: &str) -> Option<&'a Term> {
    found.terms.iter().find(|term| term.fields.join(" ") == product)
}

fn count(found: &Terms, product: &str) -> u64 {
    find(found, product).map_or(0, |term| (&term.count).try_into().unwrap())
}

/// The couplings of each dimension from 1 on.
fn totals(found: &Terms) -> Vec<u64> {
    let mut totals = vec![0; found.max_dimension as usize];
    for total in &found.totals {
        totals[total.dimension as usize - 1] = (&total.count).try_into().unwrap();
    }
    totals
}
