//! Expressions that share one arena.

use super::{DynArena, ExprId, Expression};
use crate::algebra::weights::Semiring;

pub(crate) struct ExpressionList {
    pub arena: Box<dyn DynArena>,
    pub roots: Vec<ExprId>,
}

impl ExpressionList {
    pub(crate) fn single(arena: Box<dyn DynArena>, root: ExprId) -> Self {
        Self { arena, roots: vec![root] }
    }

    /// Its first expression, whose semiring must be `W`.
    pub(crate) fn first<W: Semiring>(self) -> Expression<W> {
        Expression { arena: self.arena.typed(), root: self.roots[0] }
    }
}
