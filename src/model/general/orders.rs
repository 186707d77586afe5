//! The orders of a field's copies: changes of the unknowns that leave the theory as it is.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::model::fields::{Field, Model};
use crate::model::rational::Rational;
use crate::poly::Poly;
use crate::poly::linear::Echelon;

/// Exchanges of two copies, from which every order follows.
#[derive(Clone, Debug, Default)]
pub struct Orders {
    pub swaps: Vec<Swap>,
}

/// Pairs of unknowns that change places.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Swap(Vec<(usize, usize)>);

/// How a search through the orders ended.
pub enum Reordering<T> {
    Found(Vec<T>),
    /// None of this many would do, and there is no other.
    NoneOf(usize),
    GaveUp,
}

impl Swap {
    pub fn apply(&self, poly: &Poly) -> Poly {
        poly.renumbered(&|var| {
            let index = var.index();
            let pair = self.0.iter().find(|(a, b)| *a == index || *b == index);
            pair.map_or(index, |(a, b)| a + b - index)
        })
    }

    pub fn changes<T: PartialEq>(&self, values: &[T]) -> bool {
        self.0.iter().any(|&(a, b)| values[a] != values[b])
    }

    fn moves(&self, poly: &Poly) -> bool {
        let mut variables =
            poly.terms().flat_map(|term| term.0.powers()).map(|power| power.0.index());
        variables.any(|index| self.0.iter().any(|(a, b)| *a == index || *b == index))
    }

    /// Both at once, unless they send one unknown to two places.
    fn with(mut self, other: &Self) -> Option<Self> {
        for &(a, b) in &other.0 {
            match self.0.iter().find(|(c, d)| [a, b].contains(c) || [a, b].contains(d)) {
                None => self.0.push((a, b)),
                Some(&pair) if pair == (a, b) || pair == (b, a) => {}
                Some(_) => return None,
            }
        }
        Some(self)
    }
}

impl Orders {
    pub fn new(model: &Model) -> Self {
        let theory = Theory::new(model);
        let mut swaps = Vec::new();
        for (position, field) in model.fields.iter().enumerate() {
            let has_unknown =
                |factor| field.charges(factor).iter().any(|charge| charge.constant().is_none());
            if !model.charged().any(|factor| has_unknown(factor) && field.charges(factor).len() > 1)
            {
                continue;
            }
            // The first copy of each kind.
            let mut kinds: Vec<usize> = Vec::new();
            for copy in 0..field.copies {
                match kinds.iter().find_map(|first| theory.swap(position, [*first, copy])) {
                    Some(swap) if swap.0.is_empty() || swaps.contains(&swap) => {}
                    Some(swap) => swaps.push(swap),
                    None => kinds.push(copy),
                }
            }
        }
        Self { swaps }
    }

    /// The order of `values` nearest to the one given that is `wanted`, among the first `limit`.
    pub fn find<T: Clone + Eq + Hash>(
        &self,
        values: &[T],
        limit: usize,
        mut wanted: impl FnMut(&[T]) -> bool,
    ) -> Reordering<T> {
        if wanted(values) {
            return Reordering::Found(values.to_vec());
        }
        let mut seen = IndexSet::<_, FxBuildHasher>::from_iter([values.to_vec()]);
        let mut next = 0;
        while let Some(order) = seen.get_index(next).cloned() {
            for Swap(pairs) in self.swaps.iter().filter(|swap| swap.changes(&order)) {
                let mut changed = order.clone();
                pairs.iter().for_each(|&(a, b)| changed.swap(a, b));
                if seen.contains(&changed) {
                    continue;
                } else if seen.len() == limit {
                    return Reordering::GaveUp;
                } else if wanted(&changed) {
                    return Reordering::Found(changed);
                }
                seen.insert(changed);
            }
            next += 1;
        }
        Reordering::NoneOf(seen.len())
    }
}

