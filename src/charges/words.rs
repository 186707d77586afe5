//! Big integers as machine words, for the many sets whose charges are small.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use smallvec::SmallVec;

pub type Words = SmallVec<[i64; 16]>;

/// The values, if they and their opposites all fit.
#[inline]
pub fn words(values: &[BigInt]) -> Option<Words> {
    let mut words = Words::from_elem(0, values.len());
    for (i, word) in words.iter_mut().enumerate() {
        *word = values[i].to_i64().filter(|&word| word != i64::MIN)?;
    }
    Some(words)
}

/// Whether `count` products of `degree` of these words each can be added without overflow.
pub fn products_fit(words: &[i64], degree: u32, count: usize) -> bool {
    let largest = words.iter().fold(0, |largest, word| word.abs().max(largest));
    largest
        .checked_pow(degree)
        .and_then(|power| power.checked_mul(count.try_into().ok()?))
        .is_some()
}
