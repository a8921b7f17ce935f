//! The universal automaton of a language (Conway; Lombardy and Sakarovitch).
//!
//! Precondition: the automaton is Boolean and realtime. The result can be doubly exponential.

use super::determinize::determinize;
use super::minimize::minimize;
use crate::algebra::weights::B;
use crate::algorithms::forms::images::Images;
use crate::algorithms::forms::representation::Representation;
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::subsets::{Subsets, is_subset};

/// The trim part of the universal automaton: its states are the maximal factorizations (X, Y) of the
/// language with neither part empty. Every trim automaton for the language has a morphism into it.
pub fn universal(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    let minimal = Representation::of(&minimize(&determinize(automaton, budget)?, budget)?, budget)?;
    let (backward, letters) = (minimal.transposed(), automaton.monoid().letters());

    // X is known by the states it leads to: an intersection of the sets that accept one word.
    let (mut sets, mut images, mut next) = (Subsets::new(), Images::new(&minimal, letters.len()), 0);
    let mut result = Automaton::new(automaton.context().clone());
    if backward.initial.is_empty() {
        return Ok(result);
    }
    sets.intern(&backward.initial_states().collect::<Vec<_>>(), budget)?;
    while next < sets.len() as u32 {
        images.compute(&backward, sets.get(next), budget)?;
        images.letters().iter().try_for_each(|&letter| sets.intern(images.by(letter), budget).map(drop))?;
        next += 1;
    }
    for generator in 0..sets.len() as u32 {
        for other in 0..sets.len() as u32 {
            let members = sets.get(generator).iter().copied();
            let common: Vec<u32> =
                members.filter(|state| sets.get(other).binary_search(state).is_ok()).collect();
            budget.spend(4 + sets.get(generator).len())?;
            if !common.is_empty() {
                sets.intern(&common, budget)?;
            }
        }
    }

    for number in 0..sets.len() as u32 {
        let (source, set) = (result.add_state(), sets.get(number));
        result.add_initial(
            source,
            ExprId::ONE,
            B(minimal.initial_states().all(|state| set.contains(&state))),
        );
        result.add_final(source, ExprId::ONE, B(set.iter().all(|&state| minimal.is_final(state))));
        images.compute(&minimal, set, budget)?;
        for &letter in letters {
            budget.spend(sets.len() * (1 + set.len() / 8))?;
            for target in
                (0..sets.len() as u32).filter(|&target| is_subset(images.by(letter), sets.get(target)))
            {
                result.add_transition(source, StateId(target), ExprId::letter(letter), B(true));
            }
            budget.check_size(&result)?;
        }
    }
    Ok(result)
}
