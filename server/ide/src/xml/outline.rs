//! Symbols, folds and selections.

use kleene::fsmxml::{Document, Tag};
use kleene::{Span, excerpt};

use crate::language::{Fold, Symbol, SymbolKind};
use crate::type_name;

pub fn symbols(document: &Document, text: &str) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for definition in document.definitions(text) {
        let node = definition.node();
        let states = definition.entries().filter(|entry| entry.tag() == Tag::State).filter_map(|state| {
            let (id, detail) = (
                state.attribute("id")?,
                state.attribute("name").map(|name| excerpt(&name.value()).into_owned()),
            );
            Some(Symbol {
                detail,
                ..Symbol::new(&id.value(), SymbolKind::State, state.span(), id.value_span())
            })
        });
        let kind = if node.tag() == Tag::Automaton { SymbolKind::Automaton } else { SymbolKind::Expression };
        let name_span = node.attribute("name").map_or(node.name_span(), |name| name.value_span());
        symbols.push(Symbol {
            detail: definition.value_type().map(|(semiring, context)| type_name(semiring, context)),
            children: states.collect(),
            ..Symbol::new(
                definition.name().as_deref().unwrap_or(node.tag().name()),
                kind,
                node.span(),
                name_span,
            )
        });
    }
    symbols
}

pub fn folds(document: &Document, text: &str) -> Vec<Fold> {
    let mut folds = Vec::new();
    for node in document.top(text).descendants().skip(1) {
        // The end tag stays visible.
        let last = text[..node.content().end].trim_ascii_end().len().max(node.span().start);
        folds.push(Fold { span: Span::new(node.span().start, last), is_comment: node.tag() == Tag::Comment });
    }
    folds
}

pub fn selections(document: &Document, text: &str, offset: usize) -> Vec<Span> {
    let mut spans = Vec::new();
    for node in document.top(text).path_to(offset).into_iter().rev() {
        spans.extend(node.attributes().flat_map(|attribute| [attribute.value_span(), attribute.span()]));
        spans.extend([node.start_tag(), node.span()]);
    }
    spans
}
