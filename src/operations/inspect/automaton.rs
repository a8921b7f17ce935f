//! The properties of an automaton.

use crate::algebra::weights::with_semiring;
use crate::algorithms::ambiguous_word;
use crate::base::Budget;
use crate::operations::{AnyAutomaton, Need};

/// Each property that has a meaning for `automaton` and was decided within the budget, and whether it holds.
pub fn properties(automaton: &AnyAutomaton, budget: &Budget) -> Vec<(&'static str, bool)> {
    let is_free = automaton.context().monoid().is_free();
    let own = if is_free {
        &[Need::Realtime, Need::Deterministic, Need::Complete][..]
    } else {
        &[Need::Subnormalized, Need::LetterToLetter]
    };
    let decide = |need: &Need| Some((need.name(), need.strict_witness(automaton, budget).ok()?.is_none()));
    let mut found: Vec<_> =
        [Need::Trim, Need::Proper, Need::Standard].iter().chain(own).filter_map(decide).collect();
    let ambiguity = with_semiring!(automaton.semiring(), W => automaton.typed::<W>().and_then(|typed| ambiguous_word(typed, budget)).ok());
    found.extend(ambiguity.map(|word| ("unambiguous", word.is_none())));
    found
}
