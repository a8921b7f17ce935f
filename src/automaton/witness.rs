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
