//! The fermions that scalars with a vev leave massless.
//!
//! Multiplets are taken left-handed, and fall into sectors that the unbroken group lets mix. The
//! count is what the mass matrix of each sector lacks of the rank that this group would allow.

use indexmap::IndexMap;
use smallvec::{SmallVec, smallvec};

use super::letter::{Letter, total};
use super::matching::{Kernel, kernel};
use crate::job::Error;
use crate::model::fields::{Model, Spin};
use crate::model::rational::Rational;

/// Of the multiplets that could pair up, and of the masses to try for them.
const MAX_MULTIPLETS: usize = 1_000;
const MAX_TRIALS: usize = 5_000_000;

/// The mass matrix of a model, with the charges under one U(1) perhaps left open.
#[derive(Clone, Debug, Default)]
pub(in crate::model) struct Masses {
    /// The field and the copy of each multiplet that the unbroken group lets pair up.
    pub fermions: Vec<(usize, usize)>,
    /// The same for the scalars with a vev.
    pub scalars: Vec<(usize, usize)>,
    /// The simple factors, and the U(1)s under which all those scalars are neutral.
    pub unbroken: Vec<usize>,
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
    /// Each pair that the unbroken group allows, if the searched U(1) is not.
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

impl Sector {
    /// The null space of the matrix that has an entry for each of these links.
    fn kernel<'a>(&self, links: impl Iterator<Item = &'a Link>) -> Kernel {
        let mut entries: SmallVec<[bool; 256]> = smallvec![false; self.size * self.size];
        for [a, b] in links.map(|link| link.fermions.map(|fermion| fermion - self.start)) {
            (entries[a * self.size + b], entries[b * self.size + a]) = (true, true);
        }
        kernel(self.size, self.is_symmetric, &|a, b| entries[a * self.size + b])
    }
}

fn too_many() -> Error {
    Error::Limit(format!(
        "the mass matrix is past the limit of {MAX_MULTIPLETS} multiplets that could pair up, or of \
         {MAX_TRIALS} possible masses; give fewer copies, or leave out `vev`"
    ))
}

impl Masses {
    /// Settles every factor but the `searched` U(1), whose charges come later.
    pub fn new(model: &Model, searched: Option<usize>) -> Result<Self, Error> {
        Self::simplifying(model, searched, &Rational::clone)
    }

