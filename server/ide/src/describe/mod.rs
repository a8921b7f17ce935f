//! Values in words, whichever language they come from.

mod markup;
mod result;
mod size;
mod value;

pub use markup::Markup;
pub use result::{brief, describe_result};
pub use size::{automaton_size, size};
pub use value::describe;
