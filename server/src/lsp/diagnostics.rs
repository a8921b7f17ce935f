//! Keeps each document's diagnostics fresh, and decides its slow assertions in the background.
//!
//! One task per document publishes, so results cannot overtake each other, and it drops any that an
//! edit has made stale. An assertion goes on through edits that do not concern it.

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use kleene::rat::Assertion;
use kleene::{Code, Diagnostic, Monitor};
use tokio::sync::Notify;
use tower_lsp_server::ls_types::{self as lsp, ProgressToken};

use super::document::{Document, Snapshot};
use super::workspace::{Workspace, blocking};
use super::{convert, lock};
use crate::analysis::Syntax;

/// Steps that new assertions may take together before diagnostics go out without them.
const INLINE_STEPS: u64 = 60_000;
/// Steps that each assertion gets in the background before any is allowed to take long.
const FIRST_ROUND_STEPS: u64 = 1_000_000;
const PROGRESS_DELAY: Duration = Duration::from_millis(50);

#[derive(Default)]
pub(super) struct Publisher {
    wake: Notify,
    is_closed: AtomicBool,
    /// Whether something other than an edit has changed the results, so that the client does not know to ask.
    has_news: AtomicBool,
    /// Whether the client shows diagnostics that were pushed.
    has_pushed: AtomicBool,
    verdicts: Mutex<Verdicts>,
}

#[derive(Default)]
struct Verdicts {
    /// By fingerprint; `None` for an assertion that holds.
    known: HashMap<u64, Option<Diagnostic>>,
    /// The most steps that each undecided assertion has had.
    tried: HashMap<u64, u64>,
    running: Option<(u64, Monitor)>,
    /// The progress token of the background task, while there is one.
    worker: Option<String>,
    is_cancelled_by_user: bool,
}

impl Publisher {
    pub(super) fn wake(&self, is_news: bool) {
        self.has_news.fetch_or(is_news, Ordering::Relaxed);
        self.wake.notify_one();
    }

    /// Stops its tasks. True if the client has diagnostics to be cleared.
    pub(super) fn close(&self) -> bool {
        self.is_closed.store(true, Ordering::Relaxed);
        self.forget_verdicts();
        self.wake.notify_one();
        self.has_pushed.load(Ordering::Relaxed)
    }

    fn is_closed(&self) -> bool {
        self.is_closed.load(Ordering::Relaxed)
    }

    pub(super) fn forget_verdicts(&self) {
        let mut verdicts = lock(&self.verdicts);
        verdicts.running.iter().for_each(|(_, monitor)| monitor.cancel());
        verdicts.known.clear();
        verdicts.tried.clear();
    }

    pub(super) fn cancel_progress(&self, token: &ProgressToken) {
        let mut verdicts = lock(&self.verdicts);
        if verdicts.worker.clone().map(ProgressToken::String).as_ref() == Some(token) {
            verdicts.is_cancelled_by_user = true;
            verdicts.running.iter().for_each(|(_, monitor)| monitor.cancel());
        }
    }

    /// `None` while it is undecided; else the code of its diagnostic, if it has one.
    pub(super) fn verdict(&self, assertion: Assertion) -> Option<Option<Code>> {
        Some(
            lock(&self.verdicts)
                .known
                .get(&assertion.fingerprint)?
                .as_ref()
                .map(|diagnostic| diagnostic.code),
        )
    }
}

impl Snapshot {
    /// Its diagnostics with the verdicts that are known or quick, and whether others are still due.
    pub(super) fn diagnostics(&self) -> (Vec<Diagnostic>, bool) {
        if self.document.path.as_ref().is_some_and(|path| self.config.excludes(path)) {
            return (Vec::new(), false);
        }
        let (assertions, verdicts) = (self.analysis.assertions(), &self.document.publisher.verdicts);
        let untried: Vec<Assertion> = {
            let mut verdicts = lock(verdicts);
            if verdicts.known.len() + verdicts.tried.len() > 2 * assertions.len() + 16
                && self.revision == self.document.revision()
            {
                let current: HashSet<u64> =
                    assertions.iter().map(|assertion| assertion.fingerprint).collect();
                verdicts.known.retain(|fingerprint, _| current.contains(fingerprint));
                verdicts.tried.retain(|fingerprint, _| current.contains(fingerprint));
            }
            let is_obsolete = |(running, _): &&(u64, Monitor)| {
                assertions.iter().all(|assertion| assertion.fingerprint != *running)
            };
            verdicts
                .running
                .iter()
                .filter(is_obsolete)
                .filter(|_| self.revision == self.document.revision())
                .for_each(|(_, monitor)| monitor.cancel());
            let is_new = |assertion: &&Assertion| {
                !verdicts.known.contains_key(&assertion.fingerprint)
                    && !verdicts.tried.contains_key(&assertion.fingerprint)
            };
            assertions.iter().filter(is_new).take(200).copied().collect()
        };
        let shared = self.config.limits.budget().with_max_steps(INLINE_STEPS.min(self.config.limits.steps));
        for assertion in untried {
            if !self.record(
                assertion,
                self.analysis.decide(assertion, &shared),
                INLINE_STEPS.min(self.config.limits.steps.saturating_sub(1)),
            ) {
                break;
            }
        }
        let (verdicts, mut is_pending) = (lock(verdicts), false);
        let placed = assertions.iter().filter_map(|assertion| {
            let verdict = verdicts.known.get(&assertion.fingerprint);
            is_pending |= verdict.is_none();
            let mut diagnostic = verdict?.clone()?;
            diagnostic.span = assertion.span;
            Some(diagnostic)
        });
        let placed = placed.collect();
        drop(verdicts);
        (self.analysis.diagnostics(placed, &self.config), is_pending)
    }

