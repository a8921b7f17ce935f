//! What is done to a picture, as edits of its text. Every edit is read back before it is given.

mod gesture;
mod revise;
#[cfg(test)]
mod tests;

pub use gesture::{Arrow, Gesture, Move};
pub use revise::{Canvas, Revised};
