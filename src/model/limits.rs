//! The limits on a model. `docs/models.md` states them.

pub const MAX_BYTES: usize = 1 << 20;
/// Of the gauge factors, and of the global ones.
pub const MAX_FACTORS: usize = 16;
pub const MAX_RANK: usize = 32;
/// Of N in Z(N).
pub const MAX_ORDER: u32 = 1_000_000;
pub const MAX_LABEL: u32 = 1_000;
/// Of a representation that is given by its dimension alone.
pub const MAX_DIMENSION: u32 = 100_000;
/// Of fermions and scalars together.
pub const MAX_FIELDS: usize = 500;
/// Of the copies of one field.
pub const MAX_COPIES: usize = 1_000;
pub const MAX_UNKNOWNS: usize = 100;
/// Of the characters in the name of a field or a gauge factor.
pub const MAX_NAME: usize = 60;
/// Of a charge. An assumption may have the degree of a cubic anomaly in such charges.
pub const MAX_DEGREE: u32 = 8;
/// Of the digits in a coefficient of a charge, and in the common denominator under one U(1).
pub const MAX_DIGITS: usize = 300;
/// Of the terms in all charges, couplings and assumptions.
pub const MAX_TERMS: u64 = 100_000;
/// Of the fields in one coupling.
pub const MAX_LEGS: usize = 100;
/// Of the couplings and assumptions, and of the equations that they give.
pub const MAX_CONDITIONS: usize = 1_000;
/// Of the products of terms in all the anomalies.
pub const MAX_PRODUCTS: u64 = 2_000_000;
/// In solving: the cases, and the steps of division in all of them.
pub const MAX_CASES: usize = 1_000;
pub const MAX_STEPS: u64 = 30_000_000;
/// Past this many searches for a proof, a branch that is empty or redundant may stay in the list.
pub const MAX_SEARCHES: usize = 50;
/// Of brackets in a SARAH file, and of values that use other values.
pub const MAX_NESTING: usize = 100;
