//! A line on the terminal that follows a long computation.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar};
use kleene::Monitor;

const DELAY: Duration = Duration::from_millis(700);
const PERIOD: Duration = Duration::from_millis(100);

/// Shows the line until it is dropped, and then erases it.
pub struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub fn start(task: &'static str, monitor: &Monitor) -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let ((sender, done), monitor, start) = (mpsc::channel(), monitor.clone(), Instant::now());
        let follow = move || {
            let mut line = None;
            while done.recv_timeout(if line.is_none() { DELAY } else { PERIOD })
                == Err(RecvTimeoutError::Timeout)
            {
                let (states, steps) = (monitor.states(), HumanCount(monitor.steps()));
                let states =
                    if states > 1 { format!("{} states, ", HumanCount(states)) } else { String::new() };
                let line = line.get_or_insert_with(ProgressBar::new_spinner);
                line.set_message(format!("{task}: {states}{steps} steps, {} s", start.elapsed().as_secs()));
                line.tick();
            }
            line.iter().for_each(ProgressBar::finish_and_clear);
        };
        Self(thread::Builder::new().spawn(follow).ok().map(|thread| (sender, thread)))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}
