//! What operations take and give.

use super::{AnyAutomaton, AnyExpression, Item};
use crate::algebra::weights::Semiring;
use crate::algebra::{Context, TypeHint};
use crate::algorithms::Naming;
use crate::automaton::Automaton;
use crate::expression::{Expression, Style};
use crate::syntax::{Atoms, Lexicon};

/// An operand or a result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// An automaton or a transducer.
    Automaton(AnyAutomaton),
    /// An expression.
    Expression(AnyExpression),
    /// As an operand: a word, a weight or a number, not yet read. As a result: whole lines.
    Text(String),
    /// The answer of a predicate.
    Verdict(Verdict),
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
}

impl Verdict {
    /// True unless there is a witness.
    pub(super) fn unless(witness: Option<String>, yes: &'static str, no: &'static str) -> Self {
        Self { holds: witness.is_none(), statement: if witness.is_none() { yes } else { no }, witness }
    }
}

/// The choices that are not operands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The type of the result, where the operands do not settle it.
    pub hint: TypeHint,
    /// How expressions in text operands are read.
    pub atoms: Atoms,
    /// What states built from terms are called.
    pub naming: Naming,
    /// Whether to follow TAF-Kit where its scripts would see a difference.
    pub like_taf_kit: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { hint: TypeHint::default(), atoms: Atoms::Words, naming: Naming::Numbers, like_taf_kit: false }
    }
}

impl Settings {
    /// What reads the text operands of `context`.
    pub fn lexicon(&self, context: &Context) -> Lexicon {
        if self.like_taf_kit { Lexicon::new(context).like_taf_kit() } else { Lexicon::new(context) }
    }

    /// The style with the fewest brackets that reads back with these atoms.
    pub fn style(&self) -> Style {
        if self.atoms == Atoms::Words { Style::Exp } else { Style::Unambiguous }
    }
}

impl Value {
    /// The automaton or the expression, if it is one.
    pub fn to_item(&self) -> Option<Item> {
        match self {
            Self::Automaton(automaton) => Some(Item::Automaton(automaton.clone())),
            Self::Expression(expression) => Some(Item::Expression(expression.clone())),
            Self::Text(_) | Self::Verdict(_) => None,
        }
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
