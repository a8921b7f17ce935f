//! The commands that work on source files: `lsp`, `check`, `fmt` and `explain`.

mod check;
mod explain;
mod fmt;
mod listing;
mod other_formats;
mod report;
pub mod walk;

use std::io::{self, Write};
use std::process::ExitCode;

/// A command that is not one of TAF-Kit's.
#[derive(clap::Subcommand)]
pub enum Tool {
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted for clients that pass it; there is no other transport
        #[arg(long)]
        stdio: bool,
        /// Accepted for clients that pass it; the id in `initialize` is the one watched
        #[arg(long = "clientProcessId", hide = true)]
        client_process_id: Option<u32>,
    },
    /// Check .rat and FSM XML files, and decide their assertions
    Check(check::Arguments),
    /// Format .rat and FSM XML files in place
    Fmt(fmt::Arguments),
    /// Explain a diagnostic code, or list them all
    Explain {
        /// A code, such as invalid-star
        code: Option<String>,
    },
}

/// How a command ended, from best to worst. The value is its exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean = 0,
    FoundErrors = 1,
    Failed = 2,
}

impl Tool {
    pub fn run(self) -> ExitCode {
        let status = match self {
            Self::Lsp { .. } => {
                return crate::lsp::run(|roots| {
                    walk::sources(roots).0.into_iter().map(|source| source.path).collect()
                });
            }
            Self::Check(arguments) => check::run(&arguments),
            Self::Fmt(arguments) => fmt::run(&arguments),
            Self::Explain { code } => explain::run(code.as_deref()),
        };
        ExitCode::from(status as u8)
    }
}

/// Writes a line on standard error, which may be closed.
fn note(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

fn fail(message: impl std::fmt::Display) -> Status {
    note(format_args!("kleene: {message}"));
    Status::Failed
}

/// The status after writing the output. A reader that has seen enough is no failure.
fn written(outcome: io::Result<()>, status: Status) -> Status {
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            fail(format_args!("cannot write the output: {error}"))
        }
        _ => status,
    }
}
