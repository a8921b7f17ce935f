//! `--steps`: how a result comes about, in place of the result.

use kleene::formats::Format;
use kleene::operations::{self, Operation, Settings, Value};

use super::failure::Failure;
use super::options::STEP_FORMATS;
use super::stage::{Command, Stage};

/// Fails if the options on steps do not fit the stages, before any work is done.
pub fn check(stages: &[Stage]) -> Result<(), Failure> {
    let Some(last) = stages.last() else { return Ok(()) };
    let is_for_steps = |format: &&Format| STEP_FORMATS.contains(format);
    if !last.options.formats.steps {
        return match stages.iter().find_map(|stage| stage.options.formats.output.filter(is_for_steps)) {
            Some(format) => Err(Failure::new(format_args!("`-o {}` needs `--steps`", format.name))),
            None => Ok(()),
        };
    }
    if !matches!(last.command, Command::Operation(operation) if operation.has_steps()) {
        let names: Vec<_> = operations::all().filter(|one| one.has_steps()).map(Operation::name).collect();
        let name = last.command.name();
        return Err(Failure::new(format_args!(
            "`{name}` has no steps.\n  These have: {}.",
            names.join(", ")
        )));
    }
    match format(stages).filter(|format| !is_for_steps(format)) {
        Some(format) => Err(Failure::new(format_args!(
            "steps are written as text, or with `-o markdown` or `-o latex`, and not as `{}`",
            format.name
        ))),
        None => Ok(()),
    }
}

fn format(stages: &[Stage]) -> Option<&'static Format> {
    stages.iter().rev().find_map(|stage| stage.options.formats.output)
}

/// The steps of the last stage.
pub fn printed(
    stages: &[Stage],
    operation: &Operation,
    operands: &[Value],
    settings: &Settings,
) -> Result<Value, Failure> {
    let steps = operation.steps(operands, settings, &stages[stages.len() - 1].options.budget())?;
    Ok(Value::Text(match format(stages).map(|format| format.name) {
        Some("markdown") => steps.to_markdown(),
        Some(_) => steps.to_latex(),
        None => steps.to_text(),
    }))
}
