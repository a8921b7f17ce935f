//! Constructions, transformations and decision procedures.
//!
//! Each is generic over the semiring, checks its own preconditions, and takes a
//! [`Budget`](crate::Budget) if it can blow up. The source is grouped by family, and each file says what its
//! algorithms need and cost.
//!
//! ```
//! use kleene::algorithms::{determinize, standard};
//! use kleene::{Budget, Context, Expression};
//!
//! let budget = Budget::default();
//! let expression = Expression::parse("(a+b)*.a", &Context::from_alphabet("ab")?)?;
//! assert_eq!(determinize(&standard(&expression, &budget)?, &budget)?.state_count(), 3);
//! # Ok::<(), kleene::Error>(())
//! ```

pub(crate) mod constructions;
pub(crate) mod decision;
pub(crate) mod deterministic;
pub(crate) mod elimination;
pub(crate) mod forms;
mod predicates;
pub(crate) mod reduction;
pub(crate) mod terms;
pub(crate) mod transducers;
pub(crate) mod weighted;

pub use constructions::broken::{broken_derived_term, right_derived_term};
pub use constructions::brzozowski::brzozowski;
pub use constructions::derivation::{derive, differential};
pub use constructions::derived_term::{Naming, derived_term, standard_derived_term};
pub use constructions::expand::expand;
pub use constructions::plain::plain;
pub use constructions::positions::berry_sethi;
pub use constructions::standard::standard;
pub use constructions::tagging::{decode, encode, recover};
pub use constructions::thompson::thompson;
pub use decision::ambiguity::ambiguous_word;
pub use decision::equivalence::{Separation, inclusion_counterexample, separating_word};
pub use decision::isomorphism::isomorphism;
pub use deterministic::complete::{complement, complete};
pub use deterministic::determinize::{determinize, determinize_partial};
pub use deterministic::factors::{factor, prefix, suffix};
pub use deterministic::language::{count_words, difference};
pub use deterministic::minimal_weighted::minimize_weighted;
pub use deterministic::minimize::{minimize, minimize_moore, minimize_moore_partial, minimize_partial};
pub use deterministic::residuals::determinize_weighted;
pub use deterministic::subsequential::subsequential;
pub use deterministic::synchronize::synchronizing_word;
pub use deterministic::transition_monoid::{FiniteMonoid, syntactic_monoid, transition_monoid};
pub use deterministic::universal::universal;
pub use elimination::mcnaughton_yamada::mcnaughton_yamada;
pub use elimination::state_elimination::{Order, eliminate_states};
pub use forms::proper::{proper, realtime};
pub use forms::standardize::standardize;
pub use forms::support::{characteristic, support};
pub use forms::transpose::transpose;
pub use forms::trim::{accessible, coaccessible, trim};
pub use predicates::{
    why_not_complete, why_not_deterministic, why_not_empty, why_not_finite, why_not_functional, why_not_ltl,
    why_not_minimal, why_not_normalized, why_not_proper, why_not_realtime, why_not_standard,
    why_not_star_free, why_not_subnormalized, why_not_trim, why_not_twins, why_not_unambiguous,
    why_not_universal, why_not_useless,
};
pub use reduction::reduce::reduce;
pub use terms::rewrite::cut_words;
pub use transducers::composition::{b_composition, b_composition_r, composition, composition_r, evaluation};
pub use transducers::normalize::{normalize, subnormalize};
pub use transducers::tapes::{
    domain, first_projection, image, inverse, ltl_to_pair, pair_to_fmp, partial_erase, partial_identity,
    second_projection, to_rw, w_domain, w_image,
};
pub use weighted::enumerate::{enumerate, shortest};
pub use weighted::eval::{eval, weight_of};
pub use weighted::lightest::lightest;
pub use weighted::product::{infiltration, intersection, power, product, shuffle};
pub use weighted::push::push_weights;
pub use weighted::quotient::{coquotient, quotient};
pub use weighted::rational::{
    cauchy_s, chain, concatenate, left_mult, right_mult, star, star_s, sum, sum_s, union,
};
pub use weighted::residual::{left_quotient, right_quotient};
