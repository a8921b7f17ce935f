//! The language server. This module alone knows the protocol and its positions.

mod actions;
mod answers;
mod assertions;
mod backend;
mod capabilities;
mod commands;
mod convert;
mod diagnostics;
mod document;
mod features;
mod framing;
mod lenses;
mod notice;
mod offer;
mod paths;
mod positions;
mod publisher;
mod tasks;
mod tolerance;
mod transport;
mod watch;
mod workspace;

use std::process::ExitCode;

use backend::Backend;
use tower_lsp_server::LspService;
use workspace::FindSources;

pub fn run(find_sources: FindSources) -> ExitCode {
    // Messages are handled in order on one thread, and everything that takes time runs on others.
    let runtime = match tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .thread_stack_size(8 << 20)
        .build()
    {
        Ok(runtime) => runtime,
        Err(error) => {
            eprintln!("kleene: cannot start the server: {error}");
            return ExitCode::from(2);
        }
    };
    let (service, socket) = LspService::build(|client| Backend::new(client, find_sources))
        .custom_method("window/workDoneProgress/cancel", Backend::cancel_progress)
        .finish();
    let was_shut_down = runtime.block_on(transport::serve(service, socket));
    // A computation that is still running must not keep the process alive.
    runtime.shutdown_background();
    ExitCode::from(u8::from(!was_shut_down))
}
