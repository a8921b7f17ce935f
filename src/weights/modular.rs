//! Floats read as the fractions they stand for, modulo a large prime.
//!
//! Linear dependence is then exact at any scale, and numbers never grow. Vectors that are
//! independent here are independent as fractions; the converse fails about once in 10^18.

use dashu_base::{Sign, UnsignedAbs};
use dashu_ratio::RBig;

use super::{Divisible, Scalar, Semiring, SemiringKind, as_complex, literal};

const PRIME: u64 = (1 << 62) - 87;
/// A square root of -1.
const IMAGINARY_UNIT: Modular = Modular(4_490_822_397_581_186_023);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Modular(u64);

impl Modular {
    /// The steps that [`Modular::of`] takes.
    pub(crate) const CONVERSION_STEPS: usize = 50;

    pub(crate) fn of<W: Semiring>(weight: &W) -> Self {
        let value = as_complex(weight);
        Self::of_real(value.re).plus(&Self::of_real(value.im).times(&IMAGINARY_UNIT))
    }

    fn of_real(value: f64) -> Self {
        if value.fract() == 0.0 && (0.0..1e15).contains(&value) {
            return Self(value as u64);
        }
        // A short decimal is what was typed; anything else is taken for a rounded quotient.
        let text = format!("{value:.14e}");
        let typed = text.contains("00e").then(|| literal::rational(&text, SemiringKind::R).ok()).flatten();
        let (numerator, denominator) =
            typed.or_else(|| RBig::simplest_from_f64(value)).unwrap_or_default().into_parts();
        let sign = numerator.sign();
        let magnitude = Self(numerator.unsigned_abs() % PRIME).times(&Self(denominator % PRIME).reciprocal());
        if sign == Sign::Negative { magnitude.opposite() } else { magnitude }
    }
}

impl Scalar for Modular {
    fn null() -> Self {
        Self(0)
    }
    fn is_null(&self) -> bool {
        self.0 == 0
    }
    fn plus(&self, other: &Self) -> Self {
        Self((self.0 + other.0) % PRIME)
    }
    fn times(&self, other: &Self) -> Self {
        Self((u128::from(self.0) * u128::from(other.0) % u128::from(PRIME)) as u64)
    }
}

impl Divisible for Modular {
    fn opposite(&self) -> Self {
        Self((PRIME - self.0) % PRIME)
    }
    /// By Fermat's little theorem.
    fn reciprocal(&self) -> Self {
        (0..u64::BITS).rev().fold(Self(1), |power, bit| {
            let square = power.times(&power);
            if (PRIME - 2) >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }
}
