//! Help, lists, completions and the manual page, all from the table of operations.

use std::io;

use clap::{Arg, Args, Subcommand, ValueHint};
use clap_mangen::roff::{Roff, bold, roman};
use kleene::operations::{self, Operand};
use kleene::{Sort, TypeHint};

use super::failure::Failure;
use super::options::Options;
use super::program::Program;
use super::stage::{Command, Words, type_hint};
use super::utility::Utility;

const ABOUT: &str = "Compute with weighted automata and rational expressions, and check their files";

const OPERANDS: &str = "AUT is a file, FILE#name for one item in it, or a predefined automaton. \
    EXP is the text of an expression, or a file with -i xml. A quoted | chains commands in one process. \
    The operand - is the result of the command before, or else standard input.";

const STATUSES: &str = "0 for success or true, 1 for errors found or false, 2 when the command could not \
    be done. Through a link such as vcsn-char-b: 1 also for an unreadable word or an empty file, 254 for a \
    missing alphabet, 255 for any other failure.";

/// The text that the information options of `stage` ask for, if they ask for any.
pub fn requested(program: &Program, stage: &Words) -> Result<Option<String>, Failure> {
    let asked = &stage.options.information;
    let mut words = stage.words.iter().map(|word| word.to_string_lossy()).peekable();
    let wants_help = words.next_if(|word| word == "help").is_some() || asked.help;
    let hint = || type_hint(program, &stage.options.types);
    Ok(Some(match words.next() {
        _ if asked.version && program.is_link() => {
            format!("{} (kleene) {}\n", program.name, env!("CARGO_PKG_VERSION"))
        }
        _ if asked.version => format!("kleene {}\n", env!("CARGO_PKG_VERSION")),
        _ if asked.usage => format!("Usage: {}\n", usage(program)),
        _ if asked.list_automata => {
            let names = operations::repository(&hint()?)
                .map(|entry| format!("- {}\n", entry.name()))
                .collect::<String>();
            format!("The following automata are predefined:\n{names}")
        }
        _ if asked.list_commands => command_list(&hint()?),
        _ if asked.list_all_commands => command_list(&TypeHint::default()),
        _ if !wants_help => return Ok(None),
        Some(name) if !program.is_link() && Utility::has_subcommand(&name) => {
            let mut utilities = Utility::augment_subcommands(clap::Command::new("kleene"));
            utilities.build();
            utilities
                .find_subcommand_mut(&*name)
                .map(|utility| utility.render_long_help().to_string())
                .unwrap_or_default()
        }
        Some(name) => command_help(program, Command::find(&name, program)?),
        None => {
            let commands = command_list(&program.instance.clone().unwrap_or_default());
            let notes = format!(
                "{commands}\n{}{}\n\n{}",
                predefined_alphabets(program),
                wrapped(OPERANDS),
                wrapped(&format!("Exit status: {STATUSES}"))
            );
            root(program).after_help(notes).render_help().to_string()
        }
    }))
}

fn usage(program: &Program) -> String {
    match program.factory.and_then(operations::find) {
        Some(factory) => factory.usage().replacen(factory.name(), &format!("{} [OPTIONS]", program.name), 1),
        None => {
            format!("{} [OPTIONS] COMMAND [OPERAND]... [\\| [OPTIONS] COMMAND [OPERAND]...]...", program.name)
        }
    }
}

fn wrapped(text: &str) -> String {
    const WIDTH: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}

/// The commands that fit `hint`, by family.
fn families(hint: &TypeHint) -> impl Iterator<Item = (&'static str, Vec<Command>)> {
    let families = operations::families().map(|(title, operations)| {
        (
            title,
            operations
                .iter()
                // Only the name of a link gives a sort.
                .filter(|operation| {
                    if hint.sort.is_some() {
                        operation.check_type_in_taf_kit(hint)
                    } else {
                        operation.check_type(hint)
                    }
                    .is_ok()
                })
                .map(Command::Operation)
                .collect(),
        )
    });
    families
        .chain([("Interactive", Command::INTERACTIVE.to_vec())])
        .filter(|(_, commands): &(_, Vec<_>)| !commands.is_empty())
}

fn command_list(hint: &TypeHint) -> String {
    let width = Command::all().map(|command| command.usage().len()).max().unwrap_or(0);
    let family = |(title, commands): (&str, Vec<Command>)| {
        let lines =
            commands.iter().map(|command| format!("  {:width$}  {}\n", command.usage(), command.summary()));
        format!("{title}:\n{}", lines.collect::<String>())
    };
    families(hint).map(family).collect::<Vec<_>>().join("\n")
}

