//! The fermions that scalars with a vev leave massless.
//!
//! Multiplets are taken left-handed, and fall into sectors that the unbroken group lets mix. The
//! count is what the mass matrix of each sector lacks of the rank that this group would allow.

use indexmap::IndexMap;
use smallvec::{SmallVec, smallvec};

use super::Massless;
use super::letter::{Letter, total};
use super::matching::{Kernel, kernel};
use super::status::ChargeJudge;
use crate::job::Error;
use crate::model::fields::{FactorKind, Field, Model, Spin};
use crate::model::rational::Rational;

/// Of the masses to try: the pairs of multiplets in each sector, times the scalars for each.
const MAX_TRIALS: usize = 1_000_000;

/// The mass matrix of a model, with the charges under one U(1) perhaps left open.
#[derive(Clone, Debug, Default)]
pub(in crate::model) struct Masses {
    /// The field and the copy of each multiplet that the unbroken group lets pair up.
    pub fermions: Vec<(usize, usize)>,
    /// The same for the scalars with a vev.
    pub scalars: Vec<(usize, usize)>,
    sectors: Vec<Sector>,
    is_searched_unbroken: bool,
}

/// Two of [`Masses::fermions`] get a mass if their charges under the searched U(1), times these
/// signs, add up to that of the scalar, or to 0 if there is none.
#[derive(Clone, Copy, Debug)]
pub(in crate::model) struct Link {
    pub fermions: [usize; 2],
    pub signs: [i64; 2],
    pub scalar: Option<usize>,
}

/// The multiplets of one representation of the unbroken group, then those of its conjugate.
#[derive(Clone, Debug)]
struct Sector {
    /// The position of its first multiplet in [`Masses::fermions`].
    start: usize,
    size: usize,
    /// Whether the representation is real. A complex one gives two blocks, whose signs do not
    /// matter, and a pseudo-real one an antisymmetric matrix.
    is_symmetric: bool,
    /// How many stay massless with any scalars, if the searched U(1) is broken.
    chiral: usize,
    /// A bare mass for each pair that the rest of the unbroken group allows.
    pairs: Vec<Link>,
    links: Vec<Link>,
}

impl Link {
    fn holds(&self, fermions: &[i64], scalars: &[i64]) -> bool {
        let charge =
            |leg: usize| i128::from(self.signs[leg]) * i128::from(fermions[self.fermions[leg]]);
        charge(0) + charge(1) == self.scalar.map_or(0, |scalar| scalars[scalar].into())
    }
}

/// Each copy of some fields, with the fermions left-handed.
fn multiplets(model: &Model, is_wanted: impl Fn(&Field) -> bool) -> Vec<Letter> {
    let fields = model.fields.iter().enumerate().filter(|(_, field)| is_wanted(field));
    let letters = fields.map(|(at, field)| Letter::new(model, at, field.spin == Spin::RightHanded));
    letters.flat_map(|letter| letter.each_copy(model)).collect()
}

fn place(letter: &Letter) -> (usize, usize) {
    (letter.field.into(), letter.copy.unwrap_or(0).into())
}

/// The simple factors, and the U(1)s under which every scalar with a vev is neutral.
fn is_unbroken(model: &Model, factor: usize) -> bool {
    let with_vev = model.fields.iter().filter(|field| field.has_vev);
    let is_neutral = with_vev.flat_map(|field| field.charges(factor)).all(Rational::is_zero);
    is_neutral && !matches!(model.factors[factor].kind, FactorKind::Cyclic(_))
}

impl Masses {
    /// Settles every factor but the `searched` U(1), whose charges come later.
    pub fn new(model: &Model, searched: Option<usize>) -> Result<Self, Error> {
        Self::simplifying(model, searched, &Rational::clone)
    }

