//! Floats that neither overflow nor underflow, and that remember how large their summands were.

use num_complex::Complex64;

use super::{Divisible, Number, Scalar, Semiring, as_complex};

/// In R and C, two computed weights count as equal when they differ by at most this fraction of the
/// largest term that was added up to get them. It is relative: 1e-30 and 2e-30 are different.
/// In Log that applies to the probabilities. In Rmin and Rmax it applies to the costs, and so does a gap under 1e-13.
pub const TOLERANCE: f64 = 1e-9;

/// `value · 2^exponent`, a sum of terms no larger than `scale · 2^exponent`. `scale` is 0 or near 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tolerant {
    value: Complex64,
    scale: f64,
    exponent: i64,
}

/// Equality, within the [`TOLERANCE`] where weights are rounded.
pub(crate) fn are_close<W: Semiring>(left: &W, right: &W) -> bool {
    if const { W::PROPERTIES.is_exact } || left == right {
        return left == right;
    }
    if const { W::PROPERTIES.is_additive } {
        let [left, right] = [left, right].map(|weight| as_complex(weight).re);
        let (gap, size) = ((left - right).abs(), left.abs().min(right.abs()));
        let allowed =
            if W::PROPERTIES.is_logarithmic { TOLERANCE + 1e-13 * size } else { 1e-13 + TOLERANCE * size };
        return gap <= allowed;
    }
    W::PROPERTIES.is_numeric && Tolerant::of(left).plus(&Tolerant::of(right).opposite()).settled().is_none()
}

impl Tolerant {
    pub(crate) fn of<W: Semiring>(weight: &W) -> Self {
        if const { W::PROPERTIES.is_logarithmic } && !weight.is_zero() {
            let logarithm = super::log_modulus(weight).clamp(-1e15, 1e15);
            return Self::new((logarithm - logarithm.floor()).exp2().into(), 0.0, logarithm.floor() as i64);
        }
        let value = if weight.is_zero() { Complex64::ZERO } else { as_complex(weight) };
        Self::new(value, length(value), 0)
    }

    /// The nearest weight; none outside the range of floats.
    pub(crate) fn to_weight<W: Semiring>(self) -> Option<W> {
        let value = shifted(self.value, self.exponent);
        let weight = W::from_number(&Number::float(value));
        weight.filter(|weight| value.is_finite() && weight.is_zero() == (self.value == Complex64::ZERO))
    }

    fn new(value: Complex64, scale: f64, exponent: i64) -> Self {
        let scale = scale.max(length(value));
        if scale == 0.0 {
            return Self::null();
        }
        let shift = (scale.to_bits() >> 52) as i64 - 1023;
        Self {
            value: shifted(value, -shift),
            scale: shifted(scale.into(), -shift).re,
            exponent: exponent + shift,
        }
    }
}

/// The modulus to within a factor √2, which needs no root and cannot overflow.
fn length(value: Complex64) -> f64 {
    value.re.abs().max(value.im.abs())
}

/// `value · 2^shift`, in three factors since 2^shift itself may be out of range.
fn shifted(value: Complex64, shift: i64) -> Complex64 {
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    let shift = shift.clamp(-3000, 3000);
    value * power(shift / 3) * power(shift / 3) * power(shift - shift / 3 * 2)
}

impl Scalar for Tolerant {
    fn null() -> Self {
        Self { value: Complex64::ZERO, scale: 0.0, exponent: 0 }
    }
    /// A sum that cancelled is not null: its scale still matters.
    fn is_null(&self) -> bool {
        self.scale == 0.0
    }
    fn plus(&self, other: &Self) -> Self {
        if self.is_null() || other.is_null() {
            return if self.is_null() { *other } else { *self };
        }
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let shift = small.exponent - large.exponent;
        let scale = large.scale.max(shifted(small.scale.into(), shift).re);
        Self::new(large.value + shifted(small.value, shift), scale, large.exponent)
    }
    fn times(&self, other: &Self) -> Self {
        let scale = (self.scale * length(other.value)).max(length(self.value) * other.scale);
        let scale = scale.max(self.scale * other.scale * f64::EPSILON);
        Self::new(self.value * other.value, scale, self.exponent + other.exponent)
    }
}

impl Divisible for Tolerant {
    const STEPS: usize = 2;

    fn opposite(&self) -> Self {
        Self { value: -self.value, ..*self }
    }
    fn reciprocal(&self) -> Self {
        Self::new(self.value.finv(), 0.0, -self.exponent)
    }
    fn settled(self) -> Option<Self> {
        let noise = TOLERANCE * self.scale;
        (length(self.value) > noise).then(|| Self::new(self.value, 0.0, self.exponent))
    }
    fn merit(&self) -> f64 {
        self.exponent as f64 + length(self.value).log2()
    }
}
