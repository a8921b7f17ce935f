//! Data structures that the algorithms share, with no automata theory.

pub(crate) mod basis;
pub(crate) mod graph;
pub(crate) mod pairs;
pub(crate) mod partition;
mod slots;
pub(crate) mod subsets;
pub(crate) mod vector;
