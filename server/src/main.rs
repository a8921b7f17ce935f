//! The `kleene` program.

mod analysis;
mod cli;
mod files;
mod lsp;
mod preview;
mod tools;
mod uri;
mod view;

fn main() -> std::process::ExitCode {
    cli::main()
}
