//! From the plain data of editor features to the protocol's types.

use kleene::{Code, Diagnostic, Edit, Severity, Span};
use kleene_ide::completion::{Completion, CompletionKind};
use kleene_ide::lines::{line_ending, with_line_ending};
use kleene_ide::outline::{Symbol, SymbolKind};
use kleene_ide::semantic_tokens::Role;
use tower_lsp_server::ls_types as lsp;

use super::capabilities::Abilities;
use super::document::Snapshot;
use super::positions::Text;

pub(super) const TOKEN_TYPES: [&str; 10] = [
    "keyword",
    "comment",
    "variable",
    "string",
    "number",
    "operator",
    "enumMember",
    "type",
    "property",
    "function",
];

pub(super) fn location(snapshot: &Snapshot, span: Span) -> lsp::Location {
    lsp::Location::new(snapshot.document.uri.clone(), snapshot.text.range(span))
}

pub(super) fn diagnostic(
    snapshot: &Snapshot,
    diagnostic: &Diagnostic,
    abilities: Abilities,
) -> lsp::Diagnostic {
    let related = diagnostic.related.iter().map(|(span, role)| lsp::DiagnosticRelatedInformation {
        location: location(snapshot, *span),
        message: role.clone(),
    });
    lsp::Diagnostic {
        range: snapshot.text.range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => lsp::DiagnosticSeverity::ERROR,
            Severity::Warning => lsp::DiagnosticSeverity::WARNING,
            Severity::Info => lsp::DiagnosticSeverity::INFORMATION,
            Severity::Hint => lsp::DiagnosticSeverity::HINT,
        }),
        code: Some(lsp::NumberOrString::String(diagnostic.code.to_string())),
        source: Some("kleene".to_owned()),
        message: diagnostic.message.clone(),
        related_information: (abilities.related_information && !diagnostic.related.is_empty())
            .then(|| related.collect()),
        tags: (abilities.diagnostic_tags && diagnostic.code == Code::UselessState)
            .then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        ..lsp::Diagnostic::default()
    }
}

/// New lines get the document's own line ends.
pub(super) fn text_edits(snapshot: &Snapshot, edits: &[Edit]) -> Vec<lsp::TextEdit> {
    let (ending, mut edits) = (line_ending(&snapshot.analysis.text), edits.iter().collect::<Vec<_>>());
    edits.sort_by_key(|edit| edit.span);
    edits
        .iter()
        .map(|edit| lsp::TextEdit::new(snapshot.text.range(edit.span), with_line_ending(&edit.text, ending)))
        .collect()
}

pub(super) fn document_edit(
    uri: lsp::Uri,
    version: Option<i32>,
    edits: Vec<lsp::TextEdit>,
) -> lsp::TextDocumentEdit {
    lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier { uri, version },
        edits: edits.into_iter().map(lsp::OneOf::Left).collect(),
    }
}

pub(super) fn workspace_edit(
    snapshot: &Snapshot,
    edits: &[Edit],
    abilities: Abilities,
) -> lsp::WorkspaceEdit {
    let (uri, edits) = (snapshot.document.uri.clone(), text_edits(snapshot, edits));
    if !abilities.versioned_edits {
        return lsp::WorkspaceEdit::new([(uri, edits)].into());
    }
    let changes = lsp::DocumentChanges::Edits(vec![document_edit(uri, Some(snapshot.version), edits)]);
    lsp::WorkspaceEdit { document_changes: Some(changes), ..lsp::WorkspaceEdit::default() }
}

pub(super) fn completion(
    text: &Text,
    rank: usize,
    completion: Completion,
    abilities: Abilities,
) -> lsp::CompletionItem {
    use lsp::CompletionItemKind as Kind;
    let is_snippet = completion.is_snippet && abilities.snippets;
    let inserted = if is_snippet { completion.text.clone() } else { completion.plain_text() };
    lsp::CompletionItem {
        kind: Some(match completion.kind {
            CompletionKind::Keyword => Kind::KEYWORD,
            CompletionKind::Value => Kind::ENUM,
            CompletionKind::Name => Kind::VARIABLE,
            CompletionKind::Function => Kind::FUNCTION,
            CompletionKind::Letter => Kind::VALUE,
            CompletionKind::Element => Kind::CLASS,
            CompletionKind::Attribute => Kind::PROPERTY,
            CompletionKind::Snippet => Kind::SNIPPET,
            CompletionKind::File => Kind::FILE,
            CompletionKind::Folder if abilities.folder_completions => Kind::FOLDER,
            CompletionKind::Folder => Kind::FILE,
        }),
        sort_text: Some(format!("{rank:07}")),
        insert_text_format: is_snippet.then_some(lsp::InsertTextFormat::SNIPPET),
        text_edit: Some(lsp::TextEdit::new(text.range(completion.span), inserted).into()),
        label: completion.label,
        detail: completion.detail,
        ..lsp::CompletionItem::default()
    }
}

