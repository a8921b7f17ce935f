//! What is particular to `.rat` files.

mod calls;
mod completion;
mod convert_to_block;
mod convert_to_xml;
mod extract_let;
mod focus;
mod format;
mod help;
mod hints;
mod hover;
mod inline_name;
mod language;
mod layout;
mod navigation;
mod outline;
mod place;
mod rewriting;
mod starters;
mod states;
#[cfg(test)]
mod tests;
mod tokens;

pub use language::Rat;
