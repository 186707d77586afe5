//! The structured proofs, each of a size linear in n. This code only proposes: the checker decides.

use super::check::Check;
use crate::family::{Family, Parameters, Part, indexed};
use crate::job::Error;
use crate::poly::{Monomial, Poly, Var};
use crate::proof::{Chain, Equation, Fact, Rule, Statement, Step};

/// Hands the steps of the proof to `sink`, in order, until it fails.
pub fn propose(
    family: Family,
    check: Check,
    statement: &Statement,
    sink: &mut dyn FnMut(Step) -> Result<(), Error>,
) -> Result<(), Error> {
    let defined = statement.symbols.names().skip(statement.free);
    let initials: Vec<u8> = defined.map(|name| name.as_bytes()[0]).collect();
    let (names, mut chain) = (ByName { family, statement, initials: &initials }, Chain::new(sink));
    let mut unfold_goals = |initials| {
        for goal in &statement.goals {
            chain.step(&goal.label, goal.difference(), None, &|var| names.rule(var, initials))?;
        }
        Ok(())
    };
    match check {
        Check::Homogeneous => names.homogeneous(&mut chain),
        Check::Cubic => names.cubic(&mut chain),
        Check::Inversion => names.inversion(&mut chain),
        // These hold whatever S± are, so S± stay folded. The quartics of eq. (17) have no S±.
        Check::Charges | Check::Linear | Check::Ratios if family.n() != 6 => unfold_goals("xyz"),
        _ => unfold_goals("xyzS"),
    }
}

/// Finds the parts of a statement by their names.
#[derive(Clone, Copy)]
struct ByName<'a> {
    family: Family,
    statement: &'a Statement,
    /// The first letter of each defined name.
    initials: &'a [u8],
}

impl<'a> ByName<'a> {
    fn var(self, name: &str) -> Var {
        self.statement.symbols.get(name).expect("the statement has this name")
    }

    fn named(self, part: Part) -> Poly {
        self.var(&part.name()).into()
    }

