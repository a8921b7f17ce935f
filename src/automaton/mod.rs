//! Weighted automata whose labels, and initial and final functions, are any expressions.

mod annotations;
mod derive;
mod erased;
mod graph;
mod witness;

pub(crate) use annotations::{Annotations, ArrowData, ArrowKey, Extras, StateData};
pub(crate) use erased::{DynArrow, DynAutomaton, Part, Word};
pub(crate) use graph::{Arrow, Transition};
pub use graph::{Automaton, StateId};
pub use witness::Witness;
