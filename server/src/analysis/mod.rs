//! Brings imports and configuration from the disk to an analysis, for `check` and the server alike.

pub mod config;
pub mod imports;

pub use kleene_ide::analysis::{Analysis, Hint, NOT_FSMXML, difference, document_formats};
