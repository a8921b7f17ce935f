//! What can be asked of an expression with no algorithm.

use std::fmt;

use super::{Arena, DynArena, ExprId, Expression, Translator};
use crate::algebra::Context;
use crate::algebra::weights::Semiring;
use crate::base::Result;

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

    /// Its text, cut with `…` after `max_chars` characters.
    pub fn preview(&self, max_chars: usize) -> String {
        self.erased().preview(self.root, max_chars)
    }

    /// The same expression in `context`, whose alphabets must hold the letters it uses.
    pub fn in_context(&self, context: &Context) -> Result<Self> {
        let mut arena = Arena::new(context.clone());
        let root = self.copy_into(&mut arena)?;
        Ok(Self { arena, root })
    }

    pub(crate) fn erased(&self) -> &dyn DynArena {
        &self.arena
    }

    pub(crate) fn copy_into(&self, target: &mut Arena<W>) -> Result<ExprId> {
        Translator::embedding(self.arena.monoid()).translate(&self.arena, self.root, target)
    }
}

impl<W: Semiring> fmt::Display for Expression<W> {
    /// Its text in the [`Style::Unambiguous`], cut with `…` after ten million characters.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.preview(10_000_000))
    }
}
