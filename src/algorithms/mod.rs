//! Constructions, transformations and decision procedures.
//!
//! Each is generic over the semiring, checks its own preconditions, and takes a
//! [`Budget`](crate::Budget) if it can blow up.

mod ambiguity;
mod basis;
mod broken;
mod brzozowski;
mod closure;
mod complete;
mod composition;
mod derivation;
mod derived_term;
mod determinize;
mod elimination;
mod enumerate;
mod equivalence;
mod eval;
mod expand;
mod factors;
pub(crate) mod graph;
mod isomorphism;
mod labels;
mod letterize;
mod minimize;
mod normalize;
mod operands;
mod pairs;
mod partition;
mod positions;
mod product;
mod proper;
mod quotient;
mod rational;
mod reduce;
mod representation;
mod rewrite;
mod standard;
mod standardize;
mod subsets;
mod support;
mod tagging;
mod tapes;
pub(crate) mod terms;
mod thompson;
mod transition_monoid;
mod transpose;
mod trim;
mod universal;
mod validity;
mod vector;

pub use ambiguity::{ambiguous_word, why_not_unambiguous};
pub use broken::{broken_derived_term, right_derived_term};
pub(crate) use broken::{broken_derived_terms, broken_terms};
pub use brzozowski::brzozowski;
pub(crate) use brzozowski::derivatives;
pub use complete::{complement, complete, why_not_complete};
pub use composition::{b_composition, b_composition_r, composition, composition_r, evaluation};
pub(crate) use derivation::derived_terms;
pub use derivation::{derive, differential};
pub use derived_term::{Naming, derived_term, standard_derived_term};
pub use determinize::{determinize, why_not_deterministic};
pub(crate) use elimination::equations;
pub use elimination::{Order, eliminate_states, mcnaughton_yamada};
pub use enumerate::{enumerate, shortest};
pub use equivalence::{Separation, inclusion_counterexample, separating_word};
pub use eval::{eval, weight_of};
pub use expand::expand;
pub use factors::{factor, prefix, suffix};
pub use isomorphism::isomorphism;
pub use minimize::{minimize, minimize_moore};
pub use normalize::{normalize, subnormalize, why_not_ltl, why_not_normalized, why_not_subnormalized};
pub use positions::berry_sethi;
pub(crate) use positions::local_sets;
pub use product::{infiltration, intersection, power, product, shuffle};
pub use proper::{proper, realtime, why_not_proper, why_not_realtime};
pub use quotient::{coquotient, quotient};
pub use rational::{cauchy_s, chain, concatenate, left_mult, right_mult, star, star_s, sum, sum_s, union};
pub use reduce::reduce;
pub use rewrite::cut_words;
pub use standard::standard;
pub use standardize::{standardize, why_not_standard};
pub use support::{characteristic, support};
pub use tagging::{decode, encode, recover};
pub use tapes::{
    domain, first_projection, image, inverse, ltl_to_pair, pair_to_fmp, partial_erase, partial_identity,
    second_projection, to_rw, w_domain, w_image,
};
pub use thompson::thompson;
pub use transition_monoid::{FiniteMonoid, syntactic_monoid, transition_monoid};
pub use transpose::transpose;
pub use trim::{accessible, coaccessible, trim, why_not_empty, why_not_trim, why_not_useless};
pub use universal::universal;
pub(crate) use validity::{check_valid, invalid_circuit};
