//! What a preview asks of a text, as JSON: the same for the language server and for `kleene view`.

mod commands;
mod graph;
mod request;
mod run;
mod scene;
mod steps;

pub use commands::{STALE, answer, revise};
pub use request::{Request, Source};
