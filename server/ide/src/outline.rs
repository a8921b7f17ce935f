//! The structure of a file: its symbols, what can be folded, and what a selection grows to.

use kleene::fsmxml::Tag;
use kleene::rat::Kind;
use kleene::{Span, excerpt};

use super::focus::Focus;
use super::type_name;
use crate::analysis::{Analysis, Syntax};
use crate::lines::LineIndex;

/// Deeper selections are left out, since clients recurse on them.
const MAX_SELECTION_DEPTH: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Expression,
    Import,
    Assertion,
    Automaton,
    State,
}

pub struct Symbol {
    pub name: String,
    pub detail: Option<String>,
    pub kind: SymbolKind,
    pub span: Span,
    pub name_span: Span,
    pub children: Vec<Symbol>,
}

impl Symbol {
    fn new(name: &str, kind: SymbolKind, span: Span, name_span: Span) -> Self {
        // The protocol forbids a blank name.
        let name = if name.trim().is_empty() { format!("{name:?}") } else { excerpt(name).into_owned() };
        Self { name, detail: None, kind, span, name_span, children: Vec::new() }
    }
}

pub fn symbols(analysis: &Analysis) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    match &analysis.syntax {
        Syntax::Rat(document) => {
            for (index, statement) in document.statements().iter().enumerate() {
                let (kind, name) = match (statement.kind, statement.name()) {
                    (Kind::Let, Some(name)) => (SymbolKind::Expression, name),
                    (Kind::Import, Some(name)) => (SymbolKind::Import, name),
                    (Kind::Assert, _) => (SymbolKind::Assertion, statement.span),
                    _ => continue,
                };
                let detail =
                    document.value_type(index, 0).map(|(semiring, context)| type_name(semiring, context));
                symbols.push(Symbol {
                    detail,
                    ..Symbol::new(
                        analysis.slice(name).lines().next().unwrap_or_default(),
                        kind,
                        statement.span,
                        name,
                    )
                });
            }
        }
        Syntax::Xml(document) => {
            for definition in document.definitions(&analysis.text) {
                let node = definition.node();
                let states =
                    definition.entries().filter(|entry| entry.tag() == Tag::State).filter_map(|state| {
                        let (id, detail) = (
                            state.attribute("id")?,
                            state.attribute("name").map(|name| excerpt(&name.value()).into_owned()),
                        );
                        Some(Symbol {
                            detail,
                            ..Symbol::new(&id.value(), SymbolKind::State, state.span(), id.value_span())
                        })
                    });
                let kind =
                    if node.tag() == Tag::Automaton { SymbolKind::Automaton } else { SymbolKind::Expression };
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
        }
        Syntax::Foreign => {}
    }
    symbols
}

pub struct Fold {
    /// From a place on the line that stays visible to one on the last line that is hidden.
    pub span: Span,
    pub is_comment: bool,
}

pub fn folds(analysis: &Analysis) -> Vec<Fold> {
    let mut folds = Vec::new();
    match &analysis.syntax {
        Syntax::Rat(document) => {
            folds.extend(
                document
                    .statements()
                    .iter()
                    .map(|statement| Fold { span: statement.span, is_comment: false }),
            );
            let mut blocks: Vec<Span> = Vec::new();
            for comment in free_comments(&analysis.text, document) {
                match blocks.last_mut().filter(|block| {
                    matches!(
                        analysis.text[block.end..comment.start].trim_matches([' ', '\t']),
                        "\n" | "\r\n" | "\r"
                    )
                }) {
                    Some(block) => block.end = comment.end,
                    None => blocks.push(comment),
                }
            }
            folds.extend(blocks.into_iter().map(|span| Fold { span, is_comment: true }));
        }
        Syntax::Xml(document) => {
            for node in document.top(&analysis.text).descendants().skip(1) {
                // The end tag stays visible.
                let last = analysis.text[..node.content().end].trim_ascii_end().len().max(node.span().start);
                folds.push(Fold {
                    span: Span::new(node.span().start, last),
                    is_comment: node.tag() == Tag::Comment,
                });
            }
        }
        Syntax::Foreign => {}
    }
    let lines = LineIndex::new(&analysis.text);
    folds.retain(|fold| lines.line(fold.span.start) < lines.line(fold.span.end));
    folds.sort_by_key(|fold| fold.span.start);
    folds
}

/// The comments of a `.rat` file that stand between its statements.
pub fn free_comments(text: &str, document: &kleene::rat::Document) -> Vec<Span> {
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

/// The spans around `offset`, each inside the next.
pub fn selections(analysis: &Analysis, offset: usize) -> Vec<Span> {
    let mut spans = Vec::new();
    match &analysis.syntax {
        Syntax::Rat(document) => {
            let Some(index) = document.statement_at(offset) else { return vec![Span::at(offset)] };
            if let Some(focus) = Focus::at(analysis, offset) {
                let (tree, cursor) = (focus.tree(), Span::new(offset, offset + 1));
                let innermost = tree.covering(cursor).or_else(|| tree.covering(Span::at(offset)));
                let around = |inner| {
                    (inner..=tree.root())
                        .filter(move |&outer| tree.subtree(outer).contains(&inner))
                        .map(|outer| tree.nodes()[outer].span)
                };
                spans.extend(innermost.into_iter().flat_map(around));
            }
            let reading = document.read(&analysis.text, index);
            spans.extend(
                reading.name.into_iter().chain(reading.quoted).chain([document.statements()[index].span]),
            );
        }
        Syntax::Xml(document) => {
            for node in document.top(&analysis.text).path_to(offset).into_iter().rev() {
                spans.extend(
                    node.attributes().flat_map(|attribute| [attribute.value_span(), attribute.span()]),
                );
                spans.extend([node.start_tag(), node.span()]);
            }
        }
        Syntax::Foreign => {}
    }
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
