//! Each predicate with the text of its witness. [`Need`](crate::operations::Need) also gives its place.

use crate::algebra::weights::Semiring;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};

macro_rules! predicates {
    ($($(#[$doc:meta])* $name:ident = $($witness:ident)::+;)*) => {$(
        $(#[$doc])*
        pub fn $name<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<String>> {
            Ok($($witness)::+(automaton, budget)?.map(|witness| witness.text))
        }
    )*};
}

predicates! {
    /// The lack of an initial state, or a state with no transition by some letter.
    why_not_complete = super::deterministic::complete::not_complete;
    /// Two initial states, or a state with two transitions by one letter. The automaton must be realtime.
    why_not_deterministic = super::deterministic::determinize::not_deterministic;
    /// A state, if there is one.
    why_not_empty = super::forms::trim::not_empty;
    /// What shows that infinitely many words have a weight other than zero, if they do.
    why_not_finite = super::decision::finiteness::not_finite;
    /// An input with two outputs, if there is one.
    why_not_functional = super::decision::functional::not_functional;
    /// What shows that it is neither the minimal trim deterministic automaton nor the minimal complete one.
    why_not_minimal = super::deterministic::minimal_weighted::not_minimal;
    /// A word that generates a group in the syntactic monoid of the support, if there is one.
    why_not_star_free = super::deterministic::aperiodic::not_star_free;
    /// Two useful states that are not twins, if there are any.
    why_not_twins = super::decision::twins::not_twins;
    /// A shortest word that weighs zero, if there is one.
    why_not_universal = super::deterministic::language::not_universal;
    /// A label that keeps the transducer from being letter-to-letter, if there is one.
    why_not_ltl = super::transducers::normalize::not_ltl;
    /// A label that [`super::normalize`] would change, if there is one.
    why_not_normalized = super::transducers::normalize::not_normalized;
    /// A transition whose label has a constant term, if there is one.
    why_not_proper = super::forms::proper::not_proper;
    /// A label that is not a combination of letters, or an initial or final function that is not a weight.
    why_not_realtime = super::forms::proper::not_realtime;
    /// What keeps the automaton from being standard, if anything does.
    why_not_standard = super::forms::standardize::not_standard;
    /// A label that [`super::subnormalize`] would change, if there is one.
    why_not_subnormalized = super::transducers::normalize::not_subnormalized;
    /// A state that is not accessible or not co-accessible, if there is one.
    why_not_trim = super::forms::trim::not_trim;
    /// The [`super::ambiguous_word`], in a sentence.
    why_not_unambiguous = super::decision::ambiguity::not_unambiguous;
    /// A shortest successful path, if there is one. Its weight may still cancel with that of others.
    why_not_useless = super::forms::trim::not_useless;
}
