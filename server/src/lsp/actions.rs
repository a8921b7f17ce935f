//! Code actions, in the best form that the client takes: resolved later, computed at once, or as commands.

use std::io::Write;
use std::path::PathBuf;

use kleene::Monitor;
use kleene_ide::assists::{Assist, AssistKind, Change, Wanted, assists};
use serde::{Deserialize, Serialize};
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{self as lsp, CodeActionKind, CodeActionOrCommand, Uri};

use super::commands::APPLY_ACTION;
use super::convert;
use super::document::Snapshot;
use super::notice::failure;
use super::paths::{file_path, file_uri};
use super::workspace::Workspace;

const NO_FOLDER: &str = "save this document first, so that the new file has a folder";

/// Finds an action again. It is the `data` of a code action, and the argument of [`APPLY_ACTION`].
#[derive(Serialize, Deserialize)]
pub(super) struct Ticket {
    pub uri: Uri,
    version: i32,
    range: lsp::Range,
    title: String,
    /// Tells apart quick fixes with the same title.
    rank: usize,
}

/// What carrying out an action comes to.
pub(super) enum Effect {
    Edit(lsp::WorkspaceEdit),
    /// An edit that makes a document with no file.
    Created(lsp::WorkspaceEdit, Uri),
    /// The server has written this file.
    Wrote(PathBuf),
}

impl Effect {
    /// Has the client make the change and show it.
    pub(super) async fn deliver(self, workspace: &Workspace) -> Result<()> {
        let client = &workspace.client;
        let apply = async |edit| match client.apply_edit(edit).await? {
            response if response.applied => Ok(()),
            response => {
                Err(failure(response.failure_reason.as_deref().unwrap_or("the editor refused the edit")))
            }
        };
        let (uri, notice) = match self {
            Self::Edit(edit) => return apply(edit).await,
            Self::Created(edit, uri) => {
                apply(edit).await?;
                let notice = format!("Created {}", uri.as_str());
                (Some(uri), notice)
            }
            Self::Wrote(path) => (file_uri(&path), format!("Wrote {}", path.display())),
        };
        if let Some(uri) = uri.filter(|_| workspace.abilities().shows_documents) {
            let params =
                lsp::ShowDocumentParams { uri, external: None, take_focus: Some(true), selection: None };
            if client.show_document(params).await == Ok(true) {
                return Ok(());
            }
        }
        client.show_message(lsp::MessageType::INFO, notice).await;
        Ok(())
    }
}

fn kind(assist: &Assist) -> CodeActionKind {
    match assist.kind {
        AssistKind::QuickFix => CodeActionKind::QUICKFIX,
        AssistKind::Rewrite => CodeActionKind::REFACTOR_REWRITE,
        AssistKind::Extract => CodeActionKind::REFACTOR_EXTRACT,
        AssistKind::Inline => CodeActionKind::REFACTOR_INLINE,
        AssistKind::Convert => CodeActionKind::REFACTOR,
    }
}

fn offered(snapshot: &Snapshot, range: lsp::Range, wanted: Wanted<'_>, monitor: &Monitor) -> Vec<Assist> {
    let diagnostics = snapshot.analysis.diagnostics(Vec::new(), &snapshot.config);
    assists(
        &snapshot.analysis,
        snapshot.text.span(range),
        &diagnostics,
        wanted,
        snapshot.config.limits,
        monitor,
    )
}

pub(super) fn list(
    workspace: &Workspace,
    snapshot: &Snapshot,
    params: &lsp::CodeActionParams,
    monitor: &Monitor,
) -> Vec<CodeActionOrCommand> {
    let abilities = workspace.abilities();
    let is_asked_for = |kind: &str| {
        let is_under = |asked: &CodeActionKind| {
            kind.strip_prefix(asked.as_str())
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('.') || rest == kind)
        };
        params.context.only.as_ref().is_none_or(|only| only.iter().any(is_under))
    };
    // Without literals a client still takes commands, if it can be sent their edits.
    let as_commands = !abilities.action_literals && abilities.applies_edits;
    let is_eager = !abilities.resolves_actions && !as_commands;
    let assists = offered(snapshot, params.range, if is_eager { Wanted::All } else { Wanted::None }, monitor);
    let action = |(rank, assist): (usize, Assist)| {
        let ticket = Ticket {
            uri: snapshot.document.uri.clone(),
            version: snapshot.version,
            range: params.range,
            title: assist.title.clone(),
            rank,
        };
        let ticket = serde_json::to_value(ticket).ok()?;
        let command =
            lsp::Command::new(assist.title.clone(), APPLY_ACTION.to_owned(), Some(vec![ticket.clone()]));
        if as_commands {
            return Some(command.into());
        }
        let mut action = lsp::CodeAction {
            kind: Some(kind(&assist)),
            diagnostics: assist
                .diagnostic
                .map(|diagnostic| vec![convert::diagnostic(snapshot, &diagnostic, abilities)]),
            is_preferred: assist.is_preferred.then_some(true),
            title: assist.title,
            ..lsp::CodeAction::default()
        };
        match assist.change {
            _ if assist.kind == AssistKind::Convert
                && (abilities.shows_documents || !abilities.creates_files) =>
            {
                action.command = Some(command)
            }
            Some(Ok(change)) => action.edit = Some(edit(workspace, snapshot, change).ok()?),
            // What is too large to compute for a mere list can still be done when it is chosen.
            Some(Err(error)) => {
                action.command =
                    Some(command).filter(|_| error.is_limit() && abilities.applies_edits).map(Some)?
            }
            None => action.data = Some(ticket),
        }
        Some(action.into())
    };
    assists
        .into_iter()
        .enumerate()
        .filter(|(_, assist)| is_asked_for(kind(assist).as_str()))
        .filter_map(action)
        .collect()
}

