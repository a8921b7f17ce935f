//! Derived terms as lists of factors, and the rewritings of expressions.

mod extensions;
pub(crate) mod factors;
pub(crate) mod like_terms;
mod lists;
pub(crate) mod rewrite;
