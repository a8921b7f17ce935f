//! What linear algebra asks of a number, and conversions between semirings.
//!
//! Every weight is a [`Scalar`], and so are the numbers that stand in for floats where rounding
//! must not decide: [`Modular`](super::Modular) and [`Tolerant`](super::Tolerant).

use std::any::Any;

use dashu_base::Abs;
use dashu_ratio::RBig;
use num_complex::Complex64;

use super::{C, F2, Field, N, Q, R, Semiring, Z};
use crate::base::{Budget, Error, Result, check_bits};

/// An entry of a vector or a matrix.
pub(crate) trait Scalar: Clone + 'static {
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
    /// Refuses a weight that is too large, and charges for arithmetic on a large one.
    #[inline]
    pub(crate) fn check_weight<W: Scalar>(&self, weight: &W) -> Result<()> {
        let bits = weight.size();
        check_bits(bits)?;
        // A fraction costs a greatest common divisor at each operation. Neither that nor a product is linear.
        let factor = if cast::<Q>(weight).is_some() { 8 } else { 1 };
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
        if product.is_null() && !left.is_null() && !right.is_null() {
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

macro_rules! exact_field {
    ($name:ident, steps: $steps:expr) => {
        impl Divisible for $name {
            const STEPS: usize = $steps;

            fn opposite(&self) -> Self {
                self.neg()
            }
            fn reciprocal(&self) -> Self {
                self.inverse().unwrap_or_else(Self::zero)
            }
        }
    };
}

exact_field!(Q, steps: 5);
exact_field!(F2, steps: 1);

/// A stable sort for items that hold weights. Long lists are sorted through their keys, so that the
/// large sorting code is compiled once for each type of key and not again for each semiring.
pub(crate) fn sort_terms<T, K: Ord>(terms: &mut [T], key: impl Fn(&T) -> K) {
    if terms.len() > 16 {
        return terms.sort_by_cached_key(key);
    }
    for next in 1..terms.len() {
        let mut at = next;
        while at > 0 && key(&terms[at - 1]) > key(&terms[at]) {
            terms.swap(at - 1, at);
            at -= 1;
        }
    }
}

/// Sorts `terms` by key, adds up the weights of those with the same key, and drops the zeros.
#[inline]
pub(crate) fn add_up<T, K: Ord, W: Scalar>(
    terms: &mut Vec<T>,
    key: impl Fn(&T) -> K,
    weight: impl Fn(&mut T) -> &mut W,
) {
    if !terms.is_sorted_by(|a, b| key(a) < key(b)) {
        sort_terms(terms, &key);
        terms.dedup_by(|next, kept| {
            let same = key(next) == key(kept);
            if same {
                *weight(kept) = weight(kept).plus(weight(next));
            }
            same
        });
    }
    terms.retain_mut(|term| !weight(term).is_null());
}

/// `value` itself, if its type is `T`. The test is made at compile time.
#[inline]
pub(crate) fn cast<T: 'static>(value: &impl Any) -> Option<&T> {
    (value as &dyn Any).downcast_ref()
}

/// A weight of N, Z or Q as a rational. Any other is 0.
pub(crate) fn as_rational<W: Semiring>(weight: &W) -> Q {
    let natural = cast::<N>(weight).map(|n| RBig::from(n.0.clone()));
    let integer = natural.or_else(|| cast::<Z>(weight).map(|z| RBig::from(z.0.clone())));
    integer.map(Q).or_else(|| cast::<Q>(weight).cloned()).unwrap_or_else(Q::zero)
}

/// A weight of N, Z, Q, R or C as the nearest complex number. Any other is 0.
pub(crate) fn as_complex<W: Semiring>(weight: &W) -> Complex64 {
    let float = cast::<C>(weight).map(|c| c.0).or_else(|| cast::<R>(weight).map(|r| r.0.into()));
    float.unwrap_or_else(|| as_rational(weight).0.to_f64().value().into())
}

/// The absolute value of a weight of Z, Q, R or C. Any other is left as it is.
pub(crate) fn modulus<W: Semiring>(weight: &W) -> W {
    let mut result = weight.clone();
    let any: &mut dyn Any = &mut result;
    if let Some(Z(value)) = any.downcast_mut() {
        *value = value.clone().abs();
    } else if let Some(Q(value)) = any.downcast_mut() {
        *value = value.clone().abs();
    } else if let Some(R(value)) = any.downcast_mut() {
        *value = f64::abs(*value);
    } else if let Some(C(value)) = any.downcast_mut() {
        *value = value.norm().into();
    }
    result
}
