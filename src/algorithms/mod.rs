//! Constructions, transformations and decision procedures.
//!
//! Each is generic over the semiring, checks its own preconditions, and takes a
//! [`Budget`](crate::Budget) if it can blow up.

pub(crate) mod constructions;
pub(crate) mod decision;
pub(crate) mod deterministic;
pub(crate) mod elimination;
pub(crate) mod forms;
pub(crate) mod reduction;
pub(crate) mod terms;
pub(crate) mod transducers;
pub(crate) mod weighted;

pub use constructions::broken::{broken_derived_term, right_derived_term};
pub(crate) use constructions::broken::{broken_derived_terms, broken_terms};
pub use constructions::brzozowski::brzozowski;
pub(crate) use constructions::brzozowski::derivatives;
pub(crate) use constructions::derivation::derived_terms;
pub use constructions::derivation::{derive, differential};
pub use constructions::derived_term::{Naming, derived_term, standard_derived_term};
pub use constructions::positions::berry_sethi;
pub(crate) use constructions::positions::local_sets;
pub use constructions::standard::standard;
pub use constructions::tagging::{decode, encode, recover};
pub use constructions::thompson::thompson;
pub use decision::ambiguity::{ambiguous_word, why_not_unambiguous};
pub use decision::equivalence::{Separation, inclusion_counterexample, separating_word};
pub use decision::isomorphism::isomorphism;
pub use deterministic::complete::{complement, complete, why_not_complete};
pub use deterministic::determinize::{determinize, why_not_deterministic};
pub use deterministic::factors::{factor, prefix, suffix};
pub use deterministic::minimize::{minimize, minimize_moore};
pub use deterministic::transition_monoid::{FiniteMonoid, syntactic_monoid, transition_monoid};
pub use deterministic::universal::universal;
pub(crate) use elimination::equations::equations;
pub use elimination::mcnaughton_yamada::mcnaughton_yamada;
pub use elimination::state_elimination::{Order, eliminate_states};
pub(crate) use forms::labels::Grain;
pub(crate) use forms::letterize::letterize;
pub use forms::proper::{proper, realtime, why_not_proper, why_not_realtime};
pub(crate) use forms::representation::Representation;
pub use forms::standardize::{standardize, why_not_standard};
pub use forms::support::{characteristic, support};
pub use forms::transpose::transpose;
pub(crate) use forms::trim::accessible_states;
pub use forms::trim::{accessible, coaccessible, trim, why_not_empty, why_not_trim, why_not_useless};
pub(crate) use forms::validity::{check_valid, invalid_circuit};
pub use reduction::reduce::reduce;
pub use terms::expand::expand;
pub(crate) use terms::like_terms::add_like_terms;
pub use terms::rewrite::cut_words;
pub use transducers::composition::{b_composition, b_composition_r, composition, composition_r, evaluation};
pub use transducers::normalize::{
    normalize, subnormalize, why_not_ltl, why_not_normalized, why_not_subnormalized,
};
pub(crate) use transducers::tapes::of_tapes;
pub use transducers::tapes::{
    domain, first_projection, image, inverse, ltl_to_pair, pair_to_fmp, partial_erase, partial_identity,
    second_projection, to_rw, w_domain, w_image,
};
pub(crate) use weighted::enumerate::for_each_word;
pub use weighted::enumerate::{enumerate, shortest};
pub use weighted::eval::{eval, weight_of};
pub use weighted::product::{infiltration, intersection, power, product, shuffle};
pub use weighted::quotient::{coquotient, quotient};
pub use weighted::rational::{
    cauchy_s, chain, concatenate, left_mult, right_mult, star, star_s, sum, sum_s, union,
};
