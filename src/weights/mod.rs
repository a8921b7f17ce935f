//! The semirings that weigh expressions and automata.
//!
//! [`N`], [`Z`], [`Q`] and the tropical semirings are exact and unbounded. [`R`] and [`C`] are
//! binary floating point. All nine are commutative.
//!
//! ```
//! use kleene::weights::{Q, Semiring, Z};
//!
//! assert_eq!(Q::parse("0.5").unwrap().star(), Some(Q::parse("2").unwrap()));
//! assert_eq!(Z::one().star(), None);
//! ```

mod exact;
mod floating;
mod literal;
mod modular;
mod scalar;
mod tolerant;
mod tropical;
mod two_valued;

use std::fmt::{self, Debug, Display};
use std::hash::Hash;

pub use exact::{N, Q, Z};
pub use floating::{C, R};
pub use literal::WeightError;
pub(crate) use modular::Modular;
pub(crate) use scalar::{Divisible, Scalar, add_up, as_complex, as_rational, cast, modulus, sort_terms};
pub use tolerant::TOLERANCE;
pub(crate) use tolerant::Tolerant;
pub use tropical::{Tropical, Zmax, Zmin};
pub use two_valued::{B, F2};

mod sealed {
    pub trait Sealed {}
}

/// A commutative semiring with a partial star. Only this crate implements it.
pub trait Semiring: sealed::Sealed + Clone + Eq + Hash + Debug + Display + Send + Sync + 'static {
    /// The run-time name of this semiring.
    const KIND: SemiringKind;

    /// The identity of [`add`](Self::add).
    fn zero() -> Self;
    /// The identity of [`mul`](Self::mul).
    fn one() -> Self;
    /// The sum.
    fn add(&self, other: &Self) -> Self;
    /// The product.
    fn mul(&self, other: &Self) -> Self;
    /// The sum of all powers, where it exists.
    fn star(&self) -> Option<Self>;
    /// Reads a weight as it stands between braces.
    fn parse(text: &str) -> Result<Self, WeightError>;

    /// Whether this is [`zero`](Self::zero).
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
    /// Whether this is [`one`](Self::one).
    fn is_one(&self) -> bool {
        *self == Self::one()
    }
    /// The size of an unbounded number; `u64::MAX` for a float that has overflowed.
    fn bits(&self) -> u64 {
        0
    }
}

/// A semiring with opposites and inverses.
pub trait Field: Semiring {
    /// The opposite.
    fn neg(&self) -> Self;
    /// The inverse; zero has none.
    fn inverse(&self) -> Option<Self>;
}

/// A semiring chosen at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SemiringKind {
    /// Booleans with or and and.
    B,
    /// Natural numbers.
    N,
    /// Integers.
    Z,
    /// Rationals.
    Q,
    /// Reals.
    R,
    /// Complex numbers.
    C,
    /// The field with two elements.
    F2,
    /// Integers and `+oo` with min and plus.
    Zmin,
    /// Integers and `-oo` with max and plus.
    Zmax,
}

impl SemiringKind {
    /// Every semiring.
    pub const ALL: &[Self] =
        &[Self::B, Self::N, Self::Z, Self::Q, Self::R, Self::C, Self::F2, Self::Zmin, Self::Zmax];

    /// The semiring of that name, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.to_string().eq_ignore_ascii_case(name))
    }

    /// Which weights have a star, as a sentence without its full stop.
    pub fn star_rule(self) -> String {
        match self {
            Self::B => "in B every weight has a star".to_owned(),
            Self::N | Self::Z | Self::F2 => format!("in {self} only 0 has a star"),
            Self::Q | Self::R | Self::C => format!("in {self} a weight k has a star only if |k| < 1"),
            Self::Zmin => "in Zmin a weight k has a star only if k ≥ 0".to_owned(),
            Self::Zmax => "in Zmax a weight k has a star only if k ≤ 0".to_owned(),
        }
    }

    /// The way this semiring prints the weight that `text` denotes.
    pub fn normalize(self, text: &str) -> Result<String, WeightError> {
        with_semiring!(self, W => W::parse(text).map(|weight| weight.to_string()))
    }
}

impl Display for SemiringKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(self, f)
    }
}

/// Evaluates `$body` with the type `$W` standing for the semiring `$kind`.
macro_rules! with_semiring {
    ($kind:expr, $W:ident => $body:expr) => {
        $crate::weights::with_semiring!(@cases $kind, $W, $body, B N Z Q R C F2 Zmin Zmax)
    };
    (@cases $kind:expr, $W:ident, $body:expr, $($name:ident)*) => {
        match $kind {
            $($crate::weights::SemiringKind::$name => {
                type $W = $crate::weights::$name;
                $body
            })*
        }
    };
}
pub(crate) use with_semiring;
