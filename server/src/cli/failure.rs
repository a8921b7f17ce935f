//! Why a command gave no result, in words for its user.

use std::fmt::Display;
use std::io;

use kleene::{Code, Diagnostic, Error, Resource, Setting, excerpt};
use kleene_ide::lines::{LineIndex, floor_char_boundary};

/// The failures that TAF-Kit tells apart by its exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A word that cannot be read, or an empty file.
    Unreadable,
    MissingAlphabet,
    /// A file whose bytes cannot be read.
    NoFile,
    /// The reader of the output has seen enough.
    ClosedPipe,
    Other,
}

#[derive(Debug)]
pub struct Failure {
    pub cause: Cause,
    pub message: String,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self { cause: Cause::Other, message: message.to_string() }
    }

    pub fn because(self, cause: Cause) -> Self {
        Self { cause, ..self }
    }

    pub fn missing_alphabet(options: &str) -> Self {
        Self::new(format_args!("alphabet should be explicitly defined using {options}"))
            .because(Cause::MissingAlphabet)
    }

    /// An error from reading the file `name`, whose content is `text`.
    pub fn in_file(error: Error, name: &str, text: &str) -> Self {
        match error {
            Error::Input(diagnostic) => {
                Self::new(located(&diagnostic, name, &LineIndex::new(text)) + advice(diagnostic.setting))
            }
            error => Self::new(format_args!("{name}: {}", Self::from(error).message)),
        }
    }

    /// An error from reading `text`, which was typed as an argument.
    pub fn in_argument(error: Error, text: &str) -> Self {
        let Error::Input(diagnostic) = error else { return error.into() };
        let at = floor_char_boundary(text, diagnostic.span.start);
        let mut message = format!(
            "Cannot parse {}\n  at character {}: {}",
            excerpt(text),
            text[..at].chars().count() + 1,
            diagnostic.message
        );
        message += if diagnostic.code == Code::UnknownAlphabet { "; give it with `-a`" } else { "" };
        message.extend(diagnostic.fixes.first().map(|fix| format!("\n  help: {}", fix.title)));
        Self::new(message)
    }

    /// An error from reading the expression `text`.
    pub fn in_expression(error: Error, text: &str) -> Self {
        let unrecognized = match &error {
            Error::Input(diagnostic) if diagnostic.code == Code::UnknownLetter => {
                text.get(diagnostic.span.start..)
            }
            _ => None,
        };
        let mut failure = Self::in_argument(error, text);
        if let Some((rest, (_, details))) = unrecognized.zip(failure.message.split_once('\n')) {
            failure.message = format!("Lexer error, unrecognized characters: {}\n{details}", excerpt(rest));
        }
        failure
    }
}

/// `name:line:column: message`.
pub fn located(diagnostic: &Diagnostic, name: &str, lines: &LineIndex<'_>) -> String {
    let (line, column) = lines.position(diagnostic.span.start);
    format!("{name}:{}:{}: {}", line + 1, column + 1, diagnostic.message)
}

/// The options that make a choice which the core found missing.
pub fn advice(setting: Option<Setting>) -> &'static str {
    match setting {
        Some(Setting::Weights) => "; choose the weights with `-w`, such as `-w Zmin`",
        Some(Setting::Alphabet) => ", given by --alphabet",
        Some(Setting::Tapes) => ": give `-a` alone for an automaton, or `-a` and `-A` for a transducer",
        Some(Setting::IntegerLetters) => ", with `-a 'int 0'`",
        Some(Setting::Acceptor) => "; `--acceptor` makes it one",
        Some(Setting::AllLetters) => "; list them all when the file is read, as in `-a 'abc -> abc'`",
        _ => "",
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let option = match error {
            Error::Limit(Resource::States, _) => "--max-states",
            Error::Limit(Resource::Transitions, _) => "--max-transitions",
            Error::Limit(Resource::Steps, _) => "--max-steps",
            Error::Limit(Resource::OutputBytes, _) => "--max-output",
            _ => return Self::new(error.to_string() + advice(error.setting())),
        };
        Self::new(format_args!("{error}; {option} sets it"))
    }
}

/// An error from writing the output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.downcast::<Error>() {
            Ok(error) => error.into(),
            Err(error) if crate::files::is_closed_pipe(&error) => Self::new(error).because(Cause::ClosedPipe),
            Err(error) => Self::new(format_args!("cannot write the output: {error}")),
        }
    }
}
