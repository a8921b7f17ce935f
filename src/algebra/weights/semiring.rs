//! What a semiring provides.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use super::{Number, Properties, SemiringKind, WeightError};

/// A commutative semiring with a partial star. The [module](super) shows how to define one.
pub trait Semiring: Clone + Eq + Hash + Debug + Display + Send + Sync + 'static {
    /// The run-time name of this semiring.
    const KIND: SemiringKind = SemiringKind::Custom;
    /// The laws that hold in it. They decide which algorithms take it.
    const PROPERTIES: Properties = Properties::EXACT;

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
    /// The opposite, in a ring.
    fn checked_neg(&self) -> Option<Self> {
        None
    }
    /// A weight whose product with `divisor` is this one.
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        divisor.is_one().then(|| self.clone())
    }
    /// The number that it is written as. An infinite tropical weight is an infinite float.
    fn to_number(&self) -> Option<Number> {
        None
    }
    /// The weight that is written as `number`.
    fn from_number(_number: &Number) -> Option<Self> {
        None
    }
    /// The nearest float to its [`to_number`](Self::to_number), unless that has an imaginary part.
    fn to_f64(&self) -> Option<f64> {
        self.to_number()?.to_f64()
    }
    /// Its [`to_number`](Self::to_number), if that is an integer of 64 bits.
    fn to_i64(&self) -> Option<i64> {
        self.to_number()?.to_i64()
    }
}

/// A semiring with opposites and inverses.
pub trait Field: Semiring {
    /// The opposite.
    fn neg(&self) -> Self;
    /// The inverse; zero has none.
    fn inverse(&self) -> Option<Self>;
}
