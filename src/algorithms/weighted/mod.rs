//! What works in every semiring: evaluation, enumeration, products, quotients, the rational operations.

pub(crate) mod enumerate;
pub(crate) mod eval;
pub(crate) mod product;
pub(crate) mod quotient;
pub(crate) mod rational;
pub(crate) mod span;
