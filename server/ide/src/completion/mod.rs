//! Completion: what may be written at the cursor.

#[cfg(test)]
mod tests;

use crate::analysis::Analysis;
use crate::choice::language_of;
pub use crate::language::{Completion, CompletionKind, Files, Signature};

/// What can be written at `offset`. Without `files`, no path is offered.
pub fn completions(analysis: &Analysis, offset: usize, files: Option<&dyn Files>) -> Vec<Completion> {
    language_of(analysis).completions(offset, files)
}

/// How the call around `offset` is written.
pub fn signature(analysis: &Analysis, offset: usize) -> Option<Signature> {
    language_of(analysis).signature(offset)
}
