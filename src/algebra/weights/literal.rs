//! The syntax of numbers, shared by all semirings.

use std::fmt;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::SemiringKind;
use crate::base::limits::MAX_DIGITS;

/// Why a text is not a weight.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeightError {
    /// It is not an element of this semiring.
    NotIn(SemiringKind),
    /// It is a fraction over zero.
    DivisionByZero,
    /// It has more digits than [`MAX_DIGITS`].
    TooManyDigits,
    /// It is too large or too small for floating point.
    OutOfRange,
}

impl fmt::Display for WeightError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotIn(kind) => write!(f, "the weights of {kind} are {}", kind.row().elements),
            Self::DivisionByZero => f.write_str("it divides by zero"),
            Self::TooManyDigits => write!(f, "it is past the limit of {MAX_DIGITS} digits"),
            Self::OutOfRange => f.write_str("it is outside the range of 64-bit floating point"),
        }
    }
}

impl std::error::Error for WeightError {}

/// Reads an integer, a decimal or a fraction of those, exactly.
pub(super) fn rational(text: &str, kind: SemiringKind) -> Result<RBig, WeightError> {
    let Some((numerator, denominator)) = text.split_once('/') else { return decimal(text, kind) };
    let (numerator, denominator) = (decimal(numerator, kind)?, decimal(denominator, kind)?);
    if denominator.is_zero() {
        return Err(WeightError::DivisionByZero);
    }
    Ok(numerator / denominator)
}

pub(super) fn integer(text: &str, kind: SemiringKind) -> Result<IBig, WeightError> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(small.into());
    }
    let value = rational(text, kind)?;
    if value.is_int() { Ok(value.into_parts().0) } else { Err(WeightError::NotIn(kind)) }
}

/// Whether `text` is the infinity of that sign. That of the other sign is an error.
pub(super) fn is_infinity(text: &str, is_negative: bool, kind: SemiringKind) -> Result<bool, WeightError> {
    let magnitude = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_named = ["oo", "∞", "inf", "infinity"].iter().any(|name| name.eq_ignore_ascii_case(magnitude));
    if is_named && text.starts_with('-') != is_negative {
        Err(WeightError::NotIn(kind))
    } else {
        Ok(is_named)
    }
}

fn decimal(text: &str, kind: SemiringKind) -> Result<RBig, WeightError> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = |text: &'_ str| usize::from(text.starts_with(['+', '-']));
    let text = text.trim();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let magnitude = &mantissa[unsigned(mantissa)..];
    let (whole, fraction) = magnitude.split_once('.').unwrap_or((magnitude, ""));
    let digits = [whole, fraction].concat();
    if !is_digits(&digits) || !is_digits(&exponent[unsigned(exponent)..]) {
        return Err(WeightError::NotIn(kind));
    }
    let exponent = i64::from(exponent.parse::<i32>().map_err(|_| WeightError::TooManyDigits)?);
    if digits.len() as u64 + exponent.unsigned_abs() > MAX_DIGITS as u64 {
        return Err(WeightError::TooManyDigits);
    }
    let magnitude: IBig = digits.parse().map_err(|_| WeightError::NotIn(kind))?;
    let value = if mantissa.starts_with('-') { -magnitude } else { magnitude };
    let shift = exponent - fraction.len() as i64;
    let scale = UBig::from(10u8).pow(shift.unsigned_abs() as usize);
    Ok(if shift < 0 { RBig::from_parts(value, scale) } else { RBig::from(value * scale) })
}
