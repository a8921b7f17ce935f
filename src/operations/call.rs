//! Typed access to the operands of one call.

use std::cell::RefCell;

use super::value::{Settings, Value};
use crate::algebra::weights::{Semiring, SemiringKind};
use crate::algebra::{Context, Letter};
use crate::algorithms::Naming;
use crate::automaton::Automaton;
use crate::base::{Budget, Code, Diagnostic, Error, Result, Span, excerpt};
use crate::expression::Expression;

/// Takes one line of a result; false to stop.
pub(super) type Sink<'a> = &'a dyn Fn(&str) -> bool;

pub(super) struct Call<'a> {
    pub operands: &'a [Value],
    pub settings: &'a Settings,
    pub budget: &'a Budget,
    pub warnings: RefCell<Vec<String>>,
    pub sink: Option<Sink<'a>>,
}

impl Call<'_> {
    /// That of the first operand, else that of the settings, else B.
    pub(super) fn semiring(&self) -> SemiringKind {
        let own = self.operands.first().and_then(Value::to_item).map(|item| item.semiring());
        own.or(self.settings.hint.semiring).unwrap_or(SemiringKind::B)
    }

    pub(super) fn warn(&self, warning: String) {
        self.warnings.borrow_mut().push(warning);
    }

    fn misplaced(&self, index: usize, needed: &str) -> Error {
        let found = match self.operands.get(index) {
            Some(Value::Automaton(_)) => "an automaton",
            Some(Value::Expression(_)) => "an expression",
            Some(Value::Text(_)) => "text",
            _ => "a verdict",
        };
        Error::TypeMismatch(format!("operand {} is {found}, where {needed} is needed", index + 1))
    }

    pub(super) fn automaton<W: Semiring>(&self, index: usize) -> Result<&Automaton<W>> {
        match self.operands.get(index) {
            Some(Value::Automaton(automaton)) => automaton.typed(),
            _ => Err(self.misplaced(index, "an automaton")),
        }
    }

    pub(super) fn expression<W: Semiring>(&self, index: usize) -> Result<&Expression<W>> {
        match self.operands.get(index) {
            Some(Value::Expression(expression)) => expression.typed(),
            _ => Err(self.misplaced(index, "an expression")),
        }
    }

    pub(super) fn text(&self, index: usize) -> Result<&str> {
        match self.operands.get(index) {
            Some(Value::Text(text)) => Ok(text),
            _ => Err(self.misplaced(index, "text")),
        }
    }

    pub(super) fn naming(&self) -> Result<Naming> {
        Ok(self.settings.naming)
    }

    /// An element of the monoid of `context`.
    pub(super) fn word(&self, index: usize, context: &Context) -> Result<Vec<Letter>> {
        let (lexicon, text, mut diagnostics) =
            (self.settings.lexicon(context), self.text(index)?, Vec::new());
        let word = lexicon.word(text)?;
        lexicon.parse_word(text, Span::new(0, text.len()), &mut diagnostics);
        diagnostics.into_iter().take(1).for_each(|diagnostic| self.warn(diagnostic.message));
        Ok(word)
    }

    pub(super) fn weight<W: Semiring>(&self, index: usize) -> Result<W> {
        parse_weight(self.text(index)?)
    }

    pub(super) fn number(&self, index: usize) -> Result<usize> {
        let text = self.text(index)?;
        text.trim().parse().map_err(|_| {
            Error::TypeMismatch(format!(
                "expected a whole number from 0 to {}, not `{}`",
                usize::MAX,
                excerpt(text)
            ))
        })
    }

    /// The operands from `first` on.
    pub(super) fn numbers(&self, first: usize) -> Result<Vec<usize>> {
        (first..self.operands.len()).map(|index| self.number(index)).collect()
    }

    /// The lines as one result, within the limit on output.
    pub(super) fn lines(&self, lines: impl IntoIterator<Item = Result<String>>) -> Result<String> {
        let mut text = String::new();
        for line in lines {
            text.push_str(&line?);
            text.push('\n');
            self.budget.check_output(text.len())?;
        }
        Ok(text)
    }
}

/// A weight, with or without its braces.
pub(super) fn parse_weight<W: Semiring>(text: &str) -> Result<W> {
    let bare = text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    W::parse(bare).map_err(|reason| {
        let message = format!("`{}` is not a weight: {reason}", excerpt(text));
        Diagnostic::new(Code::InvalidWeight, Span::new(0, text.len()), message).into()
    })
}
