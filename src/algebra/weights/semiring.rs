//! What a semiring provides.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use super::{SemiringKind, WeightError};

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// A commutative semiring with a partial star. Only this crate implements it.
pub trait Semiring: sealed::Sealed + Clone + Eq + Hash + Debug + Display + Send + Sync + 'static {
    /// The run-time name of this semiring.
    const KIND: SemiringKind;

    /// The identity of [`add`](Self::add).
    fn zero() -> Self;
    /// The identity of [`mul`](Self::mul).
    fn one() -> Self;
    /// The sum.
    fn add(&self, other: &Self) -> Self;
    /// The product.
    fn mul(&self, other: &Self) -> Self;
    /// The sum of all powers, where it exists.
    fn star(&self) -> Option<Self>;
    /// Reads a weight as it stands between braces.
    fn parse(text: &str) -> Result<Self, WeightError>;

    /// Whether this is [`zero`](Self::zero).
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
    /// Whether this is [`one`](Self::one).
    fn is_one(&self) -> bool {
        *self == Self::one()
    }
    /// The size of an unbounded number; `u64::MAX` for a float that has overflowed.
    fn bits(&self) -> u64 {
        0
    }
}

/// A semiring with opposites and inverses.
pub trait Field: Semiring {
    /// The opposite.
    fn neg(&self) -> Self;
    /// The inverse; zero has none.
    fn inverse(&self) -> Option<Self>;
}
