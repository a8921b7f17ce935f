//! Read-only access to the structure of an expression.

use super::{Arena, ExprId, Expression, Extension, Node};
use crate::algebra::Letter;
use crate::algebra::weights::Semiring;

/// A part of an expression, or a label of an automaton.
#[derive(Debug)]
pub struct Subexpression<'a, W> {
    pub(crate) arena: &'a Arena<W>,
    pub(crate) id: ExprId,
}

impl<W> Copy for Subexpression<'_, W> {}

impl<W> Clone for Subexpression<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

/// The top operator of a [`Subexpression`], as it was written.
#[derive(Debug)]
#[non_exhaustive]
pub enum Form<'a, W> {
    /// One of Kleene's operators.
    Plain(Operator<'a, W>),
    /// `E & F`.
    Intersection(Subexpression<'a, W>, Subexpression<'a, W>),
    /// `E - F` between languages. A complement is the difference from the star of the alphabet.
    Difference(Subexpression<'a, W>, Subexpression<'a, W>),
    /// `E^{m,n}`.
    Power(Subexpression<'a, W>, u32, u32),
}

/// The top operator of a plain [`Subexpression`], with its operands.
#[derive(Debug)]
pub enum Operator<'a, W> {
    /// The constant 0.
    Zero,
    /// An element of the monoid; the empty one is the constant 1.
    Word(&'a [Letter]),
    /// `E+F`.
    Sum(Subexpression<'a, W>, Subexpression<'a, W>),
    /// `E.F`.
    Product(Subexpression<'a, W>, Subexpression<'a, W>),
    /// `E*`.
    Star(Subexpression<'a, W>),
    /// `{k}E`.
    LeftMul(&'a W, Subexpression<'a, W>),
    /// `E{k}`.
    RightMul(Subexpression<'a, W>, &'a W),
}

impl<'a, W: Semiring> Subexpression<'a, W> {
    /// Its top operator. Expressions can be millions of operators deep: walk them with a stack.
    pub fn form(self) -> Form<'a, W> {
        let (arena, part) = (self.arena, |id| Self { id, ..self });
        Form::Plain(match arena.node(self.id) {
            Node::Extended(Extension::And(left, right)) => {
                return Form::Intersection(part(left), part(right));
            }
            Node::Extended(Extension::Minus(left, right)) => {
                return Form::Difference(part(left), part(right));
            }
            Node::Extended(Extension::Power(inner, min, max)) => return Form::Power(part(inner), min, max),
            Node::Zero => Operator::Zero,
            Node::One | Node::Atom => Operator::Word(arena.word(self.id)),
            Node::Sum(left, right) => Operator::Sum(part(left), part(right)),
            Node::Product(left, right) => Operator::Product(part(left), part(right)),
            Node::Star(inner) => Operator::Star(part(inner)),
            Node::LeftMul(k, inner) => Operator::LeftMul(arena.weight(k), part(inner)),
            Node::RightMul(inner, k) => Operator::RightMul(part(inner), arena.weight(k)),
        })
    }
}

impl<W: Semiring> Expression<W> {
    /// The whole expression, to walk through.
    pub fn view(&self) -> Subexpression<'_, W> {
        Subexpression { arena: &self.arena, id: self.root }
    }
}
