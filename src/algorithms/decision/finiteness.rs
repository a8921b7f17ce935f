//! Whether finitely many words have a weight other than zero.
//!
//! Precondition: the automaton is valid. It takes linear time unless weights can cancel.

use crate::algebra::weights::{B, Semiring};
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::weighted::enumerate::Words;
use crate::automaton::{Automaton, DynAutomaton, Witness};
use crate::base::{Budget, Error, Result};
use crate::structures::graph::{circuit, shortest_path};

/// What shows that infinitely many words have a weight other than zero, if they do.
pub(crate) fn not_finite<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<Witness>> {
    let (series, origins) = Representation::traced(automaton, budget)?;
    budget.spend(4 * series.size())?;
    let Some(witness) = pumping(automaton, &series.support(), &origins) else { return Ok(None) };
    if const { W::PROPERTIES.is_positive } {
        return Ok(Some(witness));
    }
    if const { !W::PROPERTIES.lies_in_field() } {
        let reason = "there is a circuit, and the semiring is not stated to be positive or to lie in a field";
        return Err(Error::Undecided(reason.to_owned()));
    }
    let is_sequential = automaton.monoid().is_free() && !series.branches();
    if is_sequential || !series.may_cancel() {
        return Ok(Some(witness));
    }
    // The words of a polynomial are shorter than its rank.
    let mut words = Words::new(&series, automaton.monoid(), usize::MAX, budget)?;
    words.skip_to(series.state_count())?;
    Ok(words.next()?.map(|(word, weight)| {
        let text = format!(
            "{} weighs {weight}, and with {} states a finite support has only shorter words",
            automaton.erased().describe_word(&word),
            series.state_count()
        );
        Witness::new(text).with_word(automaton.context(), &word)
    }))
}

/// A successful path with a circuit on it.
fn pumping(automaton: &dyn DynAutomaton, trim: &Representation<B>, origins: &[u32]) -> Option<Witness> {
    let graph = trim.targets();
    let circuit = circuit(&graph)?;
    let root = graph.group_of(circuit[0]);
    let before = shortest_path(&graph, &trim.initial_states().collect::<Vec<_>>(), &|state| state == root)?;
    let after = shortest_path(&graph, &[root], &|state| trim.is_final(state))?;
    let word = automaton.by_tape(&trim.spelling(&[&before[..], &circuit, &after].concat()));
    let sources: Vec<u32> = circuit.iter().map(|&place| origins[graph.group_of(place) as usize]).collect();
    let states = automaton.own_states(&sources);
    let text = format!(
        "in {}, the factor {} can be repeated any number of times",
        automaton.describe_word(&word),
        automaton.describe_word(&trim.spelling(&circuit))
    );
    let witness = Witness { transitions: automaton.transitions_around(&states), ..Witness::new(text) };
    Some(witness.at(&states).with_word(automaton.context(), &word))
}
