//! Dividing a census into cells, and estimating their cost.
//!
//! Floats appear here only in estimates of cost. Which cells there are, and which shard gets
//! each, does not depend on them.

use super::limits::{MAX_TABLE_BYTES, TooLarge};

/// What it costs to build and test a solution, in steps of the search.
const STEPS_PER_SET: f64 = 50.0;

/// The solutions in which the rarer sign has `size` charges, whose sizes add up to `sum`.
pub struct Cell {
    pub size: usize,
    pub sum: u32,
    /// The estimated work.
    pub steps: u64,
    /// The estimated number of solutions.
    sets: f64,
}

/// The cells of all shards. The limits apply to the largest shard, so all run or none does.
pub fn cells(
    n: usize,
    max_charge: u32,
    shards: usize,
    bytes: usize,
) -> Result<Vec<Cell>, TooLarge> {
    let cells = all_cells(n, max_charge as usize)?;
    let largest = |cost: fn(&Cell) -> f64| {
        let total = |index: usize| cells.iter().skip(index).step_by(shards).map(cost).sum();
        (0..shards.min(cells.len())).map(total).fold(0.0, f64::max)
    };
    TooLarge::check(largest(|cell| cell.steps as f64), largest(|cell| cell.sets), bytes)?;
    Ok(cells)
}

fn all_cells(n: usize, max: usize) -> Result<Vec<Cell>, TooLarge> {
    if max == 0 {
        return Ok(Vec::new());
    }
    // This keeps the counts below within 128 bits.
    if choose(max + n - 3, n - 2) > 1e30 {
        return Err(TooLarge::Table);
    }
    let counts = multiset_counts(n - 2, max, n / 2 * max);
    // A lone charge cannot balance the rest: the cube of a sum exceeds the sum of the cubes.
    let shapes = || (2..=n / 2).flat_map(|size| (n - size..=size * max).map(move |s| (size, s)));
    let sides = |(size, sum): (usize, usize)| (counts[size][sum], counts[n - size][sum]);
    let table_bytes = |shape: (usize, usize)| sides(shape).0 * (8 * shape.0 + 64) as f64;
    if shapes().any(|shape| table_bytes(shape) > MAX_TABLE_BYTES) {
        return Err(TooLarge::Table);
    }
    let pairs: f64 = shapes().map(sides).map(|(short, long)| short * long).sum();
    let (matches, sets) = expected_solutions(n, max);
    let cell = |(size, sum)| {
        let (short, long) = sides((size, sum));
        let share = short * long / pairs;
        let steps = short + long + share * (matches + STEPS_PER_SET * sets);
        Cell { size, sum: sum as u32, steps: steps as u64, sets: share * sets }
    };
    Ok(shapes().map(cell).collect())
}

/// How many multisets of values from 1 to `max` there are, by size and by sum. These are the
/// coefficients of Gaussian binomials.
fn multiset_counts(max_size: usize, max: usize, max_sum: usize) -> Vec<Vec<f64>> {
    let mut row = vec![0i128; max_sum + 1];
    row[0] = 1;
    let mut counts = vec![Vec::new()];
    for size in 1..=max_size {
        // Multiply by q·(1 − q^(max + size − 1)) / (1 − q^size).
        row.pop();
        row.insert(0, 0);
        let power = max + size - 1;
        (power..=max_sum).rev().for_each(|sum| row[sum] -= row[sum - power]);
        (size..=max_sum).for_each(|sum| row[sum] += row[sum - size]);
        counts.push(row.iter().map(|&count| count as f64).collect());
    }
    counts
}

/// Roughly how many solutions there are up to sign: all without zeros, and the chiral ones.
fn expected_solutions(n: usize, max: usize) -> (f64, f64) {
    let chiral = |distinct| choose(max, distinct) * choose(n - 1, distinct - 1);
    let chiral: f64 = (1..=n.min(max)).map(|d| chiral(d) * 2f64.powi(d as i32)).sum();
    let all = choose(2 * max + n - 1, n);
    // For random charges, (Σz, Σz³) is nearly normal on the lattice Σz ≡ Σz³ mod 6, which gives
    // (0, 0) the chance 11/(nZ⁴). Repeated values widen the distribution.
    let (n, max) = (n as f64, max as f64);
    let chance = |values: f64| 11.0 / (n * (1.0 + n / values) * (max + 0.5).powi(4));
    (all * chance(2.0 * max) / 2.0, chiral * chance(max) / 2.0)
}

fn choose(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n - i) as f64 / (k - i) as f64).product()
}
