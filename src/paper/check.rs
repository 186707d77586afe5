//! The checks that `verify` makes, and how they are named.

use crate::family::Family;

/// One of the identities that make up the paper's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Check {
    /// Both starting sets consist of opposite pairs and zeros.
    Vectorlike,
    /// The charges are homogeneous quartics in n − 2 parameters.
    Homogeneous,
    /// The derived S₊ is the paper's closed form.
    SPlus,
    /// The derived S₋ is the paper's closed form.
    SMinus,
    /// The derived charges are the paper's list.
    Charges,
    /// Σz = 0.
    Linear,
    /// Σz³ = 0.
    Cubic,
    /// The ratios of parameters, and S₋/S₊, are the paper's ratios of charges.
    Ratios,
    /// The inverse is the paper's, and where Σq = Σq³ = 0 the merger at it is a multiple of q.
    Inversion,
}

impl Check {
    /// Every check, in the order of the report.
    pub const ALL: &[Self] = &[
        Self::Vectorlike,
        Self::Homogeneous,
        Self::SPlus,
        Self::SMinus,
        Self::Charges,
        Self::Linear,
        Self::Cubic,
        Self::Ratios,
        Self::Inversion,
    ];

    /// The name in `--only`, in JSON and in certificates.
    pub fn id(self) -> &'static str {
        match self {
            Self::Vectorlike => "vectorlike",
            Self::Homogeneous => "homogeneous",
            Self::SPlus => "s-plus",
            Self::SMinus => "s-minus",
            Self::Charges => "charges",
            Self::Linear => "linear",
            Self::Cubic => "cubic",
            Self::Ratios => "ratios",
            Self::Inversion => "inversion",
        }
    }

    /// The paper's equation numbers.
    pub(crate) fn equations(self, family: Family) -> &'static str {
        match self {
            Self::Vectorlike => family.by_parity("(8)", "(18)"),
            Self::SPlus | Self::SMinus => family.by_parity("(10)", "(20)"),
            Self::Charges if family.n() == 6 => "(11), (17)",
            Self::Homogeneous | Self::Charges => family.by_parity("(11)", "(19)"),
            Self::Linear => "(2)",
            Self::Cubic => "(1)",
            Self::Ratios => family.by_parity("(12)", "(21)"),
            Self::Inversion => family.by_parity("(13), (14)", "(22)"),
        }
    }

    /// The id, the equations and the summary, in columns.
    pub(crate) fn table_row(self, family: Family, equations: &str) -> String {
        let width = family.by_parity(10, 4);
        format!("{:11}  {equations:width$}  {}", self.id(), self.summary(family))
    }

    /// What the check says, in a line.
    pub(crate) fn summary(self, family: Family) -> String {
        match self {
            Self::Vectorlike => "both sets are vectorlike".into(),
            Self::Homogeneous => format!("z is a quartic form in {} parameters", family.n() - 2),
            Self::SPlus => "S₊ equals the paper's closed form".into(),
            Self::SMinus => "S₋ equals the paper's closed form".into(),
            Self::Charges => "z equals the paper's list".into(),
            Self::Linear => "Σz = 0".into(),
            Self::Cubic => "Σz³ = 0".into(),
            Self::Ratios => "the ratios of k, ℓ and S₋/S₊ hold".into(),
            Self::Inversion if family.is_even() => "z = −q₁S₋·q, if Σq = Σq³ = 0".into(),
            Self::Inversion => "z = −(q₁ + qₘ₊₃)S₋·q, if Σq = Σq³ = 0".into(),
        }
    }
}
