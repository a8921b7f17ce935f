//! Standard automata: those with one initial state, which has weight one and no incoming transition.
//!
//! No precondition.

use super::labels::{lettered_arrow, scalar_function};
use crate::algebra::weights::{DynWeight, Semiring};
use crate::automaton::{Automaton, DynAutomaton, Part, StateId, Witness};
use crate::base::{Budget, Error, Result};
use crate::expression::ExprId;
use crate::structures::graph::Groups;

/// What keeps the automaton from being standard, if anything does.
pub(crate) fn not_standard<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Witness>> {
    Ok(inspect(automaton, budget)?.err())
}

/// The initial state of an automaton that must be standard.
pub(crate) fn standard_initial<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<StateId> {
    inspect(automaton, budget)?
        .map_err(|witness| Error::unless(format!("not standard ({})", witness.text), "standardize"))
}

fn inspect<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Result<StateId, Witness>> {
    budget.spend(automaton.transitions.len() / 8)?;
    if let Some(witness) = lettered_arrow(automaton, Part::Initials) {
        return Ok(Err(witness));
    }
    let initial = scalar_function(&automaton.arena, &automaton.initials, budget)?;
    let Some((state, weight)) = initial.first() else {
        return Ok(Err(Witness::new("there is no initial state")));
    };
    let entering = automaton.transitions.iter().position(|t| t.target.0 == *state);
    Ok(only_initial(
        automaton,
        (StateId(*state), weight),
        initial.get(1).map(|second| StateId(second.0)),
        entering,
    ))
}

fn only_initial(
    automaton: &dyn DynAutomaton,
    (state, weight): (StateId, &dyn DynWeight),
    second: Option<StateId>,
    entering: Option<usize>,
) -> Result<StateId, Witness> {
    let name = || automaton.describe_state(state);
    match (second, entering) {
        (Some(second), _) => Err(automaton.both_initial(state, second)),
        _ if !weight.is_unit() => {
            let text =
                format!("{} has the initial weight {}", name(), crate::base::excerpt(&weight.to_string()));
            Err(Witness::new(text).at(&[state]))
        }
        (_, Some(index)) => {
            let source = automaton.describe_state(automaton.arrow(Part::Transitions, index).source);
            let text = format!("{} is initial, and is entered from {source}", name());
            Err(Witness { transitions: vec![index], ..Witness::new(text) })
        }
        _ => Ok(state),
    }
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
