//! What is particular to FSM XML.

mod change_semiring;
mod completion;
mod focus;
mod format;
mod hints;
mod hover;
mod language;
mod navigation;
mod outline;
mod tokens;

pub use language::Xml;
