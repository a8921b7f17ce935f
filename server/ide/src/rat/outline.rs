//! Symbols, folds and selections.

use kleene::Span;
use kleene::rat::{Document, Kind};

use super::place::Place;
use crate::analysis::Analysis;
use crate::language::{Focus, Fold, Symbol, SymbolKind};
use crate::type_name;

pub fn symbols(document: &Document, text: &str) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for (index, statement) in document.statements().iter().enumerate() {
        let (kind, name) = match (statement.kind, statement.name()) {
            (Kind::Let, Some(name)) => (SymbolKind::Expression, name),
            (Kind::Automaton, Some(name)) => (SymbolKind::Automaton, name),
            (Kind::Import, Some(name)) => (SymbolKind::Import, name),
            (Kind::Assert, _) => (SymbolKind::Assertion, statement.span),
            _ => continue,
        };
        let detail = document.value_type(index, 0).map(|(semiring, context)| type_name(semiring, context));
        let states = if kind == SymbolKind::Automaton { document.states(text, index) } else { Vec::new() };
        let children = states
            .iter()
            .map(|state| Symbol::new(&state.name, SymbolKind::State, state.name_span, state.name_span));
        symbols.push(Symbol {
            detail,
            children: children.collect(),
            ..Symbol::new(text[name.range()].lines().next().unwrap_or_default(), kind, statement.span, name)
        });
    }
    symbols
}

pub fn folds(document: &Document, text: &str) -> Vec<Fold> {
    let mut folds = Vec::new();
    folds.extend(
        document.statements().iter().map(|statement| Fold { span: statement.span, is_comment: false }),
    );
    let mut blocks: Vec<Span> = Vec::new();
    for comment in free_comments(text, document) {
        match blocks.last_mut().filter(|block| {
            matches!(text[block.end..comment.start].trim_matches([' ', '\t']), "\n" | "\r\n" | "\r")
        }) {
            Some(block) => block.end = comment.end,
            None => blocks.push(comment),
        }
    }
    folds.extend(blocks.into_iter().map(|span| Fold { span, is_comment: true }));
    folds
}

pub fn selections(analysis: &Analysis, document: &Document, offset: usize) -> Vec<Span> {
    let (text, mut spans) = (&analysis.text, Vec::new());
    let Some(index) = document.statement_at(offset) else { return spans };
    if let Some(focus) = Place::at(analysis, document, offset) {
        let (tree, cursor) = (focus.tree(), Span::new(offset, offset + 1));
        let innermost = tree.covering(cursor).or_else(|| tree.covering(Span::at(offset)));
        let around = |inner| {
            (inner..=tree.root())
                .filter(move |&outer| tree.subtree(outer).contains(&inner))
                .map(|outer| tree.nodes()[outer].span)
        };
        spans.extend(innermost.into_iter().flat_map(around));
    }
    let reading = document.read(text, index);
    for line in reading.block.iter().filter(|line| line.span.touches(offset)) {
        spans.extend(line.states.iter().copied().chain([line.span]));
    }
    spans.extend(reading.name.into_iter().chain(reading.quoted).chain([document.statements()[index].span]));
    spans
}

/// The comments of a `.rat` file that stand between its statements.
pub fn free_comments(text: &str, document: &Document) -> Vec<Span> {
    let (mut comments, mut from) = (Vec::new(), 0);
    for next in document.statements().iter().map(|statement| statement.span).chain([Span::at(text.len())]) {
        while let Some(start) = text[from..next.start].find("//").map(|at| from + at) {
            from = text[start..next.start].find(['\n', '\r']).map_or(next.start, |length| start + length);
            comments.push(Span::new(start, from));
        }
        from = next.end;
    }
    comments
}
