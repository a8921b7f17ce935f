//! The kinds of operand.

/// What an operation takes at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operand {
    /// A [`Value::Automaton`](super::Value::Automaton).
    Automaton,
    /// A Boolean [`Value::Automaton`](super::Value::Automaton), whatever the weights of the result.
    BooleanAutomaton,
    /// A [`Value::Expression`](super::Value::Expression).
    Expression,
    /// A [`Value::Expression`](super::Value::Expression) over tagged letters, or its text, which shows its alphabet.
    TaggedExpression,
    /// The text of a word.
    Word,
    /// Other text, by the name that help gives it: a weight or a number.
    Text(&'static str),
    /// Any number of texts. It comes last.
    Texts(&'static str),
}

impl Operand {
    /// What help calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Automaton | Self::BooleanAutomaton => "AUT",
            Self::Expression | Self::TaggedExpression => "EXP",
            Self::Word => "WORD",
            Self::Text(name) | Self::Texts(name) => name,
        }
    }
}

pub(super) const AUT: &[Operand] = &[Operand::Automaton];
pub(super) const AUT_AUT: &[Operand] = &[Operand::Automaton; 2];
pub(super) const EXP: &[Operand] = &[Operand::Expression];
pub(super) const EXP_EXP: &[Operand] = &[Operand::Expression; 2];
