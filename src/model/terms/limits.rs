//! The limits that `docs/terms.md` states, and how a job is refused early.

use super::count::Counter;
use super::letter::Letter;
use super::products::Products;
use crate::job::{Error, Meter, Watcher};
use crate::model::group::WORK;

const MAX_DIMENSION: u32 = 40;
/// Of the products that are tried, and of those that pass the sieve.
const MAX_PRODUCTS: u64 = 1_000_000_000;
const MAX_NEUTRAL: u64 = 300_000;
/// Of the work of counting. One step moves one weight of a character.
const MAX_STEPS: u64 = 100_000_000;
/// The share of each that a job gets before it is refused, to find a dimension that fits.
const TRIAL: u64 = 10;

/// What passed the sieve.
pub struct Sieved {
    /// The sorted letters of each product, for each dimension from 1.
    pub products: Vec<Vec<Vec<Letter>>>,
    max_dimension: u32,
    /// The limit that a higher dimension has met.
    obstacle: Option<String>,
    /// The steps taken up to each dimension from 0.
    spent: Vec<u64>,
}

impl Sieved {
    /// Lists the products, which is quick, and so meets most limits before any counting.
    pub fn new(
        products: &Products,
        counter: &mut Counter,
        max_dimension: u32,
        watcher: Watcher,
    ) -> Result<Self, Error> {
        let mut sizes = vec![0_u64];
        for dimension in 1..=max_dimension.min(MAX_DIMENSION) as usize {
            sizes.push(sizes[dimension - 1].saturating_add(products.size(dimension)));
        }
        let obstacle = match sizes[sizes.len() - 1] {
            _ if max_dimension > MAX_DIMENSION => {
                Some(format!("of {MAX_DIMENSION} on the dimension"))
            }
            size => (size > MAX_PRODUCTS).then(|| format!("of {MAX_PRODUCTS} products of fields")),
        };
        sizes.retain(|size| obstacle.is_none() || *size <= MAX_PRODUCTS / TRIAL);
        let mut plan = Self { products: Vec::new(), max_dimension, obstacle, spent: vec![0] };
        let meter = Meter::new(watcher, "listing", sizes.last().copied());
        let (mut neutral, mut steps) = (0, 0_u64);
        for dimension in 1..sizes.len() {
            let mut passed = Vec::new();
            let mut keep = |letters: Vec<Letter>| {
                (neutral, steps) = (neutral + 1, steps.saturating_add(counter.steps(&letters)));
                passed.push(letters);
                match (neutral > MAX_NEUTRAL, steps > MAX_STEPS) {
                    (true, _) => Err(Error::Limit(format!("of {MAX_NEUTRAL} neutral products"))),
                    (_, true) => Err(Error::Limit(WORK.into())),
                    _ => Ok(()),
                }
            };
            match products.for_each(dimension, &meter, &mut keep) {
                Ok(()) => plan.products.push(passed),
                Err(Error::Limit(limit)) => {
                    return Ok(Self { obstacle: plan.obstacle.or(Some(limit)), ..plan });
                }
                Err(error) => return Err(error),
            }
        }
        Ok(plan)
    }

    /// The steps that counting may take.
    pub fn steps(&self) -> u64 {
        if self.obstacle.is_some() { MAX_STEPS / TRIAL } else { MAX_STEPS }
    }

    /// Takes note that one more dimension is counted, with so many steps left. The work on
    /// characters is not known beforehand, so a long job stops if its growth would pass the limit.
    pub fn record(&mut self, steps_left: u64) -> Result<(), Error> {
        let (spent, done) = (self.steps() - steps_left, self.spent.len());
        // Two more fermions add 3 to the dimension.
        let growth = spent as f64 / self.spent[done.saturating_sub(3)].max(spent / 27 + 1) as f64;
        let expected =
            spent as f64 * growth.powf((f64::from(self.max_dimension) - done as f64) / 3.0);
        self.spent.push(spent);
        match spent > MAX_STEPS / TRIAL && expected > MAX_STEPS as f64 {
            true => Err(Error::Limit(WORK.into())),
            false => Ok(()),
        }
    }

    /// Refuses the job if it or its counting has met a limit, and names the last dimension counted.
    pub fn conclude(self, counting: Result<(), Error>) -> Result<(), Error> {
        let limit = match (self.obstacle, counting) {
            (Some(limit), Ok(()) | Err(Error::Limit(_))) | (None, Err(Error::Limit(limit))) => {
                limit
            }
            (_, result) => return result,
        };
        let (asked, fits) = (self.max_dimension, self.spent.len() - 1);
        Err(Error::Limit(format!(
            "the terms up to dimension {asked} are past the limit {limit}; dimension {fits} fits"
        )))
    }
}
