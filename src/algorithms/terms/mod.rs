//! Derived terms as lists of factors, and the rewritings of expressions.

pub(crate) mod expand;
pub(crate) mod factors;
pub(crate) mod like_terms;
pub(crate) mod rewrite;
