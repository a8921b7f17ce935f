//! `automaton` blocks: their lines, their mistakes, their values, and how they are written and edited.

mod analysis;
mod edits;
mod states;
mod syntax;
mod value;
mod write;

pub use syntax::{BlockLine, LineKind, state_name, state_spelling};
pub(super) use syntax::{is_block_line, parse};
pub use write::write_block;
