//! `kleene compare`: many files against one reference, as in marking a class's work.

mod row;
mod table;

use std::ffi::{OsStr, OsString};
use std::process::ExitCode;

use kleene::{Item, TypeHint};
use row::Row;

use super::failure::{Cause, Failure};
use super::options::{LimitOptions, Options, TypeOptions};
use super::output;
use super::program::Program;
use super::reader::{Reader, Stdin};
use super::stage::Stage;
use crate::tools::patterns;

#[derive(clap::Args)]
pub struct Arguments {
    /// What the files should denote: a file, FILE#name, or an expression
    #[arg(value_name = "REFERENCE")]
    reference: OsString,
    /// Files in any format, or patterns such as *.jff
    #[arg(required = true, value_name = "FILE")]
    files: Vec<OsString>,
    /// How to print the rows
    #[arg(long, value_enum, default_value = "human", ignore_case = true)]
    format: table::Format,
    #[command(flatten, next_help_heading = "Type")]
    types: TypeOptions,
    #[command(flatten, next_help_heading = "Budget, for each file")]
    limits: LimitOptions,
}

pub fn run(program: &Program, arguments: Arguments) -> Result<ExitCode, Failure> {
    let Arguments { reference, files, format, types, limits } = arguments;
    let stage = Stage::reading(program, Options { types, limits, ..Options::default() }, reference)?;
    let reader = Reader { program, stage: &stage, later: &[], stdin: &Stdin::default(), previous: None };
    let first = |values: super::values::Values, name: &OsStr| {
        if values.len() > 1 {
            let name = name.to_string_lossy();
            program.warn(format_args!(
                "{name} holds several items, and the first is used; `FILE#name` picks another"
            ));
        }
        let item = values.first().and_then(|(_, value)| value.to_item());
        item.ok_or_else(|| Failure::new("it holds no automaton and no expression"))
    };
    let reference = first(reader.contents()?, &stage.operands[0])?;
    reference.context().require_ordinary_letters("`compare`")?;
    let reference = reference.to_automaton(&stage.options.budget())?;
    // An expression or AT&T text takes its weights from the reference.
    let mut expected = TypeHint::default();
    expected.semiring = Some(reference.semiring());
    let row = |file: &OsString| {
        let item: Result<Item, Failure> = reader.file(file, &expected).and_then(|values| first(values, file));
        let name = file.to_string_lossy().into_owned();
        match item {
            Ok(item) => Row::of(name, &item, &reference, &stage.options.budget()),
            Err(failure) => Row::failed(name, failure.message, failure.cause == Cause::NoFile),
        }
    };
    let matches = |pattern: &OsString| match patterns::expand(pattern.as_ref()) {
        Ok(files) => files.into_iter().map(|file| row(&file.into())).collect(),
        // It may still be the `FILE#name` of a file with such a character in its name.
        Err(problem) => match row(pattern) {
            found if found.status() < 2 => vec![found],
            _ => vec![Row::failed(pattern.to_string_lossy().into_owned(), problem, true)],
        },
    };
    let rows: Vec<Row> = files.iter().flat_map(matches).collect();
    match output::print(format.text(&rows)).map_err(Failure::from) {
        Err(failure) if failure.cause != Cause::ClosedPipe => Err(failure),
        _ => Ok(ExitCode::from(rows.iter().map(Row::status).max().unwrap_or(0))),
    }
}
