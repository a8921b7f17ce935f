//! An automaton behind a pointer, for the code that is compiled once for all semirings.

use std::any::Any;
use std::sync::Arc;

use super::graph::Transition;
use super::{Annotations, Automaton, StateData, StateId};
use crate::algebra::weights::{AnyWeight, DynWeight, Semiring, SemiringKind, known, with_semiring};
use crate::algebra::{Context, Letter, Monoid};
use crate::base::Result;
use crate::expression::{Arena, DynArena, ExprId, Translator};

pub(crate) type Word = smallvec::SmallVec<[Letter; 4]>;

/// The three kinds of arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Transitions,
    Initials,
    Finals,
}

impl Part {
    pub(crate) const ALL: [Self; 3] = [Self::Transitions, Self::Initials, Self::Finals];
}

/// An arrow labelled `{weight} label`. An initial or final one has its state at both ends.
#[derive(Clone, Copy)]
pub(crate) struct DynArrow<'a> {
    pub source: StateId,
    pub target: StateId,
    pub label: ExprId,
    pub weight: &'a dyn DynWeight,
}

/// What an [`Automaton`] is made of. A weight that is handed in must be of its semiring.
pub(crate) trait DynAutomaton: Any + Send + Sync {
    fn arena(&self) -> &dyn DynArena;
    fn arena_mut(&mut self) -> &mut dyn DynArena;
    fn annotations(&self) -> &Annotations;
    fn annotations_mut(&mut self) -> &mut Annotations;
    fn state_count(&self) -> usize;
    /// Adds states, and gives the first.
    fn add_states(&mut self, count: usize) -> StateId;
    /// Makes room for this many more transitions.
    fn reserve(&mut self, count: usize);
    fn count(&self, part: Part) -> usize;
    fn arrow(&self, part: Part, index: usize) -> DynArrow<'_>;
    /// The source and target of each transition.
    fn edges(&self) -> Vec<[u32; 2]>;
    /// Adds an arrow with a weight or else with one, unless its label is zero.
    fn add(&mut self, part: Part, ends: [StateId; 2], label: ExprId, weight: Option<&dyn DynWeight>);
    /// Adds transitions labelled by atoms or 1, each with the weight at its place in `weights`, or else with one.
    fn add_transitions(&mut self, transitions: &[([StateId; 2], ExprId, u32)], weights: &[Option<AnyWeight>]);
    /// The labels of its arrows, each once, in the order of [`Part::ALL`].
    fn labels(&self) -> Vec<ExprId>;
    /// The same graph in `context`, with a word for each of its labels. It is copied only if it is shared.
    fn relabelled(self: Arc<Self>, context: Context, words: &[(ExprId, Word)]) -> Arc<dyn DynAutomaton>;
}

impl<W: Semiring> DynAutomaton for Automaton<W> {
    fn arena(&self) -> &dyn DynArena {
        &self.arena
    }
    fn arena_mut(&mut self) -> &mut dyn DynArena {
        &mut self.arena
    }
    fn annotations(&self) -> &Annotations {
        &self.annotations
    }
    fn annotations_mut(&mut self) -> &mut Annotations {
        &mut self.annotations
    }
    fn state_count(&self) -> usize {
        self.state_count
    }
    fn add_states(&mut self, count: usize) -> StateId {
        self.state_count += count;
        StateId((self.state_count - count) as u32)
    }
    fn reserve(&mut self, count: usize) {
        self.transitions.reserve(count);
    }
    fn count(&self, part: Part) -> usize {
        match part {
            Part::Transitions => self.transitions.len(),
            Part::Initials => self.initials.len(),
            Part::Finals => self.finals.len(),
        }
    }
    fn arrow(&self, part: Part, index: usize) -> DynArrow<'_> {
        if part == Part::Transitions {
            let t = &self.transitions[index];
            return DynArrow { source: t.source, target: t.target, label: t.label, weight: &t.weight };
        }
        let arrow = &(if part == Part::Initials { &self.initials } else { &self.finals })[index];
        DynArrow { source: arrow.state, target: arrow.state, label: arrow.label, weight: &arrow.weight }
    }
    fn edges(&self) -> Vec<[u32; 2]> {
        self.transitions.iter().map(|t| [t.source.0, t.target.0]).collect()
    }
    fn add(
        &mut self,
        part: Part,
        [source, target]: [StateId; 2],
        label: ExprId,
        weight: Option<&dyn DynWeight>,
    ) {
        let weight = weight.map_or_else(W::one, |weight| known::<W>(weight).clone());
        match part {
            Part::Transitions => self.add_transition(source, target, label, weight),
            Part::Initials => self.add_initial(source, label, weight),
            Part::Finals => self.add_final(source, label, weight),
        }
    }
    fn add_transitions(
        &mut self,
        transitions: &[([StateId; 2], ExprId, u32)],
        weights: &[Option<AnyWeight>],
    ) {
        for &([source, target], label, place) in transitions {
            let weight = weights.get(place as usize).and_then(Option::as_deref);
            let weight = weight.map_or_else(W::one, |weight| known::<W>(weight).clone());
            if !weight.is_zero() {
                self.transitions.push(Transition { source, target, label, weight });
            }
        }
    }
    fn labels(&self) -> Vec<ExprId> {
        let mut is_seen = vec![false; self.arena.len()];
        let ends = self.initials.iter().chain(&self.finals).map(|arrow| arrow.label);
        let labels = self.transitions.iter().map(|t| t.label).chain(ends);
        labels.filter(|label| !std::mem::replace(&mut is_seen[label.index()], true)).collect()
    }
    fn relabelled(self: Arc<Self>, context: Context, words: &[(ExprId, Word)]) -> Arc<dyn DynAutomaton> {
        let mut result = Arc::unwrap_or_clone(self);
        let mut labels = vec![ExprId::ZERO; result.arena.len()];
        result.arena = Arena::new(context);
        words.iter().for_each(|(old, word)| labels[old.index()] = result.arena.atom(word));
        let ends = result.initials.iter_mut().chain(&mut result.finals).map(|arrow| &mut arrow.label);
        let all = result.transitions.iter_mut().map(|t| &mut t.label).chain(ends);
        all.for_each(|label| *label = labels[label.index()]);
        Arc::new(result)
    }
}

