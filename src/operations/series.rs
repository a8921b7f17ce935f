//! The series of a value of any semiring: its automaton, its weights, and where two differ.

use super::any::{AnyAutomaton, AnyExpression, Item};
use super::lists::Words;
use crate::algebra::weights::{AnyWeight, B, Semiring, are_close, known, with_semiring};
use crate::algebra::{Context, Letter};
use crate::algorithms::{self, Naming, Order, Separation};
use crate::base::{Budget, Error, Result};

/// A word is weighed in a longer expression without building its automaton.
const MAX_BUILT_LENGTH: u64 = 100_000;

impl<W: Semiring> Separation<W> {
    fn erased(self) -> Separation<AnyWeight> {
        let Self { word, left, right, context } = self;
        Separation { word, left: AnyWeight::new(left), right: AnyWeight::new(right), context }
    }
}

impl AnyWeight {
    /// Equality, within the tolerance where weights are rounded. Both must be of one semiring.
    pub(crate) fn is_close_to(&self, other: &Self) -> bool {
        with_semiring!(self.semiring(), W => Some(are_close::<W>(known(&**self), known(&**other))))
            .unwrap_or(false)
    }
}

impl AnyExpression {
    /// The derivative by `word`.
    pub(crate) fn derived(&self, word: &[Letter], budget: &Budget) -> Result<Self> {
        with_semiring!(self.semiring(), W => Ok(algorithms::derive::<W>(self.typed()?, word, budget)?.into()))
    }

    /// Itself, or an equivalent expression with Kleene's operators only.
    pub fn plain(&self, budget: &Budget) -> Result<Self> {
        if self.0.arena().is_plain(self.0.root()) {
            return Ok(self.clone());
        }
        with_semiring!(self.semiring(), W => Ok(algorithms::plain::<W>(self.typed()?, budget)?.into()))
    }

    /// Whether its automaton may be far too large to build.
    fn is_vast(&self) -> bool {
        self.0.arena().literal_length(self.0.root()) > MAX_BUILT_LENGTH
            || !self.0.arena().is_plain(self.0.root())
    }

    pub(crate) fn constant_term(&self) -> AnyWeight {
        self.0.arena().constant_term(self.0.root()).owned()
    }
}

impl AnyAutomaton {
    pub(crate) fn eliminated(&self, order: &Order, budget: &Budget) -> Result<AnyExpression> {
        with_semiring!(self.semiring(), W => Ok(algorithms::eliminate_states::<W>(self.typed()?, order, budget)?.into()))
    }

    /// Of a realtime automaton, a deterministic one with no sink. Of a transducer, a subsequential one.
    pub(crate) fn determinized(&self, budget: &Budget) -> Result<Self> {
        match self.typed::<B>() {
            _ if !self.context().monoid().is_free() => {
                with_semiring!(self.semiring(), W => Ok(algorithms::subsequential::<W>(self.typed()?, budget)?.into()))
            }
            Ok(boolean) => Ok(algorithms::determinize_partial(boolean, budget)?.into()),
            Err(_) => {
                with_semiring!(self.semiring(), W => Ok(algorithms::determinize_weighted::<W>(self.typed()?, budget)?.into()))
            }
        }
    }

    /// The `count` words of best weight, with their weights.
    pub(crate) fn lightest(&self, count: usize, budget: &Budget) -> Result<Vec<(Vec<Letter>, AnyWeight)>> {
        with_semiring!(self.semiring(), W => {
            let words = algorithms::lightest::<W>(self.typed()?, count, budget)?;
            Ok(words.into_iter().map(|(word, weight)| (word, AnyWeight::new(weight))).collect())
        })
    }

    /// The first `count` words in radix order, with their weights.
    pub(crate) fn first_words(&self, count: usize, budget: &Budget) -> Result<Vec<(Vec<Letter>, AnyWeight)>> {
        let mut words = Vec::new();
        let outcome = Words::up_to(self, usize::MAX).for_each(budget, &mut |word, weight| {
            words.push((word.to_vec(), weight));
            if words.len() < count { Ok(()) } else { Err(Error::Cancelled) }
        });
        if words.len() < count {
            outcome?
        }
        words.truncate(count);
        Ok(words)
    }

    /// A shortest word that the two weigh differently.
    pub(crate) fn separation(&self, other: &Self, budget: &Budget) -> Result<Option<Separation<AnyWeight>>> {
        with_semiring!(self.semiring(), W => {
            Ok(algorithms::separating_word::<W>(self.typed()?, other.typed()?, budget)?.map(Separation::erased))
        })
    }

    /// A shortest word that it accepts and `other` does not.
    pub(crate) fn excess(&self, other: &Self, budget: &Budget) -> Result<Option<Separation<AnyWeight>>> {
        Ok(algorithms::inclusion_counterexample(self.typed::<B>()?, other.typed()?, budget)?
            .map(Separation::erased))
    }
}

impl Item {
    /// Itself, or the derived-term automaton of an expression.
    pub fn to_automaton(&self, budget: &Budget) -> Result<AnyAutomaton> {
        match self {
            Self::Automaton(automaton) => Ok(automaton.clone()),
            Self::Expression(expression) => with_semiring!(expression.semiring(), W => {
                Ok(algorithms::derived_term::<W>(expression.typed()?, Naming::Numbers, budget)?.into())
            }),
        }
    }

    /// Itself, or what state elimination gives for an automaton.
    pub fn to_expression(&self, budget: &Budget) -> Result<AnyExpression> {
        match self {
            Self::Automaton(automaton) => automaton.eliminated(&Order::DelgadoMorais, budget),
            Self::Expression(expression) => Ok(expression.clone()),
        }
    }

    /// The weight of `word`, whose letters are those of `context`. One that the item lacks makes it zero.
    pub fn weight_of(&self, word: &[Letter], context: &Context, budget: &Budget) -> Result<AnyWeight> {
        let embed = |&letter| context.monoid().embed(letter, self.context().monoid());
        let Ok(word) = word.iter().map(embed).collect::<Result<Vec<_>>>() else {
            return self.semiring().units().map(|[zero, _]| zero);
        };
        match self {
            // Derivation visits only the terms that the word leads to, and the others can be astronomically many.
            Self::Expression(expression)
                if word.is_empty() || context.monoid().is_free() && expression.is_vast() =>
            {
                Ok(expression.derived(&word, budget)?.constant_term())
            }
            _ => {
                let automaton = self.to_automaton(budget)?;
                with_semiring!(self.semiring(), W => algorithms::weight_of::<W>(automaton.typed()?, &word, budget).map(AnyWeight::new))
            }
        }
    }
}
