//! The common uses in one line each, under the default [`Budget`].

use crate::algebra::weights::{B, Semiring};
use crate::algorithms::{self, Naming, Order};
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::expression::Expression;
use crate::syntax::Lexicon;

impl<W: Semiring> Expression<W> {
    /// Its derived-term automaton.
    pub fn to_automaton(&self) -> Result<Automaton<W>> {
        algorithms::derived_term(self, Naming::Numbers, &Budget::default())
    }
}

impl<W: Semiring> Automaton<W> {
    /// The weight of the word that `text` spells.
    pub fn weight(&self, text: &str) -> Result<W> {
        algorithms::weight_of(self, &Lexicon::new(self.context()).word(text)?, &Budget::default())
    }

    /// Whether the [`weight`](Self::weight) of a word is not zero.
    pub fn accepts(&self, text: &str) -> Result<bool> {
        Ok(!self.weight(text)?.is_zero())
    }

    /// Whether both give every word the same weight. [`algorithms::separating_word`] shows where they do not.
    ///
    /// ```
    /// use kleene::{Context, Expression, weights::Z};
    ///
    /// let context = Context::from_alphabet("a")?;
    /// let automaton = |text| Expression::<Z>::parse(text, &context)?.to_automaton();
    /// assert!(automaton("a*")?.is_equivalent_to(&automaton("1+a.a*")?)?);
    /// assert!(!automaton("a*")?.is_equivalent_to(&automaton("a*.a*")?)?);
    /// # Ok::<(), kleene::Error>(())
    /// ```
    pub fn is_equivalent_to(&self, other: &Self) -> Result<bool> {
        Ok(algorithms::separating_word(self, other, &Budget::default())?.is_none())
    }

    /// An expression for it, by state elimination.
    pub fn to_expression(&self) -> Result<Expression<W>> {
        algorithms::eliminate_states(self, &Order::DelgadoMorais, &Budget::default())
    }
}

impl Automaton<B> {
    /// An equivalent trim deterministic automaton.
    pub fn determinize(&self) -> Result<Self> {
        let budget = &Budget::default();
        algorithms::determinize_partial(
            &algorithms::trim(&algorithms::realtime(self, budget)?, budget)?,
            budget,
        )
    }

    /// The minimal trim automaton of its language.
    pub fn minimize(&self) -> Result<Self> {
        algorithms::minimize_partial(&self.determinize()?, &Budget::default())
    }
}
