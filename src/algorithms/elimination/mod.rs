//! From automata to expressions.
//!
//! Precondition: the automaton is valid. The text of the result can be exponentially longer than
//! the automaton; the memory it takes is at most cubic.

pub(crate) mod equations;
pub(crate) mod label_graph;
pub(crate) mod mcnaughton_yamada;
pub(crate) mod state_elimination;
