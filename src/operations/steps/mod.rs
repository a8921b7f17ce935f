//! Constructions told step by step, as a textbook works an example.
//!
//! The real operation runs first, so that both refuse the same operands, and knows nothing of steps. Each
//! construction is then done again in its plainest form, on erased automata: once for all semirings.

mod derivation;
mod elimination;
mod print;
mod product;
mod proper;
mod refinement;
mod story;
mod subsets;
mod wording;

pub(super) use derivation::derived_term;
pub(super) use elimination::eliminate;
pub(super) use product::product;
pub(super) use proper::proper;
pub(super) use refinement::minimize;
pub(super) use story::{Narrator, Story};
pub use story::{Step, Steps};
pub(super) use subsets::determinize;
