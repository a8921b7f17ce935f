//! The min-plus and max-plus semirings over unbounded integers.

use std::fmt;

use dashu_base::BitTest;
use dashu_int::IBig;

use super::{Number, Properties, Semiring, SemiringKind, Stars, WeightError, literal};

/// An integer, or the infinity that is the semiring's zero. Use [`Zmin`] or [`Zmax`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tropical<const MAX: bool>(pub(crate) Option<IBig>);

/// The integers and `+oo`, with min as sum and plus as product.
pub type Zmin = Tropical<false>;
/// The integers and `-oo`, with max as sum and plus as product.
pub type Zmax = Tropical<true>;

impl<const MAX: bool> Semiring for Tropical<MAX> {
    const KIND: SemiringKind = if MAX { SemiringKind::Zmax } else { SemiringKind::Zmin };
    const PROPERTIES: Properties =
        Properties::EXACT.ordered().positive().divisible().additive().with_stars(Stars::AtMostOne);

    fn zero() -> Self {
        Self(None)
    }
    fn one() -> Self {
        Self(Some(IBig::ZERO))
    }
    fn add(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Some(a), Some(b)) => Self(Some(if MAX { a.max(b) } else { a.min(b) }.clone())),
            (None, _) => other.clone(),
            (_, None) => self.clone(),
        }
    }
    fn mul(&self, other: &Self) -> Self {
        Self(self.0.as_ref().zip(other.0.as_ref()).map(|(a, b)| a + b))
    }
    fn star(&self) -> Option<Self> {
        Some(self.add(&Self::one())).filter(Self::is_one)
    }
    fn parse(text: &str) -> Result<Self, WeightError> {
        if literal::is_infinity(text.trim(), MAX, Self::KIND)? {
            return Ok(Self(None));
        }
        literal::integer(text, Self::KIND).map(|value| Self(Some(value)))
    }
    fn is_zero(&self) -> bool {
        self.0.is_none()
    }
    fn is_one(&self) -> bool {
        self.0.as_ref().is_some_and(IBig::is_zero)
    }
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        divisor.0.as_ref().map(|divisor| Self(self.0.as_ref().map(|value| value - divisor)))
    }
    fn to_number(&self) -> Option<Number> {
        let infinity = if MAX { f64::NEG_INFINITY } else { f64::INFINITY };
        Some(self.0.clone().map_or(Number::float(infinity), Number::exact))
    }
    fn from_number(number: &Number) -> Option<Self> {
        let is_infinity = Self::zero().to_number().as_ref() == Some(number);
        if is_infinity { Some(Self::zero()) } else { number.integer().map(|value| Self(Some(value))) }
    }
    fn bits(&self) -> u64 {
        self.0.as_ref().map_or(0, |value| value.bit_len() as u64)
    }
}

impl<const MAX: bool> fmt::Display for Tropical<MAX> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(value) => value.fmt(f),
            None => f.write_str(if MAX { "-oo" } else { "+oo" }),
        }
    }
}
