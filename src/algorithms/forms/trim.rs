//! The parts of an automaton that paths reach. No precondition; labels are not looked at.

use crate::algebra::weights::Semiring;
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Result};
use crate::structures::graph::{Groups, NONE, Trail, reachable};

/// Which states a path from an initial state leads to.
pub(crate) fn accessible_states<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Vec<bool>> {
    budget.spend((automaton.state_count() + automaton.transitions.len()) / 2)?;
    let edges = automaton.transitions.iter().map(|t| (t.source.0, t.target.0));
    let roots = automaton.initials.iter().map(|arrow| arrow.state.0);
    Ok(reachable(&Groups::by_key(automaton.state_count(), edges), roots))
}

/// Which states have a path to a final state.
pub(crate) fn coaccessible_states<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Vec<bool>> {
    budget.spend((automaton.state_count() + automaton.transitions.len()) / 2)?;
    let edges = automaton.transitions.iter().map(|t| (t.target.0, t.source.0));
    let roots = automaton.finals.iter().map(|arrow| arrow.state.0);
    Ok(reachable(&Groups::by_key(automaton.state_count(), edges), roots))
}

/// Which states lie on a successful path.
pub(crate) fn useful_states<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Vec<bool>> {
    let both = accessible_states(automaton, budget)?.into_iter().zip(coaccessible_states(automaton, budget)?);
    Ok(both.map(|(accessible, coaccessible)| accessible && coaccessible).collect())
}

/// The part that can be reached from an initial state.
pub fn accessible<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    Ok(automaton.clone().restricted(&accessible_states(automaton, budget)?))
}

/// The part from which a final state can be reached.
pub fn coaccessible<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    Ok(automaton.clone().restricted(&coaccessible_states(automaton, budget)?))
}

/// The part that is both accessible and co-accessible.
pub fn trim<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    Ok(automaton.clone().restricted(&useful_states(automaton, budget)?))
}

/// A state that is not accessible or not co-accessible, if there is one.
pub fn why_not_trim<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<String>> {
    let (accessible, coaccessible) =
        (accessible_states(automaton, budget)?, coaccessible_states(automaton, budget)?);
    Ok(automaton.states().find(|state| !accessible[state.index()] || !coaccessible[state.index()]).map(
        |state| {
            let lacking = if accessible[state.index()] { "co-accessible" } else { "accessible" };
            format!("{} is not {lacking}", automaton.describe_state(state))
        },
    ))
}

/// A state, if there is one.
pub fn why_not_empty<W: Semiring>(automaton: &Automaton<W>, _: &Budget) -> Result<Option<String>> {
    Ok(automaton.states().next().map(|state| format!("it has {}", automaton.describe_state(state))))
}

/// A shortest successful path, if there is one. Its weight may still cancel with that of others.
pub fn why_not_useless<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<String>> {
    const SHOWN: usize = 12;
    let size = automaton.state_count();
    budget.spend(size + automaton.transitions.len())?;
    let successors = Groups::by_key(size, automaton.transitions.iter().map(|t| (t.source.0, t.target.0)));
    let (finals, mut is_reached, mut trail) = (automaton.final_states(), vec![false; size], Trail::new());
    let mut queue: std::collections::VecDeque<_> =
        automaton.initials.iter().map(|arrow| (NONE, arrow.state)).collect();
    while let Some((before, state)) = queue.pop_front() {
        if std::mem::replace(&mut is_reached[state.index()], true) {
            continue;
        }
        let path = trail.extend(before, state);
        if finals.binary_search(&state).is_ok() {
            let path = trail.word(path);
            let name = |&state: &StateId| crate::base::excerpt(&automaton.state_name(state)).into_owned();
            let mut names: Vec<String> = path.iter().take(SHOWN).map(name).collect();
            if path.len() > SHOWN {
                names.splice(SHOWN - 2.., ["…".to_owned(), name(&state)]);
            }
            return Ok(Some(format!("the path {} is successful", names.join(" → "))));
        }
        queue.extend(successors[state.0].iter().map(|&next| (path, StateId(next))));
    }
    Ok(None)
}
