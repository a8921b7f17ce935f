//! The semirings that weigh expressions and automata.
//!
//! [`N`], [`Z`], [`Q`], [`Zmin`] and [`Zmax`] are exact and unbounded. [`R`], [`C`], [`Rmin`], [`Rmax`]
//! and [`Log`] are binary floating point. All are commutative.
//!
//! ```
//! use kleene::weights::{Q, Semiring, Z};
//!
//! assert_eq!(Q::parse("0.5").unwrap().star(), Some(Q::parse("2").unwrap()));
//! assert_eq!(Z::one().star(), None);
//! assert_eq!(Q::parse("1/4").unwrap().to_f64(), Some(0.25));
//! ```
//!
//! A semiring of your own states its [`Properties`], and gets the algorithms that they allow. The others refuse it.
//!
//! ```
//! use kleene::weights::{Properties, Semiring, SemiringKind, Stars, WeightError};
//! use kleene::{Context, Expression};
//!
//! /// The width of the widest path.
//! #[derive(Clone, Debug, PartialEq, Eq, Hash)]
//! struct Width(u8);
//!
//! impl Semiring for Width {
//!     const PROPERTIES: Properties = Properties::EXACT.ordered().positive().with_stars(Stars::All);
//!
//!     fn zero() -> Self { Self(0) }
//!     fn one() -> Self { Self(u8::MAX) }
//!     fn add(&self, other: &Self) -> Self { Self(self.0.max(other.0)) }
//!     fn mul(&self, other: &Self) -> Self { Self(self.0.min(other.0)) }
//!     fn star(&self) -> Option<Self> { Some(Self::one()) }
//!     fn parse(text: &str) -> Result<Self, WeightError> {
//!         text.parse().map(Self).map_err(|_| WeightError::NotIn(SemiringKind::Custom))
//!     }
//! }
//!
//! impl std::fmt::Display for Width {
//!     fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { self.0.fmt(f) }
//! }
//!
//! let roads = Expression::<Width>::parse("{7}a.{3}b + {5}ab", &Context::from_alphabet("ab")?)?;
//! assert_eq!(roads.to_automaton()?.weight("ab")?, Width(5));
//! # Ok::<(), kleene::Error>(())
//! ```

mod any;
mod costs;
mod dispatch;
mod exact;
mod factor;
mod floating;
mod literal;
mod modular;
mod number;
mod power;
mod properties;
mod scalar;
mod semiring;
mod sorting;
mod tolerant;
mod tropical;
mod two_valued;

pub use any::AnyWeight;
pub(crate) use any::{DynWeight, known};
pub use costs::{Log, Rmax, Rmin};
pub(crate) use dispatch::{Refusal, widened, with_semiring};
pub use exact::{N, Q, Z};
pub(crate) use factor::{coarse, common_factor, is_better, lacks_division};
pub use floating::{C, R};
pub use literal::WeightError;
pub(crate) use modular::Modular;
pub use number::Number;
pub(crate) use power::sum_of_powers;
pub use properties::{Properties, Stars};
pub(crate) use scalar::{Divisible, Scalar, as_complex, as_rational, cast, log_modulus, modulus};
pub use semiring::{Field, Semiring};
pub(crate) use sorting::{Key, add_up, sort_terms};
pub use tolerant::TOLERANCE;
pub(crate) use tolerant::{Tolerant, are_close};
pub use tropical::{Tropical, Zmax, Zmin};
pub use two_valued::{B, F2};

pub use crate::base::SemiringKind;
