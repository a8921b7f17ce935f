//! Daut, the text of Vcsn: a context, then one line for each arrow. Its DOT files have the same contexts and labels.

mod context;
mod label;
mod read;
mod write;

pub(super) use context::Type;
pub(super) use read::{is_daut, parse};
pub(super) use write::write;
