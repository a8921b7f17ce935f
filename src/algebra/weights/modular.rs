//! Numbers modulo a large prime, in which linear dependence is exact and nothing grows.

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Divisible, Scalar, Semiring, SemiringKind, as_complex, literal};

/// A square root of -1, modulo the prime that is used for floats.
const IMAGINARY_UNIT: Modular = Modular { value: 4_490_822_397_581_186_023, prime: (1 << 62) - 87 };

#[derive(Clone, Copy, Debug)]
pub(crate) struct Modular {
    value: u64,
    /// It is 1 in the zero that suits every prime.
    prime: u64,
}

impl Modular {
    /// The steps that [`Modular::of_float`] takes.
    pub(crate) const CONVERSION_STEPS: usize = 50;
    /// Each of the [`primes`](Self::primes) has more bits than this.
    pub(crate) const PRIME_BITS: usize = 61;

    /// Primes below 2^62, from the largest, by Miller and Rabin's test with bases that make it exact.
    pub(crate) fn primes() -> impl Iterator<Item = u64> {
        let passes = |prime: u64, base: u64| {
            let twos = (prime - 1).trailing_zeros();
            let odd_power = Self { value: base, prime }.power((prime - 1) >> twos);
            let squares = std::iter::successors(Some(odd_power), |power| Some(power.times(power)));
            odd_power.value == 1 || squares.take(twos as usize).any(|power| power.value == prime - 1)
        };
        let bases = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let odd_numbers = (1 << Self::PRIME_BITS..1 << 62).rev().step_by(2);
        odd_numbers.filter(move |&number| bases.iter().all(|&base| passes(number, base)))
    }

    pub(crate) fn of_integer(integer: &IBig, prime: u64) -> Self {
        let magnitude = Self { value: integer.unsigned_abs() % prime, prime };
        if integer.sign() == Sign::Negative { magnitude.opposite() } else { magnitude }
    }

    /// A weight of R or C, read as the fractions it stands for. Vectors that are independent here are
    /// independent as fractions; the converse fails about once in 10^18.
    pub(crate) fn of_float<W: Semiring>(weight: &W) -> Self {
        let value = as_complex(weight);
        Self::of_real(value.re).plus(&Self::of_real(value.im).times(&IMAGINARY_UNIT))
    }

    fn of_real(value: f64) -> Self {
        let prime = IMAGINARY_UNIT.prime;
        if value.fract() == 0.0 && (0.0..1e15).contains(&value) {
            return Self { value: value as u64, prime };
        }
        // A short decimal is what was typed; anything else is taken for a rounded quotient.
        let text = format!("{value:.14e}");
        let typed = text.contains("00e").then(|| literal::rational(&text, SemiringKind::R).ok()).flatten();
        let (numerator, denominator) =
            typed.or_else(|| RBig::simplest_from_f64(value)).unwrap_or_default().into_parts();
        Self::of_integer(&numerator, prime).times(&Self::of_integer(&denominator.into(), prime).reciprocal())
    }

    fn power(self, exponent: u64) -> Self {
        (0..u64::BITS).rev().fold(Self { value: 1, ..self }, |power, bit| {
            let square = power.times(&power);
            if exponent >> bit & 1 == 1 { square.times(&self) } else { square }
        })
    }
}

impl Scalar for Modular {
    fn null() -> Self {
        Self { value: 0, prime: 1 }
    }
    fn is_null(&self) -> bool {
        self.value == 0
    }
    fn plus(&self, other: &Self) -> Self {
        let (sum, prime) = (self.value + other.value, self.prime.max(other.prime));
        Self { value: sum.checked_sub(prime).unwrap_or(sum), prime }
    }
    fn times(&self, other: &Self) -> Self {
        let (product, prime) =
            (u128::from(self.value) * u128::from(other.value), self.prime.max(other.prime));
        Self { value: (product % u128::from(prime)) as u64, prime }
    }
}

impl Divisible for Modular {
    fn opposite(&self) -> Self {
        Self { value: (self.prime - self.value) % self.prime, ..*self }
    }
    /// By Fermat's little theorem.
    fn reciprocal(&self) -> Self {
        self.power(self.prime.saturating_sub(2))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_the_largest_below_two_to_the_62() {
        let gaps: Vec<u64> = Modular::primes().take(5).map(|prime| (1 << 62) - prime).collect();
        assert_eq!(gaps, [57, 87, 117, 143, 153]);
        assert_eq!(IMAGINARY_UNIT.times(&IMAGINARY_UNIT).opposite().value, 1);
    }
}
