//! Automata in Graphviz's DOT, as people, learning libraries, Vcsn and Kleene write them.
//!
//! [`parser`] gives graphs with the attributes of their nodes and edges, and [`read`] finds the automaton in one.

mod graph;
mod labels;
mod lexer;
mod own;
mod parser;
mod read;

pub use own::to_dot;
pub(super) use own::write;
pub(super) use parser::is_dot;
pub(super) use read::parse;
