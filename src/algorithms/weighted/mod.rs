//! What works in every semiring: evaluation, enumeration, products, quotients, the rational operations.

pub(crate) mod enumerate;
pub(crate) mod eval;
mod guide;
mod levels;
pub(crate) mod product;
pub(crate) mod quotient;
pub(crate) mod rational;
pub(crate) mod span;
