//! The answers that need one document only.

use kleene::{Monitor, Span};
use kleene_ide::{self as ide, navigation, outline};
use tower_lsp_server::ls_types::*;

use super::capabilities::Abilities;
use super::convert;
use super::document::Snapshot;
use crate::analysis::imports::Folder;

pub(super) fn hover(
    snapshot: &Snapshot,
    offset: usize,
    abilities: Abilities,
    monitor: &Monitor,
) -> Option<Hover> {
    let hover = ide::hover::hover(&snapshot.analysis, offset, abilities.markdown, monitor)?;
    let kind = if abilities.markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value: hover.text }),
        range: Some(snapshot.text.range(hover.span)),
    })
}

pub(super) fn completion(
    snapshot: &Snapshot,
    offset: usize,
    abilities: Abilities,
) -> Option<CompletionResponse> {
    let folder = snapshot.document.folder.as_deref().map(Folder);
    let completions =
        ide::completion::completions(&snapshot.analysis, offset, folder.as_ref().map(|folder| folder as _))
            .into_iter()
            .enumerate();
    Some(CompletionResponse::Array(
        completions
            .map(|(rank, completion)| convert::completion(&snapshot.text, rank, completion, abilities))
            .collect(),
    ))
}

pub(super) fn signature(snapshot: &Snapshot, offset: usize) -> Option<SignatureHelp> {
    let signature = ide::completion::signature(&snapshot.analysis, offset)?;
    // An index past the end marks no parameter.
    let active = Some(signature.active.unwrap_or(signature.parameters.len()) as u32);
    let parameter = |name| ParameterInformation { label: ParameterLabel::Simple(name), documentation: None };
    let information = SignatureInformation {
        label: signature.label,
        documentation: Some(Documentation::String(signature.documentation)),
        parameters: Some(signature.parameters.into_iter().map(parameter).collect()),
        active_parameter: None,
    };
    Some(SignatureHelp { signatures: vec![information], active_signature: Some(0), active_parameter: active })
}

pub(super) fn references(
    snapshot: &Snapshot,
    offset: usize,
    context: ReferenceContext,
) -> Option<Vec<Location>> {
    let found = navigation::occurrences(&snapshot.analysis, offset)?;
    let wanted =
        found.all.iter().filter(|&&span| context.include_declaration || Some(span) != found.definition);
    Some(wanted.map(|&span| convert::location(snapshot, span)).collect())
}

pub(super) fn highlights(snapshot: &Snapshot, offset: usize) -> Option<Vec<DocumentHighlight>> {
    let found = navigation::occurrences(&snapshot.analysis, offset)?;
    let kind = |span| {
        if Some(span) == found.definition {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        }
    };
    Some(
        found
            .nearby()
            .iter()
            .map(|&span| DocumentHighlight { range: snapshot.text.range(span), kind: Some(kind(span)) })
            .collect(),
    )
}

pub(super) fn symbols(snapshot: &Snapshot, abilities: Abilities) -> DocumentSymbolResponse {
    match outline::symbols(&snapshot.analysis) {
        symbols if abilities.nested_symbols => DocumentSymbolResponse::Nested(
            symbols.into_iter().map(|symbol| convert::nested_symbol(&snapshot.text, symbol)).collect(),
        ),
        symbols => DocumentSymbolResponse::Flat(convert::flat_symbols(
            &snapshot.document.uri,
            &snapshot.text,
            &symbols,
            |_| true,
        )),
    }
}

pub(super) fn formatting(snapshot: &Snapshot) -> Vec<TextEdit> {
    let edit = crate::analysis::difference(&snapshot.analysis.text, &ide::format::format(&snapshot.analysis));
    Vec::from_iter(
        (!edit.span.is_empty() || !edit.text.is_empty())
            .then(|| TextEdit::new(snapshot.text.range(edit.span), edit.text)),
    )
}

pub(super) fn tokens(snapshot: &Snapshot, within: Span) -> SemanticTokens {
    convert::semantic_tokens(
        &snapshot.text,
        ide::semantic_tokens::semantic_tokens(&snapshot.analysis, within),
    )
}