pub(super) fn carry_out(
    workspace: &Workspace,
    snapshot: &Snapshot,
    ticket: &Ticket,
    monitor: &Monitor,
) -> Result<Effect> {
    if ticket.version != snapshot.version {
        return Err(Error::content_modified());
    }
    let abilities = workspace.abilities();
    let same_title = offered(snapshot, ticket.range, Wanted::Titled(&ticket.title), monitor)
        .into_iter()
        .enumerate()
        .filter(|(_, assist)| assist.title == ticket.title);
    let (_, assist) =
        same_title.min_by_key(|(rank, _)| rank.abs_diff(ticket.rank)).ok_or_else(Error::content_modified)?;
    match assist
        .change
        .ok_or_else(Error::internal_error)?
        .map_err(|error| failure(format!("{}: {error}", ticket.title)))?
    {
        // An edit would leave an empty file, and its text in a buffer that nobody sees.
        Change::NewFile { suffix, extension, content }
            if abilities.shows_documents || !abilities.creates_files =>
        {
            let uri = free_uri(workspace, snapshot, &suffix, extension)?;
            let path = match file_path(&uri) {
                Some(path) => path,
                None if abilities.creates_files => {
                    return Ok(Effect::Created(creation(uri.clone(), content), uri));
                }
                None => return Err(failure(NO_FOLDER)),
            };
            let written =
                std::fs::File::create_new(&path).and_then(|mut file| file.write_all(content.as_bytes()));
            written
                .map_err(|error| failure(format!("cannot write {}: {error}", path.display())))
                .map(|()| Effect::Wrote(path))
        }
        change => edit(workspace, snapshot, change).map(Effect::Edit),
    }
}

fn edit(workspace: &Workspace, snapshot: &Snapshot, change: Change) -> Result<lsp::WorkspaceEdit> {
    Ok(match change {
        Change::Edits(edits) => convert::workspace_edit(snapshot, &edits, workspace.abilities()),
        Change::NewFile { suffix, extension, content } => {
            creation(free_uri(workspace, snapshot, &suffix, extension)?, content)
        }
    })
}

fn creation(uri: Uri, content: String) -> lsp::WorkspaceEdit {
    let options = Some(lsp::CreateFileOptions { overwrite: Some(false), ignore_if_exists: Some(false) });
    let operations = vec![
        lsp::DocumentChangeOperation::Op(lsp::ResourceOp::Create(lsp::CreateFile {
            uri: uri.clone(),
            options,
            annotation_id: None,
        })),
        lsp::DocumentChangeOperation::Edit(convert::document_edit(
            uri,
            None,
            vec![lsp::TextEdit::new(lsp::Range::default(), content)],
        )),
    ];
    lsp::WorkspaceEdit {
        document_changes: Some(lsp::DocumentChanges::Operations(operations)),
        ..lsp::WorkspaceEdit::default()
    }
}

/// A name beside the source that neither a file nor an open document has.
fn free_uri(workspace: &Workspace, snapshot: &Snapshot, suffix: &str, extension: &str) -> Result<Uri> {
    let document = &snapshot.document;
    if document.folder.is_none() && document.uri.scheme().as_str().eq_ignore_ascii_case("file") {
        return Err(failure(NO_FOLDER));
    }
    let in_root = document
        .folder
        .as_ref()
        .filter(|_| document.path.is_none())
        .and_then(|root| file_uri(&root.join("untitled")));
    let source =
        in_root.as_ref().unwrap_or(&document.uri).as_str().split(['?', '#']).next().unwrap_or_default();
    let stem =
        source.rfind('.').filter(|&dot| !source[dot..].contains('/')).map_or(source, |dot| &source[..dot]);
    let candidate = |number: usize| {
        let number = if number > 1 { format!("-{number}") } else { String::new() };
        format!("{stem}{}{number}.{extension}", crate::uri::percent_encode(suffix)).parse::<Uri>().ok()
    };
    let is_free = |uri: &Uri| {
        workspace.get(uri).is_none() && file_path(uri).is_none_or(|path| path.symlink_metadata().is_err())
    };
    (1..10_000)
        .map_while(candidate)
        .find(is_free)
        .ok_or_else(|| failure("there is no free name for the new file"))
}
