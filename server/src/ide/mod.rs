//! Editor features, as plain functions from an analysis and a byte offset to plain data.

pub mod assists;
pub mod completion;
mod focus;
pub mod format;
pub mod graph;
pub mod hints;
pub mod hover;
pub mod navigation;
pub mod outline;
pub mod semantic_tokens;

#[cfg(test)]
mod fixture;
#[cfg(test)]
mod tests;

use kleene::weights::SemiringKind;
use kleene::{Budget, Context, Monitor};

/// What a feature that must feel instant may spend on one computation.
pub fn quick_budget(monitor: &Monitor) -> Budget {
    Budget::default()
        .with_max_states(200_000)
        .with_max_transitions(1_000_000)
        .with_max_steps(2_000_000)
        .with_monitor(monitor.clone())
}

/// `Z over {a, b}`
pub fn type_name(semiring: SemiringKind, context: &Context) -> String {
    format!("{semiring} over {}", context.monoid())
}

pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
