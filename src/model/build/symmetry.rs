//! The names of groups.

use std::fmt::{self, Display, Formatter};

use crate::model::fields::FactorKind;
use crate::model::group::Group;
use crate::model::limits::MAX_ORDER;

/// A group for a [`Builder`](super::Builder).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symmetry {
    /// U(1).
    U1,
    /// Z(N), which can only be global.
    Z(u32),
    /// SU(N).
    SU(u32),
    /// SO(N), taken as Spin(N).
    SO(u32),
    /// Sp(2N), by its even fundamental: `Sp(2)` is SU(2).
    Sp(u32),
    /// E₆, E₇ or E₈.
    E(u32),
    /// F₄.
    F4,
    /// G₂.
    G2,
}

impl Display for Symmetry {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::U1 => f.write_str("U(1)"),
            Self::E(rank) => write!(f, "E{rank}"),
            other => write!(f, "{other:?}"),
        }
    }
}

/// `SU(2)_L`, `U(1)_{B-L}` and `U(1)'` without the label that tells such factors apart.
fn unlabelled(name: &str) -> &str {
    let (group, label) = name.split_at(name.find(')').map_or(name.len(), |at| at + 1));
    let label = label.trim_matches(['\'', '′', ' ']);
    let is_label = label.strip_prefix('_').is_some_and(|rest| {
        !rest.is_empty() && !rest.contains(['(', ')', '^', '/', '*', '×']) && !rest.contains(" x")
    });
    if label.is_empty() || is_label { group } else { name }
}

impl FactorKind {
    /// The group of this name, such as `SU(3)`, `E6`, `U(1)_Y` or `Z(2)`.
    pub fn named(name: &str) -> Result<Self, String> {
        let name = unlabelled(name);
        let order = name.trim().strip_prefix(['Z', 'ℤ']);
        let Some(order) = order.map(|rest| rest.trim_matches([' ', '_', '(', ')', '{', '}']))
        else {
            return Ok(Group::named(name)?.map_or(Self::U1, |group| Self::Simple(group.into())));
        };
        let order = order.parse().ok().filter(|order| (2..=MAX_ORDER).contains(order));
        order.map(Self::Cyclic).ok_or(format!("in Z(N), N is an integer from 2 to {MAX_ORDER}"))
    }
}
