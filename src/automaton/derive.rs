//! New automata from the parts of others, with their annotations.

use super::{Automaton, StateId};
use crate::algebra::weights::{Semiring, add_up, sort_terms};
use crate::expression::{ExprId, Node};

impl<W: Semiring> Automaton<W> {
    /// No state, but the same labels to draw on, and the annotations that belong to no state.
    pub(crate) fn blank(&self) -> Self {
        let annotations = self.annotations.without_states();
        Self { annotations, ..Self::with_arena(self.arena.clone()) }
    }

    /// The same states and annotations, with no transition and no arrow.
    pub(crate) fn bare_states(&self) -> Self {
        let annotations = self.annotations.clone();
        Self { state_count: self.state_count, annotations, ..Self::with_arena(self.arena.clone()) }
    }

    /// Adds a state with the annotations that `state` has in `origin`.
    pub(crate) fn add_state_like<V: Semiring>(&mut self, origin: &Automaton<V>, state: StateId) -> StateId {
        let added = self.add_state();
        if let Some(data) = origin.state_data(state) {
            self.set_state_data(added, Some(data.clone()));
        }
        added
    }

    /// The part on the states for which `keep` holds.
    pub(crate) fn restricted(mut self, keep: &[bool]) -> Self {
        if !keep.contains(&false) {
            return self;
        }
        let mut count = 0;
        let mut number = |&kept: &bool| {
            count += u32::from(kept);
            StateId(count.wrapping_sub(1))
        };
        let numbers: Vec<StateId> = keep.iter().map(&mut number).collect();
        let renumber = |state: &mut StateId| keep[std::mem::replace(state, numbers[state.index()]).index()];
        self.state_count = count as usize;
        self.transitions.retain_mut(|t| renumber(&mut t.source) && renumber(&mut t.target));
        self.initials.retain_mut(|arrow| renumber(&mut arrow.state));
        self.finals.retain_mut(|arrow| renumber(&mut arrow.state));
        let mut kept = keep.iter();
        self.annotations.states.retain(|_| kept.next() == Some(&true));
        self
    }

    /// Turns every transition round and swaps the initial and final functions. Labels stay as they are.
    pub(crate) fn reversed(mut self) -> Self {
        for transition in &mut self.transitions {
            std::mem::swap(&mut transition.source, &mut transition.target);
        }
        std::mem::swap(&mut self.initials, &mut self.finals);
        self
    }

    /// Whether a transition is labelled by a sum.
    pub(crate) fn has_sums(&self) -> bool {
        self.transitions.iter().any(|t| matches!(self.arena.node(t.label), Node::Sum(..)))
    }

    /// Adds up the final arrows with the same state and label, and sorts them.
    pub(crate) fn merge_final_arrows(&mut self) {
        add_up(&mut self.finals, |arrow| (arrow.state, arrow.label), |arrow| &mut arrow.weight);
    }

    /// Leaves one transition for each pair of states, labelled by the sum of the labels between them.
    pub(crate) fn group_by_ends(&mut self) {
        let mut transitions = std::mem::take(&mut self.transitions);
        sort_terms(&mut transitions, |t| (t.source, t.target));
        for parallel in transitions.chunk_by(|a, b| (a.source, a.target) == (b.source, b.target)) {
            let sum = parallel.iter().fold(ExprId::ZERO, |sum, t| {
                let term = self.arena.left_mul(t.weight.clone(), t.label);
                self.arena.sum(sum, term)
            });
            self.add_transition(parallel[0].source, parallel[0].target, sum, W::one());
        }
    }
}
