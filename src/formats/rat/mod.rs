//! Expression files (`.rat`): statements, names, imports and assertions.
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
mod body;
mod constants;
mod document;
mod fixes;
mod head;
mod imported;
mod inference;
mod lines;
mod link;
mod names;
mod outcome;
mod reading;
mod scope;
mod statement;
mod suspicious;
mod value;
mod write;

pub use assertion::Assertion;
pub use body::Body;
pub use document::Document;
pub use head::Relation;
pub use imported::Imported;
pub use lines::Kind;
pub use reading::Reading;
pub use statement::Statement;
pub use write::write;
