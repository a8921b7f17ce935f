//! Runs the stages of an internal pipe, and prints the last result.

use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use clap::Subcommand;
use kleene::algorithms::Naming;
use kleene::formats::{Format, registry};
use kleene::operations::{Operand, Operation, Settings, Value, Verdict};
use kleene::{Error, Item, Monitor};

use super::failure::{Cause, Failure};
use super::program::Program;
use super::progress::Progress;
use super::reader::{Reader, Stdin};
use super::stage::{Command, Stage, Words};
use super::streaming::Lines;
use super::timing::{self, Times};
use super::utility::Utility;
use super::values::Values;
use super::{display, edit, help, output, steps};

pub fn run(program: &Program, arguments: &[OsString]) -> Result<ExitCode, Failure> {
    let stages = Words::parse_stages(program, arguments)?;
    for stage in &stages {
        let name = stage.words.first().and_then(|name| name.to_str()).filter(|_| !program.is_link());
        if let Some(name) = name.filter(|name| Utility::has_subcommand(name)) {
            return Err(Failure::new(format_args!(
                "`{name}` has its own options, and must be the first argument"
            )));
        }
        if let Some(text) = help::requested(program, stage)? {
            output::print(text)?;
            return Ok(ExitCode::SUCCESS);
        }
    }
    let stages = stages.into_iter().map(|words| Stage::new(program, words)).collect::<Result<Vec<_>, _>>()?;
    steps::check(&stages)?;
    let pipeline = Pipeline { program, stages: &stages, stdin: Stdin::default() };
    let options = &pipeline.last().options.timing;
    if options.bench.is_some() && stages.iter().any(|stage| !matches!(stage.command, Command::Operation(_))) {
        return Err(Failure::new("--bench cannot repeat `edit` or `display`"));
    }
    let mut runs = Vec::new();
    for _ in 1..options.bench.unwrap_or(1) {
        runs.push(pipeline.run_once(&mut io::sink(), false)?.1);
    }
    let (holds, times) = pipeline.run_once(&mut BufWriter::with_capacity(1 << 16, io::stdout()), true)?;
    runs.push(times);
    timing::report(&runs, options)?;
    Ok(if holds { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

struct Pipeline<'a> {
    program: &'a Program,
    /// At least one.
    stages: &'a [Stage],
    stdin: Stdin,
}

impl Pipeline<'_> {
    fn last(&self) -> &Stage {
        &self.stages[self.stages.len() - 1]
    }

    /// False if a predicate is, which ends the pipe.
    fn run_once(&self, out: &mut dyn Write, is_shown: bool) -> Result<(bool, Times), Failure> {
        let (mut times, mut previous) = (Times::start(), None::<Values>);
        let mut holds = true;
        for (place, stage) in self.stages.iter().enumerate() {
            let is_dropped = |values: &Values| !matches!(&values[..], [] | [(_, Value::Verdict(_))]);
            if previous.as_ref().is_some_and(is_dropped)
                && stage.operands.iter().all(|operand| operand != "-")
            {
                let (name, earlier) = (stage.command.name(), self.stages[place - 1].command.name());
                self.program
                    .warn(format_args!("`{name}` has no operand `-`, so the result of `{earlier}` is lost"));
            }
            let reader = Reader {
                program: self.program,
                stage,
                later: &self.stages[place + 1..],
                stdin: &self.stdin,
                previous: previous.as_ref(),
            };
            let values = self.run_stage(&reader, place, &mut times, out)?;
            if let [(_, Value::Verdict(verdict))] = &values[..] {
                holds = verdict.holds;
                if is_shown && self.last().options.formats.verbose {
                    self.explain(verdict, out)?;
                }
            }
            previous = Some(values).filter(|_| holds);
            if !holds {
                break;
            }
        }
        if let Some(values) = previous {
            self.print(&values, out)?;
        }
        out.flush()?;
        times.lap("output".to_owned());
        Ok((holds, times))
    }

    fn run_stage(
        &self,
        reader: &Reader<'_>,
        place: usize,
        times: &mut Times,
        out: &mut dyn Write,
    ) -> Result<Values, Failure> {
        let (stage, name) = (reader.stage, reader.stage.command.name());
        let mut lap = |step: &str| times.lap(format!("CMD[{place}]: {name}{step}"));
        let values = match stage.command {
            Command::Edit => edit::run(reader).map(|()| Vec::new())?,
            Command::Display => match &reader.operands()?[..] {
                [Value::Automaton(automaton)] => {
                    display::show(self.program, automaton, stage.options.formats.style)
                        .map(|()| Vec::new())?
                }
                [Value::Expression(expression)] if stage.is_lenient => {
                    let automaton =
                        Item::Expression(expression.clone()).to_automaton(&stage.options.budget())?;
                    display::show(self.program, &automaton, stage.options.formats.style)
                        .map(|()| Vec::new())?
                }
                _ => return Err(Failure::new("`display` needs an automaton")),
            },
            Command::Operation(operation) if name == "cat" || name == "cat-E" => {
                let mut values = reader.contents()?;
                if let (true, [(_, only)]) = (stage.is_lenient, &mut values[..])
                    && only.to_item().is_some()
                {
                    *only = self.compute(stage, operation, std::slice::from_ref(only), None)?;
                }
                values.retain(|(_, value)| match value {
                    Value::Automaton(_) => name == "cat",
                    Value::Text(_) => name == "cat-E",
                    _ => matches!(value, Value::Expression(_)),
                });
                if values.is_empty() {
                    let needed = if name == "cat" { "an automaton" } else { "an expression" };
                    return Err(Failure::new(format_args!("`{name}` needs {needed}")));
                }
                values
            }
            Command::Operation(operation) => {
                if let Some(instance) = self.program.instance.as_ref().filter(|_| place == 0) {
                    let missing =
                        |error| Failure::new(format_args!("command '{name}' doesn't exist.\n  {error}"));
                    operation.check_type_in_taf_kit(instance).map_err(missing)?;
                }
                let operands = reader.operands()?;
                lap(" input");
                if let Some(first) = operands.first().and_then(Value::to_item).filter(|_| !stage.is_lenient) {
                    operation.check_type_in_taf_kit(&kleene::TypeHint::of(&first))?;
                }
                match &operands[..] {
                    // Its star is invalid, so the reader has printed it.
                    [printed @ Value::Text(_)] if name == "realtime-E" => vec![(None, printed.clone())],
                    _ if stage.options.formats.steps && reader.later.is_empty() => {
                        vec![(
                            None,
                            steps::printed(self.stages, operation, &operands, &self.settings(stage))?,
                        )]
                    }
                    _ => vec![(
                        None,
                        self.compute(stage, operation, &operands, reader.later.is_empty().then_some(out))?,
                    )],
                }
            }
        };
        lap("");
        Ok(values)
    }

    fn settings(&self, stage: &Stage) -> Settings {
        let is_drawn = |stage: &Stage| {
            matches!(stage.command, Command::Display)
                || stage.options.formats.output.is_some_and(|format| format.painter.is_some())
        };
        let mut settings = Settings::default();
        settings.drawing_style = stage.options.formats.style;
        (settings.hint, settings.atoms) = (stage.hint.clone(), stage.options.atoms());
        (settings.like_taf_kit, settings.is_lenient) = (self.program.is_link(), stage.is_lenient);
        if self.last().options.formats.name_states || self.stages.iter().any(is_drawn) {
            settings.naming = Naming::Terms;
        }
        settings
    }

    /// With `out`, a long list is printed as it is found.
    fn compute(
        &self,
        stage: &Stage,
        operation: &Operation,
        operands: &[Value],
        out: Option<&mut dyn Write>,
    ) -> Result<Value, Failure> {
        if operands.is_empty() && stage.hint.monoid.is_none() {
            return Err(stage.missing_alphabet());
        }
        let (monitor, mut warnings) = (Monitor::default(), Vec::new());
        // Lines on a terminal show the progress themselves.
        let is_visible = out.is_some() && operation.name() == "enumerate" && io::stdout().is_terminal();
        let progress = (!is_visible).then(|| Progress::start(operation.name(), &monitor));
        let (settings, budget) = (self.settings(stage), stage.options.budget().with_monitor(monitor));
        let lines = out.map(Lines::new);
        let result = match &lines {
            Some(lines) => operation
                .run_streaming(operands, &settings, &budget, &mut warnings, &|line| lines.print(line)),
            None => operation
                .call(operands, &settings, &budget, &mut warnings)
                .and_then(|result| result.printed(&settings, &budget)),
        };
        drop(progress);
        warnings.iter().for_each(|warning| self.program.warn(warning));
        lines.map_or(Ok(()), Lines::finish)?;
        result.map_err(|error| match (&error, operands.last(), operation.operands().last()) {
            (Error::Input(_), Some(Value::Text(text)), Some(Operand::Word)) => {
                Failure::in_argument(error, text).because(Cause::Unreadable)
            }
            (Error::Input(_), Some(Value::Text(text)), Some(Operand::TaggedExpression)) => {
                Failure::in_expression(error, text)
            }
            _ => error.into(),
        })
    }

    /// Through a link, standard output has only TAF-Kit's one line.
    fn explain(&self, verdict: &Verdict, out: &mut dyn Write) -> io::Result<()> {
        let mut explain = || {
            writeln!(out, "{}", verdict.statement)?;
            out.flush()?;
            match &verdict.witness {
                Some(witness) if self.program.is_link() => self.program.note(witness),
                Some(witness) => writeln!(out, "  {witness}")?,
                None => {}
            }
            out.flush()
        };
        // The status is the answer, whether or not anything reads the sentence.
        explain().or_else(|error| if crate::files::is_closed_pipe(&error) { Ok(()) } else { Err(error) })
    }

    fn print(&self, values: &Values, out: &mut dyn Write) -> Result<(), Failure> {
        let last = self.last();
        values
            .iter()
            .filter_map(|(_, value)| value.to_item())
            .for_each(|item| self.program.warn_of_collisions(item.context()));
        let format = self.format(values)?;
        output::save_symbols(values, &last.options.formats)?;
        let monitor = Monitor::default();
        let _progress = (!io::stdout().is_terminal()).then(|| Progress::start("writing", &monitor));
        let mut out = output::Counted { out, bytes: 0 };
        let budget = last.options.budget().with_monitor(monitor);
        output::write(values, format, &self.settings(last), &mut out, &budget)?;
        let is_item = values.iter().any(|(_, value)| value.to_item().is_some());
        let is_readable = is_item && format.reader.is_some();
        if let Some(too_large) = kleene::limits::check_file_size(out.bytes).filter(|_| is_readable) {
            self.program.warn(format_args!("the result cannot be read back: {}\n  `\\|` passes it to a command with no file, and `-o fst` is shorter than XML", too_large.message));
        }
        Ok(())
    }

    /// That of the last stage. `kleene` also takes one from an earlier stage, if it fits.
    fn format(&self, values: &Values) -> Result<&'static Format, Failure> {
        let fits = |format: &&Format| output::fits(format, values);
        let is_text = self.last().command.name() != "cat" && fits(&&registry::EXP);
        let default = if is_text { &registry::EXP } else { &registry::XML };
        let Some(format) = self.last().options.formats.output else {
            let earlier = self.stages.iter().rev().find_map(|stage| stage.options.formats.output);
            let earlier = earlier.filter(|_| !self.program.is_link());
            if let Some(unfit) = earlier.filter(|format| !fits(format)) {
                self.program
                    .warn(format_args!("`-o {}` does not fit the last result, and is not used", unfit.name));
            }
            return Ok(earlier.filter(fits).unwrap_or(default));
        };
        if fits(&format) {
            return Ok(format);
        }
        let problem = match (&values[..], format.name) {
            ([(_, Value::Expression(_))], name) => {
                format!("the result is an expression, which cannot be written as `{name}`")
            }
            ([_], name) => format!("the result is an automaton, which cannot be written as `{name}`"),
            (_, name) => format!("the file holds several items, and `{name}` cannot; `FILE#name` picks one"),
        };
        if !self.program.is_link() {
            return Err(Failure::new(problem));
        }
        self.program.warn(problem);
        Ok(default)
    }
}