impl dyn DynAutomaton {
    /// The automaton with no state.
    pub(crate) fn new(semiring: SemiringKind, context: Context) -> Result<Box<Self>> {
        with_semiring!(semiring, W => Ok(Box::new(Automaton::<W>::new(context))))
    }

    pub(crate) fn context(&self) -> &Context {
        self.arena().context()
    }

    pub(crate) fn monoid(&self) -> &Monoid {
        self.arena().monoid()
    }

    pub(crate) fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (0..self.state_count() as u32).map(StateId)
    }

    pub(crate) fn arrows(&self, part: Part) -> impl Iterator<Item = DynArrow<'_>> {
        (0..self.count(part)).map(move |index| self.arrow(part, index))
    }

    /// The states that have an initial arrow, or a final one, in order.
    pub(crate) fn ends(&self, part: Part) -> Vec<StateId> {
        let mut states: Vec<StateId> = self.arrows(part).map(|arrow| arrow.source).collect();
        states.sort_unstable();
        states.dedup();
        states
    }

    pub(crate) fn state_data(&self, state: StateId) -> Option<&Arc<StateData>> {
        self.annotations().states.get(state.index())?.as_ref()
    }

    /// Fills `target`, which has no state, with this graph, every label passed through `translator`.
    pub(crate) fn translate(
        &self,
        mut translator: Translator<'_>,
        target: &mut dyn DynAutomaton,
    ) -> Result<()> {
        target.add_states(self.state_count());
        target.reserve(self.count(Part::Transitions));
        target.annotations_mut().clone_from(self.annotations());
        for part in Part::ALL {
            for arrow in self.arrows(part) {
                let label = translator.translate(self.arena(), arrow.label, target.arena_mut())?;
                translator.weight(arrow.weight, |k| {
                    target.add(part, [arrow.source, arrow.target], label, Some(k))
                })?;
            }
        }
        Ok(())
    }
}

impl<W: Semiring> Automaton<W> {
    pub(crate) fn erased(&self) -> &dyn DynAutomaton {
        self
    }

    /// The initial states, in order.
    pub fn initial_states(&self) -> Vec<StateId> {
        self.erased().ends(Part::Initials)
    }

    /// The final states, in order.
    pub fn final_states(&self) -> Vec<StateId> {
        self.erased().ends(Part::Finals)
    }

    /// The same graph and annotations in `context`, with every label passed through `translator`.
    pub(crate) fn translated<V: Semiring>(
        &self,
        context: Context,
        translator: Translator<'_>,
    ) -> Result<Automaton<V>> {
        let mut result = Automaton::new(context);
        self.erased().translate(translator, &mut result).map(|()| result)
    }

    /// The same automaton in `context`, whose alphabets must hold the letters it uses.
    pub fn in_context(&self, context: &Context) -> Result<Self> {
        if context.monoid() == self.monoid() {
            let mut copy = self.clone();
            copy.arena.set_context(context.clone());
            return Ok(copy);
        }
        self.translated(context.clone(), Translator::embedding(self.monoid()))
    }
}
