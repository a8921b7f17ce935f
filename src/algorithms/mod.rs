//! Constructions, transformations and decision procedures.
//!
//! Each is generic over the semiring, checks its own preconditions, and takes a
//! [`Budget`](crate::Budget) if it can blow up.

mod derived_term;
mod expand;
mod standard;
pub(crate) mod terms;

pub use derived_term::{Naming, derived_term};
pub use expand::expand;
pub use standard::standard;
