//! Optional fields: the contents that a census goes through, and what makes a solution padded.

use num_traits::One;

use crate::model::fields::{Entry, Field, Model, Spin};
use crate::model::rational::Rational;
use crate::poly::Poly;

impl Field {
    /// The fewest copies that it may have.
    fn least(&self) -> usize {
        self.optional.as_ref().map_or(self.copies, |range| *range.start())
    }

    /// How many of its copies, in a content of `ranged`, could be left out.
    pub(super) fn spare_in(&self, ranged: &Model) -> usize {
        let listed = ranged.fields.iter().find(|listed| listed.name == self.name);
        listed.map_or(0, |listed| self.copies - listed.least())
    }

    /// A charge of one copy, as that of a left-handed field.
    fn left_handed(&self, factor: usize, copy: usize) -> Rational {
        let charge = self.charge(factor, copy);
        if self.spin == Spin::RightHanded { -charge } else { charge.clone() }
    }
}

/// The first `most` ways to give the fields `size` copies beyond their fewest, as the copies of
/// each. Those that give more to an earlier field come first.
pub fn contents(fields: &[Field], size: usize, most: usize) -> Vec<Vec<usize>> {
    let Some((field, rest)) = fields.split_first() else { return vec![Vec::new()] };
    let mut found = Vec::new();
    for here in (size.saturating_sub(spare(rest))..=size.min(field.copies - field.least())).rev() {
        if found.len() < most {
            let tails = contents(rest, size - here, most - found.len()).into_iter();
            found.extend(tails.map(|tail| [&[field.least() + here], &tail[..]].concat()));
        }
    }
    found
}

/// The most copies that the fields can have beyond their fewest.
pub fn spare(fields: &[Field]) -> usize {
    fields.iter().map(|field| field.copies - field.least()).sum()
}

impl Model {
    /// What must not vanish, lest a solution of this content of `ranged` be a smaller one with a
    /// neutral copy or a conjugate pair added.
    pub(super) fn padding(&self, ranged: &Self, searched: Option<usize>) -> Vec<Poly> {
        let spare = |field: &Field| field.spare_in(ranged);
        let optional = self.fields.iter().filter(|field| spare(field) > 0);
        let copies = optional.flat_map(|field| (0..field.copies).map(move |copy| (field, copy)));
        let (copies, mut nonzero) = (Vec::from_iter(copies), Vec::new());
        for (at, &first) in copies.iter().enumerate() {
            nonzero.extend(self.left_over(&[first], searched));
            for &second in &copies[..at] {
                let is_alike = (first.0.spin == Spin::Scalar) == (second.0.spin == Spin::Scalar);
                if is_alike && (first.0.name != second.0.name || spare(first.0) > 1) {
                    nonzero.extend(self.left_over(&[first, second], searched));
                }
            }
        }
        nonzero.retain(|poly| poly.is_zero() || poly.degree() > 0);
        nonzero
    }

    /// The total charge of one or two copies under the searched U(1), if under every other factor
    /// the one is neutral or the two are conjugate.
    fn left_over(&self, copies: &[(&Field, usize)], searched: Option<usize>) -> Option<Poly> {
        let total = |factor| -> Rational {
            copies.iter().map(|(field, copy)| field.left_handed(factor, *copy)).sum()
        };
        let (first, second) = (copies[0].0, copies.get(1).map(|second| second.0));
        let cancels = |factor: usize| match (self.factors[factor].group(), &first.entries[factor]) {
            (Some(group), Entry::Representation { value, .. }) => match second {
                None => value.dimension.is_one(),
                Some(second) if second.spin != first.spin => value.labels == second.labels(factor),
                Some(second) => group.conjugate(value).labels == second.labels(factor),
            },
            _ => Some(factor) == searched || self.factors[factor].kind.is_neutral(&total(factor)),
        };
        let left_over = || searched.map(total).unwrap_or_default().numerator().clone();
        (0..self.factors.len()).all(cancels).then(left_over)
    }
}
