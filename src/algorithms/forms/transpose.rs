//! The transpose. No precondition.

use smallvec::SmallVec;

use crate::algebra::Letter;
use crate::algebra::weights::Semiring;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::expression::{Arena, Translator};

/// The automaton that gives each word the weight of its mirror image, on every tape.
pub fn transpose<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    budget.spend(automaton.transitions.len() + automaton.arena.len())?;
    let mirror = |arena: &mut Arena<W>, word: &[Letter]| {
        Ok(arena.atom(&word.iter().rev().copied().collect::<SmallVec<[Letter; 4]>>()))
    };
    Ok(automaton
        .translated(automaton.context().clone(), Translator::new(mirror, W::clone).mirrored())?
        .reversed())
}
