//! Our side of the Pearce and Fateman products. `benches/run` compares it with FLINT.
//!
//! A large product stays packed, as FLINT's does. With `used`, the time includes computing on with
//! it: the result is p − 2p for the product p.

use std::time::Instant;

use u1anomaly::{BigInt, Poly, Symbols};

fn main() {
    let named: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let used = named.iter().any(|name| name == "used");
    let wanted =
        |job: &str| named.len() == usize::from(used) || named.iter().any(|name| name == job);
    let mut symbols = Symbols::new();
    let [x, y, z, t, u] = ["x", "y", "z", "t", "u"].map(|name| symbols.poly(name));
    if wanted("pearce") {
        let f = 1 + &x + &y + 2 * z.pow(2) + 3 * t.pow(3) + 5 * u.pow(5);
        let g = 1 + &u + &t + 2 * z.pow(2) + 3 * y.pow(3) + 5 * x.pow(5);
        time_product(&f.pow(12), &g.pow(12), used);
    }
    if wanted("fateman") {
        let f = (1 + x + y + z + t).pow(20);
        time_product(&f, &(&f + 1), used);
    }
}

/// Prints the time, then a term count and a value for comparing answers.
fn time_product(f: &Poly, g: &Poly, used: bool) {
    let start = Instant::now();
    let mut product = f * g;
    if used {
        product = &product - &product * 2;
    }
    let seconds = start.elapsed().as_secs_f64();
    let value: BigInt = product.evaluate(|var| [1, -1, 2, 1, -1][var.index()].into());
    println!("seconds={seconds} terms={} value={value}", product.term_count());
}
