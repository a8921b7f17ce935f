//! The two semirings on {0, 1}, which differ in 1 + 1.

use std::fmt;

use dashu_int::IBig;

use super::{Field, Number, Properties, Semiring, SemiringKind, Stars, WeightError, literal};

macro_rules! two_valued {
    ($(#[$doc:meta])* $name:ident, sum: $sum:tt, $properties:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $name(pub bool);

        impl Semiring for $name {
            const KIND: SemiringKind = SemiringKind::$name;
            const PROPERTIES: Properties = $properties;

            #[inline]
            fn zero() -> Self {
                Self(false)
            }
            #[inline]
            fn one() -> Self {
                Self(true)
            }
            #[inline]
            fn add(&self, other: &Self) -> Self {
                Self(self.0 $sum other.0)
            }
            #[inline]
            fn mul(&self, other: &Self) -> Self {
                Self(self.0 & other.0)
            }
            fn star(&self) -> Option<Self> {
                (Self::PROPERTIES.is_boolean || !self.0).then_some(Self(true))
            }
            fn parse(text: &str) -> Result<Self, WeightError> {
                bit(text, Self::KIND).map(Self)
            }
            fn checked_neg(&self) -> Option<Self> {
                Self::PROPERTIES.is_ring.then_some(*self)
            }
            fn to_number(&self) -> Option<Number> {
                Some(Number::exact(u8::from(self.0)))
            }
            fn from_number(number: &Number) -> Option<Self> {
                number.to_i64().filter(|bit| (0..=1).contains(bit)).map(|bit| Self(bit == 1))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                u8::from(self.0).fmt(f)
            }
        }
    };
}

two_valued!(
    /// The Boolean semiring: 1 + 1 = 1.
    B, sum: |, Properties::BOOLEAN
);
two_valued!(
    /// The field with two elements: 1 + 1 = 0.
    F2, sum: ^, Properties::EXACT.field().with_stars(Stars::OnlyZero)
);

fn bit(text: &str, kind: SemiringKind) -> Result<bool, WeightError> {
    let value = literal::integer(text, kind)?;
    if value == IBig::ZERO || value == IBig::ONE { Ok(value.is_one()) } else { Err(WeightError::NotIn(kind)) }
}

impl Field for F2 {
    fn neg(&self) -> Self {
        *self
    }
    fn inverse(&self) -> Option<Self> {
        self.0.then_some(*self)
    }
}
