//! Weights, alphabets and monoids: the type of an expression or an automaton.

mod context;
mod generator;
mod hint;
mod monoid;
pub mod weights;
mod writing;

pub use context::Context;
pub(crate) use context::Form;
pub use generator::{Generator, Sort};
pub(crate) use generator::{is_in_name, quoted};
pub use hint::TypeHint;
pub use monoid::{Alphabet, Letter, Monoid};
pub use writing::{Notation, Token, WritingData};
