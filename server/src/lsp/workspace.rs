//! The open documents, and how they see each other and the disk.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use kleene::Monitor;
use tower_lsp_server::Client;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{MessageType, Uri};

use super::capabilities::Abilities;
use super::document::{Document, Snapshot, Stamp, Surroundings};
use super::notice;
use super::tasks::{blocking, lock, spawn};

/// Finds the files of Kleene under some folders.
pub type FindSources = fn(&[PathBuf]) -> Vec<PathBuf>;

pub(super) struct Workspace {
    pub client: Client,
    pub abilities: OnceLock<Abilities>,
    pub roots: Mutex<Vec<PathBuf>>,
    pub find_sources: FindSources,
    documents: Mutex<HashMap<String, Arc<Document>>>,
    last_complaint: Mutex<String>,
}

/// Clients escape the same URI in different ways, and differ on the case of drive letters.
fn key(uri: &Uri) -> String {
    // A path on Windows has still more spellings.
    if let Some(path) = super::paths::file_path(uri).filter(|_| cfg!(windows)) {
        return crate::uri::from_path(&path);
    }
    let mut key = percent_encoding::percent_decode_str(uri.as_str()).decode_utf8_lossy().into_owned();
    if key.starts_with("file:///") && key.get(9..10) == Some(":") {
        key[8..9].make_ascii_lowercase();
    }
    key
}

impl Workspace {
    pub(super) fn new(client: Client, find_sources: FindSources) -> Self {
        Self {
            client,
            find_sources,
            abilities: OnceLock::new(),
            roots: Mutex::default(),
            documents: Mutex::default(),
            last_complaint: Mutex::default(),
        }
    }

    pub(super) fn abilities(&self) -> Abilities {
        self.abilities.get().copied().unwrap_or_default()
    }

    /// Gives the document that was open under the same URI, if any.
    pub(super) fn insert(&self, document: Arc<Document>) -> Option<Arc<Document>> {
        lock(&self.documents).insert(key(&document.uri), document)
    }

    pub(super) fn remove(&self, uri: &Uri) -> Option<Arc<Document>> {
        lock(&self.documents).remove(&key(uri))
    }

    pub(super) fn get(&self, uri: &Uri) -> Option<Arc<Document>> {
        lock(&self.documents).get(&key(uri)).cloned()
    }

    pub(super) fn documents(&self) -> Vec<Arc<Document>> {
        lock(&self.documents).values().cloned().collect()
    }

    /// Answers a request on the version that the document has now. `None` if it is not open.
    pub(super) async fn with_snapshot<T: Send + 'static>(
        self: &Arc<Self>,
        uri: &Uri,
        answer: impl FnOnce(&Workspace, &Snapshot, &Monitor) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(document) = self.get(uri) else { return Ok(None) };
        let (workspace, revision) = (self.clone(), document.revision());
        blocking(move |monitor| match document.snapshot(&*workspace) {
            snapshot if snapshot.revision == revision => answer(&workspace, &snapshot, monitor),
            _ => Err(Error::content_modified()),
        })
        .await?
    }
}

impl Surroundings for Workspace {
    fn open_at(&self, real_path: &Path) -> Option<Arc<Document>> {
        lock(&self.documents)
            .values()
            .find(|document| document.real_path.as_deref() == Some(real_path))
            .cloned()
    }

    fn stamp(&self, path: &Path) -> Stamp {
        // The configuration is read from disk even while it is being edited.
        match self.open_at(path).filter(|_| !path.ends_with(crate::analysis::config::FILE_NAME)) {
            Some(document) => Stamp::Open { revision: document.revision() },
            None => path.metadata().map_or(Stamp::Missing, |metadata| Stamp::OnDisk {
                modified: metadata.modified().ok(),
                length: metadata.len(),
            }),
        }
    }

    fn complain(&self, problem: String) {
        if std::mem::replace(&mut *lock(&self.last_complaint), problem.clone()) != problem {
            let client = self.client.clone();
            spawn(async move {
                client
                    .show_message(MessageType::ERROR, notice::plain(&format!("Kleene ignores {problem}")))
                    .await
            });
        }
    }
}
