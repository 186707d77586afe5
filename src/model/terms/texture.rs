//! The pattern of a term's couplings over the copies of its two fermions.

use num_traits::Zero;
use serde::Serialize;

use super::count::Counter;
use super::letter::{Letter, names};
use super::matching::kernel;
use super::{Choice, Neutrality, Status};
use crate::job::Error;
use crate::model::fields::{Model, Spin};
use crate::model::group::StepsLeft;

/// A matrix with more rows or columns would not fit a page.
const MAX_COPIES: usize = 10;

/// Which pairs of copies a term couples.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Texture {
    /// The copies of the first fermion.
    pub rows: Vec<String>,
    /// Those of the second.
    pub columns: Vec<String>,
    /// `x` for a coupling, `0` for none, `?` for one that depends on unknowns, or else its signed
    /// charges under the ignored factors.
    pub entries: Vec<Vec<String>>,
    /// The rank for generic values of each `x`. There is none if some pairs couple only
    /// antisymmetrically and others do not.
    pub rank: Option<usize>,
    /// Whether the entries say all that the term's choices do.
    #[serde(skip)]
    pub(super) is_complete: bool,
}

fn entry(neutrality: &Neutrality, ignored: &[String]) -> String {
    let signed = |factor: &String| match neutrality.charges.iter().find(|(name, _)| name == factor)
    {
        Some((_, charge)) if charge.starts_with('-') => charge.clone(),
        Some((_, charge)) => format!("+{charge}"),
        None => "0".into(),
    };
    let is_known = neutrality.exact_charges.iter().all(|charge| charge.constant().is_some());
    match neutrality.status {
        status if status.is_allowed() => "x".into(),
        Status::Forbidden if is_known && neutrality.conditions.is_empty() => {
            Vec::from_iter(ignored.iter().map(signed)).join(",")
        }
        _ => "?".into(),
    }
}

impl Texture {
    /// The characters in a row, with a space after each entry.
    pub(super) fn width(&self) -> usize {
        let widest = |j: usize| self.entries.iter().map(|row| row[j].len() + 1).max().unwrap_or(0);
        (0..self.columns.len()).map(widest).sum()
    }

    /// There is one if the term has two fermions, or two superfields with copies, and the charges
    /// tell some of those copies apart.
    pub(super) fn of(
        model: &Model,
        choices: &[Choice],
        ignored: &[String],
        counter: &mut Counter,
        allowance: &mut StepsLeft,
    ) -> Result<Option<Self>, Error> {
        let letters = &choices[0].letters;
        let is_leg = |place: &usize| match letters[*place].field(model) {
            field if field.spin == Spin::Superfield => field.copies > 1 || letters.len() == 2,
            field => field.spin != Spin::Scalar,
        };
        let [first, second] = Vec::from_iter((0..letters.len()).filter(is_leg))[..] else {
            return Ok(None);
        };
        let [rows, columns] = [first, second].map(|place| {
            let (letter, copies) = (letters[place].any_copy(), letters[place].field(model).copies);
            Vec::from_iter(
                (0..copies).map(|copy| if copies > 1 { letter.with_copy(copy) } else { letter }),
            )
        });
        let split = letters.iter().filter(|letter| letter.copy.is_some()).count();
        let split_legs =
            [first, second].iter().filter(|place| letters[**place].copy.is_some()).count();
        if split_legs == 0 || rows.len().max(columns.len()) > MAX_COPIES {
            return Ok(None);
        }
        let is_repeated = rows == columns;
        let mut entries = vec![vec![String::from("0"); columns.len()]; rows.len()];
        let mut has_symmetric_part = Vec::new();
        // Where choices of scalars share an entry, the one with the best status comes last.
        let mut by_status = Vec::from_iter(choices);
        by_status.sort_by_key(|choice| std::cmp::Reverse(choice.neutrality.status));
        for Choice { letters, neutrality, .. } in by_status {
            let covers =
                |leg: Letter, copy: usize| leg.copy.is_none_or(|one| usize::from(one) == copy);
            let is_at = |i, j| covers(letters[first], i) && covers(letters[second], j);
            for (i, j) in (0..rows.len()).flat_map(|i| (0..columns.len()).map(move |j| (i, j))) {
                if is_at(i, j) || is_repeated && is_at(j, i) {
                    entries[i][j] = entry(neutrality, ignored);
                }
            }
            if is_repeated && neutrality.status.is_allowed() {
                let mut diagonal = letters.clone();
                diagonal[second] = diagonal[first];
                has_symmetric_part.push(!counter.count(&diagonal, allowance)?.is_zero());
            }
        }
        let (height, size) = (rows.len(), rows.len() + columns.len());
        let has_entry = |i: usize, j: usize| entries[i][j] == "x";
        let rank = if !has_symmetric_part.contains(&false) {
            let in_block = |i: usize, j: usize| {
                i.min(j) < height && i.max(j) >= height && has_entry(i.min(j), i.max(j) - height)
            };
            Some((size - kernel(size, false, &in_block).dimension) / 2)
        } else {
            (!has_symmetric_part.contains(&true))
                .then(|| height - kernel(height, false, &has_entry).dimension)
        };
        let is_plain = |choice: &Choice| {
            choice.neutrality.status == Status::Allowed
                || !["x", "?"].contains(&&*entry(&choice.neutrality, ignored))
        };
        let is_complete = split == split_legs && choices.iter().all(is_plain);
        Ok(Some(Self {
            rows: names(model, &rows),
            columns: names(model, &columns),
            entries,
            rank,
            is_complete,
        }))
    }
}
