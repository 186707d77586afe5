//! A theorem together with the fact that it was accepted.

use std::ops::Deref;

use super::checker::{Rejection, check_steps};
use super::statement::Theorem;

/// A theorem whose proof the kernel accepted. It can be read and never changed, so what is printed
/// from it is what was checked.
#[derive(Clone, Debug)]
pub struct Checked(Theorem);

impl Theorem {
    /// The only way to a [`Checked`].
    pub fn check(self) -> Result<Checked, Rejection> {
        check_steps(&self.statement, &self.steps).map(|_| Checked(self))
    }
}

impl Checked {
    /// The theorem as a mere proposal again, to build another from.
    pub fn into_theorem(self) -> Theorem {
        self.0
    }
}

impl Deref for Checked {
    type Target = Theorem;

    fn deref(&self) -> &Theorem {
        &self.0
    }
}
