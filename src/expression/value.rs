//! An expression that owns its arena.

use super::{Arena, ExprId, Style, Translator, embedding};
use crate::algebra::Context;
use crate::algebra::weights::Semiring;
use crate::base::{Budget, Result};

/// A valid rational expression, reduced by the trivial identities.
///
/// Equal subexpressions are stored once, so the text of an expression may be exponentially longer
/// than the memory it takes.
///
/// ```
/// use kleene::{Context, Expression, weights::Q};
///
/// let expression = Expression::<Q>::parse("({1/6}a*+{1/3}b*)* + 0", &Context::from_alphabet("ab")?)?;
/// assert_eq!(expression.preview(80), "({1/6} a*+{1/3} b*)*");
/// assert_eq!(expression.constant_term().to_string(), "2");
/// # Ok::<(), kleene::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expression<W> {
    pub(crate) arena: Arena<W>,
    pub(crate) root: ExprId,
}

impl<W: Semiring> Expression<W> {
    /// Its monoid and writing data.
    pub fn context(&self) -> &Context {
        self.arena.context()
    }

    /// The weight of the empty word.
    pub fn constant_term(&self) -> &W {
        self.arena.constant_term(self.root)
    }

    /// The number of letters, or of pairs over a product of monoids; `u64::MAX` if there are more.
    pub fn literal_length(&self) -> u64 {
        self.arena.literal_length(self.root)
    }

    /// Its whole text.
    pub fn to_text(&self, style: Style, budget: &Budget) -> Result<String> {
        self.arena.print(self.root, style, budget)
    }

    /// Its text, cut with `…` after `max_chars` characters.
    pub fn preview(&self, max_chars: usize) -> String {
        self.arena.preview(self.root, max_chars)
    }

    /// The same expression in `context`, whose alphabets must hold the letters it uses.
    pub fn in_context(&self, context: &Context) -> Result<Self> {
        let mut arena = Arena::new(context.clone());
        let root = self.copy_into(&mut arena)?;
        Ok(Self { arena, root })
    }

    pub(crate) fn copy_into(&self, target: &mut Arena<W>) -> Result<ExprId> {
        Translator::new(embedding(self.arena.monoid()), W::clone).translate(&self.arena, self.root, target)
    }
}
