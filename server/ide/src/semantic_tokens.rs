//! The role of each piece of text, as the file's own alphabet and writing data decide it.

use kleene::Span;

use crate::analysis::Analysis;
use crate::choice::language_of;
pub use crate::language::Role;

/// The tokens that meet `within`, in order. None overlaps another or spans a line end.
pub fn semantic_tokens(analysis: &Analysis, within: Span) -> Vec<(Span, Role)> {
    let (text, mut tokens) = (analysis.text.as_str(), language_of(analysis).tokens(within));
    let meets = |span: Span| span.start <= within.end && within.start <= span.end;
    tokens.sort_by_key(|(span, _)| *span);
    let mut end = 0;
    tokens.retain(|&(span, _)| {
        let is_kept = meets(span)
            && span.start >= end
            && !span.is_empty()
            && !text[span.range()].contains(['\n', '\r']);
        end = if is_kept { span.end } else { end };
        is_kept
    });
    tokens
}
