//! What every floor shares. It knows nothing of weights or automata.

mod budget;
mod diagnostic;
pub mod encoding;
mod error;
mod interner;
pub mod limits;
mod semirings;
mod span;
mod wording;

pub(crate) use budget::check_bits;
pub use budget::{Budget, Monitor};
pub(crate) use diagnostic::report;
pub use diagnostic::{Code, Diagnostic, Fix, Setting, Severity, finish_diagnostics};
pub use error::{Error, Resource, Result};
pub(crate) use interner::Interner;
pub use semirings::SemiringKind;
pub(crate) use semirings::semirings;
pub use span::{Edit, Span};
pub(crate) use wording::closest;
pub use wording::excerpt;
