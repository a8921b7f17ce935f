//! Questions with a witness: equivalence, inclusion, isomorphism, ambiguity.

pub(crate) mod ambiguity;
pub(crate) mod equivalence;
pub(crate) mod finiteness;
pub(crate) mod isomorphism;
