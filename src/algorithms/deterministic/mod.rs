//! The subset construction, with and without weights, and what rests on it.

mod acyclic;
pub(crate) mod aperiodic;
pub(crate) mod complete;
pub(crate) mod determinize;
pub(crate) mod factors;
pub(crate) mod language;
pub(crate) mod minimal_weighted;
pub(crate) mod minimize;
pub(crate) mod residuals;
pub(crate) mod subsequential;
pub(crate) mod synchronize;
pub(crate) mod transition_monoid;
pub(crate) mod universal;
