//! The stages of an internal pipe: their commands, operands and types.

use std::cell::Cell;
use std::ffi::OsString;

use clap::Parser;
use kleene::operations::{self, Operand, Operation};
use kleene::syntax::{parse_alphabet, parse_tokens};
use kleene::{Monoid, TypeHint, WritingData, excerpt};

use super::failure::Failure;
use super::options::{Options, TypeOptions, prepared, unmarked};
use super::program::Program;

/// The options of a stage, and the words between them.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true, args_override_self = true, infer_long_args = true)]
pub struct Words {
    #[command(flatten)]
    pub options: Options,
    pub words: Vec<OsString>,
    #[arg(skip)]
    written: TypeOptions,
}

impl Words {
    /// Cuts the arguments at each `|`.
    pub fn parse_stages(program: &Program, arguments: &[OsString]) -> Result<Vec<Self>, Failure> {
        let mut stages: Vec<Self> = Vec::new();
        for arguments in arguments.split(|argument| argument == "|") {
            let mut stage = Self::try_parse_from(arguments.iter().map(prepared)).map_err(|error| {
                let text = error.to_string().replace('\0', "");
                let lines = text
                    .lines()
                    .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
                let message: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
                Failure::new(message.join("\n").trim_start_matches("error: "))
            })?;
            for word in &mut stage.words {
                if let Some(Ok(text)) = word.to_str().map(unmarked) {
                    *word = text.into();
                }
            }
            stage.written = stage.options.types.clone();
            match stages.last() {
                Some(earlier) => stage.options.inherit(&earlier.options),
                None => drop(stage.words.splice(..0, program.factory.map(OsString::from))),
            }
            stages.push(stage);
        }
        Ok(stages)
    }
}

#[derive(Clone, Copy)]
pub enum Command {
    Operation(&'static Operation),
    Display,
    Edit,
}

impl Command {
    /// Those that need a screen or a keyboard, and so are not in the table.
    pub const INTERACTIVE: [Self; 2] = [Self::Display, Self::Edit];

    pub fn all() -> impl Iterator<Item = Self> {
        Self::INTERACTIVE.into_iter().chain(operations::all().map(Self::Operation))
    }

    pub fn find(name: &str, program: &Program) -> Result<Self, Failure> {
        let interactive =
            Self::INTERACTIVE.into_iter().find(|command| command.name().eq_ignore_ascii_case(name));
        interactive.or(operations::find(name).map(Self::Operation)).ok_or_else(|| {
            let tools =
                ["check", "fmt", "convert", "compare", "explain"].into_iter().filter(|_| !program.is_link());
            let commands: Vec<_> = Self::all().map(Self::name).chain(tools).collect();
            let advice = match operations::meant(&excerpt(name), &commands) {
                Some(meant) => format!("Did you mean `{meant}`?"),
                None => format!("`{} --list-commands` lists them.", program.name),
            };
            Failure::new(format_args!("command '{}' doesn't exist.\n  {advice}", excerpt(name)))
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Operation(operation) => operation.name(),
            Self::Display => "display",
            Self::Edit => "edit",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::Operation(operation) => operation.summary(),
            Self::Display => "Draw an automaton, and open the picture",
            Self::Edit => "Create or change an automaton through a menu",
        }
    }

    pub fn operands(self) -> &'static [Operand] {
        match self {
            Self::Operation(operation) => operation.operands(),
            Self::Display | Self::Edit => &[Operand::Automaton],
        }
    }

