//! What linear algebra asks of a number, and conversions between semirings.
//!
//! Every weight is a [`Scalar`], and so are the numbers that stand in for floats where rounding
//! must not decide: [`Modular`](super::Modular) and [`Tolerant`](super::Tolerant).

use std::any::Any;

use num_complex::Complex64;

use super::{AnyWeight, DynWeight, Q, Semiring};
use crate::base::{Budget, Error, Result, check_bits};

/// An entry of a vector or a matrix.
pub(crate) trait Scalar: Clone + 'static {
    /// Whether a product that is null, of factors that are not, has underflowed.
    const MAY_UNDERFLOW: bool = false;

    fn null() -> Self;
    fn is_null(&self) -> bool;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// As [`Semiring::bits`].
    fn size(&self) -> u64 {
        0
    }
}

impl<W: Semiring> Scalar for W {
    const MAY_UNDERFLOW: bool = !W::PROPERTIES.is_exact;

    #[inline]
    fn null() -> Self {
        Self::zero()
    }
    #[inline]
    fn is_null(&self) -> bool {
        self.is_zero()
    }
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self.add(other)
    }
    #[inline]
    fn times(&self, other: &Self) -> Self {
        self.mul(other)
    }
    #[inline]
    fn size(&self) -> u64 {
        self.bits()
    }
}

impl Budget {
    /// As [`product`](Self::product), for code that does not know the semiring.
    pub(crate) fn any_product(&self, left: &dyn DynWeight, right: &dyn DynWeight) -> Result<AnyWeight> {
        let product = left.multiplied(right);
        if product.is_nil() && !left.is_nil() && !right.is_nil() && !left.semiring().properties().is_exact {
            return Err(Error::Overflow);
        }
        self.check_size_of(product.width(), product.typed::<Q>().is_some()).map(|()| product)
    }

    /// Refuses a weight that is too large, and charges for arithmetic on a large one.
    #[inline]
    pub(crate) fn check_weight<W: Scalar>(&self, weight: &W) -> Result<()> {
        self.check_size_of(weight.size(), cast::<Q>(weight).is_some())
    }

    #[inline]
    fn check_size_of(&self, bits: u64, is_fraction: bool) -> Result<()> {
        if bits <= 16 { Ok(()) } else { self.charge_for(bits, is_fraction) }
    }

    fn charge_for(&self, bits: u64, is_fraction: bool) -> Result<()> {
        check_bits(bits)?;
        // A fraction costs a greatest common divisor at each operation. Neither that nor a product is linear.
        let factor = if is_fraction { 8 } else { 1 };
        if bits * factor > 128 {
            self.spend((factor * (bits / 32 + bits * bits / (1 << 20))) as usize)
        } else {
            Ok(())
        }
    }

    /// The product of two weights, checked for its size and, in floating point, for underflow.
    #[inline]
    pub(crate) fn product<W: Scalar>(&self, left: &W, right: &W) -> Result<W> {
        let product = left.times(right);
        if W::MAY_UNDERFLOW && product.is_null() && !left.is_null() && !right.is_null() {
            return Err(Error::Overflow);
        }
        self.check_weight(&product).map(|()| product)
    }
}

/// A scalar that Gaussian elimination can work with.
pub(crate) trait Divisible: Scalar {
    /// The steps that one product and one sum take.
    const STEPS: usize = 1;

    fn opposite(&self) -> Self;
    /// The inverse of a scalar that is not null.
    fn reciprocal(&self) -> Self;
    /// The value to keep for a computed entry; none if it is zero.
    fn settled(self) -> Option<Self> {
        (!self.is_null()).then_some(self)
    }
    /// The higher, the better a pivot this is.
    fn merit(&self) -> f64 {
        -(self.size() as f64)
    }
}

/// For exact fields only.
impl<W: Semiring> Divisible for W {
    const STEPS: usize = if W::PROPERTIES.is_numeric { 5 } else { 1 };

    fn opposite(&self) -> Self {
        self.checked_neg().unwrap_or_else(Self::zero)
    }
    fn reciprocal(&self) -> Self {
        Self::one().checked_div(self).unwrap_or_else(Self::zero)
    }
}

/// `value` itself, if its type is `T`. The test is made at compile time.
#[inline]
pub(crate) fn cast<T: 'static>(value: &impl Any) -> Option<&T> {
    (value as &dyn Any).downcast_ref()
}

/// A weight of an exact numeric semiring, as a rational.
pub(crate) fn as_rational(weight: &dyn DynWeight) -> Q {
    weight.number().and_then(|number| Q::from_number(&number)).unwrap_or_else(Q::zero)
}

/// A weight of a numeric semiring, as the nearest complex number.
pub(crate) fn as_complex(weight: &dyn DynWeight) -> Complex64 {
    weight.number().map_or(Complex64::ZERO, |number| number.complex())
}

/// The absolute value of a weight of a numeric or logarithmic semiring.
pub(crate) fn modulus<W: Semiring>(weight: &W) -> W {
    if const { W::PROPERTIES.is_positive } {
        return weight.clone();
    }
    weight.to_number().and_then(|number| W::from_number(&number.modulus())).unwrap_or_else(|| weight.clone())
}

/// The base 2 logarithm of that absolute value.
pub(crate) fn log_modulus<W: Semiring>(weight: &W) -> f64 {
    let value = as_complex(weight);
    if W::PROPERTIES.is_logarithmic { -value.re * std::f64::consts::LOG2_E } else { value.norm().log2() }
}
