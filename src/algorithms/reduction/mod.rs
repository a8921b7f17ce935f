//! Equivalent weighted automata that are smaller.

pub(crate) mod reduce;
