//! What is to be drawn, as plain data.

use rustc_hash::FxHashMap;

use super::text::Text;

/// An automaton as it is to be drawn.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// The name of the picture. It is metadata, and is not printed in the picture.
    pub title: String,
    /// The states.
    pub states: Vec<DrawnState>,
    /// The transitions. One whose source or target is not an index of `states` is not drawn.
    pub transitions: Vec<DrawnTransition>,
}

/// A state of a [`Drawing`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DrawnState {
    /// The text inside the state.
    pub label: String,
    /// Its centre, in pixels, with y growing downwards. Positions too close together for their
    /// states are scaled up. When only some states have one, the others go underneath.
    pub position: Option<(f64, f64)>,
    /// The initial weight, if the state is initial: empty for the weight one.
    pub initial: Option<String>,
    /// The final weight, if the state is final: empty for the weight one.
    pub terminal: Option<String>,
}

/// A transition of a [`Drawing`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DrawnTransition {
    /// An index of [`Drawing::states`].
    pub source: usize,
    /// An index of [`Drawing::states`].
    pub target: usize,
    /// The text beside the arrow.
    pub label: String,
}

impl Drawing {
    /// A drawing with no state.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// One arrow for each pair of states with a transition, in order of first appearance.
    pub(super) fn arrows(&self) -> Vec<Arrow> {
        let mut index = FxHashMap::default();
        let mut merged: Vec<(usize, usize, Vec<&str>)> = Vec::new();
        for t in self.transitions.iter().filter(|t| t.source.max(t.target) < self.states.len()) {
            let at = *index.entry((t.source, t.target)).or_insert_with(|| {
                merged.push((t.source, t.target, Vec::new()));
                merged.len() - 1
            });
            merged[at].2.push(&t.label);
        }
        merged
            .into_iter()
            .map(|(source, target, labels)| Arrow { source, target, label: Text::new(&labels.join(", ")) })
            .collect()
    }
}

impl DrawnState {
    /// A state that is neither initial nor final, and is placed automatically.
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    /// The state, centred at `(x, y)`.
    #[must_use]
    pub fn with_position(self, x: f64, y: f64) -> Self {
        Self { position: Some((x, y)), ..self }
    }

    /// The state, made initial. An empty `weight` is the weight one.
    #[must_use]
    pub fn with_initial(self, weight: impl Into<String>) -> Self {
        Self { initial: Some(weight.into()), ..self }
    }

    /// The state, made final. An empty `weight` is the weight one.
    #[must_use]
    pub fn with_terminal(self, weight: impl Into<String>) -> Self {
        Self { terminal: Some(weight.into()), ..self }
    }

    /// The position, unless it is infinite, not a number or absurdly far.
    pub(super) fn usable_position(&self) -> Option<(f64, f64)> {
        self.position.filter(|(x, y)| x.abs() < 1e7 && y.abs() < 1e7)
    }
}

impl DrawnTransition {
    /// A transition between two indices of [`Drawing::states`].
    pub fn new(source: usize, target: usize, label: impl Into<String>) -> Self {
        Self { source, target, label: label.into() }
    }
}

/// All the transitions from one state to another.
pub(super) struct Arrow {
    pub source: usize,
    pub target: usize,
    pub label: Text,
}
