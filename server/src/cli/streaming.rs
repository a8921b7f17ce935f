//! Prints the lines of a result while it is computed.

use std::cell::RefCell;
use std::io::{self, Write};
use std::time::{Duration, Instant};

/// The first lines go out one by one, since the next may be long in coming.
const EAGER_LINES: usize = 1000;
/// Later ones go out together, about this often.
const INTERVAL: Duration = Duration::from_millis(50);

pub struct Lines<'a>(RefCell<State<'a>>);

struct State<'a> {
    out: &'a mut dyn Write,
    count: usize,
    flushed: Instant,
    outcome: io::Result<()>,
}

impl<'a> Lines<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self(RefCell::new(State { out, count: 0, flushed: Instant::now(), outcome: Ok(()) }))
    }

    /// False if the line could not be written.
    pub fn print(&self, line: &str) -> bool {
        let state = &mut *self.0.borrow_mut();
        state.count += 1;
        state.outcome = writeln!(state.out, "{line}");
        if state.outcome.is_ok() && (state.count <= EAGER_LINES || state.flushed.elapsed() >= INTERVAL) {
            (state.outcome, state.flushed) = (state.out.flush(), Instant::now());
        }
        state.outcome.is_ok()
    }

    pub fn finish(self) -> io::Result<()> {
        self.0.into_inner().outcome
    }
}
