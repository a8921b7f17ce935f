//! What a language can add to the features that every document has, and the data that it answers with.

mod completion;
mod contract;
mod defaults;
mod focus;
mod offers;
mod parts;
mod selection;

pub use completion::{Completion, CompletionKind, Files, typed};
pub use contract::{Language, Plain, Shown};
pub use defaults::{Graph, nearest_item};
pub use focus::Focus;
pub use offers::{Assist, AssistKind, Assists, Change, Wanted, has_minimal, minimal, new_file};
pub use parts::{Annotation, Fold, Named, Occurrences, Role, Signature, Symbol, SymbolKind};
pub use selection::{Selection, selected_node, trimmed};