    /// The same, where a sum of charges is neutral if it is 0 once it is `simplified`.
    fn simplifying(
        model: &Model,
        searched: Option<usize>,
        simplified: &dyn Fn(&Rational) -> Rational,
    ) -> Result<Self, Error> {
        let settled = model.charged().filter(|factor| Some(*factor) != searched);
        let (kept, broken): (Vec<_>, Vec<_>) =
            settled.partition(|factor| is_unbroken(model, *factor));
        let charge = |letters: &[Letter], factor| {
            simplified(&total(
                model,
                factor,
                letters.iter().map(|letter| letter.charge(model, factor)),
            ))
        };
        let species = |letter: Letter| {
            let labels = Vec::from_iter(letter.representations(model).map(|value| value.labels));
            (labels, Vec::from_iter(kept.iter().map(|factor| charge(&[letter], *factor))))
        };
        let mut alike: IndexMap<_, Vec<Letter>> = IndexMap::new();
        for letter in multiplets(model, |field| field.spin != Spin::Scalar) {
            alike.entry(species(letter)).or_default().push(letter);
        }
        let scalars = multiplets(model, |field| field.has_vev);
        let mut masses = Self { scalars: scalars.iter().map(place).collect(), ..Self::default() };
        masses.is_searched_unbroken = searched.is_some_and(|factor| is_unbroken(model, factor));
        let mut trials = 0;
        for (position, letters) in alike.values().enumerate() {
            let members = match alike.get_full(&species(letters[0].conjugate(model))) {
                Some((partner, ..)) if partner == position => letters.clone(),
                Some((partner, _, others)) if partner > position => [&letters[..], others].concat(),
                _ => continue,
            };
            trials += members.len().pow(2) * (2 * scalars.len() + 1) / 2;
            if trials > MAX_TRIALS {
                return Err(Error::Limit(format!(
                    "the mass matrix is past the limit of {MAX_TRIALS} possible masses; give fewer \
                     copies, or fewer scalars with a vev"
                )));
            }
            let is_neutral =
                |letters: &[Letter]| broken.iter().all(|factor| charge(letters, *factor).is_zero());
            let mut sector = Sector::empty(model, masses.fermions.len(), &members, letters.len());
            sector.link(model, &members, letters.len(), &scalars, &is_neutral);
            masses.fermions.extend(members.iter().map(place));
            masses.sectors.push(sector);
        }
        Ok(masses)
    }

    /// Every mass that the settled factors allow.
    pub fn links(&self) -> Vec<Link> {
        self.sectors.iter().flat_map(|sector| sector.links.iter().copied()).collect()
    }

    /// How many multiplets must get a mass for none to count as massless. If the searched U(1) is
    /// unbroken, that depends on its charges, and this is 0.
    pub fn full_rank(&self) -> usize {
        let ranks = self.sectors.iter().map(|sector| sector.size - sector.chiral);
        if self.is_searched_unbroken { 0 } else { ranks.sum() }
    }

    /// For each sector, how many stay massless, and the null space of its mass matrix.
    fn shortfalls(
        &self,
        fermions: &[i64],
        scalars: &[i64],
    ) -> impl Iterator<Item = (usize, Kernel)> {
        self.sectors.iter().map(move |sector| {
            let kernel = |links: &[Link]| {
                sector.kernel(links.iter().filter(|link| link.holds(fermions, scalars)))
            };
            let chiral = if self.is_searched_unbroken {
                kernel(&sector.pairs).dimension
            } else {
                sector.chiral
            };
            let kernel = kernel(&sector.links);
            (kernel.dimension - chiral, kernel)
        })
    }

    /// Whether no multiplet is massless, from the charges of [`Masses::fermions`] and
    /// [`Masses::scalars`] under the searched U(1), as the file lists them and in any one unit.
    pub fn is_massive(&self, fermions: &[i64], scalars: &[i64]) -> bool {
        self.shortfalls(fermions, scalars).all(|(count, _)| count == 0)
    }

