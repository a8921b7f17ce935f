//! The gestures, with states by their numbers in the picture.

use kleene::formats::Ends;
use serde::Deserialize;

#[derive(Clone, Debug, Deserialize)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum Gesture {
    Move {
        moves: Vec<Move>,
    },
    /// `moves` pins the other states, which would otherwise make way.
    AddState {
        x: f64,
        y: f64,
        #[serde(default)]
        moves: Vec<Move>,
    },
    Rename {
        state: usize,
        name: String,
    },
    /// Adds a transition beside those that there are.
    Connect {
        source: usize,
        target: usize,
        label: String,
    },
    /// Sets all that is written on an arrow, which is added if need be. An empty weight is one.
    Label {
        arrow: Arrow,
        label: String,
    },
    Remove {
        #[serde(default)]
        states: Vec<usize>,
        #[serde(default)]
        arrows: Vec<Arrow>,
    },
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Move {
    pub state: usize,
    pub x: f64,
    pub y: f64,
}

/// All the transitions between two states. An initial arrow has no source, and a final one no target.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arrow {
    pub source: Option<usize>,
    pub target: Option<usize>,
}

impl Arrow {
    pub(super) fn ends(self) -> Option<Ends> {
        match (self.source, self.target) {
            (Some(source), Some(target)) => Some(Ends::Transition(source, target)),
            (source, target) => source.map(Ends::Final).or(target.map(Ends::Initial)),
        }
    }
}

impl From<Ends> for Arrow {
    fn from(ends: Ends) -> Self {
        let [source, target] = ends.states();
        Self {
            source: (!matches!(ends, Ends::Initial(_))).then_some(source),
            target: (!matches!(ends, Ends::Final(_))).then_some(target),
        }
    }
}
