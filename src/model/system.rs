//! A model as equations in its unknowns.

use indexmap::IndexMap;

use super::fields::Model;
use super::rational::divided;
use crate::poly::{Poly, Symbols, Var};
use crate::proof::Equation;

/// What a model asks of its unknowns. A solution makes each of `zero` vanish, and none of `nonzero`.
#[derive(Clone, Debug)]
pub struct System {
    /// The named unknowns as they first occur, then those of each `"?"`, by field, U(1) and copy.
    pub symbols: Symbols,
    /// One for each of `symbols`, in that order.
    pub unknowns: Vec<Unknown>,
    /// The anomalies, then the couplings and assumptions, each as `polynomial = 0` with a label.
    /// The coefficients are coprime integers, and no polynomial is 0. What can never hold, such as
    /// an odd number of doublets, is the constant 1 or −1.
    pub zero: Vec<Equation>,
    /// None is a constant.
    pub nonzero: Vec<Poly>,
    /// Each list has two or more unknowns of one `"?"`, whose copies agree under every other U(1).
    /// Any permutation of one list takes solutions to solutions.
    pub interchangeable: Vec<Vec<Var>>,
}

#[derive(Clone, Debug)]
pub struct Unknown {
    pub origin: Origin,
    /// The names of the U(1)s under which some charge has it. There are none if only an assumption
    /// has it.
    pub under: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The file names it.
    Named,
    /// It is the charge, as the file lists the field, of this copy (from 0) of a fermion or a scalar
    /// with `"?"`. No other charge and no assumption has it.
    Open { field: String, copy: usize },
}

impl Model {
    pub(crate) fn system(&self) -> System {
        let sums = self.sums();
        let anomalies =
            sums.iter().map(|sum| (sum.label(self), sum.value(self).numerator().clone()));
        let hypotheses = self.hypotheses.iter().map(|own| (own.label.clone(), own.difference()));
        let zero = anomalies.chain(hypotheses).filter(|(_, poly)| !poly.is_zero());
        let equation = |(label, poly): (String, Poly)| {
            Equation::new(label, divided(&poly, &poly.content()), Poly::default())
        };
        System {
            symbols: self.symbols.clone(),
            unknowns: self.unknowns.clone(),
            zero: zero.map(equation).collect(),
            nonzero: self.nonzero.clone(),
            interchangeable: self.interchangeable(),
        }
    }

    fn interchangeable(&self) -> Vec<Vec<Var>> {
        let mut classes: IndexMap<_, Vec<Var>> = IndexMap::new();
        for (index, Unknown { origin, under }) in self.unknowns.iter().enumerate() {
            let Origin::Open { field: name, copy } = origin else { continue };
            let field =
                self.fields.iter().find(|field| field.name == *name).expect("it was listed");
            let others = self.abelian().filter(|factor| self.factors[*factor].name != under[0]);
            let charges: Vec<_> = others.map(|factor| field.charge(factor, *copy)).collect();
            classes.entry((name, under, charges)).or_default().push(Var::new(index));
        }
        classes.into_values().filter(|class| class.len() > 1).collect()
    }
}
