//! Decides assertions: the quick ones with the diagnostics, and the others a round at a time.

use kleene::rat::Assertion;
use kleene::{Code, Diagnostic, Monitor};
use rustc_hash::FxHashSet;

use super::document::Snapshot;
use super::tasks::lock;

/// Steps that new assertions may take together before diagnostics go out without them.
const INLINE_STEPS: u64 = 60_000;
/// Steps that each assertion gets in the background before any is allowed to take long.
const FIRST_ROUND_STEPS: u64 = 1_000_000;

impl Snapshot {
    /// Its diagnostics with the verdicts that are known or quick, and whether others are still due.
    pub(super) fn diagnostics(&self) -> (Vec<Diagnostic>, bool) {
        if self.document.path.as_ref().is_some_and(|path| self.config.excludes(path)) {
            return (Vec::new(), false);
        }
        let (assertions, verdicts) =
            (self.analysis.assertions(&self.config), &self.document.publisher.verdicts);
        let untried: Vec<Assertion> = {
            let mut verdicts = lock(verdicts);
            if verdicts.known.len() + verdicts.tried.len() > 2 * assertions.len() + 16
                && self.revision == self.document.revision()
            {
                let current: FxHashSet<u64> =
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
            let (earlier, diagnostic) = verdict?.clone()?;
            Some(assertion.relocated(earlier, diagnostic))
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
            verdicts.known.insert(assertion.fingerprint, verdict.map(|diagnostic| (assertion, diagnostic)));
        } else {
            verdicts.tried.insert(assertion.fingerprint, steps);
        }
        is_final
    }

    /// Gives every pending assertion a first round or, if all have had it, one of them the whole budget.
    /// False if none is pending.
    pub(super) fn decide_some(&self) -> bool {
        let (publisher, limits) = (&self.document.publisher, self.config.limits);
        let first_round = FIRST_ROUND_STEPS.min(limits.steps);
        let mut pending = self.analysis.assertions(&self.config);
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
