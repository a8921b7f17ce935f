//! What the server offers to a client.

use serde_json::json;
use tower_lsp_server::ls_types::ServerCapabilities;

use super::capabilities::{Abilities, encoding_name};
use super::commands::COMMANDS;
use super::convert::TOKEN_TYPES;

impl Abilities {
    pub(super) fn offer(self) -> serde_json::Result<ServerCapabilities> {
        let kinds = ["quickfix", "refactor", "refactor.rewrite", "refactor.extract", "refactor.inline"];
        serde_json::from_value(json!({
            "positionEncoding": encoding_name(self.encoding),
            "textDocumentSync": { "openClose": true, "change": 2, "save": true },
            "diagnosticProvider": self.pulls_diagnostics.then(|| json!({ "identifier": "kleene", "interFileDependencies": true, "workspaceDiagnostics": false })),
            "hoverProvider": true,
            "completionProvider": { "triggerCharacters": ["$", "<", "/", "\"", "#"] },
            "codeActionProvider": if self.action_literals { json!({ "codeActionKinds": kinds, "resolveProvider": true }) } else { json!(true) },
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "renameProvider": if self.prepares_rename { json!({ "prepareProvider": true }) } else { json!(true) },
            "documentSymbolProvider": true,
            "workspaceSymbolProvider": true,
            "documentLinkProvider": {},
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "semanticTokensProvider": { "legend": { "tokenTypes": TOKEN_TYPES, "tokenModifiers": ["declaration"] }, "full": true, "range": true },
            "inlayHintProvider": true,
            "codeLensProvider": {},
            "documentFormattingProvider": true,
            "executeCommandProvider": { "commands": COMMANDS },
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        }))
    }
}
