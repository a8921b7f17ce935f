//! What is particular to `.rat` files.

mod completion;
mod convert_to_xml;
mod extract_let;
mod focus;
mod format;
mod help;
mod hints;
mod hover;
mod inline_name;
mod language;
mod navigation;
mod outline;
mod rewriting;
mod tokens;

pub use language::Rat;
