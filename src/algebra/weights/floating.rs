//! Reals and complex numbers in 64-bit floating point.
//!
//! Rounding must not decide whether a weight is zero or has a star. So a sum that cancels to
//! within rounding error is exactly zero, and a weight within rounding error of modulus 1 has no star.

use std::fmt;
use std::hash::{Hash, Hasher};

use num_complex::Complex64;

use super::{Field, Number, Properties, Semiring, SemiringKind, Stars, WeightError, literal};

/// Relative error that is taken for rounding.
pub(super) const ROUNDING: f64 = 1e-14;

const FLOATING: Properties = Properties::EXACT.rounded().numeric().field().with_stars(Stars::ModulusBelowOne);

/// The reals, in 64-bit floating point.
#[derive(Clone, Copy, Debug)]
pub struct R(pub(crate) f64);

/// The complex numbers, in 64-bit floating point.
#[derive(Clone, Copy, Debug)]
pub struct C(pub(crate) Complex64);

fn cancelling_sum(a: f64, b: f64) -> f64 {
    let sum = a + b;
    if sum.is_finite() && sum.abs() <= ROUNDING * a.abs().max(b.abs()) { 0.0 } else { sum }
}

/// A number that stands for `value` alone, with the two zeros made one.
#[inline]
pub(super) fn identity(value: f64) -> u64 {
    // Round numbers differ only in their highest bits, which a multiplicative hash loses.
    let bits = (value + 0.0).to_bits();
    bits ^ bits >> 32
}

pub(super) fn parse_real(text: &str, kind: SemiringKind) -> Result<f64, WeightError> {
    if text.len() < 32
        && let Ok(value) = text.parse::<f64>()
        && (value.is_normal() || text == "0")
    {
        return Ok(value);
    }
    let exact = literal::rational(text, kind)?;
    let value = text.trim().parse().unwrap_or_else(|_| exact.to_f64().value());
    if f64::is_finite(value) && (value != 0.0 || exact.is_zero()) {
        Ok(value)
    } else {
        Err(WeightError::OutOfRange)
    }
}

/// Writes the shortest text that reads back as `value`.
pub(super) fn write_real(value: f64, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if value == 0.0 || (1e-7..1e21).contains(&value.abs()) {
        write!(f, "{}", value + 0.0)
    } else {
        write!(f, "{value:e}")
    }
}

macro_rules! compared_by_bits {
    ($name:ident, |$weight:ident| $bits:expr) => {
        impl Eq for $name {}
        impl PartialEq for $name {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                let bits = |$weight: &Self| $bits;
                bits(self) == bits(other)
            }
        }
        impl Hash for $name {
            fn hash<H: Hasher>(&self, state: &mut H) {
                let $weight = self;
                $bits.hash(state);
            }
        }
    };
}

pub(super) use compared_by_bits;

compared_by_bits!(R, |weight| identity(weight.0));
compared_by_bits!(C, |weight| (identity(weight.0.re), identity(weight.0.im)));

impl Semiring for R {
    const KIND: SemiringKind = SemiringKind::R;
    const PROPERTIES: Properties = FLOATING;

    fn zero() -> Self {
        Self(0.0)
    }
    fn one() -> Self {
        Self(1.0)
    }
    fn add(&self, other: &Self) -> Self {
        Self(cancelling_sum(self.0, other.0))
    }
    fn mul(&self, other: &Self) -> Self {
        Self(self.0 * other.0)
    }
    fn star(&self) -> Option<Self> {
        (self.0.abs() < 1.0 - ROUNDING).then(|| Self(1.0 / (1.0 - self.0)))
    }
    fn parse(text: &str) -> Result<Self, WeightError> {
        parse_real(text, Self::KIND).map(Self)
    }
    fn checked_neg(&self) -> Option<Self> {
        Some(self.neg())
    }
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| Self(self.0 / divisor.0))
    }
    fn to_number(&self) -> Option<Number> {
        Some(Number::float(self.0))
    }
    fn from_number(number: &Number) -> Option<Self> {
        number.to_f64().map(Self)
    }
    fn bits(&self) -> u64 {
        if self.0.is_finite() { 0 } else { u64::MAX }
    }
}

impl Field for R {
    fn neg(&self) -> Self {
        Self(-self.0)
    }
    fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Self(self.0.recip()))
    }
}

impl fmt::Display for R {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_real(self.0, f)
    }
}

impl Semiring for C {
    const KIND: SemiringKind = SemiringKind::C;
    const PROPERTIES: Properties = FLOATING;

    fn zero() -> Self {
        Self(Complex64::ZERO)
    }
    fn one() -> Self {
        Self(Complex64::ONE)
    }
    fn add(&self, other: &Self) -> Self {
        Self(Complex64::new(cancelling_sum(self.0.re, other.0.re), cancelling_sum(self.0.im, other.0.im)))
    }
    fn mul(&self, other: &Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self(Complex64::new(
            cancelling_sum(a.re * b.re, -a.im * b.im),
            cancelling_sum(a.re * b.im, a.im * b.re),
        ))
    }
    fn star(&self) -> Option<Self> {
        (self.0.norm() < 1.0 - ROUNDING).then(|| Self((Complex64::ONE - self.0).inv()))
    }
    fn parse(text: &str) -> Result<Self, WeightError> {
        let text = text.trim();
        let part = |text: &str| parse_real(text, Self::KIND);
        if let Some((re, im)) =
            text.strip_prefix('(').and_then(|pair| pair.strip_suffix(')')?.split_once(','))
        {
            return Ok(Self(Complex64::new(part(re)?, part(im)?)));
        }
        let Some(both) = text.strip_suffix('i') else { return Ok(Self(part(text)?.into())) };
        let joins_parts = |&at: &usize| !both[..at].ends_with(['e', 'E', '/']);
        let sign = both.rmatch_indices(['+', '-']).map(|(at, _)| at).find(joins_parts).unwrap_or(0);
        let (re, im) = both.split_at(sign);
        let magnitude = im.strip_prefix(['+', '-']).unwrap_or(im).trim();
        let magnitude = if magnitude.is_empty() { 1.0 } else { part(magnitude)? };
        let re = if re.is_empty() { 0.0 } else { part(re)? };
        Ok(Self(Complex64::new(re, if im.starts_with('-') { -magnitude } else { magnitude })))
    }
    fn checked_neg(&self) -> Option<Self> {
        Some(self.neg())
    }
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| Self(self.0.fdiv(divisor.0)))
    }
    fn to_number(&self) -> Option<Number> {
        Some(Number::float(self.0))
    }
    fn from_number(number: &Number) -> Option<Self> {
        Some(Self(number.complex()))
    }
    fn bits(&self) -> u64 {
        if self.0.is_finite() { 0 } else { u64::MAX }
    }
}

impl Field for C {
    fn neg(&self) -> Self {
        Self(-self.0)
    }
    fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Self(self.0.finv()))
    }
}

impl fmt::Display for C {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Complex64 { re, im } = self.0;
        if re != 0.0 || im == 0.0 {
            write_real(re, f)?;
        }
        if im == 0.0 {
            return Ok(());
        }
        if im < 0.0 || re != 0.0 {
            f.write_str(if im < 0.0 { "-" } else { "+" })?;
        }
        if im.abs() != 1.0 {
            write_real(im.abs(), f)?;
        }
        f.write_str("i")
    }
}
