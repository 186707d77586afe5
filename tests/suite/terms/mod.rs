//! `terms`, and the warnings on couplings.

mod charges;
mod counts;
mod couplings;
mod masses;
mod outside;

use u1anomaly::model::Model;
use u1anomaly::model::terms::{Options, Term, Terms};
use u1anomaly::{Input, unwatched};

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

/// Seeded numbers, by SplitMix64.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) as usize % bound
    }

    fn charge(&mut self, most: usize) -> i64 {
        self.below(2 * most + 1) as i64 - most as i64
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }
}
