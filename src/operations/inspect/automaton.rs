//! The properties of an automaton.

use crate::algebra::weights::{Semiring, with_semiring};
use crate::algorithms::{
    why_not_complete, why_not_deterministic, why_not_ltl, why_not_proper, why_not_realtime, why_not_standard,
    why_not_subnormalized, why_not_trim, why_not_unambiguous,
};
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::operations::AnyAutomaton;

/// Each property that has a meaning for `automaton` and was decided within the budget, and whether it holds.
pub fn properties(automaton: &AnyAutomaton, budget: &Budget) -> Vec<(&'static str, bool)> {
    with_semiring!(automaton.semiring(), W => automaton.typed::<W>().map(|automaton| decide(automaton, budget)).unwrap_or_default())
}

fn decide<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Vec<(&'static str, bool)> {
    type Test<W> = (&'static str, fn(&Automaton<W>, &Budget) -> Result<Option<String>>);
    let general: [Test<W>; 3] =
        [("trim", why_not_trim), ("proper", why_not_proper), ("standard", why_not_standard)];
    let of_words: [Test<W>; 4] = [
        ("realtime", why_not_realtime),
        ("deterministic", why_not_deterministic),
        ("complete", why_not_complete),
        ("unambiguous", why_not_unambiguous),
    ];
    let of_pairs: [Test<W>; 2] =
        [("subnormalized", why_not_subnormalized), ("letter-to-letter", why_not_ltl)];
    let tests = general.iter().chain(if automaton.monoid().is_free() { &of_words[..] } else { &of_pairs });
    tests.filter_map(|(name, why_not)| Some((*name, why_not(automaton, budget).ok()?.is_none()))).collect()
}
