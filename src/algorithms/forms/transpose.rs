//! The transpose. No precondition.

use crate::algebra::weights::Semiring;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::expression::Translator;

/// The automaton that gives each word the weight of its mirror image, on every tape.
pub fn transpose<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    budget.spend(automaton.transitions.len() + automaton.arena.len())?;
    Ok(automaton.translated(automaton.context().clone(), Translator::mirror())?.reversed())
}
