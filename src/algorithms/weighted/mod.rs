//! What works in every semiring: evaluation, enumeration, products, quotients, the rational operations.

pub(crate) mod distance;
pub(crate) mod enumerate;
pub(crate) mod eval;
mod guide;
mod levels;
pub(crate) mod lightest;
pub(crate) mod product;
pub(crate) mod push;
pub(crate) mod quotient;
pub(crate) mod rational;
pub(crate) mod residual;
pub(crate) mod span;
