//! Typed access to the operands of one call.

use std::cell::RefCell;

use super::any::{AnyAutomaton, AnyExpression};
use super::need::Need;
use super::operand::Operand;
use super::settings::Settings;
use super::value::{Output, Value};
use crate::algebra::weights::{AnyWeight, Semiring, SemiringKind, known};
use crate::algebra::{Context, Letter};
use crate::algorithms::Naming;
use crate::automaton::{Automaton, Witness};
use crate::base::{Budget, Code, Diagnostic, Error, Result, Span, excerpt};
use crate::expression::Expression;

pub(super) struct Call<'a> {
    pub kinds: &'static [Operand],
    pub operands: &'a [Value],
    /// The operands before they were made to fit.
    pub given: &'a [Value],
    pub settings: &'a Settings,
    pub budget: &'a Budget,
    pub warnings: RefCell<Vec<String>>,
}

impl Call<'_> {
    /// That of the first operand, else that of the settings, else B.
    pub(super) fn semiring(&self) -> SemiringKind {
        let own = self.operands.first().and_then(Value::to_item).map(|item| item.semiring());
        own.or(self.settings.hint.semiring).unwrap_or(SemiringKind::B)
    }

    /// What shows that the first operand lacks `need`.
    pub(super) fn witness(&self, need: Need) -> Result<Option<Witness>> {
        let test = if self.settings.is_lenient { Need::witness } else { Need::strict_witness };
        test(need, self.any_automaton(0)?, self.budget)
    }

    pub(super) fn warn(&self, warning: String) {
        self.warnings.borrow_mut().push(warning);
    }

    fn misplaced(&self, index: usize, needed: &str) -> Error {
        let found = self.operands.get(index).and_then(Value::output).map_or("text", Output::name);
        Error::TypeMismatch(format!("operand {} is {found}, where {needed} is needed", index + 1))
    }

    pub(super) fn any_automaton(&self, index: usize) -> Result<&AnyAutomaton> {
        match self.operands.get(index) {
            Some(Value::Automaton(automaton)) => Ok(automaton),
            _ => Err(self.misplaced(index, "an automaton")),
        }
    }

    pub(super) fn any_expression(&self, index: usize) -> Result<&AnyExpression> {
        match self.operands.get(index) {
            Some(Value::Expression(expression)) => Ok(expression),
            _ => Err(self.misplaced(index, "an expression")),
        }
    }

    #[inline(never)]
    pub(super) fn automaton<W: Semiring>(&self, index: usize) -> Result<&Automaton<W>> {
        self.any_automaton(index)?.typed()
    }

    #[inline(never)]
    pub(super) fn expression<W: Semiring>(&self, index: usize) -> Result<&Expression<W>> {
        self.any_expression(index)?.typed()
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

    pub(super) fn any_weight(&self, index: usize) -> Result<AnyWeight> {
        match &self.operands[index] {
            Value::Weight(weight) if weight.semiring() == self.semiring() => Ok(weight.clone()),
            Value::Weight(weight) => weight.widened(self.semiring()),
            _ => parse_weight(self.text(index)?, self.semiring()),
        }
    }

    pub(super) fn weight<W: Semiring>(&self, index: usize) -> Result<W> {
        Ok(known::<W>(&*self.any_weight(index)?).clone())
    }

    pub(super) fn number(&self, index: usize) -> Result<usize> {
        if let Some(Value::Count(count)) = self.operands.get(index) {
            return Ok(count.0.clone().try_into().unwrap_or(usize::MAX));
        }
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
}

pub(super) type Implementation = fn(&Call<'_>) -> Result<Value>;

/// A weight, with or without its braces.
pub(super) fn parse_weight(text: &str, semiring: SemiringKind) -> Result<AnyWeight> {
    let bare = text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    semiring.parse(bare).map_err(|reason| {
        let message = format!("`{}` is not a weight: {reason}", excerpt(text));
        Diagnostic::new(Code::InvalidWeight, Span::new(0, text.len()), message).into()
    })
}
