//! Whether the couplings that a model lists can exist. The gauged U(1)s are not looked at here,
//! since a coupling is a condition on them.

use num_traits::Zero;

use super::count::Counter;
use super::letter::{Letter, total};
use crate::job::{Error, Meter, unwatched};
use crate::model::coupling::{Copies, Coupling, Leg};
use crate::model::fields::{Model, Spin};
use crate::model::group::StepsLeft;

/// The steps for one coupling, and for all. One that would take more is taken on trust.
const STEPS_FOR_ONE: u64 = 500_000;
const STEPS_FOR_ALL: u64 = 5_000_000;
/// A fix is looked for among so many fields at most.
const LEGS_TO_MEND: usize = 8;

enum Flaw {
    /// The position of a simple factor.
    NoSinglet(usize),
    /// The numbers of left-handed and right-handed fermions.
    Lorentz(usize, usize),
    Symmetry,
}

struct Inspector<'a> {
    model: &'a Model,
    /// For a term of the Lagrangian, and for one of a superpotential.
    counters: [Counter<'a>; 2],
    allowance: StepsLeft<'a>,
}

impl<'a> Inspector<'a> {
    fn new(model: &'a Model, meter: &'a Meter) -> Self {
        let counters =
            [false, true].map(|is_superpotential| Counter::new(model, is_superpotential));
        Self { model, counters, allowance: StepsLeft { steps: STEPS_FOR_ONE, meter } }
    }

    /// Legs with different indices are taken to have different copies, which can only help.
    fn letters(&self, legs: &[Leg]) -> Vec<Letter> {
        let letter = |leg: &Leg| {
            let letter = Letter::new(self.model, leg.field, leg.is_conjugate);
            let first = legs.iter().position(|other| other.copies == leg.copies).unwrap_or(0);
            let is_single = leg.copies != Copies::Every && letter.copies(self.model) > 1;
            if is_single { letter.with_copy(first) } else { letter }
        };
        let mut letters = Vec::from_iter(legs.iter().map(letter));
        letters.sort_unstable();
        letters
    }

    fn flaw(&mut self, legs: &[Leg]) -> Result<Option<Flaw>, Error> {
        let (model, letters) = (self.model, self.letters(legs));
        let simple =
            (0..model.factors.len()).filter(|factor| model.factors[*factor].group().is_some());
        for (position, factor) in simple.enumerate() {
            if self.counters[0].lacks_singlet(&letters, position, &mut self.allowance)? {
                return Ok(Some(Flaw::NoSinglet(factor)));
            }
        }
        let count = |spin| letters.iter().filter(|letter| letter.spin(model) == spin).count();
        let (left, right) = (count(Spin::LeftHanded), count(Spin::RightHanded));
        let has_superfield =
            letters.iter().any(|letter| letter.field(model).spin == Spin::Superfield);
        // Superfields may also be listed as fermions.
        let readings =
            [!has_superfield && left % 2 == 0 && right % 2 == 0, left.max(right) == legs.len()];
        let mut flaw = Flaw::Lorentz(left, right);
        for (counter, _) in self.counters.iter_mut().zip(readings).filter(|pair| pair.1) {
            if !counter.count(&letters, &mut self.allowance)?.is_zero() {
                return Ok(None);
            }
            flaw = Flaw::Symmetry;
        }
        Ok(Some(flaw))
    }

    /// The coupling with one or two stars changed, if it then exists. No known charge may forbid
    /// one that is required.
    fn mended(&mut self, coupling: &Coupling, is_required: bool) -> Option<String> {
        let (model, count) = (self.model, coupling.legs.len());
        let flips = (1_u32..1 << count.min(LEGS_TO_MEND)).filter(|flips| flips.count_ones() <= 2);
        let mut best = None;
        for flips in flips.take_while(|_| count <= LEGS_TO_MEND) {
            let mut trial = coupling.clone();
            for (position, leg) in trial.legs.iter_mut().enumerate() {
                leg.is_conjugate ^= flips >> position & 1 == 1;
            }
            let stars = trial.legs.iter().filter(|leg| leg.is_conjugate).count();
            let is_right = |leg: &&Leg| {
                Letter::new(model, leg.field, leg.is_conjugate).spin(model) == Spin::RightHanded
            };
            let rank = (flips.count_ones(), stars, trial.legs.iter().filter(is_right).count());
            if best.as_ref().is_none_or(|(best, _)| rank <= *best)
                && model
                    .charged()
                    .all(|factor| !is_required || trial.charged_choice(model, factor).is_none())
                && matches!(self.flaw(&trial.legs), Ok(None))
            {
                best = Some((rank, trial.spelled(model, &[], &[])));
            }
        }
        best.map(|(_, text)| text)
    }

