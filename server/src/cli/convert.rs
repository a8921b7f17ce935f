//! `kleene convert`: from one file to another, by their extensions.

use std::ffi::OsString;
use std::path::PathBuf;

use kleene::formats::{Format, ReadOptions, registry};
use kleene::operations::Value;
use kleene::{Budget, Item, TypeHint};

use super::failure::Failure;
use super::options::{FormatOptions, LimitOptions, Options, TypeOptions};
use super::output;
use super::program::Program;
use super::reader::{Reader, Stdin};
use super::stage::Stage;

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, FILE#name, or - for standard input
    #[arg(value_name = "IN")]
    source: OsString,
    /// The file to write, or - for standard output
    #[arg(value_name = "OUT")]
    target: PathBuf,
    /// Replace OUT if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten, next_help_heading = "Type")]
    types: TypeOptions,
    #[command(flatten, next_help_heading = "Input and output")]
    formats: FormatOptions,
    #[command(flatten, next_help_heading = "Budget")]
    limits: LimitOptions,
}

pub fn run(program: &Program, arguments: Arguments) -> Result<(), Failure> {
    let Arguments { source, target, force, types, formats, limits } = arguments;
    let (name, is_stdout) = (target.display(), target.as_os_str() == "-");
    let writable = || registry::all().filter(|format| format.writer.is_some());
    let format =
        formats.output.or_else(|| writable().find(|format| format.names(&target))).ok_or_else(|| {
            let extensions: Vec<_> =
                writable().filter_map(|format| format.extensions.first().copied()).collect();
            Failure::new(format_args!(
                "`{name}` does not tell a format: give `-o`, or end it in .{}",
                extensions.join(", .")
            ))
        })?;
    if !force && !is_stdout && target.symlink_metadata().is_ok() {
        return Err(Failure::new(format_args!("{name} exists already; `--force` replaces it")));
    }
    let stage = Stage::reading(program, Options { types, formats, limits, ..Options::default() }, source)?;
    let reader = Reader { program, stage: &stage, later: &[], stdin: &Stdin::default(), previous: None };
    let (mut values, budget) = (reader.contents()?, stage.options.budget());
    for (_, value) in &mut values {
        match value.to_item() {
            Some(item) if !format.holds.expressions() => {
                *value = Value::Automaton(item.to_automaton(&budget)?)
            }
            Some(_) => {}
            None => return Err(Failure::new("only an automaton or an expression can be converted")),
        }
    }
    if values.len() > 1 && !output::fits(format, &values) {
        let problem =
            format!("the file holds several items, and `{}` cannot; `FILE#name` picks one", format.name);
        return Err(Failure::new(problem));
    }
    let mut bytes = Vec::new();
    output::write(&values, format, &Default::default(), &mut bytes, &budget)?;
    if let Some(item) = values.first().and_then(|(_, value)| value.to_item()).filter(|_| format.lacks_type) {
        let needed = needed_options(&item, format, &String::from_utf8_lossy(&bytes), &budget);
        needed.iter().for_each(|options| {
            program.warn(format_args!("{name} does not say its type: read it with `{options}`"))
        });
    }
    output::save_symbols(&values, &stage.options.formats)?;
    if is_stdout { Ok(output::print(bytes)?) } else { output::save(&target, &bytes) }
}

/// The options without which `text` would not read back with the type of `item`.
fn needed_options(item: &Item, format: &Format, text: &str, budget: &Budget) -> Option<String> {
    let Item::Automaton(written) = item else { return None };
    let read = format.read(text, &ReadOptions::new(&TypeHint::default(), budget)).ok();
    let read = read.and_then(|contents| contents.items.into_iter().next()?.1.to_automaton(budget).ok());
    let has_semiring = read.as_ref().is_some_and(|read| read.semiring() == written.semiring());
    let has_second_tape = written.context().monoid().is_free()
        && read.is_some_and(|read| !read.context().monoid().is_free() && read.as_acceptor().is_none());
    let acceptor = if has_second_tape { " --acceptor" } else { "" };
    (!has_semiring || has_second_tape).then(|| format!("-w {}{acceptor}", written.semiring()))
}
