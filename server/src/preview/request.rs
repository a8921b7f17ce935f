//! A question, and the text that it is about.

use std::collections::HashMap;

use kleene::{Budget, Monitor, Span};
use kleene_ide::analysis::{Analysis, Settings};
use kleene_ide::gestures::{Gesture, Move};
use serde::Deserialize;
use serde_json::Value;

/// A preview follows typing, so it gets less than an action does.
const MAX_STEPS: u64 = 20_000_000;

/// One version of a text, and a place in it.
pub struct Source<'a> {
    pub analysis: &'a Analysis,
    pub settings: &'a Settings,
    pub version: i64,
    pub offset: usize,
    /// A span as the client counts.
    pub range: &'a dyn Fn(Span) -> Value,
    pub monitor: &'a Monitor,
}

impl Source<'_> {
    pub fn budget(&self) -> Budget {
        let limits = self.settings.limits;
        limits.budget().with_max_steps(limits.steps.min(MAX_STEPS)).with_monitor(self.monitor.clone())
    }
}

/// The arguments of all commands. Each reads its own.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", default)]
pub struct Request {
    pub construction: Option<String>,
    pub style: Option<String>,
    /// Positions that take the place of the file's. With an empty list, the states are laid out anew.
    pub positions: Option<Vec<Move>>,
    /// Where the states were before a gesture, by their names. A file with no positions is drawn there again.
    pub kept: HashMap<String, (f64, f64)>,
    pub steps: Option<Playing>,
    pub max_states: Option<usize>,
    pub word: String,
    pub format: String,
    pub moves: Vec<Move>,
    pub gesture: Option<Gesture>,
    /// The version of the text that the gesture's picture was made from.
    pub version: Option<i64>,
}

/// One step of an operation on the subject.
#[derive(Deserialize)]
pub struct Playing {
    pub operation: String,
    pub index: usize,
    /// The second operand, by its rank among the subjects.
    pub operand: Option<usize>,
    /// The states to eliminate first, by their names.
    #[serde(default)]
    pub order: Vec<String>,
}
