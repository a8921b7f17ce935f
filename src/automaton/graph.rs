//! States, transitions, and the initial and final functions.

use std::sync::Arc;

use super::annotations::{Annotations, StateData};
use crate::algebra::weights::{Semiring, add_up};
use crate::algebra::{Context, Letter, Monoid};
use crate::base::{Budget, Result};
use crate::expression::{Arena, ExprId, Expression, Subexpression, Translator, embedding};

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

    /// The initial states, in order.
    pub fn initial_states(&self) -> Vec<StateId> {
        states_of(&self.initials)
    }

    /// The final states, in order.
    pub fn final_states(&self) -> Vec<StateId> {
        states_of(&self.finals)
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
        let given = self.state_data(state).and_then(|data| data.name.clone().or_else(|| data.id.clone()));
        given.unwrap_or_else(|| format!("s{}", state.0))
    }

    /// Adds a state with no transitions.
    pub fn add_state(&mut self) -> StateId {
        self.state_count += 1;
        StateId(self.state_count as u32 - 1)
    }

    /// Adds a transition between two of its states. The label's letters must be in its alphabets.
    pub fn insert_transition(
        &mut self,
        source: StateId,
        target: StateId,
        label: &Expression<W>,
    ) -> Result<()> {
        let label = self.adopt(source.max(target), label)?;
        self.add_transition(source, target, label, W::one());
        Ok(())
    }

    /// Adds `label` to the initial function of `state`.
    pub fn insert_initial(&mut self, state: StateId, label: &Expression<W>) -> Result<()> {
        let label = self.adopt(state, label)?;
        self.add_initial(state, label, W::one());
        Ok(())
    }

    /// Adds `label` to the final function of `state`.
    pub fn insert_final(&mut self, state: StateId, label: &Expression<W>) -> Result<()> {
        let label = self.adopt(state, label)?;
        self.add_final(state, label, W::one());
        Ok(())
    }

    fn adopt(&mut self, state: StateId, label: &Expression<W>) -> Result<ExprId> {
        if state.index() >= self.state_count {
            return Err(crate::base::Error::Precondition {
                problem: format!("there is no state {}", state.0),
                remedy: None,
            });
        }
        label.copy_into(&mut self.arena)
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
        let states = &mut self.annotations.states;
        if data.is_some() && states.len() <= state.index() {
            states.resize(state.index() + 1, None);
        }
        if let Some(slot) = states.get_mut(state.index()) {
            *slot = data;
        }
    }

    pub(crate) fn set_state_name(&mut self, state: StateId, name: String) {
        let data = self.state_data(state).map(|data| StateData::clone(data)).unwrap_or_default();
        self.set_state_data(state, Some(Arc::new(StateData { name: Some(name), ..data })));
    }

    /// The same graph and annotations in `context`, with every label passed through `translator`.
    pub(crate) fn translated<V: Semiring, A, K>(
        &self,
        context: Context,
        mut translator: Translator<A, K>,
    ) -> Result<Automaton<V>>
    where
        A: FnMut(&mut Arena<V>, &[Letter]) -> Result<ExprId>,
        K: FnMut(&W) -> V,
    {
        let mut result = Automaton {
            state_count: self.state_count,
            annotations: self.annotations.clone(),
            ..Automaton::new(context)
        };
        result.transitions.reserve(self.transitions.len());
        for transition in &self.transitions {
            let label = translator.translate(&self.arena, transition.label, &mut result.arena)?;
            result.add_transition(
                transition.source,
                transition.target,
                label,
                translator.weight(&transition.weight),
            );
        }
        for arrow in &self.initials {
            let label = translator.translate(&self.arena, arrow.label, &mut result.arena)?;
            result.add_initial(arrow.state, label, translator.weight(&arrow.weight));
        }
        for arrow in &self.finals {
            let label = translator.translate(&self.arena, arrow.label, &mut result.arena)?;
            result.add_final(arrow.state, label, translator.weight(&arrow.weight));
        }
        Ok(result)
    }

    /// The same automaton in `context`, whose alphabets must hold the letters it uses.
    pub fn in_context(&self, context: &Context) -> Result<Self> {
        if context.monoid() == self.monoid() {
            let mut copy = self.clone();
            copy.arena.set_context(context.clone());
            return Ok(copy);
        }
        self.translated(context.clone(), Translator::new(embedding(self.monoid()), W::clone))
    }

    /// Adds up the transitions with the same ends and label, and sorts them by source, label and target.
    pub(crate) fn merge_parallel_transitions(&mut self) {
        add_up(&mut self.transitions, |t| (t.source, t.label, t.target), |t| &mut t.weight);
    }
}

fn states_of<W>(arrows: &[Arrow<W>]) -> Vec<StateId> {
    let mut states: Vec<StateId> = arrows.iter().map(|arrow| arrow.state).collect();
    states.sort_unstable();
    states.dedup();
    states
}

impl Budget {
    /// Checks the size of an automaton under construction.
    #[inline]
    pub(crate) fn check_size<W>(&self, automaton: &Automaton<W>) -> Result<()> {
        self.check_states(automaton.state_count)?;
        self.check_transitions(automaton.transitions.len().max(automaton.finals.len()))
    }
}
