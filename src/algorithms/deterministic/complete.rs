//! Completion and complement.
//!
//! Precondition: the automaton is realtime; for the complement, also Boolean, deterministic and complete.

use super::determinize::nondeterminism;
use crate::algebra::Letter;
use crate::algebra::weights::{B, Semiring};
use crate::algorithms::forms::labels::require;
use crate::algorithms::forms::representation::{Edge, Representation, by_label};
use crate::automaton::{Automaton, DynAutomaton, StateId, Witness};
use crate::base::{Budget, Result};
use crate::expression::ExprId;

/// The lack of an initial state, or a state with no transition by some letter.
pub(crate) fn not_complete<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Witness>> {
    Ok(gap(automaton, &Representation::realtime(automaton, budget)?))
}

pub(super) fn gap<W: Semiring>(
    automaton: &Automaton<W>,
    representation: &Representation<W>,
) -> Option<Witness> {
    if representation.initial.is_empty() {
        return Some(Witness::new("there is no initial state"));
    }
    let letters = automaton.monoid().letters();
    let (state, letter) =
        representation.rows.iter().find_map(|(state, row)| Some((state, missing(letters, row).next()?)))?;
    Some(lack(automaton, StateId(state), letter))
}

fn lack(automaton: &dyn DynAutomaton, state: StateId, letter: Letter) -> Witness {
    let letter = automaton.context().word_text(&[letter]);
    Witness::new(format!("{} has no transition labelled `{letter}`", automaton.describe_state(state)))
        .at(&[state])
}

fn missing<W>(letters: &[Letter], row: &[Edge<W>]) -> impl Iterator<Item = Letter> {
    let mut present = by_label(row).map(|edges| edges[0].letter()).peekable();
    letters.iter().copied().filter(move |letter| present.next_if_eq(letter).is_none())
}

/// An equivalent complete automaton: the same one, or with one more state that takes all that is missing.
pub fn complete<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let (representation, mut result) = (Representation::realtime(automaton, budget)?, automaton.clone());
    if gap(automaton, &representation).is_none() {
        return Ok(result);
    }
    let (sink, letters) = (result.add_state(), automaton.monoid().letters());
    for (state, row) in representation.rows.iter().chain([(sink.0, &[][..])]) {
        for letter in missing(letters, row) {
            result.add_transition(StateId(state), sink, ExprId::letter(letter), W::one());
        }
        budget.spend(1 + letters.len())?;
        budget.check_size(&result)?;
    }
    if representation.initial.is_empty() {
        result.add_initial(sink, ExprId::ONE, W::one());
    }
    Ok(result)
}

/// Of an automaton that must be deterministic and complete: each row has one edge for each letter.
pub(crate) fn complete_deterministic(automaton: &Automaton<B>, budget: &Budget) -> Result<Representation<B>> {
    let representation = Representation::of_language(automaton, budget)?;
    require(nondeterminism(automaton, &representation), "deterministic", "determinize")?;
    require(gap(automaton, &representation), "complete", "complete")?;
    Ok(representation)
}

/// The automaton for the complement: final states and the others are swapped.
pub fn complement(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    let representation = complete_deterministic(automaton, budget)?;
    let mut result = automaton.clone();
    result.finals.clear();
    for state in automaton.states() {
        result.add_final(state, ExprId::ONE, B(!representation.is_final(state.0)));
    }
    Ok(result)
}
