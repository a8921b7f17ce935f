//! Why a computation gave no result.

use std::fmt;

use super::semirings::SemiringKind;
use super::{Code, Diagnostic, Setting, Span};

/// The result of a computation that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a computation gave no result. Its `Display` is a message for users.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The computation would pass a limit.
    Limit(Resource, u64),
    /// A floating-point weight became infinite.
    Overflow,
    /// The budget's [`Monitor`](crate::Monitor) was cancelled.
    Cancelled,
    /// An operand lacks a property that the algorithm needs.
    Precondition {
        /// What is wrong, such as "not realtime", then what shows it.
        problem: String,
        /// The command that establishes the property.
        remedy: Option<&'static str>,
    },
    /// This constant term has no star in this semiring.
    InvalidStar(String, SemiringKind),
    /// The weights of the spontaneous paths are not summable; the names of the states of a circuit that shows it.
    InvalidAutomaton(Vec<String>),
    /// The operands' semirings or monoids do not fit the algorithm, or each other.
    TypeMismatch(String),
    /// The question has no answer that can be computed, for this reason.
    Undecided(String),
    /// A text could not be read.
    Input(Box<Diagnostic>),
    /// The caller must make a choice, for this reason.
    Unset(Setting, String),
}

/// What a limit counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resource {
    /// States of one automaton.
    States,
    /// Transitions of one automaton.
    Transitions,
    /// Letters and stars in the terms of an expansion. They count against the limit on transitions.
    Symbols,
    /// Elementary steps of the computation.
    Steps,
    /// Bytes of a printed result.
    OutputBytes,
    /// Decimal digits of one weight.
    Digits,
    /// Decimal digits of all weights together.
    TotalDigits,
}

impl Error {
    /// A failed precondition that the command `remedy` establishes.
    pub(crate) fn unless(problem: impl Into<String>, remedy: &'static str) -> Self {
        Self::Precondition { problem: problem.into(), remedy: Some(remedy) }
    }

    /// The choice of the caller that would mend it.
    pub fn setting(&self) -> Option<Setting> {
        match self {
            Self::Unset(setting, _) => Some(*setting),
            Self::Input(diagnostic) => diagnostic.setting,
            _ => None,
        }
    }

    /// Whether the computation stopped for its size, not for a fault in its operands.
    pub fn is_limit(&self) -> bool {
        match self {
            Self::Input(diagnostic) => diagnostic.code == Code::Limit,
            _ => matches!(self, Self::Limit(..) | Self::Overflow),
        }
    }
}

impl Diagnostic {
    /// Reports at `span` that a computation on that text failed.
    pub fn from_error(error: &Error, span: Span) -> Self {
        let code = match error {
            Error::Input(diagnostic) => diagnostic.code,
            Error::Limit(..) | Error::Overflow => Code::Limit,
            Error::InvalidStar(..) => Code::InvalidStar,
            Error::InvalidAutomaton(_) => Code::InvalidAutomaton,
            Error::TypeMismatch(_) | Error::Precondition { .. } | Error::Unset(..) => Code::TypeMismatch,
            Error::Undecided(_) | Error::Cancelled => Code::Undecided,
        };
        Self::new(code, span, error.to_string())
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(Box::new(diagnostic))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(resource, limit) => {
                let unit = match resource {
                    Resource::States => "states",
                    Resource::Transitions => "transitions",
                    Resource::Symbols => "symbols in the expansion",
                    Resource::Steps => "steps",
                    Resource::OutputBytes => "bytes of output",
                    Resource::Digits => "digits in a weight",
                    Resource::TotalDigits => "digits in all weights together",
                };
                write!(f, "stopped at the limit of {limit} {unit}")
            }
            Self::Overflow => f.write_str("a weight is past the limit of 64-bit floating point"),
            Self::Cancelled => f.write_str("cancelled"),
            Self::Precondition { problem, remedy: Some(remedy) } => {
                write!(f, "{problem}: run `{remedy}` first")
            }
            Self::Precondition { problem, remedy: None } => f.write_str(problem),
            Self::InvalidStar(constant, semiring) => write!(
                f,
                "invalid star: the constant term under it is {}, and {}",
                crate::base::excerpt(constant),
                semiring.star_rule()
            ),
            Self::InvalidAutomaton(circuit) => {
                const SHOWN: usize = 12;
                let mut names: Vec<&str> = circuit.iter().take(SHOWN).map(String::as_str).collect();
                names.extend((circuit.len() > SHOWN).then_some("…"));
                names.extend(circuit.first().map(String::as_str));
                write!(f, "invalid automaton: the weights of the spontaneous paths are not summable, ")?;
                write!(f, "because of the circuit {}", names.join(" → "))
            }
            Self::TypeMismatch(message) | Self::Undecided(message) | Self::Unset(_, message) => {
                f.write_str(message)
            }
            Self::Input(diagnostic) => f.write_str(&diagnostic.message),
        }
    }
}

impl std::error::Error for Error {}