    fn definition(self, var: Var) -> Option<Rule<'a>> {
        let position = var.index().checked_sub(self.statement.free)?;
        Some((Fact::Definition(position), &self.statement.definitions[position].value))
    }

    fn defined(self, part: Part) -> Rule<'a> {
        self.definition(self.var(&part.name())).expect("the statement defines this name")
    }

    /// The definition of `var`, if its name starts with one of the `initials`.
    fn rule(self, var: Var, initials: &str) -> Option<Rule<'a>> {
        let initial = self.initials[var.index().checked_sub(self.statement.free)?];
        if initials.bytes().any(|wanted| wanted == initial) { self.definition(var) } else { None }
    }

    fn hypothesis(self, degree: u32) -> Option<Fact> {
        let mut hypotheses = self.statement.hypotheses.iter();
        hypotheses.position(|hypothesis| hypothesis.left.degree() == degree).map(Fact::Hypothesis)
    }

    /// S± scale by t³, and then each charge by t⁴.
    fn homogeneous(self, chain: &mut Chain) -> Result<(), Error> {
        let mut scalings = Vec::new();
        for part in [Part::SPlus, Part::SMinus] {
            let scaled = self.var(&format!("t{}", part.name()));
            let value = Poly::from(self.var("t")).pow(3) * self.named(part);
            let (label, claim) = (format!("scaling {}", part.name()), Poly::from(scaled) - &value);
            let fact = chain.step(label, claim, None, &|var| self.definition(var))?;
            scalings.push((scaled, fact, value));
        }
        let rule = |var| match scalings.iter().find(|scaling| scaling.0 == var) {
            Some((_, fact, value)) => Some((*fact, value)),
            None => self.rule(var, "tz"),
        };
        for goal in &self.statement.goals {
            chain.step(&goal.label, goal.difference(), None, &rule)?;
        }
        Ok(())
    }

    /// Σ(S₊x + S₋y)³ = 3S₊²S₋ Σx²y + 3S₊S₋² Σxy², and those two sums are −S₋ and S₊.
    fn cubic(self, chain: &mut Chain) -> Result<(), Error> {
        // A step for each cube keeps the large sum short.
        let mut uses: Vec<(Fact, Poly)> = Vec::new();
        for i in 1..=self.family.n() {
            let cube = self.named(Part::Charge(i)).pow(3);
            let fact = chain.rewrite(indexed("cube ", i), cube, &|var| self.rule(var, "z"))?;
            uses.push((fact, 1.into()));
        }
        let (sp, sm) = (self.named(Part::SPlus), self.named(Part::SMinus));
        uses.push((self.defined(Part::SPlus).0, -3 * &sp * sm.pow(2)));
        uses.push((self.defined(Part::SMinus).0, 3 * sp.pow(2) * &sm));
        let goal = &self.statement.goals[0];
        chain.push(Step::new(&goal.label, goal.difference(), uses)).map(drop)
    }

    /// At the inverse the two sets are bX and aY, and q = σX − Y with σ = 1 for even n and −1 for
    /// odd n. Cubing gives 3(aS₋ + σbS₊) = a²b²Σq³ = 0, and z + aS₋q = σX(aS₋ + σbS₊).
    fn inversion(self, chain: &mut Chain) -> Result<(), Error> {
        let (family, a, b) = (self.family, self.named(Part::A), self.named(Part::B));
        let sigma = family.by_parity(1, -1);
        let values = |part: fn(usize) -> Part, count| {
            (1..=count).map(|i| self.defined(part(i)).1.clone()).collect()
        };
        let (k, l) = (values(Part::K, family.k_count()), values(Part::L, family.m()));
        let [plus, minus] = family.sets(&Parameters { k, l });
        let [over_a, over_b] = ["a", "b"].map(|name| Monomial::from(self.var(name)));
        let sigma_x: Vec<Poly> = plus.iter().map(|x| x.quotient_by(&over_b) * sigma).collect();
        let spans = sigma_x.iter().zip(&minus).map(|(x, y)| x - y.quotient_by(&over_a));
        let spans = self.spans(chain, spans)?;
        let span = |var: Var| spans.get(var.index()).map(|(fact, value)| (*fact, value));

        let squares = (&a * &b).pow(2);
        let mut uses: Vec<(Fact, Poly)> = Vec::new();
        for i in 1..=family.n() {
            let cube = Poly::from(Var::new(i - 1)).pow(3);
            uses.push((chain.rewrite(indexed("cube ", i), cube, &span)?, -&squares));
        }
        uses.extend(self.hypothesis(3).map(|cubic| (cubic, squares)));
        let mut claim = Poly::default();
        for (part, factor) in [(Part::SPlus, sigma * b), (Part::SMinus, a)] {
            let sum = chain.rewrite(part.name(), self.named(part), &|var| self.rule(var, "klS"))?;
            uses.push((sum, 3 * &factor));
            claim += factor * self.named(part);
        }
        let balance =
            chain.push(Step { multiplier: 3.into(), ..Step::new("balance", claim, uses) })?;

        // After the charges comes the ratio S₋/S₊, which is the balance itself.
        let (recovered, printed) = self.statement.goals.split_at(family.n() + 1);
        let rule = |var| span(var).or_else(|| self.rule(var, "klz"));
        for (goal, cofactor) in recovered.iter().zip(sigma_x.into_iter().chain([1.into()])) {
            chain.step(&goal.label, goal.difference(), Some((balance, cofactor)), &rule)?;
        }
        let (k, l) = printed.split_at(family.k_count());
        self.printed_line(chain, k)?;
        self.printed_line(chain, l)
    }

    /// Proves that each qᵢ is its value, and returns those facts with the values.
    fn spans(
        self,
        chain: &mut Chain,
        values: impl Iterator<Item = Poly>,
    ) -> Result<Vec<(Fact, Poly)>, Error> {
        let mut last: Option<(Fact, Poly)> = None;
        let spans = values.enumerate().map(|(i, value)| {
            let claim = Poly::from(Var::new(i)) - &value;
            // The running sums telescope, so most follow from the one before. The few at the ends
            // of each half are unfolded to the q, which leaves a multiple of Σq.
            let is_in_value = |var| value.terms().any(|(monomial, _)| monomial.exponent(var) > 0);
            let (mut uses, mut rest) =
                chain.split(&claim, &|var| self.definition(var).filter(|_| is_in_value(var)));
            if let Some((fact, _)) = last.take().filter(|(_, claim)| *claim == rest) {
                uses.push((fact, 1.into()));
            } else {
                (uses, rest) = chain.split(&claim, &|var| self.definition(var));
                let multiple = rest.leading().map(|term| term.1.clone().into());
                uses.extend(self.hypothesis(1).zip(multiple));
            }
            let fact = chain.push(Step::new(indexed("span ", i + 1), claim.clone(), uses))?;
            last = Some((fact, claim));
            Ok((fact, value))
        });
        spans.collect()
    }

    /// From one parameter to the next, our running sum and the printed one gain the same terms.
    fn printed_line(self, chain: &mut Chain, goals: &[Equation]) -> Result<(), Error> {
        let latest = |poly: &Poly| poly.terms().flat_map(|term| term.0.powers()).map(|p| p.0).max();
        let mut last: Option<(Fact, Poly)> = None;
        for goal in goals {
            let claim = goal.difference();
            let ours =
                latest(&goal.left).and_then(|parameter| latest(self.definition(parameter)?.1));
            let sums = [ours, latest(&goal.right)];
            let rule = |var| match sums.contains(&Some(var)) {
                true => self.definition(var),
                false => self.rule(var, "abkl"),
            };
            let (fact, earlier) = last.unzip();
            let mut uses = chain.unfold(&(&claim - earlier.unwrap_or_default()), &rule, None);
            uses.extend(fact.map(|fact| (fact, 1.into())));
            last = Some((chain.push(Step::new(&goal.label, claim.clone(), uses))?, claim));
        }
        Ok(())
    }
}