    /// Keeps a verdict, unless it is `undecided` and a larger budget than `steps` is allowed. True if it was kept.
    fn record(&self, assertion: Assertion, verdict: Option<Diagnostic>, steps: u64) -> bool {
        let mut verdicts = lock(&self.document.publisher.verdicts);
        let is_final = steps >= self.config.limits.steps
            || verdict.as_ref().is_none_or(|diagnostic| diagnostic.code != Code::Undecided);
        if is_final {
            verdicts.tried.remove(&assertion.fingerprint);
            verdicts.known.insert(assertion.fingerprint, verdict);
        } else {
            verdicts.tried.insert(assertion.fingerprint, steps);
        }
        is_final
    }

    /// Gives every pending assertion a first round or, if all have had it, one of them the whole budget.
    /// False if none is pending.
    fn decide_some(&self) -> bool {
        let (publisher, limits) = (&self.document.publisher, self.config.limits);
        let first_round = FIRST_ROUND_STEPS.min(limits.steps);
        let mut pending = self.analysis.assertions();
        let verdicts = lock(&publisher.verdicts);
        pending.retain(|assertion| !verdicts.known.contains_key(&assertion.fingerprint));
        let is_fresh = |assertion: &&Assertion| {
            verdicts.tried.get(&assertion.fingerprint).is_none_or(|&steps| steps < first_round)
        };
        let fresh: Vec<Assertion> = pending.iter().filter(is_fresh).copied().collect();
        drop(verdicts);
        let (batch, steps) = if fresh.is_empty() {
            (&pending[..pending.len().min(1)], limits.steps)
        } else {
            (&fresh[..], first_round)
        };
        for &assertion in
            batch.iter().take_while(|_| self.revision == self.document.revision() && !publisher.is_closed())
        {
            let monitor = Monitor::default();
            {
                let mut verdicts = lock(&publisher.verdicts);
                verdicts.running = Some((assertion.fingerprint, monitor.clone()));
                verdicts.is_cancelled_by_user.then(|| monitor.cancel());
            }
            let verdict = self
                .analysis
                .decide(assertion, &limits.budget().with_max_steps(steps).with_monitor(monitor.clone()));
            let is_cancelled_by_user = lock(&publisher.verdicts).is_cancelled_by_user;
            if is_cancelled_by_user || !monitor.is_cancelled() {
                self.record(assertion, verdict, if is_cancelled_by_user { u64::MAX } else { steps });
            }
        }
        lock(&publisher.verdicts).running = None;
        !pending.is_empty()
    }
}

/// The task that serves one document until it is closed.
pub(super) async fn keep_fresh(workspace: Arc<Workspace>, document: Arc<Document>) {
    let (publisher, abilities) = (&document.publisher, workspace.abilities());
    while !publisher.is_closed() {
        let is_news = publisher.has_news.swap(false, Ordering::Relaxed);
        if let Ok((snapshot, diagnostics, is_pending)) = compute(&workspace, &document).await {
            if publisher.is_closed() || snapshot.revision != document.revision() {
                publisher.has_news.fetch_or(is_news, Ordering::Relaxed);
            } else {
                let is_ours = !matches!(snapshot.analysis.syntax, Syntax::Foreign);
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
        let snapshot = document.snapshot(&workspace);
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
        tokio::spawn(async move { first.workspace_diagnostic_refresh().await });
    }
    if abilities.refreshes_lenses {
        tokio::spawn(async move { second.code_lens_refresh().await });
    }
    if abilities.refreshes_hints {
        tokio::spawn(async move { third.inlay_hint_refresh().await });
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
        tokio::spawn(show_progress(workspace.clone(), ProgressToken::String(token), done));
    }
    let (workspace, document) = (workspace.clone(), document.clone());
    tokio::spawn(async move {
        let worked_on = document.clone();
        let last_revision = blocking(move |_| {
            loop {
                let snapshot = worked_on.snapshot(&workspace);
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
