//! Weighted automata whose labels, and initial and final functions, are any expressions.

mod annotations;
mod derive;
mod graph;

pub(crate) use annotations::{Annotations, ArrowData, ArrowKey, Extras, StateData};
pub(crate) use graph::{Arrow, Transition};
pub use graph::{Automaton, StateId};
