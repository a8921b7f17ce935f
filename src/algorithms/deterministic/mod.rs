//! Languages: the subset construction and what rests on it.

pub(crate) mod complete;
pub(crate) mod determinize;
pub(crate) mod factors;
pub(crate) mod images;
pub(crate) mod minimize;
pub(crate) mod transition_monoid;
pub(crate) mod universal;
