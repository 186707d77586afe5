//! The structured proofs, each O(n) small steps. This code only proposes: the checker decides.

use super::check::Check;
use crate::family::{Family, Parameters, Part};
use crate::poly::{Poly, Var};
use crate::proof::{Chain, Fact, Rules, Statement, Step};

pub fn steps(family: Family, check: Check, statement: &Statement) -> Vec<Step> {
    let mut prover = Prover { family, statement, chain: Chain::new(statement) };
    match check {
        Check::Homogeneous => prover.homogeneous(),
        Check::Cubic => prover.cubic(),
        Check::Inversion => prover.inversion(),
        // These hold whatever S± are, so S± stay folded. The quartics of eq. (17) have no S±.
        Check::Charges | Check::Linear | Check::Ratios if family.n() != 6 => {
            prover.chain.unfold_goals(&prover.definitions(&["z"]));
        }
        _ => prover.chain.unfold_goals(&prover.definitions(&[""])),
    }
    prover.chain.finish()
}

struct Prover<'a> {
    family: Family,
    statement: &'a Statement,
    chain: Chain<'a>,
}

impl Prover<'_> {
    fn var(&self, name: &str) -> Var {
        self.statement.symbols.get(name).expect("the statement has this name")
    }

    fn named(&self, part: Part) -> Poly {
        self.var(&part.name()).into()
    }

    fn definition(&self, part: Part) -> Fact {
        Fact::Definition(self.var(&part.name()).index() - self.statement.free)
    }

    /// The definitions whose names start with one of `prefixes`.
    fn definitions(&self, prefixes: &[&str]) -> Rules {
        Rules::definitions(self.statement, |var| {
            prefixes.iter().any(|prefix| self.statement.symbols.name(var).starts_with(prefix))
        })
    }

    fn hypothesis(&self, degree: u32) -> Option<Fact> {
        let mut hypotheses = self.statement.hypotheses.iter();
        hypotheses.position(|hypothesis| hypothesis.left.degree() == degree).map(Fact::Hypothesis)
    }

    /// S± scale by t³, and then each charge by t⁴.
    fn homogeneous(&mut self) {
        let (sums, mut rules) = (self.definitions(&["S", "tS"]), self.definitions(&["z", "tz"]));
        for part in [Part::SPlus, Part::SMinus] {
            let scaled = self.var(&format!("t{}", part.name()));
            let value = Poly::from(self.var("t")).pow(3) * self.named(part);
            let claim = Poly::from(scaled) - &value;
            let fact = self.chain.step(format!("scaling {}", part.name()), claim, vec![], &sums);
            rules.insert(scaled, fact, value);
        }
        self.chain.unfold_goals(&rules);
    }

    /// One step for each value, which rewrites its cube by `rules`. Each comes with `cofactor`.
    fn cubes(&mut self, values: &[Poly], rules: &Rules, cofactor: &Poly) -> Vec<(Fact, Poly)> {
        let cube = |(i, value): (usize, &Poly)| {
            let (uses, rewritten) = rules.unfold(value.pow(3));
            let step = Step::new(format!("cube {i}"), value.pow(3) - rewritten, uses);
            (self.chain.push(step), cofactor.clone())
        };
        (1..).zip(values).map(cube).collect()
    }

    /// Σ(S₊x + S₋y)³ = 3S₊²S₋ Σx²y + 3S₊S₋² Σxy², and those two sums are −S₋ and S₊.
    fn cubic(&mut self) {
        let z: Vec<Poly> = (1..=self.family.n()).map(|i| self.named(Part::Charge(i))).collect();
        let mut uses = self.cubes(&z, &self.definitions(&["z"]), &1.into());
        let (sp, sm) = (self.named(Part::SPlus), self.named(Part::SMinus));
        uses.push((self.definition(Part::SPlus), -3 * &sp * sm.pow(2)));
        uses.push((self.definition(Part::SMinus), 3 * sp.pow(2) * &sm));
        let goal = &self.statement.goals[0];
        self.chain.push(Step::new(&goal.label, goal.difference(), uses));
    }

    /// At the inverse the two sets are bX and aY, and q = σX − Y with σ = 1 for even n and −1 for
    /// odd n. Cubing gives 3(aS₋ + σbS₊) = a²b²Σq³ = 0, and z + aS₋q = σX(aS₋ + σbS₊).
    fn inversion(&mut self) {
        let (a, b) = (self.named(Part::A), self.named(Part::B));
        let sigma = self.family.by_parity(1, -1);
        let list =
            |part: fn(usize) -> Part, count| (1..=count).map(|i| self.named(part(i))).collect();
        let (k, l) = (list(Part::K, self.family.k_count()), list(Part::L, self.family.m()));
        let [plus, minus] = self.family.sets(&Parameters { k, l });
        let parameters = self.definitions(&["k", "l"]);
        let without = |factor: &Poly, entry: Poly| {
            parameters.unfold(entry).1.divide(std::slice::from_ref(factor)).cofactors.remove(0)
        };
        let sigma_x: Vec<Poly> = plus.into_iter().map(|entry| sigma * without(&b, entry)).collect();
        let spans = sigma_x.iter().zip(minus).map(|(x, entry)| x - without(&a, entry));

        let mut rules = self.definitions(&["k", "l", "z"]);
        let q = self.spans(spans.collect(), &mut rules);
        let squares = (&a * &b).pow(2);
        let mut hints = self.cubes(&q, &rules, &-&squares);
        hints.extend(self.hypothesis(3).map(|cubic| (cubic, squares)));
        let claim = a * self.named(Part::SMinus) + sigma * b * self.named(Part::SPlus);
        let sums = self.definitions(&["k", "l", "S"]);
        let (tripled, _) = self.chain.attempt("balance", 3 * &claim, hints, &sums);
        let balance = self.chain.push(Step { claim, multiplier: 3.into(), ..tripled });

        // The last goal is the ratio S₋/S₊, which is the balance itself.
        let cofactors = sigma_x.into_iter().chain([1.into()]);
        for (goal, cofactor) in self.statement.goals.iter().zip(cofactors) {
            self.chain.step(&goal.label, goal.difference(), vec![(balance, cofactor)], &rules);
        }
    }

    /// Proves that each qᵢ is `values[i]`, adds that to `rules`, and returns the q.
    fn spans(&mut self, values: Vec<Poly>, rules: &mut Rules) -> Vec<Poly> {
        let sums = self.definitions(&["a", "b", "K", "L"]);
        let mut previous = Vec::new();
        let mut charges = Vec::new();
        for (i, value) in (1..).zip(values) {
            let (label, q) = (format!("span {i}"), self.var(&format!("q{i}")));
            let claim = Poly::from(q) - &value;
            // The running sums telescope, so most follow from the one before. The few at the ends
            // of each half are unfolded to the q, which leaves a multiple of Σq.
            let local = sums.only_in(&claim);
            let (mut step, rest) = self.chain.attempt(&label, claim.clone(), previous, &local);
            if !rest.is_zero() {
                let rest;
                (step, rest) = self.chain.attempt(label, claim, vec![], &sums);
                let multiple = rest.leading().map(|term| Poly::from(term.1.clone()));
                step.uses.extend(self.hypothesis(1).zip(multiple));
            }
            let fact = self.chain.push(step);
            rules.insert(q, fact, value);
            previous = vec![(fact, 1.into())];
            charges.push(q.into());
        }
        charges
    }
}
