//! What writers ask of an automaton.

use std::fmt::{Display, Write};

use rustc_hash::FxHashSet;

use crate::algebra::Monoid;
use crate::algebra::weights::{Semiring, SemiringKind, with_semiring};
use crate::algorithms::forms::labels::Grain;
use crate::algorithms::forms::letterize::letterize;
use crate::algorithms::forms::representation::Representation;
use crate::automaton::{Automaton, DynAutomaton, StateId};
use crate::base::{Budget, Error, Result, excerpt};
use crate::expression::ExprId;
use crate::operations::AnyAutomaton;

/// The same series, with each transition labelled by 1 or by one atom of this grain, and with at most one initial
/// and one final weight for each state. Transitions are sorted by their sources.
pub(crate) fn flattened(automaton: &AnyAutomaton, grain: Grain, budget: &Budget) -> Result<AnyAutomaton> {
    with_semiring!(automaton.semiring(), W => flatten::<W>(automaton.typed()?, grain, budget))
}

fn flatten<W: Semiring>(automaton: &Automaton<W>, grain: Grain, budget: &Budget) -> Result<AnyAutomaton> {
    let cut = letterize(automaton, grain, budget)?;
    let (representation, mut flat) = (Representation::of(&cut, budget)?, cut.bare_states());
    for (state, weight) in &representation.initial {
        flat.add_initial(StateId(*state), ExprId::ONE, weight.clone());
    }
    for (state, weight) in (0..).zip(&representation.finals) {
        flat.add_final(StateId(state), ExprId::ONE, weight.clone());
        for edge in &representation.rows[state] {
            flat.add_transition(StateId(state), StateId(edge.target), edge.label, edge.weight.clone());
        }
    }
    Ok(flat.into())
}

pub(crate) fn cannot_hold(format: &str, what: impl Display) -> Error {
    Error::TypeMismatch(format!("the format `{format}` cannot hold {what}"))
}

pub(crate) fn require_boolean(format: &str, semiring: SemiringKind) -> Result<()> {
    let is_boolean = semiring.properties().is_boolean;
    if is_boolean { Ok(()) } else { Err(cannot_hold(format, format_args!("weights in {semiring}"))) }
}

/// The character of each letter, for a format that has no longer symbols.
pub(crate) fn single_characters(format: &str, monoid: &Monoid) -> Result<Vec<char>> {
    let character = |&letter| {
        let name = monoid.generator(letter).to_string();
        let refusal =
            format_args!("the letter `{}`, which has several characters", excerpt(&name)).to_string();
        name.parse().map_err(|_| cannot_hold(format, refusal))
    };
    monoid.letters().iter().map(character).collect()
}

/// The name of each state, on one line. A name that is taken gets a number.
pub(crate) fn unique_names(automaton: &dyn DynAutomaton) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let unique = |state: StateId| {
        let mut name = automaton.state_name(state).replace(char::is_control, " ");
        while name.is_empty() || !taken.insert(name.clone()) {
            _ = write!(name, "_{}", state.0);
        }
        name
    };
    automaton.states().map(unique).collect()
}