/// The protocol forbids a blank name.
fn symbol_name(name: &str) -> String {
    if name.trim().is_empty() { format!("\"{name}\"") } else { name.to_owned() }
}

fn symbol_kind(kind: SymbolKind) -> lsp::SymbolKind {
    match kind {
        SymbolKind::Expression => lsp::SymbolKind::VARIABLE,
        SymbolKind::Import => lsp::SymbolKind::MODULE,
        SymbolKind::Assertion => lsp::SymbolKind::BOOLEAN,
        SymbolKind::Automaton => lsp::SymbolKind::CLASS,
        SymbolKind::State => lsp::SymbolKind::FIELD,
    }
}

#[expect(deprecated, reason = "the protocol's struct cannot be built without this field")]
pub(super) fn nested_symbol(text: &Text, symbol: Symbol) -> lsp::DocumentSymbol {
    let children: Vec<_> = symbol.children.into_iter().map(|child| nested_symbol(text, child)).collect();
    let (range, selection_range, kind) =
        (text.range(symbol.span), text.range(symbol.name_span), symbol_kind(symbol.kind));
    let children = Some(children).filter(|children| !children.is_empty());
    lsp::DocumentSymbol {
        name: symbol_name(&symbol.name),
        detail: symbol.detail,
        kind,
        tags: None,
        deprecated: None,
        range,
        selection_range,
        children,
    }
}

#[expect(deprecated, reason = "the protocol's struct cannot be built without this field")]
pub(super) fn flat_symbols(
    uri: &lsp::Uri,
    text: &Text,
    symbols: &[Symbol],
    is_wanted: impl Fn(&Symbol) -> bool,
) -> Vec<lsp::SymbolInformation> {
    let all = symbols.iter().flat_map(|symbol| {
        [(symbol, None)]
            .into_iter()
            .chain(symbol.children.iter().map(|child| (child, Some(symbol.name.clone()))))
    });
    let flat = |(symbol, container_name): (&Symbol, Option<String>)| {
        let location = lsp::Location::new(uri.clone(), text.range(symbol.span));
        lsp::SymbolInformation {
            name: symbol_name(&symbol.name),
            kind: symbol_kind(symbol.kind),
            tags: None,
            deprecated: None,
            location,
            container_name,
        }
    };
    all.filter(|(symbol, _)| is_wanted(symbol)).map(flat).collect()
}

pub(super) fn semantic_tokens(text: &Text, tokens: Vec<(Span, Role)>) -> lsp::SemanticTokens {
    let mut previous = lsp::Position::default();
    let encode = |(span, role): (Span, Role)| {
        let name = match role {
            Role::Keyword => "keyword",
            Role::Comment => "comment",
            Role::Name | Role::Definition => "variable",
            Role::Letters => "string",
            Role::Weight => "number",
            Role::Operator => "operator",
            Role::Constant => "enumMember",
            Role::Semiring => "type",
            Role::TokenName => "property",
            Role::Function => "function",
        };
        let lsp::Range { start, end } = text.range(span);
        let before = std::mem::replace(&mut previous, start);
        lsp::SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character - if start.line == before.line { before.character } else { 0 },
            length: end.character - start.character,
            token_type: TOKEN_TYPES.iter().position(|&other| other == name).unwrap_or(0) as u32,
            token_modifiers_bitset: u32::from(role == Role::Definition),
        }
    };
    lsp::SemanticTokens { result_id: None, data: tokens.into_iter().map(encode).collect() }
}

pub(super) fn inlay_hint(text: &Text, hint: kleene_ide::hints::Annotation) -> lsp::InlayHint {
    let (position, label) = (text.position(hint.span.end), hint.text.into());
    lsp::InlayHint {
        position,
        label,
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: Some(true),
        padding_right: None,
        data: None,
    }
}
