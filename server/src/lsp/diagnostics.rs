//! Keeps each document's diagnostics fresh, and decides its slow assertions in the background.
//!
//! One task per document publishes, so results cannot overtake each other, and it drops any that an
//! edit has made stale. An assertion goes on through edits that do not concern it.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use tower_lsp_server::ls_types::{self as lsp, ProgressToken};

use super::convert;
use super::document::{Document, Snapshot};
use super::tasks::{blocking, lock, spawn};
use super::workspace::Workspace;

const PROGRESS_DELAY: Duration = Duration::from_millis(50);

/// The task that serves one document until it is closed.
pub(super) async fn keep_fresh(workspace: Arc<Workspace>, document: Arc<Document>) {
    let (publisher, abilities) = (&document.publisher, workspace.abilities());
    while !publisher.is_closed() {
        let is_news = publisher.has_news.swap(false, Ordering::Relaxed);
        if let Ok((snapshot, diagnostics, is_pending)) = compute(&workspace, &document).await {
            if publisher.is_closed() || snapshot.revision != document.revision() {
                publisher.has_news.fetch_or(is_news, Ordering::Relaxed);
            } else {
                let is_ours = snapshot.analysis.format.is_some();
                let version = snapshot.version;
                // Holding the snapshot would make the next edit copy the analysis.
                drop(snapshot);
                if !abilities.pulls_diagnostics
                    && publisher.has_pushed.swap(is_ours, Ordering::Relaxed) | is_ours
                {
                    workspace
                        .client
                        .publish_diagnostics(document.uri.clone(), diagnostics, Some(version))
                        .await;
                }
                if is_news {
                    ask_for_refresh(&workspace);
                }
                if is_pending {
                    start_worker(&workspace, &document);
                }
            }
        }
        publisher.wake.notified().await;
    }
}

async fn compute(
    workspace: &Arc<Workspace>,
    document: &Arc<Document>,
) -> tower_lsp_server::jsonrpc::Result<(Snapshot, Vec<lsp::Diagnostic>, bool)> {
    let (workspace, document) = (workspace.clone(), document.clone());
    blocking(move |_| {
        let snapshot = document.snapshot(&*workspace);
        let (diagnostics, is_pending) = snapshot.diagnostics();
        let converted = diagnostics
            .iter()
            .map(|diagnostic| convert::diagnostic(&snapshot, diagnostic, workspace.abilities()))
            .collect();
        (snapshot, converted, is_pending)
    })
    .await
}

/// The answer to `textDocument/diagnostic`, on the latest version.
pub(super) async fn pull(
    workspace: &Arc<Workspace>,
    document: &Arc<Document>,
) -> tower_lsp_server::jsonrpc::Result<Vec<lsp::Diagnostic>> {
    compute(workspace, document).await.map(|(_, diagnostics, _)| diagnostics)
}

/// Each request goes in a task of its own, since a client may never answer it.
fn ask_for_refresh(workspace: &Workspace) {
    let (abilities, [first, second, third]) =
        (workspace.abilities(), [(); 3].map(|()| workspace.client.clone()));
    if abilities.pulls_diagnostics {
        spawn(async move { first.workspace_diagnostic_refresh().await });
    }
    if abilities.refreshes_lenses {
        spawn(async move { second.code_lens_refresh().await });
    }
    if abilities.refreshes_hints {
        spawn(async move { third.inlay_hint_refresh().await });
    }
}

fn start_worker(workspace: &Arc<Workspace>, document: &Arc<Document>) {
    static SERIAL: AtomicU64 = AtomicU64::new(0);
    let mut verdicts = lock(&document.publisher.verdicts);
    if verdicts.worker.is_some() {
        return;
    }
    let token = format!("kleene/assertions/{}", SERIAL.fetch_add(1, Ordering::Relaxed));
    (verdicts.worker, verdicts.is_cancelled_by_user) = (Some(token.clone()), false);
    let (is_done, done) = tokio::sync::oneshot::channel();
    if workspace.abilities().progress {
        spawn(show_progress(workspace.clone(), ProgressToken::String(token), done));
    }
    let (workspace, document) = (workspace.clone(), document.clone());
    spawn(async move {
        let worked_on = document.clone();
        let last_revision = blocking(move |_| {
            loop {
                let snapshot = worked_on.snapshot(&*workspace);
                if worked_on.publisher.is_closed() || !snapshot.decide_some() {
                    return snapshot.revision;
                }
                worked_on.publisher.wake(true);
            }
        })
        .await;
        lock(&document.publisher.verdicts).worker = None;
        // An edit may have brought a new assertion after the last look.
        if last_revision.is_ok_and(|revision| revision != document.revision()) {
            document.publisher.wake(false);
        }
        let _ = is_done.send(());
    });
}

async fn show_progress(
    workspace: Arc<Workspace>,
    token: ProgressToken,
    mut done: tokio::sync::oneshot::Receiver<()>,
) {
    if tokio::time::timeout(PROGRESS_DELAY, &mut done).await.is_err()
        && workspace.client.create_work_done_progress(token.clone()).await.is_ok()
    {
        let progress =
            workspace.client.progress(token, "Checking assertions").with_cancel_button().begin().await;
        let _ = done.await;
        progress.finish().await;
    }
}