    /// The massless multiplets of a model as it stands, with their names.
    pub(super) fn report(model: &Model, judge: &ChargeJudge) -> Result<Massless, Error> {
        let masses = Self::simplifying(model, None, &|charge| judge.simplified(charge))?;
        let (fermions, scalars) = (vec![0; masses.fermions.len()], vec![0; masses.scalars.len()]);
        let (mut count, mut places) = (0, Vec::new());
        for (sector, (short, kernel)) in
            masses.sectors.iter().zip(masses.shortfalls(&fermions, &scalars))
        {
            let members = masses.fermions[sector.start..].iter().zip(kernel.support);
            places.extend(
                members.filter_map(|(place, is_in)| (short > 0 && is_in).then_some(*place)),
            );
            count += short;
        }
        places.sort_unstable();
        let name = |same: &[(usize, usize)]| {
            let letter = Letter::new(model, same[0].0, false);
            match same.len() == letter.copies(model) {
                true => vec![letter.name(model)],
                false => same.iter().map(|(_, copy)| letter.with_copy(*copy).name(model)).collect(),
            }
        };
        let fields = places.chunk_by(|a, b| a.0 == b.0).flat_map(name).collect();
        let unbroken = (0..model.factors.len()).filter(|factor| is_unbroken(model, *factor));
        let unbroken = unbroken.map(|factor| model.factors[factor].name.clone()).collect();
        Ok(Massless { count, fields, unbroken })
    }
}

impl Sector {
    /// With no links yet. The first `alike` members have one representation.
    fn empty(model: &Model, start: usize, members: &[Letter], alike: usize) -> Self {
        let groups = model.factors.iter().filter_map(|factor| factor.group());
        let odd = groups
            .zip(members[0].representations(model))
            .filter(|(group, value)| group.is_pseudoreal(value));
        let size = members.len();
        let (is_symmetric, chiral) = match (alike < size, odd.count() % 2 == 1) {
            (true, _) => (false, alike.abs_diff(size - alike)),
            (false, true) => (false, size % 2),
            (false, false) => (true, 0),
        };
        Self { start, size, is_symmetric, chiral, pairs: Vec::new(), links: Vec::new() }
    }

    /// Adds every mass that the settled factors allow.
    fn link(
        &mut self,
        model: &Model,
        members: &[Letter],
        alike: usize,
        scalars: &[Letter],
        is_neutral: &dyn Fn(&[Letter]) -> bool,
    ) {
        let first =
            |a: usize| if alike < self.size { alike } else { a + usize::from(!self.is_symmetric) };
        for (a, b) in (0..alike).flat_map(|a| (first(a)..members.len()).map(move |b| (a, b))) {
            let (pair, fermions) = ([members[a], members[b]], [self.start + a, self.start + b]);
            let link = |scalar, sign: i64| {
                let signs = pair.map(|letter| if letter.is_conjugate { -sign } else { sign });
                Link { fermions, signs, scalar }
            };
            self.pairs.push(link(None, 1));
            self.links.extend(is_neutral(&pair).then(|| link(None, 1)));
            for (position, scalar) in scalars.iter().enumerate() {
                for (scalar, sign) in [(*scalar, -1), (scalar.conjugate(model), 1)] {
                    let is_term = is_neutral(&[pair[0], pair[1], scalar]);
                    self.links.extend(is_term.then(|| link(Some(position), sign)));
                }
            }
        }
    }

    /// The null space of the matrix that has an entry for each of these links.
    fn kernel<'a>(&self, links: impl Iterator<Item = &'a Link>) -> Kernel {
        let mut entries: SmallVec<[bool; 256]> = smallvec![false; self.size * self.size];
        for [a, b] in links.map(|link| link.fermions.map(|fermion| fermion - self.start)) {
            (entries[a * self.size + b], entries[b * self.size + a]) = (true, true);
        }
        kernel(self.size, self.is_symmetric, &|a, b| entries[a * self.size + b])
    }
}
