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

mod any;
mod dispatch;
mod exact;
mod floating;
mod literal;
mod modular;
mod scalar;
mod semiring;
mod tolerant;
mod tropical;
mod two_valued;

pub(crate) use any::AnyWeight;
pub(crate) use dispatch::with_semiring;
pub use exact::{N, Q, Z};
pub use floating::{C, R};
pub use literal::WeightError;
pub(crate) use modular::Modular;
pub(crate) use scalar::{Divisible, Scalar, add_up, as_complex, as_rational, cast, modulus, sort_terms};
pub(crate) use semiring::sealed;
pub use semiring::{Field, Semiring};
pub use tolerant::TOLERANCE;
pub(crate) use tolerant::Tolerant;
pub use tropical::{Tropical, Zmax, Zmin};
pub use two_valued::{B, F2};

pub use crate::base::SemiringKind;
