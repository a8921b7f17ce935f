//! From expressions to automata.

pub(crate) mod broken;
pub(crate) mod brzozowski;
pub(crate) mod derivation;
pub(crate) mod derived_term;
pub(crate) mod positions;
pub(crate) mod standard;
pub(crate) mod tagging;
pub(crate) mod thompson;
