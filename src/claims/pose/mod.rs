//! Items to problems, for one n: an equation for each value of an index and each entry of a list.

mod definitions;
mod dots;
mod evaluate;
mod fraction;
mod lists;
pub mod problem;
pub mod scope;
mod scripts;

use std::borrow::Cow;

use crate::claims::doubt::Doubts;
use crate::claims::error::{Result, fail};
use crate::claims::parse::words::Vocabulary;
use crate::claims::premises::Premises;
use crate::claims::syntax::{Condition, Expr, Item, Role};
use crate::family::Family;
use crate::proof::Equation;
use fraction::Fraction;
use problem::Problem;
use scope::{Mentions, Scope};

/// One line of the report.
pub struct Posed {
    /// The position of its item.
    pub item: usize,
    /// As it was read, with every product and scope written out.
    pub text: String,
    /// What to decide, if it is a claim.
    pub problem: Option<Problem>,
    /// On how it was read, and for a claim, all that it rests on.
    pub warnings: Vec<String>,
    /// Whether it rests on a manuscript.
    pub is_cited: bool,
    /// Whether it rests on a value of the merger.
    pub has_merger: bool,
    doubts: Doubts,
}

/// Poses one item.
struct Poser<'a> {
    scope: &'a mut Scope,
    posed: &'a mut Vec<Posed>,
    item: &'a Item,
    position: usize,
}

pub fn pose(
    items: &[Item],
    vocabulary: &Vocabulary,
    family: Option<Family>,
    model: Option<&Premises>,
) -> Result<Vec<Posed>> {
    let (mut scope, mut posed) = (Scope::new(vocabulary, family)?, Vec::new());
    model.map_or(Ok(()), |premises| scope.assume_all(premises))?;
    for (position, item) in items.iter().enumerate() {
        if family.is_none_or(|family| item.sizes.include(family.n())) {
            let before = posed.len();
            let mut poser = Poser { scope: &mut scope, posed: &mut posed, item, position };
            item.span().locate(poser.each_value(0))?;
            if posed.len() == before && family.is_none() {
                return item.span().fail("no value of its index meets the conditions");
            }
        }
    }
    // In `assume k_i = 0, i ≠ 1` the second part would not limit the first.
    for item in items {
        let mut indices = item.ranges.iter().flat_map(|range| &range.indices);
        if let Some(index) = indices.find(|index| scope.symbols.get(index).is_some()) {
            let cause = format!("this is for every `{index}`, so it cannot also be a variable");
            return item.span().fail(cause);
        }
    }
    scope.usage.expect_powers()?;
    posed.iter_mut().for_each(|each| each.warnings = scope.usage.warnings(&each.doubts));
    Ok(posed)
}

