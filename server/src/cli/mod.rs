//! The command line: `kleene COMMAND`, and TAF-Kit's programs when run through a link.

mod acceptors;
mod compare;
mod convert;
mod display;
mod edit;
mod failure;
mod help;
mod input;
mod labels;
mod links;
mod options;
mod output;
mod pipeline;
mod program;
mod progress;
mod rat_file;
mod reader;
mod stage;
mod steps;
mod streaming;
mod timing;
mod typed;
mod unused;
mod utility;
mod values;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{FromArgMatches, Subcommand};
use failure::Failure;
use program::Program;
use utility::Utility;

pub fn main() -> ExitCode {
    let mut arguments = std::env::args_os();
    let path = arguments.next().unwrap_or_default();
    let arguments: Vec<OsString> = arguments.collect();
    let (program, outcome) = match Program::from_path(path.as_ref()) {
        Ok(program) => {
            let outcome = run(&program, &arguments);
            (program, outcome)
        }
        Err(failure) => (Program::kleene(), Err(failure)),
    };
    outcome.unwrap_or_else(|failure| program.report(&failure))
}

fn run(program: &Program, arguments: &[OsString]) -> Result<ExitCode, Failure> {
    let first = arguments.first().and_then(|first| first.to_str());
    // An editor waits for this one, and building the parser of every command takes a tenth of its start.
    if !program.is_link() && (arguments == ["lsp"] || arguments == ["lsp", "--stdio"]) {
        return Ok(crate::tools::serve());
    }
    if program.is_link() || !first.is_some_and(Utility::has_subcommand) {
        return pipeline::run(program, arguments);
    }
    let command = Utility::augment_subcommands(clap::Command::new("kleene"));
    let matches = command.get_matches_from([&["kleene".into()], arguments].concat());
    match Utility::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()) {
        Utility::Tool(tool) => return Ok(tool.run()),
        Utility::View(arguments) => {
            let open = |url: &str| {
                _ = display::open(url.as_ref())
                    .map_err(|reason| program.note(format_args!("cannot open a browser ({reason})")));
            };
            crate::view::run(&arguments, &open).map_err(Failure::new)?
        }
        Utility::Convert(arguments) => convert::run(program, *arguments)?,
        Utility::Compare(arguments) => return compare::run(program, *arguments),
        Utility::InstallLinks(arguments) => links::install(&arguments)?,
        Utility::Completions { shell } => output::print(help::completions(shell))?,
        Utility::Man => output::print(help::manual_page()?)?,
    }
    Ok(ExitCode::SUCCESS)
}
