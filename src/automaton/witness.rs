//! What shows that an automaton lacks a property, in words and by its place.

use super::{DynAutomaton, Part, StateId};
use crate::base::excerpt;

/// What shows that an automaton lacks a property.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// A clause such as "the state `q` is not accessible".
    pub text: String,
    /// The states that it speaks of.
    pub states: Vec<StateId>,
    /// The transitions that it speaks of, by their places.
    pub transitions: Vec<usize>,
    /// The text of the word that it speaks of; empty for the empty word.
    pub word: Option<String>,
}

impl Witness {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub(crate) fn at(self, states: &[StateId]) -> Self {
        Self { states: states.to_vec(), ..self }
    }

    pub(crate) fn with_word(
        self,
        context: &crate::algebra::Context,
        word: &[crate::algebra::Letter],
    ) -> Self {
        Self { word: Some(if word.is_empty() { String::new() } else { context.word_text(word) }), ..self }
    }
}

impl dyn DynAutomaton {
    pub(crate) fn state_name(&self, state: StateId) -> String {
        self.annotations().state_name(state.index())
    }

    /// "the state `s0`", for a message.
    pub(crate) fn describe_state(&self, state: StateId) -> String {
        format!("the state `{}`", excerpt(&self.state_name(state)))
    }

    /// "`ab`" or "the empty word", for a message. The tapes may be interleaved.
    pub(crate) fn describe_word(&self, word: &[crate::algebra::Letter]) -> String {
        if word.is_empty() {
            return "the empty word".to_owned();
        }
        format!("`{}`", excerpt(&self.context().word_text(&self.by_tape(word))))
    }

    /// The element of the monoid that an interleaving of the tapes spells.
    pub(crate) fn by_tape(&self, word: &[crate::algebra::Letter]) -> Vec<crate::algebra::Letter> {
        let mut word = word.to_vec();
        word.sort_by_key(|&letter| self.monoid().tape_of(letter));
        word
    }

    /// Those of these numbers that are its states, and not ones that cut its labels into letters.
    pub(crate) fn own_states(&self, numbers: &[u32]) -> Vec<StateId> {
        numbers
            .iter()
            .map(|&number| StateId(number))
            .filter(|state| state.index() < self.state_count())
            .collect()
    }

    /// The places of its transitions from each of these states to the next, and from the last to the first.
    pub(crate) fn transitions_around(&self, circuit: &[StateId]) -> Vec<usize> {
        let steps: rustc_hash::FxHashSet<_> = circuit.iter().zip(circuit.iter().cycle().skip(1)).collect();
        let along = self
            .arrows(Part::Transitions)
            .enumerate()
            .filter(|(_, t)| steps.contains(&(&t.source, &t.target)));
        along.map(|(place, _)| place).collect()
    }

    /// "`p`", for one of its states or one that cuts a label into letters.
    pub(crate) fn quoted_state(&self, number: u32) -> String {
        if number as usize >= self.state_count() {
            return "a point inside a label".to_owned();
        }
        format!("`{}`", excerpt(&self.state_name(StateId(number))))
    }

    pub(crate) fn both_initial(&self, first: StateId, second: StateId) -> Witness {
        let text =
            format!("{} and {} are both initial", self.describe_state(first), self.describe_state(second));
        Witness::new(text).at(&[first, second])
    }

    /// "the transition from `s0` to `s1` is labelled `ab`", or "the state `s0` has the initial label `ab`".
    pub(crate) fn label_witness(&self, part: Part, index: usize) -> Witness {
        let (arrow, mut arena) = (self.arrow(part, index), self.arena().cloned());
        let label = arena.left_mul(arrow.weight, arrow.label);
        let label = arena.preview(label, 60);
        if part != Part::Transitions {
            let (state, function) =
                (self.describe_state(arrow.source), if part == Part::Initials { "initial" } else { "final" });
            return Witness::new(format!("{state} has the {function} label `{label}`")).at(&[arrow.source]);
        }
        let [source, target] =
            [arrow.source, arrow.target].map(|state| excerpt(&self.state_name(state)).into_owned());
        let text = format!("the transition from `{source}` to `{target}` is labelled `{label}`");
        Witness { transitions: vec![index], ..Witness::new(text) }
    }
}