/// What a swap must leave alone. The anomalies follow from the charges.
struct Theory<'a> {
    model: &'a Model,
    linear: Echelon,
    /// The other equations, and what must not vanish, each up to a factor.
    others: [FxHashSet<Poly>; 2],
}

impl<'a> Theory<'a> {
    fn new(model: &'a Model) -> Self {
        let equations = model.hypotheses.iter().map(|equation| equation.difference().primitive().1);
        let (linear, others): (Vec<Poly>, Vec<Poly>) =
            equations.partition(|poly| poly.degree() == 1);
        let nonzero = model.nonzero.iter().map(|poly| poly.primitive().1).collect();
        Self {
            model,
            linear: linear.into_iter().collect(),
            others: [others.into_iter().collect(), nonzero],
        }
    }

    /// The exchange of two copies of a field, if that is a symmetry. Where couplings tie them to
    /// the same copies of other fields, as `L[i] e[i] H*` does, those are exchanged too.
    fn swap(&self, field: usize, copies: [usize; 2]) -> Option<Swap> {
        let mut swap = self.exchange(&self.model.fields[field], copies)?;
        if self.is_kept_by(&swap) {
            return Some(swap);
        }
        let exchanges = self.model.fields.iter().filter_map(|field| self.exchange(field, copies));
        let mut waiting = Vec::from_iter(exchanges);
        let equations =
            Vec::from_iter(self.model.hypotheses.iter().map(|equation| equation.difference()));
        loop {
            let ties = Vec::from_iter(equations.iter().filter(|poly| swap.moves(poly)));
            let Some(tied) =
                waiting.iter().position(|other| ties.iter().any(|poly| other.moves(poly)))
            else {
                swap.0.sort_unstable();
                return self.is_kept_by(&swap).then_some(swap);
            };
            swap = swap.with(&waiting.swap_remove(tied))?;
        }
    }

    /// The swap that exchanges two copies, if their charges differ only in bare unknowns.
    fn exchange(&self, field: &Field, [first, second]: [usize; 2]) -> Option<Swap> {
        let bare = |charge: &Rational| {
            let var = charge.numerator().variables().pop_first()?;
            (*charge == Poly::from(var).into()).then_some(var.index())
        };
        let mut swap = (second < field.copies).then_some(Swap(Vec::new()))?;
        for factor in self.model.charged() {
            let (a, b) = (field.charge(factor, first), field.charge(factor, second));
            if a != b {
                swap = swap.with(&Swap(vec![(bare(a)?, bare(b)?)]))?;
            }
        }
        Some(swap)
    }

    fn is_kept_by(&self, swap: &Swap) -> bool {
        let keeps_row =
            |row: &Poly| !swap.moves(row) || self.linear.reduce(&swap.apply(row)).is_zero();
        let keeps_set = |set: &FxHashSet<Poly>| {
            set.iter()
                .all(|poly| !swap.moves(poly) || set.contains(&swap.apply(poly).primitive().1))
        };
        self.linear.rows().iter().all(keeps_row)
            && self.others.iter().all(keeps_set)
            && self.model.fields.iter().all(|field| self.keeps_copies(field, swap))
    }

    /// Whether the swap at most reorders the copies of a field.
    fn keeps_copies(&self, field: &Field, swap: &Swap) -> bool {
        let charges = |copy| self.model.charged().map(move |factor| field.charge(factor, copy));
        let moved = (0..field.copies)
            .filter(|copy| charges(*copy).any(|charge| swap.moves(charge.numerator())));
        let swapped = |charge: &Rational| {
            Rational::new(swap.apply(charge.numerator()), charge.denominator().clone())
        };
        let mut left = Vec::from_iter(moved.clone());
        moved.into_iter().all(|copy| {
            let image = Vec::from_iter(charges(copy).map(swapped));
            let partner = left.iter().position(|other| charges(*other).eq(&image));
            partner.map(|at| left.swap_remove(at)).is_some()
        })
    }
}
