//! From expressions to automata, and to other expressions.

pub(crate) mod broken;
pub(crate) mod brzozowski;
pub(crate) mod derivation;
pub(crate) mod derived_term;
pub(crate) mod expand;
pub(crate) mod plain;
pub(crate) mod positions;
pub(crate) mod standard;
pub(crate) mod tagging;
pub(crate) mod thompson;
