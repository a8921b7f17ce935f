//! What is kept of a statement once it is analysed.

use std::sync::{Arc, Mutex};

use smallvec::SmallVec;

use crate::algebra::weights::SemiringKind;
use crate::base::{Diagnostic, Span};
use crate::formats::imported::{Imported, Signature};
use crate::operations::Value;

/// The analysis of one statement. Its spans count from the start of the statement.
#[derive(Debug, Default)]
pub(super) struct Outcome {
    pub text_digest: u64,
    pub name: Option<(u32, Span)>,
    /// Each name it uses, with its first use and what was known of it.
    pub uses: Vec<(u32, Span, Option<Arc<Signature>>)>,
    /// The signature of each of its expressions, or of its import or its block.
    pub signatures: SmallVec<[Option<Arc<Signature>>; 2]>,
    pub import: Option<(String, Result<Imported, String>)>,
    /// What an assertion claims, if it has no error.
    pub claim: Option<Span>,
    /// The place in `uses` of the name whose states the witness of its claim speaks of.
    pub subject: Option<usize>,
    /// What must run to show all its mistakes, if it is no assertion.
    pub computation: Option<Span>,
    pub has_calls: bool,
    /// Its value, where that took work.
    pub memo: Mutex<Option<Box<Memo>>>,
    pub diagnostics: Vec<Diagnostic>,
    /// Texts that could be added to the alphabet, each with its tape.
    pub strangers: Vec<(Span, usize)>,
    /// A semiring in which its invalid weights and stars would be valid.
    pub better_semiring: Option<SemiringKind>,
    /// Whether it has constants that are surely meant as letters.
    pub is_in_doubt: bool,
    /// Under the default alphabet, the digits that stand with letters and look like the constants they are.
    pub sure_constants: Vec<Span>,
}

/// The value of a statement, kept for as long as its fingerprint stays.
#[derive(Debug)]
pub(super) struct Memo {
    pub fingerprint: u64,
    /// None if it took more than `steps`.
    pub value: Option<Value>,
    pub steps: u64,
}
