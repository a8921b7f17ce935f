//! Costs in 64-bit floating point: the semirings whose product adds real numbers.
//!
//! A product that is within rounding error of a number with nine decimals is that number. So costs
//! that are written as short decimals add up exactly, and a circuit of 0.1, 0.2 and -0.3 weighs 0.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::floating::{ROUNDING, compared_by_bits, identity, parse_real, write_real};
use super::{Number, Properties, Semiring, SemiringKind, Stars, WeightError, literal};

/// `a + b`, where `zero` is the infinity that absorbs. An overflow gives the other one.
#[inline]
fn decimal_sum(a: f64, b: f64, zero: f64) -> f64 {
    const SCALE: f64 = 1e9;
    /// Adding it to a float below 2^51 rounds that to an integer.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    let sum = a + b;
    if sum.abs() < 1e6 {
        let decimal = (sum * SCALE + ROUNDER - ROUNDER) / SCALE;
        let is_noise = (decimal - sum).abs() <= 4.0 * f64::EPSILON * a.abs().max(b.abs());
        if is_noise && a != 0.0 && b != 0.0 { decimal } else { sum }
    } else if sum.is_finite() {
        sum
    } else if a == zero || b == zero {
        zero
    } else {
        -zero
    }
}

macro_rules! costs {
    ($(#[$doc:meta])* $name:ident, zero: $zero:expr, $properties:expr, { $($rest:item)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name(pub(crate) f64);

        compared_by_bits!($name, |weight| identity(weight.0));

        impl Semiring for $name {
            const KIND: SemiringKind = SemiringKind::$name;
            const PROPERTIES: Properties = $properties.rounded().positive().divisible().additive();

            #[inline]
            fn zero() -> Self {
                Self($zero)
            }
            #[inline]
            fn one() -> Self {
                Self(0.0)
            }
            #[inline]
            fn mul(&self, other: &Self) -> Self {
                Self(decimal_sum(self.0, other.0, $zero))
            }
            fn parse(text: &str) -> Result<Self, WeightError> {
                let is_number = text.as_bytes().last().is_some_and(u8::is_ascii_digit);
                if !is_number && literal::is_infinity(text.trim(), $zero < 0.0, Self::KIND)? {
                    return Ok(Self::zero());
                }
                parse_real(text, Self::KIND).map(Self)
            }
            #[inline]
            fn checked_div(&self, divisor: &Self) -> Option<Self> {
                (!divisor.is_zero()).then(|| Self(decimal_sum(self.0, -divisor.0, $zero)))
            }
            #[inline]
            fn to_number(&self) -> Option<Number> {
                Some(Number::float(self.0))
            }
            #[inline]
            fn from_number(number: &Number) -> Option<Self> {
                number.to_f64().map(Self).filter(|weight| weight.bits() == 0)
            }
            #[inline]
            fn to_f64(&self) -> Option<f64> {
                Some(self.0)
            }
            #[inline]
            fn bits(&self) -> u64 {
                if self.0.is_finite() || self.0 == $zero { 0 } else { u64::MAX }
            }
            $($rest)*
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0 {
                    f64::INFINITY => f.write_str("+oo"),
                    f64::NEG_INFINITY => f.write_str("-oo"),
                    value => write_real(value, f),
                }
            }
        }
    };
}

costs! {
    /// The reals and `+oo`, with min as sum and plus as product: OpenFst's tropical weights.
    Rmin, zero: f64::INFINITY, Properties::EXACT.ordered().with_stars(Stars::AtMostOne), {
        #[inline]
        fn add(&self, other: &Self) -> Self {
            if other.0 < self.0 { *other } else { *self }
        }
        fn star(&self) -> Option<Self> {
            (self.0 >= 0.0).then(Self::one)
        }
    }
}

costs! {
    /// The reals and `-oo`, with max as sum and plus as product.
    Rmax, zero: f64::NEG_INFINITY, Properties::EXACT.ordered().with_stars(Stars::AtMostOne), {
        #[inline]
        fn add(&self, other: &Self) -> Self {
            if other.0 > self.0 { *other } else { *self }
        }
        fn star(&self) -> Option<Self> {
            (self.0 <= 0.0).then(Self::one)
        }
    }
}

costs! {
    /// The reals and `+oo`, where k stands for the probability e^-k: OpenFst's log weights.
    Log, zero: f64::INFINITY, Properties::EXACT.logarithmic().with_stars(Stars::ModulusBelowOne), {
        #[inline]
        fn add(&self, other: &Self) -> Self {
            let (low, high) = (self.0.min(other.0), self.0.max(other.0));
            if high == f64::INFINITY || low == f64::NEG_INFINITY {
                return Self(low);
            }
            Self(decimal_sum(low, -(low - high).exp().ln_1p(), f64::INFINITY))
        }
        fn star(&self) -> Option<Self> {
            // Each form of ln(1 - e^-k) loses digits where the other does not.
            let logarithm = if self.0 < 1.0 { (-(-self.0).exp_m1()).ln() } else { (-(-self.0).exp()).ln_1p() };
            (self.0 > ROUNDING).then_some(Self(logarithm))
        }
    }
}
