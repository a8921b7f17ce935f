//! Standard automata: those with one initial state, which has weight one and no incoming transition.
//!
//! No precondition.

use super::labels::scalar_function;
use crate::algebra::weights::Semiring;
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Error, Result};
use crate::expression::ExprId;
use crate::structures::graph::Groups;

/// What keeps the automaton from being standard, if anything does.
pub fn why_not_standard<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<String>> {
    Ok(inspect(automaton, budget)?.err())
}

/// The initial state of an automaton that must be standard.
pub(crate) fn standard_initial<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<StateId> {
    inspect(automaton, budget)?
        .map_err(|witness| Error::unless(format!("not standard ({witness})"), "standardize"))
}

fn inspect<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Result<StateId, String>> {
    budget.spend(automaton.transitions.len() / 8)?;
    if let Some(arrow) =
        automaton.initials.iter().find(|arrow| automaton.arena.literal_length(arrow.label) > 0)
    {
        return Ok(Err(automaton.describe_arrow("initial", arrow)));
    }
    let describe = |state: &u32| automaton.describe_state(StateId(*state));
    Ok(match &scalar_function(&automaton.arena, &automaton.initials, budget)?[..] {
        [] => Err("there is no initial state".to_owned()),
        [(first, _), (second, _), ..] => {
            Err(format!("{} and {} are both initial", describe(first), describe(second)))
        }
        [(state, weight)] if !weight.is_one() => Err(format!(
            "{} has the initial weight {}",
            describe(state),
            crate::base::excerpt(&weight.to_string())
        )),
        [(state, _)] => match automaton.transitions.iter().find(|t| t.target.0 == *state) {
            Some(t) => {
                Err(format!("{} is initial, and is entered from {}", describe(state), describe(&t.source.0)))
            }
            None => Ok(StateId(*state)),
        },
    })
}

/// An equivalent standard automaton: the same one, or with a new last state as its initial state.
/// Former initial states that no transition enters are dropped.
pub fn standardize<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let mut result = automaton.clone();
    if inspect(automaton, budget)?.is_ok() {
        return Ok(result);
    }
    let (size, arena) = (automaton.state_count(), &automaton.arena);
    budget.spend(size + automaton.transitions.len())?;
    let (scalars, others): (Vec<_>, Vec<_>) =
        result.initials.drain(..).partition(|arrow| arena.literal_length(arrow.label) == 0);
    let start = result.add_state();
    result.add_initial(start, ExprId::ONE, W::one());
    let (transitions, finals) = (std::mem::take(&mut result.transitions), &automaton.finals);
    let leaving = Groups::positions(size, transitions.iter().map(|t| t.source.0));
    let ending = Groups::positions(size, finals.iter().map(|arrow| arrow.state.0));
    for (state, k) in scalar_function(arena, &scalars, budget)? {
        for t in leaving[state].iter().map(|&at| &transitions[at as usize]) {
            result.add_transition(start, t.target, t.label, budget.product(&k, &t.weight)?);
        }
        for arrow in ending[state].iter().map(|&at| &finals[at as usize]) {
            result.add_final(start, arrow.label, budget.product(&k, &arrow.weight)?);
        }
    }
    for arrow in others {
        result.add_transition(start, arrow.state, arrow.label, arrow.weight);
    }
    result.merge_parallel_transitions();
    result.merge_final_arrows();
    result.transitions.splice(0..0, transitions);
    budget.check_size(&result)?;

    let mut keep = vec![true; size + 1];
    automaton.initials.iter().for_each(|arrow| keep[arrow.state.index()] = false);
    result.transitions.iter().for_each(|t| keep[t.target.index()] = true);
    Ok(result.restricted(&keep))
}
