//! Each message of the protocol, routed to the feature that answers it.

use std::sync::Arc;

use kleene::formats::registry;
use kleene::{Monitor, Span};
use kleene_ide::{hints, navigation};
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::*;
use tower_lsp_server::{Client, LanguageServer};

use super::actions::{self, Effect, Ticket};
use super::capabilities::Abilities;
use super::document::{Document, Snapshot};
use super::paths::{file_path, file_uri};
use super::tasks::{blocking, lock, spawn};
use super::watch::{poll, wake_importers, wake_stale};
use super::workspace::{FindSources, Workspace};
use super::{answers, commands, convert, diagnostics, features, lenses, notice};

pub(super) struct Backend(Arc<Workspace>);

impl Backend {
    pub(super) fn new(client: Client, find_sources: FindSources) -> Self {
        Self(Arc::new(Workspace::new(client, find_sources)))
    }

    pub(super) async fn cancel_progress(&self, params: WorkDoneProgressCancelParams) {
        self.0.documents().iter().for_each(|document| document.publisher.cancel_progress(&params.token));
    }

    async fn answer<T: Send + 'static>(
        &self,
        uri: &Uri,
        answer: impl FnOnce(&Snapshot, Abilities, &Monitor) -> T + Send + 'static,
    ) -> Result<Option<T>> {
        self.0
            .with_snapshot(uri, |workspace, snapshot, monitor| {
                Ok(Some(answer(snapshot, workspace.abilities(), monitor)))
            })
            .await
    }

    async fn answer_at<T: Send + 'static>(
        &self,
        at: TextDocumentPositionParams,
        answer: impl FnOnce(&Snapshot, usize, Abilities, &Monitor) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let answer = move |snapshot: &Snapshot, abilities, monitor: &Monitor| {
            answer(snapshot, snapshot.text.offset(at.position), abilities, monitor)
        };
        self.answer(&at.text_document.uri, answer).await.map(Option::flatten)
    }

    async fn carry_out(&self, ticket: Value) -> Result<Effect> {
        let ticket: Ticket =
            serde_json::from_value(ticket).map_err(|error| Error::invalid_params(error.to_string()))?;
        let uri = ticket.uri.clone();
        let effect = self.0.with_snapshot(&uri, move |workspace, snapshot, monitor| {
            actions::carry_out(workspace, snapshot, &ticket, monitor).map(Some)
        });
        effect.await?.ok_or_else(Error::content_modified)
    }
}

impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let abilities = *self
            .0
            .abilities
            .get_or_init(|| Abilities::of(&params.capabilities.experimental.unwrap_or_default()));
        #[expect(deprecated, reason = "older clients send nothing else")]
        let root = params.root_uri.or_else(|| file_uri(params.root_path?.as_ref()));
        let folders = params.workspace_folders.filter(|folders| !folders.is_empty());
        let roots = folders
            .map_or(Vec::from_iter(root), |folders| folders.into_iter().map(|folder| folder.uri).collect());
        *lock(&self.0.roots) = roots.iter().filter_map(file_path).collect();
        // A client in another container or on another system has no entry here, and is not watched.
        let client_process = params.process_id.map(|id| std::path::PathBuf::from(format!("/proc/{id}")));
        spawn(poll(self.0.clone(), client_process.filter(|path| path.exists())));
        Ok(InitializeResult {
            capabilities: abilities.offer(),
            server_info: Some(ServerInfo {
                name: "kleene".to_owned(),
                version: Some(env!("CARGO_PKG_VERSION").to_owned()),
            }),
            ..InitializeResult::default()
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.0.abilities().watches_files {
            let importable = registry::all().filter(|format| format.is_importable());
            let extensions: Vec<&str> = importable.flat_map(|format| format.extensions).copied().collect();
            let imports = format!("**/*.{{{}}}", extensions.join(","));
            let watchers =
                json!({ "watchers": [{ "globPattern": imports }, { "globPattern": "**/kleene.toml" }] });
            let registration = Registration {
                id: "files".to_owned(),
                method: "workspace/didChangeWatchedFiles".to_owned(),
                register_options: Some(watchers),
            };
            let client = self.0.client.clone();
            spawn(async move { client.register_capability(vec![registration]).await });
        }
    }

    async fn shutdown(&self) -> Result<()> {
        self.0.documents().iter().for_each(|document| _ = document.publisher.close());
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let root = lock(&self.0.roots).first().cloned();
        let document = Arc::new(Document::new(params.text_document, self.0.abilities().encoding, root));
        self.0.insert(document.clone()).iter().for_each(|replaced| _ = replaced.publisher.close());
        wake_importers(&self.0, &document);
        spawn(diagnostics::keep_fresh(self.0.clone(), document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        if let Some(document) = self.0.get(&params.text_document.uri) {
            document.change(params.text_document.version, params.content_changes);
            document.publisher.wake(false);
            wake_importers(&self.0, &document);
        }
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {
        wake_stale(self.0.clone()).await;
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        if let Some(document) = self.0.remove(&params.text_document.uri) {
            wake_importers(&self.0, &document);
            if document.publisher.close() || document.may_import() && !self.0.abilities().pulls_diagnostics {
                self.0.client.publish_diagnostics(document.uri.clone(), Vec::new(), None).await;
            }
        }
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        wake_stale(self.0.clone()).await;
    }

    async fn did_change_configuration(&self, _: DidChangeConfigurationParams) {
        wake_stale(self.0.clone()).await;
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let mut roots = lock(&self.0.roots);
        roots.retain(|root| {
            params.event.removed.iter().all(|folder| file_path(&folder.uri).as_ref() != Some(root))
        });
        roots.extend(params.event.added.iter().filter_map(|folder| file_path(&folder.uri)));
    }

    async fn diagnostic(&self, params: DocumentDiagnosticParams) -> Result<DocumentDiagnosticReportResult> {
        let items = match self.0.get(&params.text_document.uri) {
            Some(document) => diagnostics::pull(&self.0, &document).await?,
            None => Vec::new(),
        };
        let full_document_diagnostic_report = FullDocumentDiagnosticReport { result_id: None, items };
        Ok(DocumentDiagnosticReport::Full(RelatedFullDocumentDiagnosticReport {
            related_documents: None,
            full_document_diagnostic_report,
        })
        .into())
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.answer_at(params.text_document_position_params, answers::hover).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.answer_at(params.text_document_position, |snapshot, offset, abilities, _| {
            answers::completion(snapshot, offset, abilities)
        })
        .await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.answer_at(params.text_document_position_params, |snapshot, offset, _, _| {
            answers::signature(snapshot, offset)
        })
        .await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let uri = params.text_document.uri.clone();
        self.0
            .with_snapshot(&uri, move |workspace, snapshot, monitor| {
                Ok(Some(actions::list(workspace, snapshot, &params, monitor)))
            })
            .await
    }

    async fn code_action_resolve(&self, mut action: CodeAction) -> Result<CodeAction> {
        if let Some(ticket) = action.data.clone().filter(|_| action.edit.is_none())
            && let Effect::Edit(edit) = self.carry_out(ticket).await?
        {
            action.edit = Some(edit);
        }
        Ok(action)
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let (command, argument) = (params.command, params.arguments.into_iter().next().unwrap_or_default());
        if command == commands::APPLY_ACTION {
            self.carry_out(argument).await?.deliver(&self.0).await?;
            return Ok(None);
        }
        if lenses::COMMANDS.contains(&command.as_str()) {
            let click: lenses::Click =
                serde_json::from_value(argument).map_err(|error| Error::invalid_params(error.to_string()))?;
            let uri = click.uri.clone();
            let message = self.answer(&uri, move |snapshot, _, monitor| {
                lenses::message(&command, snapshot, &click, monitor)
            });
            if let Some(message) = message.await?.flatten() {
                self.0.client.show_message(MessageType::INFO, lenses::inert(&message)).await;
            }
            return Ok(None);
        }
        if !commands::COMMANDS.contains(&command.as_str()) {
            return Err(Error::invalid_params(format!("“{command}” is not a command")));
        }
        let arguments: commands::Arguments =
            serde_json::from_value(argument).map_err(|error| Error::invalid_params(error.to_string()))?;
        self.answer(&arguments.uri.clone(), move |snapshot, _, monitor| {
            commands::execute(&command, snapshot, &arguments, monitor)
        })
        .await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        let definition = move |workspace: &Workspace, snapshot: &Snapshot, _: &Monitor| {
            Ok(features::definition(workspace, snapshot, snapshot.text.offset(position)))
        };
        Ok(self.0.with_snapshot(&text_document.uri, definition).await?.map(GotoDefinitionResponse::Scalar))
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.answer_at(params.text_document_position, move |snapshot, offset, _, _| {
            answers::references(snapshot, offset, params.context)
        })
        .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.answer_at(params.text_document_position_params, |snapshot, offset, _, _| {
            answers::highlights(snapshot, offset)
        })
        .await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.answer_at(params, |snapshot, offset, _, _| {
            Some(PrepareRenameResponse::Range(
                snapshot.text.range(navigation::occurrences(&snapshot.analysis, offset)?.here),
            ))
        })
        .await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let renamed = self.answer_at(params.text_document_position, move |snapshot, offset, abilities, _| {
            Some(
                navigation::rename(&snapshot.analysis, offset, &params.new_name)
                    .map(|edits| convert::workspace_edit(snapshot, &edits, abilities)),
            )
        });
        renamed.await?.transpose().map_err(notice::failure)
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.answer(&params.text_document.uri, |snapshot, abilities, _| answers::symbols(snapshot, abilities))
            .await
    }

    async fn symbol(&self, params: WorkspaceSymbolParams) -> Result<Option<WorkspaceSymbolResponse>> {
        let workspace = self.0.clone();
        blocking(move |monitor| {
            Some(WorkspaceSymbolResponse::Flat(features::workspace_symbols(
                &workspace,
                &params.query,
                monitor,
            )))
        })
        .await
    }

    async fn document_link(&self, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
        self.answer(&params.text_document.uri, |snapshot, _, _| features::links(snapshot)).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answer(&params.text_document.uri, |snapshot, _, _| features::folding_ranges(snapshot)).await
    }

    async fn selection_range(&self, params: SelectionRangeParams) -> Result<Option<Vec<SelectionRange>>> {
        let positions = params.positions;
        self.answer(&params.text_document.uri, |snapshot, _, _| {
            positions.into_iter().map(|position| features::selection_range(snapshot, position)).collect()
        })
        .await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.answer(&params.text_document.uri, |snapshot, _, _| {
            answers::tokens(snapshot, Span::new(0, snapshot.analysis.text.len())).into()
        })
        .await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.answer(&params.text_document.uri, move |snapshot, _, _| {
            answers::tokens(snapshot, snapshot.text.span(params.range)).into()
        })
        .await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.answer(&params.text_document.uri, move |snapshot, _, _| {
            let hints = hints::inlay_hints(&snapshot.analysis, snapshot.text.span(params.range)).into_iter();
            hints.map(|hint| convert::inlay_hint(&snapshot.text, hint)).collect()
        })
        .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.answer(&params.text_document.uri, |snapshot, _, monitor| lenses::list(snapshot, monitor)).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.answer(&params.text_document.uri, |snapshot, _, _| answers::formatting(snapshot)).await
    }
}
