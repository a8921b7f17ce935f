//! The parts of an automaton that paths reach. No precondition; labels are not looked at.

use crate::algebra::weights::Semiring;
use crate::automaton::{Automaton, DynAutomaton, Part, StateId, Witness};
use crate::base::{Budget, Result};
use crate::structures::graph::{Groups, NONE, Trail, reachable};

/// Which states a path from an initial state leads to.
pub(crate) fn accessible_states(automaton: &dyn DynAutomaton, budget: &Budget) -> Result<Vec<bool>> {
    reached_from(automaton, Part::Initials, budget)
}

/// Which states have a path to a final state.
pub(crate) fn coaccessible_states(automaton: &dyn DynAutomaton, budget: &Budget) -> Result<Vec<bool>> {
    reached_from(automaton, Part::Finals, budget)
}

fn reached_from(automaton: &dyn DynAutomaton, part: Part, budget: &Budget) -> Result<Vec<bool>> {
    budget.spend((automaton.state_count() + automaton.count(Part::Transitions)) / 2)?;
    let graph =
        Groups::of_edges(automaton.state_count(), &automaton.edges(), usize::from(part == Part::Finals));
    Ok(reachable(&graph, automaton.arrows(part).map(|arrow| arrow.source.0).collect()))
}

/// Which states lie on a successful path.
pub(crate) fn useful_states(automaton: &dyn DynAutomaton, budget: &Budget) -> Result<Vec<bool>> {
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
pub(crate) fn not_trim(automaton: &dyn DynAutomaton, budget: &Budget) -> Result<Option<Witness>> {
    let (accessible, coaccessible) =
        (accessible_states(automaton, budget)?, coaccessible_states(automaton, budget)?);
    Ok(automaton.states().find(|state| !accessible[state.index()] || !coaccessible[state.index()]).map(
        |state| {
            let lacking = if accessible[state.index()] { "co-accessible" } else { "accessible" };
            Witness::new(format!("{} is not {lacking}", automaton.describe_state(state))).at(&[state])
        },
    ))
}

/// A state, if there is one.
pub(crate) fn not_empty(automaton: &dyn DynAutomaton, _: &Budget) -> Result<Option<Witness>> {
    Ok(automaton
        .states()
        .next()
        .map(|state| Witness::new(format!("it has {}", automaton.describe_state(state))).at(&[state])))
}

/// A shortest successful path, if there is one. Its weight may still cancel with that of others.
pub(crate) fn not_useless(automaton: &dyn DynAutomaton, budget: &Budget) -> Result<Option<Witness>> {
    const SHOWN: usize = 12;
    let size = automaton.state_count();
    budget.spend(size + automaton.count(Part::Transitions))?;
    let successors = Groups::of_edges(size, &automaton.edges(), 0);
    let (finals, mut is_reached, mut trail) = (automaton.ends(Part::Finals), vec![false; size], Trail::new());
    let mut queue: std::collections::VecDeque<_> =
        automaton.arrows(Part::Initials).map(|arrow| (NONE, arrow.source)).collect();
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
            return Ok(Some(Witness::new(format!("the path {} is successful", names.join(" → "))).at(&path)));
        }
        queue.extend(successors[state.0].iter().map(|&next| (path, StateId(next))));
    }
    Ok(None)
}
