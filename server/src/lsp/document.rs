//! An open document: its text, which edits change at once, and its analysis, which catches up when asked.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::SystemTime;

use kleene::rat::Imported;
use kleene::{Edit, Span};
use ropey::Rope;
use tower_lsp_server::ls_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};

use super::paths::{file_path, real_path};
use super::positions::{Encoding, Text};
use super::publisher::Publisher;
use super::tasks::lock;
use crate::analysis::config::{self, Config};
use crate::analysis::imports::Target;
use crate::analysis::{Analysis, Hint, NOT_FSMXML, difference, document_formats};

/// Changes whenever the content of a file does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stamp {
    Open { revision: u64 },
    OnDisk { modified: Option<SystemTime>, length: u64 },
    Missing,
}

/// What a document sees beyond itself.
pub(super) trait Surroundings {
    fn open_at(&self, real_path: &Path) -> Option<Arc<Document>>;
    fn stamp(&self, path: &Path) -> Stamp;
    /// Tells the user of a problem outside any document, once.
    fn complain(&self, problem: String);
}

pub(super) struct Document {
    pub uri: Uri,
    pub path: Option<PathBuf>,
    /// Its path with links resolved, by which imports find it.
    pub real_path: Option<PathBuf>,
    /// Where its imports and configuration are looked for.
    pub folder: Option<PathBuf>,
    pub publisher: Publisher,
    hint: Hint,
    buffer: Mutex<Buffer>,
    cache: Mutex<Cache>,
    /// The files that its last analysis depended on, as they were then.
    watched: Mutex<Vec<(PathBuf, Stamp)>>,
}

struct Buffer {
    text: Text,
    version: i32,
    /// Unlike the client's version, it differs for every text that any document has had.
    revision: u64,
    /// The lengths of the start and of the end that no edit has touched since the last analysis.
    untouched: Option<(usize, usize)>,
}

#[derive(Default)]
struct Cache {
    analysis: Option<Arc<Analysis>>,
    config: Option<(Vec<Stamp>, Arc<Config>)>,
    imports: HashMap<Target, (Stamp, Result<Imported, String>)>,
}

/// One version of a document, analysed.
#[derive(Clone)]
pub(super) struct Snapshot {
    pub document: Arc<Document>,
    pub analysis: Arc<Analysis>,
    pub config: Arc<Config>,
    pub text: Text,
    pub version: i32,
    pub revision: u64,
}

fn next_revision() -> u64 {
    static REVISION: AtomicU64 = AtomicU64::new(0);
    REVISION.fetch_add(1, Ordering::Relaxed)
}

/// The name counts for more than the language, since Eglot gives one language to all the files of a server.
fn hint(item: &TextDocumentItem, is_file: bool) -> Hint {
    let is_markup = is_file && item.text.trim_start_matches('\u{FEFF}').trim_start().starts_with('<');
    let by_language = match item.language_id.as_str() {
        "rat" | "kleene" if is_markup => Hint::XML,
        "rat" | "kleene" => Hint::RAT,
        language if language.contains("xml") => Hint::XML,
        language => {
            document_formats().find(|format| format.name == language).map_or(Hint::Other, Hint::Format)
        }
    };
    Hint::of_path(Path::new(item.uri.path().as_str()), by_language)
}

impl Document {
    /// `root` stands in for the folder of a document that is not a file.
    pub(super) fn new(item: TextDocumentItem, encoding: Encoding, root: Option<PathBuf>) -> Self {
        // Neovim calls a buffer with no name `file://`.
        let path = file_path(&item.uri).filter(|path| path.file_name().is_some());
        let hint = hint(&item, path.is_some());
        let text = Text { rope: Rope::from_str(&item.text), encoding };
        Self {
            folder: path.as_deref().and_then(Path::parent).map(Path::to_owned).or(root),
            real_path: path.as_deref().map(real_path),
            uri: item.uri,
            path,
            publisher: Publisher::default(),
            hint,
            buffer: Mutex::new(Buffer {
                text,
                version: item.version,
                revision: next_revision(),
                untouched: None,
            }),
            cache: Mutex::default(),
            watched: Mutex::default(),
        }
    }

    pub(super) fn change(&self, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        let mut buffer = lock(&self.buffer);
        for change in changes {
            let length = buffer.text.rope.len_bytes();
            let span = change.range.map_or(Span::new(0, length), |range| buffer.text.span(range));
            let (start, end) = buffer.untouched.unwrap_or((length, length));
            buffer.untouched = Some((start.min(span.start), end.min(length - span.end)));
            buffer.text.replace(span, &change.text);
        }
        (buffer.version, buffer.revision) = (version, next_revision());
    }

