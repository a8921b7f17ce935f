//! What operations take and give.

use std::sync::Arc;

use super::lists::{Contents, Expressions, Report, Words};
use super::{AnyAutomaton, AnyExpression, Item};
use crate::algebra::weights::{AnyWeight, N, Semiring};
use crate::automaton::{Automaton, StateId, Witness};
use crate::expression::{Expression, ExpressionList};

/// An operand or a result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// An automaton or a transducer.
    Automaton(AnyAutomaton),
    /// An expression.
    Expression(AnyExpression),
    /// A word, a weight or a number, not yet read. From [`run`](super::Operation::run), the lines of a result.
    Text(String),
    /// The answer of a predicate.
    Verdict(Verdict),
    /// A weight.
    Weight(AnyWeight),
    /// How many there are of something.
    Count(N),
    /// Words with their weights.
    Words(Words),
    /// A list of expressions.
    Expressions(Expressions),
    /// A table, a system of equations or the like.
    Report(Report),
}

/// The kind of a [`Value`] that an operation gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// A [`Value::Automaton`].
    Automaton,
    /// A [`Value::Expression`].
    Expression,
    /// A [`Value::Verdict`].
    Verdict,
    /// A [`Value::Weight`].
    Weight,
    /// A [`Value::Weight`] on one tape, and a [`Value::Expression`] for a transducer.
    Image,
    /// A [`Value::Count`].
    Count,
    /// [`Value::Words`], or a false verdict where one word is asked for and there is none.
    Words,
    /// [`Value::Expressions`].
    Expressions,
    /// A [`Value::Report`].
    Report,
}

impl Output {
    /// What a message calls it, such as "an automaton".
    pub fn name(self) -> &'static str {
        match self {
            Self::Automaton => "an automaton",
            Self::Expression => "an expression",
            Self::Verdict => "a verdict",
            Self::Weight | Self::Image => "a weight",
            Self::Count => "a count",
            Self::Words => "a list of words",
            Self::Expressions => "a list of expressions",
            Self::Report => "a report",
        }
    }
}

/// The answer of a predicate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the predicate is true.
    pub holds: bool,
    /// The answer as a sentence, such as "Input is not trim".
    pub statement: &'static str,
    /// What shows it, where there is something to show.
    pub witness: Option<String>,
    /// The states of the first operand that the witness speaks of.
    pub states: Vec<StateId>,
    /// Its transitions that the witness speaks of, by their places.
    pub transitions: Vec<usize>,
    /// The text of the word that the witness speaks of.
    pub word: Option<String>,
    /// Why it may answer another question than the one that was meant.
    pub(crate) caveat: Option<&'static str>,
}

impl Verdict {
    pub(super) fn new(holds: bool, statement: &'static str, witness: Option<Witness>) -> Self {
        let (text, Witness { states, transitions, word, .. }) =
            (witness.as_ref().map(|witness| witness.text.clone()), witness.unwrap_or_default());
        Self { holds, statement, witness: text, states, transitions, word, caveat: None }
    }

    /// True unless there is a witness.
    pub(super) fn unless(witness: Option<Witness>, yes: &'static str, no: &'static str) -> Self {
        Self::new(witness.is_none(), if witness.is_none() { yes } else { no }, witness)
    }
}

impl Value {
    /// The automaton or the expression, if it is one.
    pub fn to_item(&self) -> Option<Item> {
        match self {
            Self::Automaton(automaton) => Some(Item::Automaton(automaton.clone())),
            Self::Expression(expression) => Some(Item::Expression(expression.clone())),
            _ => None,
        }
    }

    /// Its kind; none for text.
    pub fn output(&self) -> Option<Output> {
        Some(match self {
            Self::Automaton(_) => Output::Automaton,
            Self::Expression(_) => Output::Expression,
            Self::Text(_) => return None,
            Self::Verdict(_) => Output::Verdict,
            Self::Weight(_) => Output::Weight,
            Self::Count(_) => Output::Count,
            Self::Words(_) => Output::Words,
            Self::Expressions(_) => Output::Expressions,
            Self::Report(_) => Output::Report,
        })
    }
}

impl From<Item> for Value {
    fn from(item: Item) -> Self {
        match item {
            Item::Automaton(automaton) => Self::Automaton(automaton),
            Item::Expression(expression) => Self::Expression(expression),
        }
    }
}

impl<W: Semiring> From<Automaton<W>> for Value {
    fn from(automaton: Automaton<W>) -> Self {
        Self::Automaton(automaton.into())
    }
}

impl<W: Semiring> From<Expression<W>> for Value {
    fn from(expression: Expression<W>) -> Self {
        Self::Expression(expression.into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<Verdict> for Value {
    fn from(verdict: Verdict) -> Self {
        Self::Verdict(verdict)
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Count(N(count.into()))
    }
}

impl From<ExpressionList> for Value {
    fn from(list: ExpressionList) -> Self {
        Self::Expressions(Expressions(Arc::new(list)))
    }
}

impl From<Contents> for Value {
    fn from(contents: Contents) -> Self {
        Self::Report(Report(Arc::new(contents)))
    }
}