    pub fn usage(self) -> String {
        match self {
            Self::Operation(operation) => operation.usage(),
            Self::Display | Self::Edit => format!("{} AUT", self.name()),
        }
    }
}

pub struct Stage {
    pub command: Command,
    pub operands: Vec<OsString>,
    pub options: Options,
    /// The options on the type that stand in this very stage.
    pub written: TypeOptions,
    /// What the name of the program and the options say of the type.
    pub hint: TypeHint,
    /// Whether an operand turned out to be AT&T text.
    pub reads_att: Cell<bool>,
    /// Whether it does what was evidently meant, where TAF-Kit refuses.
    pub is_lenient: bool,
}

impl Stage {
    pub fn new(program: &Program, Words { options, mut words, written }: Words) -> Result<Self, Failure> {
        if words.is_empty() {
            return Err(Failure::new(format_args!(
                "expected a command; `{} --help` lists them",
                program.name
            )));
        }
        let command = Command::find(&words.remove(0).to_string_lossy(), program)?;
        match command {
            Command::Operation(operation) => operation.check_count(words.len())?,
            _ if words.len() == 1 => {}
            _ => {
                return Err(Failure::new(format_args!(
                    "`{}` takes 1 operand: `{}`",
                    command.name(),
                    command.usage()
                )));
            }
        }
        let is_lenient = !program.is_link() && !options.types.strict;
        Ok(Self {
            command,
            reads_att: Cell::default(),
            is_lenient,
            operands: words,
            hint: type_hint(program, &options.types)?,
            options,
            written,
        })
    }

    /// A stage that only reads `operand`, for the commands that have options of their own.
    pub fn reading(program: &Program, options: Options, operand: OsString) -> Result<Self, Failure> {
        let written = options.types.clone();
        Self::new(program, Words { options, words: vec!["cat".into(), operand], written })
    }

    /// The failure of a command that needs the alphabets.
    pub fn missing_alphabet(&self) -> Failure {
        Failure::missing_alphabet(if self.hint.tapes == Some(2) {
            "--alphabet1 and --alphabet2"
        } else {
            "--alphabet"
        })
    }
}

pub fn type_hint(program: &Program, options: &TypeOptions) -> Result<TypeHint, Failure> {
    let mut hint = program.instance.clone().unwrap_or_default();
    if let Some((own, asked)) = hint.semiring.zip(options.weights).filter(|(own, asked)| own != asked) {
        return Err(Failure::new(format_args!("this program has weights in {own}, not {asked}")));
    }
    hint.semiring = hint.semiring.or(options.weights);
    let mut alphabets = [None, None];
    let mut scopes = [WritingData::default(), WritingData::default(), WritingData::default()];
    for (scope, specs) in [&options.parser, &options.parser1, &options.parser2].into_iter().enumerate() {
        let spec = specs.join(" ");
        let tokens = parse_tokens(&spec).map_err(|error| Failure::in_argument(error, &spec))?;
        alphabets[scope / 2] = tokens.alphabet.or(alphabets[scope / 2].take());
        scopes[scope] = tokens.writing;
    }
    let [input, output] = alphabets;
    hint.monoid = monoid(&hint, options.alphabet.clone().or(input), options.alphabet2.clone().or(output))?;
    let [outer, first, second] = scopes;
    hint.writing = if hint.tape_count() == Some(1) { outer.overridden_by(&first) } else { outer };
    for (tape, writing) in [first, second].into_iter().enumerate() {
        if hint.tape_count() != Some(1) && writing != WritingData::default() {
            *hint.writing.tape_mut(tape) = writing;
        }
    }
    if program.is_link() && options.notation.is_some_and(|notation| notation != kleene::Notation::TafKit) {
        return Err(Failure::new("this program has only the notation `taf-kit`; `kleene` has the others"));
    }
    hint.writing = hint.writing.in_notation(options.notation.unwrap_or_default());
    Ok(hint)
}

/// A link takes bare lists of letters, as TAF-Kit does; `kleene` takes the text of an `alphabet` statement.
fn monoid(
    instance: &TypeHint,
    input: Option<String>,
    output: Option<String>,
) -> Result<Option<Monoid>, Failure> {
    let parse = |spec: &str| {
        parse_alphabet(spec, instance.sort.as_ref()).map_err(|error| Failure::in_argument(error, spec))
    };
    match (input, output, instance.tapes) {
        (_, Some(_), Some(1)) => Err(Failure::new("only a transducer has a second alphabet")),
        (Some(input), Some(output), Some(_)) => {
            Ok(Some(Monoid::product(parse(&input)?.tapes()[0].clone(), parse(&output)?.tapes()[0].clone())))
        }
        (Some(input), Some(output), None) => parse(&format!("{input} -> {output}")).map(Some),
        (Some(input), None, None | Some(1)) => parse(&input).map(Some),
        (None, Some(_), None) => Err(Failure::missing_alphabet("--alphabet as well as --alphabet2")),
        _ => Ok(None),
    }
}
