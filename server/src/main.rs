//! The `kleene` program.

mod analysis;
mod files;
mod ide;
mod lines;
mod lsp;
mod tools;

#[derive(clap::Parser)]
struct Arguments {
    #[command(subcommand)]
    tool: tools::Tool,
}

fn main() -> std::process::ExitCode {
    <Arguments as clap::Parser>::parse().tool.run()
}
