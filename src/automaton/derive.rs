//! New automata from the parts of others, with their annotations.

use super::{Annotations, Arrow, Automaton, StateId, Transition};
use crate::algebra::weights::{Semiring, add_up, sort_terms};
use crate::expression::{ExprId, Node};

impl<W: Semiring> Automaton<W> {
    /// No state, but the same labels to draw on, and the annotations that belong to no state.
    pub(crate) fn blank(&self) -> Self {
        let Annotations { name, reading_direction, extras, namespaces, states: _ } = &self.annotations;
        let annotations = Annotations {
            name: name.clone(),
            reading_direction: reading_direction.clone(),
            extras: extras.clone(),
            namespaces: namespaces.clone(),
            states: Vec::new(),
        };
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

    /// "the state `s0`", for a message.
    pub(crate) fn describe_state(&self, state: StateId) -> String {
        format!("the state `{}`", crate::base::excerpt(&self.state_name(state)))
    }

    /// "the transition from `s0` to `s1` is labelled `ab`", for a message.
    pub(crate) fn describe_transition(&self, transition: &Transition<W>) -> String {
        let name = |state| crate::base::excerpt(&self.state_name(state)).into_owned();
        let (source, target) = (name(transition.source), name(transition.target));
        let label = self.describe_label(transition.label, &transition.weight);
        format!("the transition from `{source}` to `{target}` is labelled `{label}`")
    }

    /// "the state `s0` has the initial label `ab`", for a message.
    pub(crate) fn describe_arrow(&self, function: &str, arrow: &Arrow<W>) -> String {
        let label = self.describe_label(arrow.label, &arrow.weight);
        format!("{} has the {function} label `{label}`", self.describe_state(arrow.state))
    }

    fn describe_label(&self, label: ExprId, weight: &W) -> String {
        let mut arena = self.arena.clone();
        let label = arena.left_mul(weight.clone(), label);
        arena.preview(label, 60)
    }
}