impl Poser<'_> {
    /// Takes the item for each value of its ranges, from this one on.
    fn each_value(&mut self, range: usize) -> Result<()> {
        let Some(bounds) = self.item.ranges.get(range) else { return self.instance() };
        let outer = self.scope.indices.len();
        if let Some(index) = bounds.indices.iter().find(|i| self.scope.has_value(i)) {
            return fail(format!("`{index}` already has a value, or a range"));
        }
        for values in self.scope.values(bounds)? {
            self.scope.indices.extend(bounds.indices.iter().cloned().zip(values));
            self.each_value(range + 1)?;
            self.scope.indices.truncate(outer);
        }
        Ok(())
    }

    fn instance(&mut self) -> Result<()> {
        let (item, scope) = (self.item, &mut *self.scope);
        scope.spend(item.sides.iter().map(Expr::weight).sum::<u64>() / 8 + 16)?;
        // `i ≠ j` leaves values out of a range.
        let is_left_out = |Condition { sides, .. }: &Condition| {
            let [left, right] = sides.each_ref().map(|side| scope.position(side));
            left.is_some() && left == right && sides.iter().any(|side| scope.has_index(side))
        };
        if item.nonzero.iter().any(is_left_out) {
            return Ok(());
        }
        let mut sides = Cow::Borrowed(&item.sides);
        if item.sides.iter().any(dots::has_dots) {
            sides.to_mut().iter_mut().try_for_each(|side| dots::write_out(side, scope))?;
        }
        let values: Vec<_> =
            scope.indices.iter().map(|(index, value)| format!("{index} = {value}")).collect();
        let suffix =
            if values.is_empty() { String::new() } else { format!(", for {}", values.join(", ")) };
        match (lists::entries(&sides[0], scope)?, lists::entries(&sides[1], scope)?) {
            (None, None) => self.equation(&sides, item.show(&sides) + &suffix),
            _ if matches!(item.role, Role::Definition | Role::Exclusion) => {
                fail("a list can be claimed or assumed equal to another, and no more")
            }
            (Some(left), Some(right)) if left.len() == right.len() && !left.is_empty() => {
                // An entry of a merger is too long to read.
                let is_merged = sides.each_ref().map(|side| side.to_string().contains("\\oplus"));
                for (number, entry) in (1..).zip(left.into_iter().zip(right).map(<[Expr; 2]>::from))
                {
                    let shown =
                        [0, 1].map(|i| if is_merged[i] { &*sides } else { &entry }[i].clone());
                    let mut text = item.show(&shown);
                    text.extend(is_merged.contains(&true).then(|| format!(", entry {number}")));
                    self.equation(&entry, text + &suffix)?;
                }
                Ok(())
            }
            (Some(left), Some(right)) => {
                fail(format!("these lists have {} and {} entries", left.len(), right.len()))
            }
            _ => fail("one side is a list, and the other is a number"),
        }
    }

    fn equation(&mut self, sides: &[Expr; 2], text: String) -> Result<()> {
        self.scope.mentions.is_cited = self.item.is_cited;
        (self.scope.is_cited, self.scope.is_exclusion) =
            (self.item.is_cited, self.item.role == Role::Exclusion);
        self.scope.is_wary = self.item.is_cited || self.item.role == Role::Assumption;
        let (Mentions { doubts, is_cited, has_merger, .. }, problem) = match sides[0].as_name() {
            Some(name) if self.item.role == Role::Definition => {
                let (value, mentions) = (self.scope.value(&sides[1])?, self.finish()?);
                sides[0].span.locate(self.scope.define(name, value, mentions.clone()))?;
                (mentions, None)
            }
            _ if self.item.role == Role::Claim => self.claim(sides, &text)?,
            _ => (self.assume(sides, &text)?, None),
        };
        self.scope.spend(4 * doubts.len() as u64 + text.len() as u64 / 32)?;
        let (item, warnings) = (self.position, Vec::new());
        self.posed.push(Posed { item, text, problem, warnings, is_cited, has_merger, doubts });
        Ok(())
    }

    fn claim(&mut self, sides: &[Expr; 2], text: &str) -> Result<(Mentions, Option<Problem>)> {
        let residues =
            self.item.modulus.as_ref().map(|modulus| self.scope.residues(sides, modulus));
        let ([left, right], denominator) =
            self.scope.sides(residues.transpose()?.as_ref().unwrap_or(sides))?;
        let (goal, mut mentions) = (Equation::new(text, left, right), self.finish()?);
        mentions.add(&self.scope.assumed);
        let posed = Problem::new(self.scope, &goal, &mentions, denominator);
        self.scope.spend(posed.weight())?;
        Ok((mentions, Some(posed)))
    }

    fn assume(&mut self, sides: &[Expr; 2], text: &str) -> Result<Mentions> {
        if self.item.role == Role::Assumption {
            let ([left, right], _) = self.scope.sides(sides)?;
            self.scope.hypotheses.push(Equation::new(text, left, right));
        } else if !self.keep_apart(sides)? {
            self.scope.hypotheses.push(Equation::zero(text, 1.into()));
        }
        let mentions = Mentions { letters: Default::default(), ..self.finish()? };
        self.scope.assumed.add(&mentions);
        Ok(mentions)
    }

    /// Adds the difference of two sides to what must not vanish, unless it always does.
    fn keep_apart(&mut self, sides: &[Expr; 2]) -> Result<bool> {
        let ([left, right], _) = self.scope.sides(sides)?;
        let difference = self.scope.unfold(Fraction::whole(left - right))?;
        Ok(!difference.numerator.is_zero() && self.scope.invert(difference).map(|_| true)?)
    }

    /// Takes the item's conditions, such as `(a ≠ 0)`, and returns all that it has mentioned.
    fn finish(&mut self) -> Result<Mentions> {
        for Condition { sides, is_stated } in &self.item.nonzero {
            let span = sides[0].span.to(sides[1].span);
            let known = self.scope.mentions.divisors.len();
            if !self.keep_apart(sides)? {
                return span.fail("this condition never holds");
            }
            let is_new = self.scope.mentions.divisors.len() > known;
            if is_new && !is_stated && matches!(self.item.role, Role::Claim | Role::Definition) {
                return span.fail(
                    "this may be a condition or a claim, and `≠` can only be assumed; put a \
                     condition in brackets, or after `for`",
                );
            }
        }
        let (item, scope) = (self.item, &mut *self.scope);
        scope.expect_only_in_sums(&|index| {
            scope.running(index).is_some() && item.sides.iter().any(|side| side.uses(index))
        })?;
        scope.mentions.doubts.extend(item.doubts.iter().cloned());
        scope.finish_item()
    }
}
