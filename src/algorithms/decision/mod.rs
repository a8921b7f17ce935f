//! Questions with a witness: equivalence, inclusion, isomorphism, ambiguity, finiteness, functionality, twins.

pub(crate) mod ambiguity;
pub(crate) mod equivalence;
pub(crate) mod finiteness;
pub(crate) mod functional;
pub(crate) mod isomorphism;
mod siblings;
pub(crate) mod twins;