/// The summary, with what the command needs and its other names.
fn description(command: Command) -> String {
    let mut text = format!("{}.", command.summary());
    if let Command::Operation(operation) = command {
        for (title, items) in
            [("Needs", operation.requirements().collect()), ("Also called", operation.aliases().to_vec())]
        {
            text.extend((!items.is_empty()).then(|| format!(" {title}: {}.", items.join("; "))));
        }
    }
    text
}

fn command_help(program: &Program, command: Command) -> String {
    let usage = if program.factory.is_some() {
        usage(program)
    } else {
        format!("{} [OPTIONS] {}", program.name, command.usage())
    };
    options_of(program).about(wrapped(&description(command))).override_usage(usage).render_help().to_string()
}

fn with_options(name: &str) -> clap::Command {
    Options::augment_args(clap::Command::new(name.to_owned()))
        .disable_help_flag(true)
        .disable_version_flag(true)
}

fn has_characters(program: &Program) -> bool {
    program.instance.as_ref().is_some_and(|instance| instance.sort == Some(Sort::Char))
}

/// Scripts look in the help of an instance to learn whether it has predefined alphabets.
fn options_of(program: &Program) -> clap::Command {
    let command = with_options(&program.name);
    match program.instance.as_ref().and_then(|instance| instance.sort.as_ref()) {
        None | Some(Sort::Char) => command,
        Some(_) => {
            command.mut_arg("alphabet", |option| option.help("The letters, such as 1,2,5 or (a,1)(b,2)"))
        }
    }
}

/// Scripts read these lines, with their quotes.
fn predefined_alphabets(program: &Program) -> &'static str {
    if !has_characters(program) {
        return "";
    }
    "These alphabets are predefined:\n  \
     `letters'  a-z, with `1' as empty word\n  \
     `alpha'    a-z and A-Z, with `1' as empty word\n  \
     `digits'   0-9, with `e' as empty word\n\n"
}

fn root(program: &Program) -> clap::Command {
    let command = options_of(program).subcommand_help_heading("Tools").disable_help_subcommand(true);
    let command = if program.is_link() { command } else { Utility::augment_subcommands(command) };
    // Turning off clap's own flag at the root turns it off for the tools too.
    let help = Arg::new("help").short('h').long("help").help("Print help").action(clap::ArgAction::Help);
    command
        .mut_subcommands(|tool| tool.arg(help.clone()))
        .about(ABOUT)
        .long_about(None)
        .override_usage(usage(program))
}

pub fn completions(shell: clap_complete::Shell) -> Vec<u8> {
    let operation = |command: Command| {
        let has_file = command
            .operands()
            .iter()
            .any(|operand| matches!(operand, Operand::Automaton | Operand::BooleanAutomaton));
        let operands = Arg::new("operands").num_args(0..).value_hint(if has_file {
            ValueHint::FilePath
        } else {
            ValueHint::Other
        });
        with_options(command.name()).about(command.summary()).arg(operands)
    };
    let mut script = Vec::new();
    clap_complete::generate(
        shell,
        &mut root(&Program::kleene()).subcommands(Command::all().map(operation)),
        "kleene",
        &mut script,
    );
    script
}

pub fn manual_page() -> io::Result<Vec<u8>> {
    let (mut page, mut root) = (Vec::new(), root(&Program::kleene()).version(env!("CARGO_PKG_VERSION")));
    root.build();
    let manual = clap_mangen::Man::new(root.clone());
    manual.render_title(&mut page)?;
    manual.render_name_section(&mut page)?;
    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"]).text([roman(usage(&Program::kleene()))]);
    roff.control("SH", ["DESCRIPTION"]).text([roman(OPERANDS)]).control("SH", ["TOOLS"]);
    for tool in root.get_subcommands_mut() {
        let (usage, about) = (tool.render_usage().to_string(), tool.get_about().map(ToString::to_string));
        roff.control("TP", [])
            .text([bold(usage.trim_start_matches("Usage: "))])
            .text([roman(about.unwrap_or_default())]);
        for argument in
            tool.get_arguments().filter(|argument| !argument.is_hide_set() && argument.get_id() != "help")
        {
            let help = argument.get_help().map(|help| format!(": {help}")).unwrap_or_default();
            roff.control("br", []).text([bold(argument.to_string()), roman(help)]);
        }
    }
    roff.control("SH", ["COMMANDS"]);
    for (title, commands) in families(&TypeHint::default()) {
        roff.control("SS", [title]);
        for command in commands {
            roff.control("TP", []).text([bold(command.usage())]).text([roman(description(command))]);
        }
    }
    roff.to_writer(&mut page)?;
    manual.render_options_section(&mut page)?;
    Roff::new().control("SH", ["EXIT STATUS"]).text([roman(STATUSES)]).to_writer(&mut page)?;
    Ok(page)
}
