//! Wakes the documents whose imports or configuration have changed.

use std::sync::Arc;
use std::time::Duration;

use super::document::Document;
use super::tasks::blocking;
use super::workspace::Workspace;

/// Not every client reports changes on disk, and none does outside its folders.
const POLL_INTERVAL: Duration = Duration::from_millis(500);

pub(super) fn wake_importers(workspace: &Workspace, of: &Document) {
    let importers = workspace
        .documents()
        .into_iter()
        .filter(|other| of.real_path.as_ref().is_some_and(|path| other.watches(path)));
    importers.for_each(|importer| importer.publisher.wake(true));
}

pub(super) async fn wake_stale(workspace: Arc<Workspace>) {
    let _ = blocking(move |_| {
        workspace
            .documents()
            .iter()
            .filter(|document| document.is_stale(&*workspace))
            .for_each(|document| document.publisher.wake(true))
    })
    .await;
}

/// Ends the process when the client's does, even if its pipes stay open in some other process.
pub(super) async fn poll(workspace: Arc<Workspace>, client_process: Option<std::path::PathBuf>) {
    while client_process.as_ref().is_none_or(|path| path.exists()) {
        wake_stale(workspace.clone()).await;
        tokio::time::sleep(POLL_INTERVAL).await;
    }
    std::process::exit(1);
}
