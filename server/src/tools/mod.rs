//! The commands that work on source files: `lsp`, `check`, `fmt` and `explain`.

mod check;
mod explain;
mod fmt;
mod listing;
mod other_formats;
pub mod patterns;
mod report;
mod status;
pub mod walk;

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
    /// Check files of automata and expressions, and decide their assertions
    Check(check::Arguments),
    /// Format .rat and FSM XML files in place
    Fmt(fmt::Arguments),
    /// Explain a diagnostic code, or list them all
    Explain {
        /// A code, such as invalid-star
        code: Option<String>,
    },
}

impl Tool {
    pub fn run(self) -> ExitCode {
        let status = match self {
            Self::Lsp { .. } => return serve(),
            Self::Check(arguments) => check::run(&arguments),
            Self::Fmt(arguments) => fmt::run(&arguments),
            Self::Explain { code } => explain::run(code.as_deref()),
        };
        ExitCode::from(status as u8)
    }
}

/// Runs the language server.
pub fn serve() -> ExitCode {
    crate::lsp::run(|roots| walk::sources(roots).0.into_iter().map(|source| source.path).collect())
}
