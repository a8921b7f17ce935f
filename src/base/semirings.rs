//! The registry of semirings.

use std::fmt::{self, Debug, Display};

/// A semiring chosen at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SemiringKind {
    /// Booleans with or and and.
    B,
    /// Natural numbers.
    N,
    /// Integers.
    Z,
    /// Rationals.
    Q,
    /// Reals.
    R,
    /// Complex numbers.
    C,
    /// The field with two elements.
    F2,
    /// Integers and `+oo` with min and plus.
    Zmin,
    /// Integers and `-oo` with max and plus.
    Zmax,
}

impl SemiringKind {
    /// Every semiring.
    pub const ALL: &[Self] =
        &[Self::B, Self::N, Self::Z, Self::Q, Self::R, Self::C, Self::F2, Self::Zmin, Self::Zmax];

    /// The semiring of that name, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.to_string().eq_ignore_ascii_case(name))
    }

    /// Which weights have a star, as a sentence without its full stop.
    pub fn star_rule(self) -> String {
        match self {
            Self::B => "in B every weight has a star".to_owned(),
            Self::N | Self::Z | Self::F2 => format!("in {self} only 0 has a star"),
            Self::Q | Self::R | Self::C => format!("in {self} a weight k has a star only if |k| < 1"),
            Self::Zmin => "in Zmin a weight k has a star only if k ≥ 0".to_owned(),
            Self::Zmax => "in Zmax a weight k has a star only if k ≤ 0".to_owned(),
        }
    }
}

impl Display for SemiringKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(self, f)
    }
}
