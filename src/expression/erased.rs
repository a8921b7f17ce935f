//! An arena behind a pointer, for the code that is compiled once for all semirings.

use std::any::Any;
use std::ops::Deref;
use std::sync::Arc;

use super::{Arena, ExprId, Expression, Extension, Skeleton, WeightId};
use crate::algebra::weights::{AnyWeight, DynWeight, Properties, Semiring, SemiringKind, WeightError, known};
use crate::algebra::{Context, Letter};
use crate::base::Result;

/// The methods of [`Arena`]. A weight that is handed in must be of its semiring.
pub(crate) trait DynArena: Any + Deref<Target = Skeleton> + Send + Sync {
    fn semiring(&self) -> SemiringKind;
    fn properties(&self) -> Properties;
    fn weight(&self, id: WeightId) -> &dyn DynWeight;
    fn constant_term(&self, id: ExprId) -> &dyn DynWeight;
    fn check_weights(&self) -> Result<()>;
    fn parse_weight(&self, text: &str) -> Result<AnyWeight, WeightError>;
    fn cloned(&self) -> Box<dyn DynArena>;
    /// An empty arena over the same semiring.
    fn fresh(&self, context: Context) -> Box<dyn DynArena>;
    /// The [`Expression`] with this root, for a pointer that forgets its semiring.
    fn into_expression(self: Box<Self>, root: ExprId) -> Arc<dyn DynExpression>;
    /// Stops checking stars, in an arena that is only printed.
    fn accept_invalid_stars(&mut self);
    fn atom(&mut self, letters: &[Letter]) -> ExprId;
    fn sum(&mut self, left: ExprId, right: ExprId) -> ExprId;
    fn product(&mut self, left: ExprId, right: ExprId) -> ExprId;
    fn star(&mut self, operand: ExprId) -> Result<ExprId>;
    fn extension(&mut self, extension: Extension) -> Result<ExprId>;
    fn set_context(&mut self, context: Context);
    fn left_mul(&mut self, k: &dyn DynWeight, operand: ExprId) -> ExprId;
    fn right_mul(&mut self, operand: ExprId, k: &dyn DynWeight) -> ExprId;
}

impl<W: Semiring> DynArena for Arena<W> {
    fn properties(&self) -> Properties {
        W::PROPERTIES
    }
    fn semiring(&self) -> SemiringKind {
        W::KIND
    }
    fn weight(&self, id: WeightId) -> &dyn DynWeight {
        self.weight(id)
    }
    fn constant_term(&self, id: ExprId) -> &dyn DynWeight {
        self.constant_term(id)
    }
    fn check_weights(&self) -> Result<()> {
        self.check_weights()
    }
    fn parse_weight(&self, text: &str) -> Result<AnyWeight, WeightError> {
        W::parse(text).map(AnyWeight::new)
    }
    fn cloned(&self) -> Box<dyn DynArena> {
        Box::new(self.clone())
    }
    fn fresh(&self, context: Context) -> Box<dyn DynArena> {
        let mut arena = Self::new(context);
        arena.accepts_invalid_stars = self.accepts_invalid_stars;
        Box::new(arena)
    }
    fn into_expression(self: Box<Self>, root: ExprId) -> Arc<dyn DynExpression> {
        Arc::new(Expression { arena: *self, root })
    }
    fn accept_invalid_stars(&mut self) {
        self.accepts_invalid_stars = true;
    }
    fn atom(&mut self, letters: &[Letter]) -> ExprId {
        self.atom(letters)
    }
    fn sum(&mut self, left: ExprId, right: ExprId) -> ExprId {
        self.sum(left, right)
    }
    fn product(&mut self, left: ExprId, right: ExprId) -> ExprId {
        self.product(left, right)
    }
    fn extension(&mut self, extension: Extension) -> Result<ExprId> {
        self.extension(extension)
    }
    fn set_context(&mut self, context: Context) {
        self.set_context(context);
    }
    fn star(&mut self, operand: ExprId) -> Result<ExprId> {
        self.star(operand)
    }
    fn left_mul(&mut self, k: &dyn DynWeight, operand: ExprId) -> ExprId {
        self.left_mul(known::<W>(k).clone(), operand)
    }
    fn right_mul(&mut self, operand: ExprId, k: &dyn DynWeight) -> ExprId {
        self.right_mul(operand, known::<W>(k).clone())
    }
}

/// An [`Expression`].
pub(crate) trait DynExpression: Any + Send + Sync {
    fn arena(&self) -> &dyn DynArena;
    fn root(&self) -> ExprId;
}

impl<W: Semiring> DynExpression for Expression<W> {
    fn arena(&self) -> &dyn DynArena {
        &self.arena
    }
    fn root(&self) -> ExprId {
        self.root
    }
}

impl dyn DynArena {
    /// An empty arena.
    pub(crate) fn new(semiring: SemiringKind, context: Context) -> Result<Box<Self>> {
        crate::algebra::weights::with_semiring!(semiring, W => Ok(Box::new(Arena::<W>::new(context))))
    }

    /// The arena itself, whose semiring must be `W`.
    pub(crate) fn typed<W: Semiring>(self: Box<Self>) -> Arena<W> {
        *(self as Box<dyn Any>).downcast().expect("an arena keeps its semiring")
    }

    /// The sum of `terms`, bracketed on the left.
    pub(crate) fn sum_of(&mut self, terms: &[ExprId]) -> ExprId {
        terms.iter().fold(ExprId::ZERO, |sum, &term| self.sum(sum, term))
    }

    /// The sum of these letters.
    pub(crate) fn class(&mut self, letters: impl Iterator<Item = Letter>) -> ExprId {
        letters.fold(ExprId::ZERO, |sum, letter| self.sum(sum, ExprId::letter(letter)))
    }

    /// Splits `{k}E` into `k` and `E`.
    pub(crate) fn split_weight(&self, id: ExprId) -> (&dyn DynWeight, ExprId) {
        match self.node(id) {
            super::Node::LeftMul(k, operand) => (self.weight(k), operand),
            _ => (self.one(), id),
        }
    }

    /// The one of its semiring.
    pub(crate) fn one(&self) -> &dyn DynWeight {
        self.constant_term(ExprId::ONE)
    }
}
