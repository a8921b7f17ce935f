//! States, transitions, and the initial and final functions.

use std::sync::Arc;

use super::annotations::{Annotations, StateData};
use crate::algebra::weights::{Key, Semiring, add_up};
use crate::algebra::{Context, Monoid};
use crate::base::{Budget, Result};
use crate::expression::{Arena, ExprId, Subexpression};

/// A state of an [`Automaton`]. States are numbered from 0 with no gaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// Its number.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Key for StateId {
    #[inline]
    fn packed(self) -> u128 {
        self.0.into()
    }
}

/// A transition labelled `{weight} label`. Neither is zero, and `label` has no left weight of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Transition<W> {
    pub source: StateId,
    pub target: StateId,
    pub label: ExprId,
    pub weight: W,
}

/// A term `{weight} label` of the initial or final function of a state, under the same rules as [`Transition`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Arrow<W> {
    pub state: StateId,
    pub label: ExprId,
    pub weight: W,
}

impl<W> Arrow<W> {
    fn view<'a>(&'a self, arena: &'a Arena<W>) -> (StateId, &'a W, Subexpression<'a, W>) {
        (self.state, &self.weight, Subexpression { arena, id: self.label })
    }
}

/// A finite weighted automaton, or a transducer if its monoid is a product.
///
/// Transitions keep the order they were added in. Parallel transitions add up, and so do several
/// initial or final arrows on one state.
///
/// ```
/// use kleene::{Automaton, Context, Expression, weights::Z};
///
/// let context = Context::from_alphabet("ab")?;
/// let label = |text| Expression::<Z>::parse(text, &context);
/// let mut automaton = Automaton::new(context.clone());
/// let state = automaton.add_state();
/// automaton.insert_initial(state, &label("1")?)?;
/// automaton.insert_transition(state, state, &label("a+{2}b*.a")?)?;
/// assert_eq!((automaton.state_count(), automaton.transition_count()), (1, 1));
/// # Ok::<(), kleene::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton<W> {
    pub(crate) arena: Arena<W>,
    pub(crate) state_count: usize,
    pub(crate) transitions: Vec<Transition<W>>,
    pub(crate) initials: Vec<Arrow<W>>,
    pub(crate) finals: Vec<Arrow<W>>,
    pub(crate) annotations: Annotations,
}

impl<W: Semiring> Automaton<W> {
    /// The automaton with no state.
    pub fn new(context: Context) -> Self {
        Self::with_arena(Arena::new(context))
    }

    /// The automaton with no state, whose labels will come from `arena`.
    pub(crate) fn with_arena(arena: Arena<W>) -> Self {
        let (transitions, initials, finals) = (Vec::new(), Vec::new(), Vec::new());
        Self { arena, state_count: 0, transitions, initials, finals, annotations: Annotations::default() }
    }

    /// Its monoid and writing data.
    pub fn context(&self) -> &Context {
        self.arena.context()
    }

    pub(crate) fn monoid(&self) -> &Monoid {
        self.arena.monoid()
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.state_count
    }

    /// The number of transitions. One labelled by a sum counts once.
    pub fn transition_count(&self) -> usize {
        self.transitions.len()
    }

    /// Its states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<W> {
        (0..self.state_count as u32).map(StateId)
    }

    /// Each transition as (source, target, k, E), where its label is `{k}E`.
    pub fn transitions(&self) -> impl Iterator<Item = (StateId, StateId, &W, Subexpression<'_, W>)> {
        self.transitions
            .iter()
            .map(|t| (t.source, t.target, &t.weight, Subexpression { arena: &self.arena, id: t.label }))
    }

    /// Each term `{k}E` of the initial function, as (state, k, E).
    pub fn initial_function(&self) -> impl Iterator<Item = (StateId, &W, Subexpression<'_, W>)> {
        self.initials.iter().map(|arrow| arrow.view(&self.arena))
    }

    /// Each term `{k}E` of the final function, as (state, k, E).
    pub fn final_function(&self) -> impl Iterator<Item = (StateId, &W, Subexpression<'_, W>)> {
        self.finals.iter().map(|arrow| arrow.view(&self.arena))
    }

    /// What to call a state: its name, else its id in the file it came from, else `s` and its number.
    pub fn state_name(&self, state: StateId) -> String {
        self.annotations.state_name(state.index())
    }

    /// Adds a state with no transitions.
    pub fn add_state(&mut self) -> StateId {
        self.state_count += 1;
        StateId(self.state_count as u32 - 1)
    }

    /// Adds the transition labelled `{weight} label`, unless that is zero.
    #[inline]
    pub(crate) fn add_transition(&mut self, source: StateId, target: StateId, label: ExprId, weight: W) {
        if let Some((label, weight)) = self.monomial(label, weight) {
            self.transitions.push(Transition { source, target, label, weight });
        }
    }

    pub(crate) fn add_initial(&mut self, state: StateId, label: ExprId, weight: W) {
        self.initials.extend(self.monomial(label, weight).map(|(label, weight)| Arrow {
            state,
            label,
            weight,
        }));
    }

    pub(crate) fn add_final(&mut self, state: StateId, label: ExprId, weight: W) {
        self.finals.extend(self.monomial(label, weight).map(|(label, weight)| Arrow {
            state,
            label,
            weight,
        }));
    }

    #[inline]
    fn monomial(&self, label: ExprId, weight: W) -> Option<(ExprId, W)> {
        let (own, label) = self.arena.split_weight(label);
        let weight = match own {
            Some(own) => weight.mul(own),
            None => weight,
        };
        (label != ExprId::ZERO && !weight.is_zero()).then_some((label, weight))
    }

    pub(crate) fn state_data(&self, state: StateId) -> Option<&Arc<StateData>> {
        self.annotations.states.get(state.index())?.as_ref()
    }

    pub(crate) fn set_state_data(&mut self, state: StateId, data: Option<Arc<StateData>>) {
        self.annotations.set_state(state.index(), data);
    }

    /// Drops the transitions whose weight is a product that came to zero.
    pub(crate) fn drop_zero_weights(&mut self) {
        if const { W::PROPERTIES.may_have_zero_divisors() } {
            self.transitions.retain(|t| !t.weight.is_zero());
        }
    }

    /// Adds up the transitions with the same ends and label, and sorts them by source, label and target.
    pub(crate) fn merge_parallel_transitions(&mut self) {
        add_up(&mut self.transitions, |t| (t.source, t.label, t.target), |t| &mut t.weight);
    }
}

impl Budget {
    /// Checks the size of an automaton under construction.
    #[inline]
    pub(crate) fn check_size<W>(&self, automaton: &Automaton<W>) -> Result<()> {
        self.check_states(automaton.state_count)?;
        self.check_transitions(automaton.transitions.len().max(automaton.finals.len()))
    }
}
