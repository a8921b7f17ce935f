//! `automaton` blocks: their mistakes, their values, and how they are written and edited.

mod analysis;
mod edits;
mod states;
mod value;
mod write;

pub use write::write_block;
