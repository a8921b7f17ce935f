//! Changes to an automaton, one state or transition at a time.

use super::AnyAutomaton;
use super::call::parse_weight;
use crate::algebra::weights::{Semiring, SemiringKind, known, with_semiring};
use crate::algebra::{Context, Letter};
use crate::algorithms::transducers::tapes::of_tapes;
use crate::automaton::{Automaton, DynAutomaton, StateId};
use crate::base::{Budget, Error, Result};
use crate::expression::{ExprId, Expression};
use crate::syntax::{Atoms, Lexicon};

/// A change to an automaton. States and transitions are given by their places, from 0.
/// A weight is text, and `None` is the one of the semiring.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Change<'a> {
    /// Adds this many states.
    AddStates(usize),
    /// Removes a state and its transitions. Later states move down.
    RemoveState(usize),
    /// Adds a transition from a state to a state.
    AddTransition(usize, usize, Label<'a>),
    /// Removes a transition.
    RemoveTransition(usize),
    /// Sets the initial function of a state to a weight.
    SetInitial(usize, Option<&'a str>),
    /// Makes a state not initial.
    UnsetInitial(usize),
    /// Sets the final function of a state to a weight.
    SetFinal(usize, Option<&'a str>),
    /// Makes a state not final.
    UnsetFinal(usize),
}

/// The text of a new label.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Label<'a> {
    /// Any expression.
    Expression(&'a str, Atoms),
    /// A word for each tape, and a weight.
    Words(&'a [&'a str], Option<&'a str>),
}

impl AnyAutomaton {
    /// The automaton with no state. Panics for [`SemiringKind::Custom`], which names no type: convert an [`Automaton`].
    pub fn new(semiring: SemiringKind, context: Context) -> Self {
        let automaton = <dyn DynAutomaton>::new(semiring, context);
        Self(automaton.expect("a semiring of the registry").into())
    }

    /// A copy with one change. Names and geometry are kept.
    pub fn changed(&self, change: Change<'_>, budget: &Budget) -> Result<Self> {
        with_semiring!(self.semiring(), W => Ok(apply(self.typed::<W>()?.clone(), change, budget)?.into()))
    }
}

fn apply<W: Semiring>(
    mut automaton: Automaton<W>,
    change: Change<'_>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let missing = |what: &str, place| Error::Precondition {
        problem: format!("there is no {what} {place}"),
        remedy: None,
    };
    let size = automaton.state_count;
    let state =
        |place: usize| if place < size { Ok(StateId(place as u32)) } else { Err(missing("state", place)) };
    let weight = |text: Option<&str>| {
        text.map_or(Ok(W::one()), |text| parse_weight(text, W::KIND).map(|k| known::<W>(&*k).clone()))
    };
    match change {
        Change::AddStates(count) => {
            budget.check_states(size.saturating_add(count))?;
            automaton.state_count += count;
        }
        Change::RemoveState(place) => {
            let removed = state(place)?;
            let keep: Vec<bool> = automaton.states().map(|other| other != removed).collect();
            automaton = automaton.restricted(&keep);
        }
        Change::AddTransition(source, target, Label::Expression(text, atoms)) => {
            let label = Expression::parse_with(text, automaton.context(), atoms)?;
            automaton.insert_transition(state(source)?, state(target)?, &label)?;
        }
        Change::AddTransition(source, target, Label::Words(words, k)) => {
            let letters = element(automaton.context(), words)?;
            let label = automaton.arena.atom(&letters);
            automaton.add_transition(state(source)?, state(target)?, label, weight(k)?);
        }
        Change::RemoveTransition(place) if place < automaton.transitions.len() => {
            automaton.transitions.remove(place);
        }
        Change::RemoveTransition(place) => return Err(missing("transition", place)),
        Change::UnsetInitial(place) | Change::SetInitial(place, _) => {
            let state = state(place)?;
            automaton.initials.retain(|arrow| arrow.state != state);
            if let Change::SetInitial(_, k) = change {
                automaton.add_initial(state, ExprId::ONE, weight(k)?);
            }
        }
        Change::UnsetFinal(place) | Change::SetFinal(place, _) => {
            let state = state(place)?;
            automaton.finals.retain(|arrow| arrow.state != state);
            if let Change::SetFinal(_, k) = change {
                automaton.add_final(state, ExprId::ONE, weight(k)?);
            }
        }
    }
    Ok(automaton)
}

fn element(context: &Context, words: &[&str]) -> Result<Vec<Letter>> {
    let (monoid, mut letters) = (context.monoid(), Vec::new());
    if words.len() != monoid.tapes().len() {
        return Err(Error::TypeMismatch(format!("a label over {monoid} has {} words", monoid.tapes().len())));
    }
    for (tape, word) in words.iter().enumerate() {
        let own = Lexicon::new(&of_tapes(context, &[(context, tape)])).word(word)?;
        letters.extend(own.iter().map(|letter| Letter(letter.0 + monoid.tape_range(tape).start as u32)));
    }
    Ok(letters)
}
