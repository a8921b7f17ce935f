//! Common factors of weights, which determinization and pushing take out.

use std::borrow::Cow;

use dashu_base::{Gcd, Sign};
use dashu_int::IBig;

use super::{Number, Semiring, SemiringKind};
use crate::base::{Budget, Error, Result};

/// A divisor of `weights`, none of which is zero. Scaling them all scales it alike.
///
/// It is the first in a field, the greatest common divisor with the sign of the first for integers, and else the sum.
#[inline]
pub(crate) fn common_factor<'a, W: Semiring>(mut weights: impl Iterator<Item = &'a W>) -> W {
    let first = weights.next().cloned().unwrap_or_else(W::one);
    if const { W::PROPERTIES.is_field } {
        first
    } else if const { W::PROPERTIES.is_integral() } {
        weights.fold(first, |factor, weight| {
            let divisor = factor.to_number().zip(weight.to_number()).and_then(|(a, b)| signed_gcd(&a, &b));
            divisor.and_then(|divisor| W::from_number(&divisor)).unwrap_or_else(W::one)
        })
    } else {
        weights.fold(first, |sum, weight| sum.add(weight))
    }
}

fn signed_gcd(first: &Number, second: &Number) -> Option<Number> {
    let (first, second) = (first.integer().filter(|first| !first.is_zero())?, second.integer()?);
    let sign: Sign = first.sign();
    Some(Number::exact(IBig::from_parts(sign, first.gcd(second))))
}

/// The refusal of weights from which no factor can be taken out.
pub(crate) fn lacks_division(semiring: SemiringKind) -> Error {
    Error::TypeMismatch(format!(
        "the weights are in {semiring}, where division is needed: a field, the integers, or costs that add up"
    ))
}

impl Budget {
    /// `weight` over one of its divisors, checked as a [`product`](Self::product) is.
    #[inline]
    pub(crate) fn quotient<W: Semiring>(&self, weight: &W, divisor: &W) -> Result<W> {
        let quotient = weight.checked_div(divisor).filter(|quotient| quotient.is_zero() == weight.is_zero());
        let Some(quotient) = quotient else { return Err(Error::Overflow) };
        self.check_weight(&quotient).map(|()| quotient)
    }
}

/// Whether an ordered semiring prefers `weight` to `other`.
#[inline]
pub(crate) fn is_better<W: Semiring>(weight: &W, other: &W) -> bool {
    other.add(weight) != *other
}

/// A weight without the last bits, in which rounding leaves noise. It is for hashing and comparing only.
#[inline]
pub(crate) fn coarse<W: Semiring>(weight: &W) -> Cow<'_, W> {
    if const { W::PROPERTIES.is_exact } {
        return Cow::Borrowed(weight);
    }
    // The finest and the widest step.
    let [finest, widest] = match W::PROPERTIES {
        properties if properties.is_logarithmic => [1.0 / (1u64 << 34) as f64; 2],
        properties if properties.is_additive => [1.0 / (1u64 << 43) as f64, 1.0 / (1 << 20) as f64],
        _ => [f64::MIN_POSITIVE, f64::MAX],
    };
    let rounded = weight.to_number().and_then(|number| {
        let value = number.complex();
        let magnitude = f64::from_bits(value.re.abs().max(value.im.abs()).to_bits() & 0x7ff << 52);
        let step = (magnitude / (1u64 << 34) as f64).clamp(finest, widest);
        let round = |part: f64| {
            if part == 0.0 || part.abs() >= step * 1e15 {
                part
            } else {
                ((part / step + 0.5f64.copysign(part)) as i64) as f64 * step
            }
        };
        W::from_number(&Number::float(num_complex::Complex64::new(round(value.re), round(value.im))))
    });
    rounded.map_or(Cow::Borrowed(weight), Cow::Owned)
}
