//! Powers of a weight, in a logarithmic number of steps.

use super::Semiring;
use crate::base::{Result, check_bits};

/// The sum of the powers of `k` from `min` to `max`. Fails if that is too large.
pub(crate) fn sum_of_powers<W: Semiring>(k: &W, min: u32, max: u32) -> Result<W> {
    if k.is_zero() {
        return Ok(if min == 0 { W::one() } else { W::zero() });
    }
    let ((lowest, _), (last, below)) = (geometric(k, min)?, geometric(k, max - min)?);
    let sum = lowest.mul(&below.add(&last));
    check_bits(sum.bits()).map(|()| sum)
}

/// `k` to the power `n`, and the sum of its lower powers.
fn geometric<W: Semiring>(k: &W, n: u32) -> Result<(W, W)> {
    let (mut power, mut sum) = (W::one(), W::zero());
    for bit in (0..u32::BITS - n.leading_zeros()).rev() {
        (sum, power) = (sum.add(&sum.mul(&power)), power.mul(&power));
        if n >> bit & 1 == 1 {
            (sum, power) = (sum.add(&power), power.mul(k));
        }
        check_bits(power.bits().max(sum.bits()))?;
    }
    Ok((power, sum))
}
