//! The structure of a file: its symbols, what can be folded, and what a selection grows to.

use kleene::Span;

use crate::analysis::Analysis;
use crate::choice::language_of;
pub use crate::language::{Fold, Symbol, SymbolKind};
use crate::lines::LineIndex;

/// Deeper selections are left out, since clients recurse on them.
const MAX_SELECTION_DEPTH: usize = 60;

pub fn symbols(analysis: &Analysis) -> Vec<Symbol> {
    language_of(analysis).symbols()
}

pub fn folds(analysis: &Analysis) -> Vec<Fold> {
    let mut folds = language_of(analysis).folds();
    let lines = LineIndex::new(&analysis.text);
    folds.retain(|fold| lines.line(fold.span.start) < lines.line(fold.span.end));
    folds.sort_by_key(|fold| fold.span.start);
    folds
}

/// The spans around `offset`, each inside the next.
pub fn selections(analysis: &Analysis, offset: usize) -> Vec<Span> {
    let spans = language_of(analysis).selections(offset);
    let mut nested: Vec<Span> = Vec::new();
    for span in spans.into_iter().filter(|span| span.touches(offset)) {
        nested
            .extend(nested.last().is_none_or(|inner| span.covers(*inner) && span != *inner).then_some(span));
    }
    if nested.len() > MAX_SELECTION_DEPTH {
        nested.drain(MAX_SELECTION_DEPTH / 2..nested.len() - MAX_SELECTION_DEPTH / 2);
    }
    if nested.is_empty() { vec![Span::at(offset)] } else { nested }
}
