//! What a document has to compute before all its mistakes are known.

use crate::base::{Diagnostic, Span};

/// An assertion that has no error, and so can be decided; or a statement whose calls can be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assertion {
    /// The index of its statement.
    pub statement: usize,
    /// Its claim, after the keyword.
    pub span: Span,
    /// Stays the same for as long as its text, the directives and the definitions it depends on do.
    pub fingerprint: u64,
    /// False for one of the [`computations`](crate::rat::Document::computations), which claims only that it has a value.
    pub is_claim: bool,
    /// The start of the statement that the related places of its verdict are in.
    pub(super) anchor: usize,
}

impl Assertion {
    /// Moves here the `verdict` of an `earlier` assertion that had the same fingerprint.
    pub fn relocated(self, earlier: Self, mut verdict: Diagnostic) -> Diagnostic {
        let distance = |from: usize, to: usize| to as isize - from as isize;
        verdict.span = verdict.span.shifted(distance(earlier.span.start, self.span.start));
        verdict
            .related
            .iter_mut()
            .for_each(|(span, _)| *span = span.shifted(distance(earlier.anchor, self.anchor)));
        verdict
    }
}