    fn complaint(&mut self, coupling: &Coupling, is_required: bool) -> Option<String> {
        let model = self.model;
        let fields = || coupling.legs.iter().map(|leg| &model.fields[leg.field]);
        let cause = match self.flaw(&coupling.legs).ok()?? {
            Flaw::NoSinglet(factor) => {
                let (name, group) =
                    (&model.factors[factor].name, model.factors[factor].group_name());
                let doubt = fields().find_map(|field| super::remarks::doubt(model, field, factor));
                let doubt = doubt.map(|doubt| format!(" ({doubt})")).unwrap_or_default();
                format!("is no invariant of {group}_{name}: its fields have no singlet{doubt}")
            }
            Flaw::Lorentz(..) if fields().any(|field| field.spin == Spin::Superfield) => {
                "is no term of a superpotential, which has only superfields and no conjugate".into()
            }
            Flaw::Lorentz(left, right) => format!(
                "is no Lorentz invariant: it has {left} left-handed and {right} right-handed \
                 fermions, and each kind must pair up"
            ),
            Flaw::Symmetry => "vanishes by the symmetry of its repeated fields".into(),
        };
        let fix = match self.mended(coupling, is_required) {
            Some(mended) => format!("; did you mean `{mended}`?"),
            None if cause.starts_with("vanishes") => {
                "; it needs more copies, or different ones".into()
            }
            None => String::new(),
        };
        Some(cause + &fix)
    }
}

impl Coupling {
    /// A choice of copies that has a known charge other than 0 under this factor, with that charge.
    /// If any choice has one, so has the first or one that differs from it in one slot.
    fn charged_choice(&self, model: &Model, factor: usize) -> Option<(String, String)> {
        let slots = self.slots(model);
        let first = Vec::from_iter(slots.iter().map(|slot| slot.copies[0]));
        let share = |slot: usize, copy| self.share(model, &slots[slot], copy, factor);
        let base = total(model, factor, (0..slots.len()).map(|slot| share(slot, first[slot])));
        let mut changes = (0..slots.len())
            .flat_map(|slot| slots[slot].copies.iter().map(move |copy| (slot, *copy)));
        changes.find_map(|(slot, copy)| {
            let parts = [base.clone(), -&share(slot, first[slot]), share(slot, copy)];
            let charge =
                total(model, factor, parts).constant().filter(|charge| !charge.is_zero())?;
            let mut choice = first.clone();
            choice[slot] = copy;
            Some((self.spelled(model, &slots, &choice), charge.to_string()))
        })
    }
}

impl Model {
    /// A warning for each required or forbidden term that cannot exist, and for each coupling that
    /// breaks a global symmetry.
    pub(in crate::model) fn coupling_warnings(&self) -> Vec<String> {
        let meter = Meter::new(&unwatched, "", None);
        let (mut inspector, mut steps) = (Inspector::new(self, &meter), STEPS_FOR_ALL);
        let mut warnings = Vec::new();
        let required = self.couplings.iter().map(|coupling| (coupling, true));
        for (coupling, is_required) in
            required.chain(self.forbidden.iter().map(|term| (term, false)))
        {
            let granted = steps.min(STEPS_FOR_ONE);
            inspector.allowance.steps = granted;
            let flaw = inspector.complaint(coupling, is_required);
            steps -= granted - inspector.allowance.steps;
            let broken = |factor: usize| {
                let (choice, charge) = coupling.charged_choice(self, factor)?;
                Some(format!(
                    "breaks the global {}: `{choice}` has charge {charge}",
                    self.factors[factor].name
                ))
            };
            let mut globals =
                self.charged().filter(|factor| is_required && self.factors[*factor].is_global);
            let noun = if is_required { "coupling" } else { "forbidden term" };
            let complaint = flaw.or_else(|| globals.find_map(broken));
            warnings.extend(
                complaint.map(|complaint| format!("the {noun} `{}` {complaint}", coupling.text)),
            );
        }
        warnings
    }
}
