//! Results that hold several words, expressions or numbers.

use std::fmt;
use std::sync::Arc;

use super::any::{AnyAutomaton, AnyExpression};
use crate::algebra::weights::{AnyWeight, with_semiring};
use crate::algebra::{Context, Letter};
use crate::algorithms::FiniteMonoid;
use crate::algorithms::elimination::equations::Equations;
use crate::algorithms::weighted::enumerate::for_each_word;
use crate::base::{Budget, Result};
use crate::expression::ExpressionList;

/// Words with their weights. Those of `enumerate` are found as they are visited.
#[derive(Clone, Debug)]
pub struct Words(Source);

#[derive(Clone, Debug)]
enum Source {
    Listed(Context, Vec<(Vec<Letter>, AnyWeight)>),
    UpTo(AnyAutomaton, usize),
}

impl Words {
    pub(super) fn listed(context: &Context, words: Vec<(Vec<Letter>, AnyWeight)>) -> Self {
        Self(Source::Listed(context.clone(), words))
    }

    pub(super) fn up_to(automaton: &AnyAutomaton, length: usize) -> Self {
        Self(Source::UpTo(automaton.clone(), length))
    }

    /// Whether visiting them is what finds them.
    pub(crate) fn is_lazy(&self) -> bool {
        matches!(self.0, Source::UpTo(..))
    }

    /// The context that their letters belong to.
    pub fn context(&self) -> &Context {
        match &self.0 {
            Source::Listed(context, _) => context,
            Source::UpTo(automaton, _) => automaton.context(),
        }
    }

    /// Visits them in order, until `visit` fails.
    pub fn for_each(
        &self,
        budget: &Budget,
        visit: &mut dyn FnMut(&[Letter], AnyWeight) -> Result<()>,
    ) -> Result<()> {
        match &self.0 {
            Source::Listed(_, words) => {
                words.iter().try_for_each(|(word, weight)| visit(word, weight.clone()))
            }
            Source::UpTo(automaton, length) => {
                let visit: &mut crate::algorithms::weighted::enumerate::Visitor<'_> =
                    &mut |word, weight| visit(word, weight.owned());
                with_semiring!(automaton.semiring(), W => for_each_word::<W>(automaton.typed()?, *length, budget, visit))
            }
        }
    }
}

/// A list of expressions.
#[derive(Clone)]
pub struct Expressions(pub(crate) Arc<ExpressionList>);

impl Expressions {
    /// Each of them.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = AnyExpression> {
        self.0.roots.iter().map(|&root| AnyExpression::new(self.0.arena.cloned(), root))
    }
}

/// A result that is meant to be read, such as a table or a system of equations.
#[derive(Clone)]
pub struct Report(pub(crate) Arc<Contents>);

pub(crate) enum Contents {
    /// Numbers, each with its title.
    Sizes(Vec<(&'static str, usize)>),
    Monoid(FiniteMonoid, Context),
    /// Sets of positions, each after the position that it follows, if any.
    Positions(Vec<(Option<String>, Vec<String>)>),
    Equations(Equations),
}

impl fmt::Debug for Expressions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Expressions({})", self.0.roots.len())
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Report")
    }
}
