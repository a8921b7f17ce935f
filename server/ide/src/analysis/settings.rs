//! What a project can configure, as plain data.

use std::collections::HashMap;

use kleene::{Budget, Code, Severity};
use serde::Deserialize;

/// The budgets and severities that apply to a file.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub limits: Limits,
    /// `None` turns a code off.
    pub severities: HashMap<Code, Option<Severity>>,
}

/// What one assertion, import or action may use.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(deny_unknown_fields, default)]
pub struct Limits {
    pub states: u64,
    pub transitions: u64,
    pub steps: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { states: 2_000_000, transitions: 10_000_000, steps: 100_000_000 }
    }
}

impl Limits {
    pub fn budget(self) -> Budget {
        Budget::default()
            .with_max_states(self.states)
            .with_max_transitions(self.transitions)
            .with_max_steps(self.steps)
    }
}
