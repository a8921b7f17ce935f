//! Changes of semiring: forgetting the weights, and giving each transition the weight one.
//!
//! No precondition. Labels are first written as combinations of words, which adds states for those
//! that have stars or products.

use super::labels::Grain;
use super::letterize::letterize;
use super::representation::Representation;
use super::validity::check_valid;
use crate::algebra::weights::{AnyWeight, B, DynWeight, Semiring};
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::expression::Translator;

/// The Boolean automaton with the same transitions. It accepts the support of the series, and also
/// the words whose paths cancel.
pub fn support<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<B>> {
    with_unit_weights(automaton, budget)
}

/// The automaton over `W` with the same transitions, each of weight one. Over N it counts the paths
/// of each word. It fails if there is a spontaneous circuit and one has no star in `W`.
pub fn characteristic<W: Semiring>(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<W>> {
    let result = with_unit_weights(automaton, budget)?;
    check_valid(&result, budget)?;
    Ok(result)
}

fn with_unit_weights<W: Semiring, V: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<V>> {
    let split = monomials(automaton, budget)?;
    let one = AnyWeight::new(V::one());
    let change = |_: &dyn DynWeight| Ok(one.clone());
    let translator = Translator::embedding(split.monoid()).with_weights(&change);
    let mut result = split.translated(split.context().clone(), translator)?;
    if automaton.has_sums() {
        result.group_by_ends();
    }
    Ok(result)
}

/// An equivalent automaton with one word on each transition, and no two transitions alike.
pub(crate) fn monomials<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let cut = letterize(automaton, Grain::Word, budget)?;
    budget.spend(2 * cut.transitions.len())?;
    Ok(Representation::of(&cut, budget)?.write(cut.bare_states()))
}
