//! Equivalent weighted automata that are smaller.

mod lattice;
pub(crate) mod reduce;
