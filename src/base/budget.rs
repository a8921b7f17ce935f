//! Limits and cancellation for computations that can blow up.
//!
//! A budget counts steps, not seconds, so the same input gets the same verdict on every machine.
//!
//! ```
//! use kleene::{Budget, Context, Error, Expression, Resource, algorithms, weights::B};
//!
//! let expression = Expression::<B>::parse("(a+b)(a+b)(a+b)", &Context::from_alphabet("ab")?)?;
//! let stopped = algorithms::standard(&expression, &Budget::default().with_max_states(3));
//! assert_eq!(stopped.err(), Some(Error::Limit(Resource::States, 3)));
//! # Ok::<(), Error>(())
//! ```

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use super::limits::{MAX_BITS, MAX_DIGITS};
use super::{Error, Resource, Result};

/// Steps between two looks at the monitor.
const POLL_INTERVAL: u64 = 4096;

/// Lets another thread watch and cancel a computation. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    steps: AtomicU64,
    states: AtomicU64,
}

impl Monitor {
    /// Makes the computation stop soon with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    /// About how many steps were taken.
    pub fn steps(&self) -> u64 {
        self.0.steps.load(Relaxed)
    }

    /// About how many states the automaton under construction has.
    pub fn states(&self) -> u64 {
        self.0.states.load(Relaxed)
    }
}

/// What a computation may use. Steps add up over all the calls that share one budget.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: u64,
    max_transitions: u64,
    max_steps: u64,
    max_output_bytes: u64,
    monitor: Monitor,
    steps: Cell<u64>,
    states: Cell<u64>,
    next_poll: Cell<u64>,
}

impl Default for Budget {
    /// 10 million states, 50 million transitions, 2 billion steps and 1 GiB of output.
    fn default() -> Self {
        Self {
            max_states: 10_000_000,
            max_transitions: 50_000_000,
            max_steps: 2_000_000_000,
            max_output_bytes: 1 << 30,
            monitor: Monitor::default(),
            steps: Cell::new(0),
            states: Cell::new(0),
            next_poll: Cell::new(0),
        }
    }
}

impl Budget {
    /// Ids are 32 bits wide, whatever the caller allows.
    const MAX_IDS: u64 = u32::MAX as u64 / 2;

    /// Limits the states of each automaton built.
    pub fn with_max_states(self, limit: u64) -> Self {
        Self { max_states: limit.min(Self::MAX_IDS), ..self }
    }

    /// Limits the transitions of each automaton built.
    pub fn with_max_transitions(self, limit: u64) -> Self {
        Self { max_transitions: limit.min(Self::MAX_IDS), ..self }
    }

    /// Limits the elementary steps.
    pub fn with_max_steps(self, limit: u64) -> Self {
        Self { max_steps: limit, ..self }
    }

    /// Limits the size of each printed result.
    pub fn with_max_output_bytes(self, limit: u64) -> Self {
        Self { max_output_bytes: limit, ..self }
    }

    /// Reports to `monitor`, and stops when it is cancelled.
    pub fn with_monitor(self, monitor: Monitor) -> Self {
        Self { monitor, ..self }
    }

    /// The steps that were counted so far.
    pub(crate) fn spent(&self) -> u64 {
        self.steps.get()
    }

    /// The steps that are left.
    pub(crate) fn remaining(&self) -> u64 {
        self.max_steps.saturating_sub(self.steps.get())
    }

    /// Counts steps, each about one transition or one node visited.
    #[inline]
    pub(crate) fn spend(&self, steps: usize) -> Result<()> {
        let total = self.steps.get().saturating_add(steps as u64);
        self.steps.set(total);
        if total >= self.next_poll.get() { self.poll(total) } else { Ok(()) }
    }

    #[cold]
    fn poll(&self, total: u64) -> Result<()> {
        self.monitor.0.steps.store(total, Relaxed);
        self.monitor.0.states.store(self.states.get(), Relaxed);
        if self.monitor.is_cancelled() {
            return Err(Error::Cancelled);
        }
        within(total, self.max_steps, Resource::Steps)?;
        self.next_poll.set(total.saturating_add(POLL_INTERVAL).min(self.max_steps.saturating_add(1)));
        Ok(())
    }

    #[inline]
    pub(crate) fn check_states(&self, count: usize) -> Result<()> {
        self.states.set(count as u64);
        within(count as u64, self.max_states, Resource::States)
    }

    /// Also bounds any other table that grows like a list of transitions.
    #[inline]
    pub(crate) fn check_transitions(&self, count: usize) -> Result<()> {
        within(count as u64, self.max_transitions, Resource::Transitions)
    }

    #[inline]
    pub(crate) fn check_output(&self, bytes: usize) -> Result<()> {
        within(bytes as u64, self.max_output_bytes, Resource::OutputBytes)
    }

    pub(crate) fn steps_left(&self) -> u64 {
        self.max_steps.saturating_sub(self.steps.get())
    }

    /// Runs `work` with at most `steps` of the steps that are left.
    pub(crate) fn limited<T>(&self, steps: u64, work: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        let part = self.part(steps);
        let result = work(&part);
        self.steps.set(part.steps.get());
        result
    }

    fn part(&self, steps: u64) -> Self {
        let max_steps = self.max_steps.min(self.steps.get().saturating_add(steps));
        Self { max_steps, next_poll: Cell::new(0), ..self.clone() }
    }
}

#[inline]
fn within(used: u64, limit: u64, resource: Resource) -> Result<()> {
    if used > limit { Err(Error::Limit(resource, limit)) } else { Ok(()) }
}

#[inline]
pub(crate) fn check_bits(bits: u64) -> Result<()> {
    match bits {
        0..=MAX_BITS => Ok(()),
        u64::MAX => Err(Error::Overflow),
        _ => Err(Error::Limit(Resource::Digits, MAX_DIGITS as u64)),
    }
}
