//! Weights, alphabets and monoids: the type of an expression or an automaton.

mod context;
mod hint;
mod monoid;
pub mod weights;
mod writing;

pub use context::Context;
pub(crate) use context::Form;
pub use hint::TypeHint;
pub use monoid::{Alphabet, Generator, Letter, Monoid, Sort};
pub use writing::{Token, WritingData};