    /// The same, where a sum of charges is neutral if it is so once they are `simplified`.
    pub(super) fn simplifying(
        model: &Model,
        searched: Option<usize>,
        simplified: &dyn Fn(&Rational) -> Rational,
    ) -> Result<Self, Error> {
        let copies = |(position, count)| (0..count).map(move |copy| (position, copy));
        let fields = || model.fields.iter().enumerate();
        let with_vev = || fields().filter(|(_, field)| field.has_vev);
        let scalars = with_vev().map(|(position, field)| (position, field.copies)).flat_map(copies);
        let is_unbroken = |factor: &usize| {
            let is_neutral =
                with_vev().all(|(_, field)| field.charges(*factor).iter().all(Rational::is_zero));
            is_neutral && model.u1s().any(|u1| u1 == *factor)
                || model.factors[*factor].group().is_some()
        };
        let unbroken = Vec::from_iter((0..model.factors.len()).filter(is_unbroken));
        let is_searched_unbroken = searched.is_some_and(|factor| unbroken.contains(&factor));
        let mut masses =
            Self { scalars: scalars.collect(), unbroken, is_searched_unbroken, ..Self::default() };

        let (kept, broken): (Vec<_>, Vec<_>) =
            (model.charged().filter(|factor| Some(*factor) != searched))
                .partition(|factor| masses.unbroken.contains(factor));
        let charges = |letter: Letter, factors: &[usize]| {
            Vec::from_iter(factors.iter().map(|factor| simplified(&letter.charge(model, *factor))))
        };
        let species = |letter: Letter| {
            (
                Vec::from_iter(letter.representations(model).map(|value| value.labels)),
                charges(letter, &kept),
            )
        };
        let mut alike: IndexMap<_, Vec<Letter>> = IndexMap::new();
        for (position, field) in fields().filter(|(_, field)| field.spin != Spin::Scalar) {
            for letter in Letter::new(model, position, field.spin == Spin::RightHanded).split(model)
            {
                let each = (0..letter.copies(model))
                    .map(|copy| Letter { copy: letter.copy.or(Some(copy as u16)), ..letter });
                alike.entry(species(letter)).or_default().extend(each);
            }
        }
        // What the two fermions must add up to, and the sign that they then take.
        let mut targets: IndexMap<Vec<Rational>, Vec<(Option<usize>, i64)>> = IndexMap::new();
        targets.insert(vec![Rational::default(); broken.len()], vec![(None, 1)]);
        for (position, (field, copy)) in masses.scalars.iter().enumerate() {
            for (is_conjugate, sign) in [(true, 1), (false, -1)] {
                let letter = Letter::new(model, *field, !is_conjugate).with_copy(*copy);
                let sums = broken.iter().zip(charges(letter, &broken));
                let sums = sums.map(|(factor, charge)| total(model, *factor, [charge].into_iter()));
                targets.entry(sums.collect()).or_default().push((Some(position), sign));
            }
        }
        let mut trials = 0;
        for (position, letters) in alike.values().enumerate() {
            let partner = alike.get_full(&species(letters[0].conjugate(model)));
            let Some((partner, _, partners)) = partner.filter(|found| found.0 >= position) else {
                continue;
            };
            let members = if partner == position {
                letters.clone()
            } else {
                [&letters[..], partners].concat()
            };
            let mut sector = Sector::empty(model, masses.fermions.len(), &members, letters.len());
            trials += members.len().pow(2) / 2 * (1 + 2 * masses.scalars.len());
            if sector.start + sector.size > MAX_MULTIPLETS || trials > MAX_TRIALS {
                return Err(too_many());
            }
            let place = |letter: &Letter| (letter.field.into(), letter.copy.unwrap_or(0).into());
            masses.fermions.extend(members.iter().map(place));
            let charges = Vec::from_iter(members.iter().map(|letter| charges(*letter, &broken)));
            for a in 0..letters.len() {
                let first = if partner == position {
                    a + usize::from(!sector.is_symmetric)
                } else {
                    letters.len()
                };
                for b in first..members.len() {
                    let link = |&(scalar, sign): &(Option<usize>, i64)| Link {
                        fermions: [a, b].map(|member| sector.start + member),
                        signs: [a, b]
                            .map(|member| if members[member].is_conjugate { -sign } else { sign }),
                        scalar,
                    };
                    let sum = |(at, factor): (usize, &usize)| {
                        total(
                            model,
                            *factor,
                            [a, b].into_iter().map(|member| charges[member][at].clone()),
                        )
                    };
                    let sums = Vec::from_iter(broken.iter().enumerate().map(sum));
                    sector.links.extend(targets.get(&sums).into_iter().flatten().map(link));
                    sector.pairs.extend(is_searched_unbroken.then(|| link(&(None, 1))));
                }
            }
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

    /// The number of massless multiplets, from the charges of [`Masses::fermions`] and
    /// [`Masses::scalars`] under the searched U(1), as the file lists them and in any one unit.
    pub fn massless(&self, fermions: &[i64], scalars: &[i64]) -> usize {
        self.shortfalls(fermions, scalars).map(|(count, _)| count).sum()
    }

    /// Whether that number is 0.
    pub fn is_massive(&self, fermions: &[i64], scalars: &[i64]) -> bool {
        self.shortfalls(fermions, scalars).all(|(count, _)| count == 0)
    }

    /// With no U(1) searched: that number, and the multiplets of which they are mixtures.
    pub(super) fn named(&self, model: &Model) -> (usize, Vec<String>) {
        let (fermions, scalars) = (vec![0; self.fermions.len()], vec![0; self.scalars.len()]);
        let mut names = Vec::new();
        for (sector, (count, kernel)) in
            self.sectors.iter().zip(self.shortfalls(&fermions, &scalars))
        {
            let members = self.fermions[sector.start..].iter().zip(kernel.support);
            names.extend(members.filter(|(_, is_in)| count > 0 && *is_in).map(|(place, _)| *place));
        }
        names.sort_unstable();
        let name = |same: &[(usize, usize)]| {
            let letter = Letter::new(model, same[0].0, false);
            match same.len() == letter.copies(model) {
                true => vec![letter.name(model)],
                false => same.iter().map(|(_, copy)| letter.with_copy(*copy).name(model)).collect(),
            }
        };
        (
            self.massless(&fermions, &scalars),
            names.chunk_by(|a, b| a.0 == b.0).flat_map(name).collect(),
        )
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
}
