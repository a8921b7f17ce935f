//! How a command ends, and says why.

use std::io::{self, Write};

/// How a command ended, from best to worst. The value is its exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    Clean = 0,
    FoundErrors = 1,
    Failed = 2,
}

/// Writes a line on standard error, which may be closed.
pub(super) fn note(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub(super) fn fail(message: impl std::fmt::Display) -> Status {
    note(format_args!("kleene: {message}"));
    Status::Failed
}

/// The status after writing the output. A reader that has seen enough is no failure.
pub(super) fn written(outcome: io::Result<()>, status: Status) -> Status {
    match outcome {
        Err(error) if !crate::files::is_closed_pipe(&error) => {
            fail(format_args!("cannot write the output: {error}"))
        }
        _ => status,
    }
}
