//! Naturals, integers and rationals: exact, unbounded, and unboxed up to two machine words.

use std::fmt;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Field, Number, Properties, Semiring, SemiringKind, Stars, WeightError, literal};

macro_rules! exact {
    ($(#[$doc:meta])* $name:ident($number:ty) { $($rest:item)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) $number);

        impl Semiring for $name {
            const KIND: SemiringKind = SemiringKind::$name;

            #[inline]
            fn zero() -> Self {
                Self(<$number>::ZERO)
            }
            #[inline]
            fn one() -> Self {
                Self(<$number>::ONE)
            }
            #[inline]
            fn add(&self, other: &Self) -> Self {
                Self(&self.0 + &other.0)
            }
            #[inline]
            fn mul(&self, other: &Self) -> Self {
                Self(&self.0 * &other.0)
            }
            #[inline]
            fn is_zero(&self) -> bool {
                self.0.is_zero()
            }
            #[inline]
            fn is_one(&self) -> bool {
                self.0.is_one()
            }
            fn to_number(&self) -> Option<Number> {
                Some(Number::exact(self.0.clone()))
            }
            $($rest)*
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

exact! {
    /// The natural numbers.
    N(UBig) {
        const PROPERTIES: Properties = Properties::EXACT.numeric().positive().with_stars(Stars::OnlyZero);

        fn checked_div(&self, divisor: &Self) -> Option<Self> {
            (!divisor.is_zero() && (&self.0 % &divisor.0).is_zero()).then(|| Self(&self.0 / &divisor.0))
        }
        fn from_number(number: &Number) -> Option<Self> {
            number.integer()?.try_into().ok().map(Self)
        }
        fn star(&self) -> Option<Self> {
            self.is_zero().then(Self::one)
        }
        fn parse(text: &str) -> Result<Self, WeightError> {
            literal::integer(text, Self::KIND)?.try_into().map(Self).map_err(|_| WeightError::NotIn(Self::KIND))
        }
        fn bits(&self) -> u64 {
            self.0.bit_len() as u64
        }
    }
}

exact! {
    /// The integers.
    Z(IBig) {
        const PROPERTIES: Properties = Properties::EXACT.numeric().ring().with_stars(Stars::OnlyZero);

        fn checked_neg(&self) -> Option<Self> {
            Some(Self(-&self.0))
        }
        fn checked_div(&self, divisor: &Self) -> Option<Self> {
            (!divisor.is_zero() && (&self.0 % &divisor.0).is_zero()).then(|| Self(&self.0 / &divisor.0))
        }
        fn from_number(number: &Number) -> Option<Self> {
            number.integer().map(Self)
        }
        fn star(&self) -> Option<Self> {
            self.is_zero().then(Self::one)
        }
        fn parse(text: &str) -> Result<Self, WeightError> {
            literal::integer(text, Self::KIND).map(Self)
        }
        fn bits(&self) -> u64 {
            self.0.bit_len() as u64
        }
    }
}

exact! {
    /// The rationals.
    Q(RBig) {
        const PROPERTIES: Properties = Properties::EXACT.numeric().field().with_stars(Stars::ModulusBelowOne);

        fn checked_neg(&self) -> Option<Self> {
            Some(Self(-&self.0))
        }
        fn checked_div(&self, divisor: &Self) -> Option<Self> {
            (!divisor.is_zero()).then(|| Self(&self.0 / &divisor.0))
        }
        fn from_number(number: &Number) -> Option<Self> {
            number.fraction().cloned().map(Self)
        }
        fn star(&self) -> Option<Self> {
            let converges = self.0.numerator().unsigned_abs() < *self.0.denominator();
            converges.then(|| Self(RBig::ONE / (RBig::ONE - &self.0)))
        }
        fn parse(text: &str) -> Result<Self, WeightError> {
            literal::rational(text, Self::KIND).map(Self)
        }
        fn bits(&self) -> u64 {
            self.0.numerator().bit_len().max(self.0.denominator().bit_len()) as u64
        }
    }
}

impl Field for Q {
    fn neg(&self) -> Self {
        Self(-&self.0)
    }
    fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Self(RBig::ONE / &self.0))
    }
}
