//! Expression files (`.rat`): statements, names, automata, calls, imports and assertions.
//!
//! A [`Document`] keeps little of each statement: its type, its constant term and its diagnostics.
//! Trees and expressions are built when they are asked for, so an edit costs one statement plus a
//! quick pass over the names.
//!
//! ```
//! use kleene::{Code, rat::Document};
//!
//! let text = "weights Z\nlet A = 1+a\n$A*\n";
//! let mut document = Document::parse(text);
//! document.link(text, &mut |_| Err("no files here".to_owned()));
//! assert_eq!(document.diagnostics(text)[0].code, Code::InvalidStar);
//! ```

mod analysis;
mod assertion;
mod bare_names;
mod block;
mod block_lines;
mod body;
mod calls;
mod claims;
mod comparison;
mod constants;
mod counterexample;
mod definitions;
mod document;
mod doubts;
mod evaluator;
mod fixes;
mod head;
mod inference;
mod lines;
mod link;
mod names;
mod operators;
mod outcome;
mod parts;
mod reading;
mod refutation;
mod scope;
mod segments;
mod slots;
mod statement;
mod suspicious;
mod typing;
mod value;
mod words;
mod write;

pub use block::write_block;
pub use block_lines::{BlockLine, LineKind, state_name, state_spelling};
pub use body::Body;
pub use document::Document;
pub use lines::Kind;
pub use parts::Relation;
pub use reading::Reading;
pub use statement::Statement;
pub use write::{write, write_items};

pub use super::assertion::Assertion;
pub use super::imported::Imported;
