//! What is to be drawn, as plain data.

use rustc_hash::FxHashMap;

use super::paint::Paint;
use super::text::{Text, subscripted};

/// The conventions of a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DrawingStyle {
    /// Sakarovitch's: an incoming arrow marks an initial state, and an outgoing one a final state.
    #[default]
    Vaucanson,
    /// A final state is a double circle, with an arrow only for a weight, and `q0` is shown as q₀.
    Textbook,
}

impl DrawingStyle {
    /// Every style.
    pub const ALL: &[Self] = &[Self::Vaucanson, Self::Textbook];

    /// What users call it.
    pub fn name(self) -> &'static str {
        ["vaucanson", "textbook"][self as usize]
    }

    /// The style of that name, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|style| style.name().eq_ignore_ascii_case(name))
    }
}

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
    /// How it is drawn. Setting it leaves the labels as they are: for ε in place of `1`, start from
    /// [`AnyAutomaton::drawing_in`](crate::AnyAutomaton::drawing_in).
    pub style: DrawingStyle,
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
    /// Its colours.
    pub paint: Paint,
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
    /// Its colour.
    pub paint: Paint,
}

impl Drawing {
    /// A drawing with no state.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// One arrow for each pair of states with a transition, in order of first appearance.
    pub(super) fn arrows(&self) -> Vec<Arrow> {
        let mut index = FxHashMap::default();
        let mut merged: Vec<(usize, usize, Vec<&str>, Paint)> = Vec::new();
        for t in self.transitions.iter().filter(|t| t.source.max(t.target) < self.states.len()) {
            let at = *index.entry((t.source, t.target)).or_insert_with(|| {
                merged.push((t.source, t.target, Vec::new(), t.paint));
                merged.len() - 1
            });
            merged[at].2.push(&t.label);
            if merged[at].3 == Paint::default() {
                merged[at].3 = t.paint;
            }
        }
        merged
            .into_iter()
            .map(|(source, target, labels, paint)| Arrow {
                source,
                target,
                label: Text::new(&labels.join(", ")),
                paint,
            })
            .collect()
    }

    /// The text inside `state`.
    pub(super) fn label_of(&self, state: &DrawnState) -> Text {
        match self.style {
            DrawingStyle::Textbook => Text::new(&subscripted(&state.label)),
            DrawingStyle::Vaucanson => Text::new(&state.label),
        }
    }

    /// Whether `state` has a double outline.
    pub(super) fn is_doubled(&self, state: &DrawnState) -> bool {
        self.style == DrawingStyle::Textbook && state.terminal.is_some()
    }

    /// The label of the final arrow of `state`, if it has one.
    pub(super) fn final_arrow<'a>(&self, state: &'a DrawnState) -> Option<&'a str> {
        state.terminal.as_deref().filter(|weight| !self.is_doubled(state) || !weight.is_empty())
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
        Self { source, target, label: label.into(), paint: Paint::default() }
    }
}

/// All the transitions from one state to another.
pub(super) struct Arrow {
    pub source: usize,
    pub target: usize,
    pub label: Text,
    pub paint: Paint,
}
