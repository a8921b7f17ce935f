//! Constructions, transformations and decision procedures.
//!
//! Each is generic over the semiring, checks its own preconditions, and takes a
//! [`Budget`](crate::Budget) if it can blow up.

mod basis;
mod closure;
mod complete;
mod derived_term;
mod determinize;
mod enumerate;
mod equivalence;
mod eval;
mod expand;
pub(crate) mod graph;
mod labels;
mod letterize;
mod minimize;
mod operands;
mod partition;
mod proper;
mod quotient;
mod representation;
mod standard;
mod subsets;
pub(crate) mod terms;
mod transpose;
mod trim;
mod validity;
mod vector;

pub use complete::{complement, complete, why_not_complete};
pub use derived_term::{Naming, derived_term};
pub use determinize::{determinize, why_not_deterministic};
pub use enumerate::{enumerate, shortest};
pub use equivalence::{Separation, inclusion_counterexample, separating_word};
pub use eval::{eval, weight_of};
pub use expand::expand;
pub use minimize::{minimize, minimize_moore};
pub use proper::{proper, realtime, why_not_proper, why_not_realtime};
pub use quotient::{coquotient, quotient};
pub use standard::standard;
pub use transpose::transpose;
pub use trim::{accessible, coaccessible, trim, why_not_empty, why_not_trim, why_not_useless};
pub(crate) use validity::{check_valid, invalid_circuit};
