//! Editor features, as plain functions from an analysis and a byte offset to plain data.
//!
//! There is no file system, thread, clock or protocol here. The caller gives imports through
//! [`Analysis::link`](analysis::Analysis::link), the names of files through [`completion::Files`], and
//! the configuration as [`analysis::Settings`].
//!
//! ```
//! use kleene::{Code, Monitor};
//! use kleene_ide::analysis::{Analysis, Hint, Settings};
//!
//! let mut analysis = Analysis::new("weights Z\na*\n(1+a)*".to_owned(), Hint::RAT);
//! analysis.link(&mut |_| Err("there are no files here".to_owned()));
//! let diagnostics = analysis.diagnostics(Vec::new(), &Settings::default());
//! assert_eq!(diagnostics[0].code, Code::InvalidStar);
//!
//! let hover = kleene_ide::hover::hover(&analysis, 11, true, &Monitor::default()).unwrap();
//! assert!(hover.text.contains("Constant term: `1`"));
//! ```

pub mod analysis;
pub mod assists;
mod choice;
pub mod completion;
mod describe;
pub mod format;
pub mod gestures;
pub mod graph;
pub mod hints;
pub mod hover;
mod language;
pub mod lines;
pub mod navigation;
pub mod outline;
mod rat;
pub mod semantic_tokens;
mod xml;

#[cfg(test)]
mod fixture;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod toy;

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

/// `1 state`, `2 states`
pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
