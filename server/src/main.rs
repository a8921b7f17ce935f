//! The `kleene` program.

mod analysis;
mod cli;
mod files;
mod lsp;
mod tools;

fn main() -> std::process::ExitCode {
    cli::main()
}
