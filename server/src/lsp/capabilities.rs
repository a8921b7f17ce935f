//! What the client can do.

use serde_json::Value;

use super::positions::Encoding;

/// The default is a client that can do nothing optional.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Abilities {
    pub encoding: Encoding,
    pub markdown: bool,
    pub related_information: bool,
    pub diagnostic_tags: bool,
    /// Only if it can be told to pull again: otherwise what it pulled would outlive a change of an import.
    pub pulls_diagnostics: bool,
    pub refreshes_lenses: bool,
    pub refreshes_hints: bool,
    pub action_literals: bool,
    pub resolves_actions: bool,
    pub applies_edits: bool,
    pub versioned_edits: bool,
    pub creates_files: bool,
    pub shows_documents: bool,
    pub snippets: bool,
    pub folder_completions: bool,
    pub nested_symbols: bool,
    pub prepares_rename: bool,
    pub progress: bool,
    pub watches_files: bool,
}

impl Abilities {
    pub(super) fn of(client: &Value) -> Self {
        let is_set =
            |path: &str| client.pointer(path).is_some_and(|value| !value.is_null() && value != false);
        let list = |path: &str| {
            client.pointer(path).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str)
        };
        let encoding = list("/general/positionEncodings").find_map(|name| {
            [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32].into_iter().find(|&e| encoding_name(e) == name)
        });
        Self {
            encoding: encoding.unwrap_or_default(),
            // A client that names no format gets Markdown, which reads well as it is.
            markdown: list("/textDocument/hover/contentFormat")
                .find(|format| ["markdown", "plaintext"].contains(format))
                != Some("plaintext"),
            related_information: is_set("/textDocument/publishDiagnostics/relatedInformation")
                || is_set("/textDocument/diagnostic"),
            diagnostic_tags: is_set("/textDocument/publishDiagnostics/tagSupport"),
            pulls_diagnostics: is_set("/textDocument/diagnostic")
                && is_set("/workspace/diagnostics/refreshSupport"),
            refreshes_lenses: is_set("/workspace/codeLens/refreshSupport"),
            refreshes_hints: is_set("/workspace/inlayHint/refreshSupport"),
            action_literals: is_set("/textDocument/codeAction/codeActionLiteralSupport")
                || is_set("/textDocument/codeAction/resolveSupport"),
            resolves_actions: list("/textDocument/codeAction/resolveSupport/properties")
                .any(|property| property == "edit"),
            applies_edits: is_set("/workspace/applyEdit"),
            versioned_edits: is_set("/workspace/workspaceEdit/documentChanges"),
            creates_files: list("/workspace/workspaceEdit/resourceOperations")
                .any(|operation| operation == "create")
                && is_set("/workspace/workspaceEdit/documentChanges"),
            shows_documents: is_set("/window/showDocument/support"),
            // A client that lists no kinds knows only those of the first version of the protocol.
            folder_completions: is_set("/textDocument/completion/completionItemKind/valueSet"),
            snippets: is_set("/textDocument/completion/completionItem/snippetSupport"),
            nested_symbols: is_set("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            prepares_rename: is_set("/textDocument/rename/prepareSupport"),
            progress: is_set("/window/workDoneProgress"),
            watches_files: is_set("/workspace/didChangeWatchedFiles/dynamicRegistration"),
        }
    }
}

pub(super) fn encoding_name(encoding: Encoding) -> &'static str {
    ["utf-8", "utf-16", "utf-32"][encoding as usize]
}
