//! JFLAP's files: finite automata, Mealy and Moore machines, and regular expressions.
//!
//! Versions 4 to 7 share one shape, which is the one written. Version 8 has its own.

mod document;
mod elements;
mod expression;
mod gestures;
mod habits;
mod labels;
mod read;
mod write;

pub(super) use document::Document;
pub(super) use elements::is_jflap;
pub(super) use write::write;
