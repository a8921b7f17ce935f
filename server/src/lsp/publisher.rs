//! What the tasks that serve one document share: when to publish, and the verdicts so far.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use kleene::rat::Assertion;
use kleene::{Code, Diagnostic, Monitor};
use rustc_hash::FxHashMap;
use tokio::sync::Notify;
use tower_lsp_server::ls_types::ProgressToken;

use super::tasks::lock;

#[derive(Default)]
pub(super) struct Publisher {
    pub wake: Notify,
    is_closed: AtomicBool,
    /// Whether something other than an edit has changed the results, so that the client does not know to ask.
    pub has_news: AtomicBool,
    /// Whether the client shows diagnostics that were pushed.
    pub has_pushed: AtomicBool,
    pub verdicts: Mutex<Verdicts>,
}

#[derive(Default)]
pub(super) struct Verdicts {
    /// By fingerprint; `None` for an assertion that holds.
    pub known: FxHashMap<u64, Option<(Assertion, Diagnostic)>>,
    /// The most steps that each undecided assertion has had.
    pub tried: FxHashMap<u64, u64>,
    pub running: Option<(u64, Monitor)>,
    /// The progress token of the background task, while there is one.
    pub worker: Option<String>,
    pub is_cancelled_by_user: bool,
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

    pub(super) fn is_closed(&self) -> bool {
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
                .map(|(_, diagnostic)| diagnostic.code),
        )
    }
}
