//! Pictures of automata, as DOT, SVG and TikZ.
//!
//! A [`Drawing`] is plain data: labels are text that is already printed. The pictures follow
//! Sakarovitch's convention, where an incoming arrow marks an initial state and an outgoing one a
//! final state. Parallel transitions share one arrow, with their labels separated by commas.
//!
//! Drawing cannot fail. A long label wraps, and ends with `…` after 24 lines. The search for a
//! clear picture has a fixed budget, past which time is nearly linear and arrows may overlap.
//!
//! ```
//! use kleene::drawing::{Drawing, DrawnState, DrawnTransition};
//!
//! let mut drawing = Drawing::new("A1");
//! drawing.states.push(DrawnState::new("p").with_initial(""));
//! drawing.states.push(DrawnState::new("q").with_terminal("2"));
//! drawing.transitions.push(DrawnTransition::new(0, 1, "a"));
//! drawing.transitions.push(DrawnTransition::new(0, 1, "b"));
//! assert!(drawing.to_dot().contains(r#"0 -> 1 [label="a, b"]"#));
//! ```

mod dot;
mod geometry;
mod ink;
mod layout;
mod scene;
mod svg;
mod text;
mod tikz;

use rustc_hash::FxHashMap;

use text::Text;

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

    /// A Graphviz graph whose nodes are named by the indices of the states. Positions become `pos`
    /// attributes, which `neato -n` obeys.
    pub fn to_dot(&self) -> String {
        dot::Dot(self).to_string()
    }

    /// A standalone SVG image. For scripts, each state is a group with `data-state`, and each
    /// arrow a group with `data-source` and `data-target`; `data-scale` on the root is the factor
    /// from positions to image coordinates.
    pub fn to_svg(&self) -> String {
        svg::Svg(&scene::Scene::of(self)).to_string()
    }

    /// A `tikzpicture` with the layout of the SVG. It needs `\usepackage{tikz}` and no library.
    /// Letters outside Latin and Greek need an engine and a font that have them.
    pub fn to_tikz(&self) -> String {
        tikz::Tikz(&scene::Scene::of(self)).to_string()
    }

    /// One arrow for each pair of states with a transition, in order of first appearance.
    fn arrows(&self) -> Vec<Arrow> {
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
    fn usable_position(&self) -> Option<(f64, f64)> {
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
struct Arrow {
    source: usize,
    target: usize,
    label: Text,
}
