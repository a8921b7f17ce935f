//! Automata on two tapes.

pub(crate) mod composition;
pub(crate) mod normalize;
pub(crate) mod tapes;
