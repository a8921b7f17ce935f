//! From a syntax tree to a reduced expression.

use smallvec::SmallVec;

use super::tree::{NodeId, NodeKind, Tree};
use crate::algebra::weights::AnyWeight;
use crate::algebra::{Letter, Monoid};
use crate::base::{Code, Diagnostic, Error, Result};
use crate::expression::{DynArena, ExprId, Extension};

impl Tree {
    /// Builds the subexpression `root`, which has no name and no call, in `arena`. The error is its first mistake.
    pub(crate) fn lower(&self, root: NodeId, arena: &mut dyn DynArena) -> Result<ExprId> {
        let mut stack: SmallVec<[ExprId; 8]> = SmallVec::new();
        for id in self.subtree(root) {
            let operands = stack.len() - self.arity(id);
            let value = self.build(id, &stack[operands..], None, arena)?;
            stack.truncate(operands);
            stack.push(value);
        }
        Ok(stack.pop().unwrap_or(ExprId::ZERO))
    }

    /// How many operands `id` has, unless it is a call.
    pub(crate) fn arity(&self, id: NodeId) -> usize {
        match self.nodes()[id].kind {
            NodeKind::Sum | NodeKind::Product | NodeKind::Intersection | NodeKind::Difference => 2,
            NodeKind::Call => 0,
            _ => usize::from(self.subtree(id).len() > 1),
        }
    }

    /// Applies the operator of `id`. Its letters are those of `origin`, if that is not the monoid of `arena`.
    pub(crate) fn build(
        &self,
        id: NodeId,
        operands: &[ExprId],
        origin: Option<&Monoid>,
        arena: &mut dyn DynArena,
    ) -> Result<ExprId> {
        let node = &self.nodes()[id];
        let broken = || {
            Error::from(Diagnostic::new(Code::Syntax, node.span, "this part of the expression has an error"))
        };
        let own = |letters: &mut dyn Iterator<Item = Letter>,
                   arena: &dyn DynArena|
         -> Result<SmallVec<[Letter; 8]>> {
            letters
                .map(|letter| origin.map_or(Ok(letter), |origin| origin.embed(letter, arena.monoid())))
                .collect()
        };
        if matches!(node.kind, NodeKind::Complement | NodeKind::Intersection | NodeKind::Difference) {
            self.check_operator(id, arena)?;
        }
        let value = match (node.kind, operands) {
            _ if node.is_broken => return Err(broken()),
            (NodeKind::Zero, _) => ExprId::ZERO,
            (NodeKind::One, _) => ExprId::ONE,
            (NodeKind::Atom, _) if origin.is_none() => arena.atom(self.word(id)),
            (NodeKind::Atom, _) => arena.atom(&own(&mut self.word(id).iter().copied(), arena)?),
            (NodeKind::Class, _) => arena.class(own(&mut self.class(id), arena)?.into_iter()),
            (NodeKind::Group, &[inner]) => inner,
            (NodeKind::Sum, &[left, right]) => arena.sum(left, right),
            (NodeKind::Product, &[left, right]) => arena.product(left, right),
            (NodeKind::LeftMul, &[inner]) => arena.left_mul(&*self.weight(id, arena)?, inner),
            (NodeKind::RightMul, &[inner]) => arena.right_mul(inner, &*self.weight(id, arena)?),
            (NodeKind::Intersection, &[left, right]) => arena.extension(Extension::And(left, right))?,
            (NodeKind::Difference, &[left, right]) => match arena.one().negated() {
                Some(minus_one) => {
                    let opposite = arena.left_mul(&*minus_one, right);
                    arena.sum(left, opposite)
                }
                None => arena.extension(Extension::Minus(left, right))?,
            },
            (NodeKind::Complement, &[inner]) => {
                let alphabet = own(&mut origin.unwrap_or(arena.monoid()).letters().iter().copied(), arena)?;
                let any = arena.class(alphabet.into_iter());
                let everything = arena.star(any)?;
                arena.extension(Extension::Minus(everything, inner))?
            }
            (_, &[inner]) => {
                let (min, max) = self.repetitions(id).ok_or_else(broken)?;
                let bounded = arena.extension(Extension::Power(inner, min, max.unwrap_or(min)))?;
                let invalid =
                    |arena: &dyn DynArena| Error::Input(self.invalid_star(id, arena.constant_term(inner)));
                let rest = if max.is_some() {
                    ExprId::ONE
                } else {
                    arena.star(inner).map_err(|_| invalid(arena))?
                };
                arena.product(bounded, rest)
            }
            _ => return Err(broken()),
        };
        arena.check_weights().map(|()| value)
    }

    /// Fails unless the type of `arena` has the operator of `id`.
    pub(crate) fn check_operator(&self, id: NodeId, arena: &dyn DynArena) -> Result<()> {
        let semiring = arena.semiring();
        self.check_weights(id, semiring, arena.properties())
            .and_then(|()| self.check_tapes(id, semiring, arena.monoid()))
            .map_err(Error::Input)
    }

    /// The weight of a multiplication.
    pub(crate) fn weight(&self, id: NodeId, arena: &dyn DynArena) -> Result<AnyWeight> {
        arena
            .parse_weight(self.text(id))
            .map_err(|error| Error::Input(self.invalid_weight(id, arena.semiring(), &error)))
    }
}