    pub(super) fn may_import(&self) -> bool {
        self.hint.is(|format| format.has_imports)
    }

    pub(super) fn revision(&self) -> u64 {
        lock(&self.buffer).revision
    }

    pub(super) fn watches(&self, path: &Path) -> bool {
        lock(&self.watched).iter().any(|(watched, _)| watched == path)
    }

    /// Whether a file that it imports, or its configuration, has changed since its last analysis.
    pub(super) fn is_stale(&self, workspace: &impl Surroundings) -> bool {
        let watched = lock(&self.watched).clone();
        watched.iter().any(|(path, stamp)| workspace.stamp(path) != *stamp)
    }

    /// Brings the analysis up to date. It blocks.
    pub(super) fn snapshot(self: &Arc<Self>, workspace: &impl Surroundings) -> Snapshot {
        let mut cache = lock(&self.cache);
        let (text, version, revision, untouched) = {
            let mut buffer = lock(&self.buffer);
            (buffer.text.clone(), buffer.version, buffer.revision, buffer.untouched.take())
        };
        // It is taken out while it changes, so that a panic leaves no half-updated analysis behind.
        let known = cache.analysis.take();
        let needs_link = known.is_none() || untouched.is_some() || self.is_stale(workspace);
        let mut analysis = match (known, untouched) {
            (Some(mut analysis), Some((start, end))) => {
                let (old, new) = (
                    &analysis.text[start..analysis.text.len() - end],
                    text.rope.byte_slice(start..text.rope.len_bytes() - end),
                );
                let Edit { span, text } = difference(old, &String::from(new));
                Arc::make_mut(&mut analysis).edit(&Edit::new(span.shifted(start as isize), text));
                analysis
            }
            (Some(analysis), None) => analysis,
            (None, _) => Arc::new(Analysis::new(String::from(&text.rope), self.hint)),
        };
        if needs_link {
            self.link(&mut analysis, &mut cache, workspace);
        }
        cache.analysis = Some(analysis.clone());
        let config = cache.config.as_ref().map(|(_, config)| config.clone()).unwrap_or_default();
        Snapshot { document: self.clone(), analysis, config, text, version, revision }
    }

    fn link(&self, analysis: &mut Arc<Analysis>, cache: &mut Cache, workspace: &impl Surroundings) {
        let candidates = self.folder.iter().flat_map(|folder| Config::candidates(folder));
        let mut watched: Vec<(PathBuf, Stamp)> = candidates
            .map(|path| (workspace.stamp(&path), path))
            .map(|(stamp, path)| (path, stamp))
            .collect();
        let stamps: Vec<Stamp> = watched.iter().map(|(_, stamp)| *stamp).collect();
        let config = cache
            .config
            .take()
            .filter(|(known, _)| *known == stamps)
            .map(|(_, config)| config)
            .unwrap_or_else(|| {
                cache.imports.clear();
                self.publisher.forget_verdicts();
                let config = self
                    .folder
                    .as_deref()
                    .map(|folder| Config::for_folder(folder, config::read_from_disk))
                    .transpose();
                Arc::new(
                    config.map_err(|problem| workspace.complain(problem)).ok().flatten().unwrap_or_default(),
                )
            });
        let mut known = std::mem::take(&mut cache.imports);
        if analysis.format.is_some_and(|format| format.has_imports) {
            Arc::make_mut(analysis).link(&mut |written| {
                let folder =
                    self.folder.as_deref().or(Path::new(written).is_absolute().then_some(Path::new("")));
                let target = Target::resolve(
                    folder.ok_or("this document has no folder to look in: save it first")?,
                    written,
                );
                let path = real_path(&target.path);
                let (stamp, budget) = (workspace.stamp(&path), config.limits.budget());
                let value = known
                    .remove(&target)
                    .filter(|(known, _)| *known == stamp)
                    .map(|(_, value)| value)
                    .unwrap_or_else(|| match workspace.open_at(&path) {
                        // Waiting for a document that imports nothing cannot be circular.
                        Some(open) if open.may_import() => Err(NOT_FSMXML.to_owned()),
                        Some(open) => target.pick(&open.snapshot(workspace).analysis, &budget),
                        None => target.load_from_disk(&budget),
                    });
                watched.push((path, stamp));
                cache.imports.insert(target, (stamp, value.clone()));
                value
            });
        }
        cache.config = Some((stamps, config));
        *lock(&self.watched) = watched;
    }
}
