//! The `kleene` program.

mod analysis;
mod cli;
mod files;
mod lsp;
mod tools;

use kleene_ide::{self as ide, lines};

fn main() -> std::process::ExitCode {
    cli::main()
}
