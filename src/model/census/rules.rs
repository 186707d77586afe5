//! Which changes of the unknowns map couplings and assumptions to themselves.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::job::Error;
use crate::poly::Poly;
use crate::poly::linear::Echelon;

/// The looks at a condition that the search for joint moves may take.
const MAX_LOOKS: usize = 20_000_000;
/// The looks that it costs to test one.
const LOOKS_PER_TEST: usize = 20;

/// For each class, the one whose values it gets.
pub type Move = SmallVec<[u8; 32]>;

/// Couplings and assumptions, ready to say whether they imply their own images.
pub struct Rules {
    /// Each polynomial, whether it must vanish, and its variables.
    all: Vec<(Poly, bool, Vec<usize>)>,
    linear: Echelon,
    normal_forms: FxHashSet<(Poly, bool)>,
}

impl Rules {
    pub fn new(zero: &[Poly], nonzero: &[Poly]) -> Self {
        let linear = zero.iter().filter(|poly| poly.degree() == 1).cloned().collect();
        let mut rules = Self { all: Vec::new(), linear, normal_forms: FxHashSet::default() };
        let zero = zero.iter().map(|poly| (poly, true));
        for (poly, vanishes) in zero.chain(nonzero.iter().map(|poly| (poly, false))) {
            let variables = poly.variables().iter().map(|var| var.index()).collect();
            rules.normal_forms.insert((rules.normal_form(poly), vanishes));
            rules.all.push((poly.clone(), vanishes, variables));
        }
        rules
    }

    fn normal_form(&self, poly: &Poly) -> Poly {
        if poly.degree() == 1 { self.linear.reduce(poly).primitive().1 } else { poly.primitive().1 }
    }

    fn imply(&self, image: &Poly, vanishes: bool) -> bool {
        self.normal_forms.contains(&(self.normal_form(image), vanishes))
    }

    /// Whether they hold after this change of each, which leaves alone those without `variables`.
    pub fn allow(&self, variables: &[usize], change: &dyn Fn(&Poly) -> Poly) -> bool {
        let mut changed =
            self.all.iter().filter(|rule| rule.2.iter().any(|v| variables.contains(v)));
        changed.all(|(poly, vanishes, _)| self.imply(&change(poly), *vanishes))
    }

    pub fn allow_swap(&self, a: usize, b: usize) -> bool {
        let swapped = |at| if at == a || at == b { a + b - at } else { at };
        self.allow(&[a, b], &|poly| poly.renumbered(&|var| swapped(var.index())))
    }
}

/// Finds joint moves by backtracking.
pub struct MoveSearch<'a> {
    rules: &'a Rules,
    classes: &'a [Vec<usize>],
    /// For each class, those of its kind and size.
    alike: Vec<Vec<usize>>,
    /// The class of each unknown, and its place there.
    homes: Vec<(usize, usize)>,
    /// Where each class goes, as far as that is chosen.
    images: Vec<Option<usize>>,
    looks: usize,
}

impl<'a> MoveSearch<'a> {
    pub fn new(rules: &'a Rules, classes: &'a [Vec<usize>], alike: Vec<Vec<usize>>) -> Self {
        let mut homes = vec![(0, 0); classes.iter().map(Vec::len).sum()];
        for (class, members) in classes.iter().enumerate() {
            members.iter().enumerate().for_each(|(place, &at)| homes[at] = (class, place));
        }
        Self { rules, classes, alike, homes, images: Vec::new(), looks: 0 }
    }

    /// For each class, a move for each class that can take its place while the earlier ones stay.
    pub fn all(mut self) -> Result<Vec<Vec<Move>>, Error> {
        let mut moves = vec![Vec::new(); self.classes.len()];
        for (class, moves) in moves.iter_mut().enumerate() {
            for image in self.alike[class].clone().into_iter().filter(|&image| image > class) {
                let stays =
                    |other: usize| (other < class || self.alike[other].len() == 1).then_some(other);
                self.images = (0..self.classes.len()).map(stays).collect();
                if self.completes(class, image)? {
                    moves.push(self.images.iter().flatten().map(|&image| image as u8).collect());
                }
            }
        }
        Ok(moves)
    }

    /// Whether the choices so far, and this one, extend to a move. If so, `images` holds it.
    fn completes(&mut self, class: usize, image: usize) -> Result<bool, Error> {
        self.looks += self.rules.all.len() + self.classes.len();
        if self.looks > MAX_LOOKS {
            let fix = "use fewer copies, or list those that couplings tell apart as fields";
            return Err(Error::Limit(format!("there are too many ways to exchange copies; {fix}")));
        }
        self.images[class] = Some(image);
        let moved = |at: usize| match self.homes.get(at) {
            Some(&(home, place)) => self.images[home].map(|image| self.classes[image][place]),
            None => Some(at),
        };
        // The next class comes from the condition that is nearest to being tested.
        let mut next = self.images.iter().position(Option::is_none).map(|open| (usize::MAX, open));
        for (poly, vanishes, variables) in &self.rules.all {
            let mut open = variables.iter().filter(|&&at| moved(at).is_none());
            if let Some(&at) = open.next() {
                if variables.iter().any(|&at| moved(at).is_some_and(|image| image != at)) {
                    next = next.min(Some((open.count(), self.homes[at].0)));
                }
            } else if self.classes[class].iter().any(|at| variables.contains(at)) {
                self.looks += LOOKS_PER_TEST;
                let image = poly.renumbered(&|var| moved(var.index()).expect("none is open"));
                if !self.rules.imply(&image, *vanishes) {
                    self.images[class] = None;
                    return Ok(false);
                }
            }
        }
        let Some((_, next)) = next else { return Ok(true) };
        // To stay is tried first, so that a move changes no more than it must.
        let others = self.alike[next].clone().into_iter().filter(|&other| other != next);
        for image in std::iter::once(next).chain(others) {
            if !self.images.contains(&Some(image)) && self.completes(next, image)? {
                return Ok(true);
            }
        }
        self.images[class] = None;
        Ok(false)
    }
}
