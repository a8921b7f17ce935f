//! The values of statements and of their subexpressions, with their names put in and their calls run.

use super::body::Body;
use super::document::Document;
use super::evaluator::{Evaluator, item};
use super::lines::Kind;
use super::typing::Role;
use crate::algebra::Context;
use crate::algebra::weights::SemiringKind;
use crate::base::{Budget, Result};
use crate::operations::{AnyExpression, Item, Output, Value};
use crate::syntax::NodeId;

impl Document {
    /// The type of one expression of the statement at `index`, or of its import or its block, if it has a value.
    pub fn value_type(&self, index: usize, body: usize) -> Option<(SemiringKind, &Context)> {
        let signature = self.statements[index].signature(body).filter(|signature| signature.is_item())?;
        Some((signature.semiring, &signature.context))
    }

    /// The kind of that value, which is known before any call has run.
    pub fn output(&self, index: usize, body: usize) -> Option<Output> {
        Some(self.statements[index].signature(body)?.output)
    }

    /// The value that the `let`, `automaton` or `import` at `index` names.
    pub fn named_value(&self, text: &str, index: usize, budget: &Budget) -> Result<Item> {
        item(&Evaluator::new(self, text, budget).whole(index)?)
    }

    /// The value of the subexpression `node` of `body`, which belongs to the statement at `index`.
    ///
    /// It is an automaton if an automaton is among its operands, or if it is a call that gives one.
    pub fn value(
        &self,
        text: &str,
        index: usize,
        body: &Body,
        node: NodeId,
        budget: &Budget,
    ) -> Result<Item> {
        item(&self.result(text, index, body, node, budget)?)
    }

    /// As [`value`](Self::value), but a call may give anything.
    pub fn result(
        &self,
        text: &str,
        index: usize,
        body: &Body,
        node: NodeId,
        budget: &Budget,
    ) -> Result<Value> {
        let (statement, tree, mut evaluator) =
            (&self.statements[index], &body.tree, Evaluator::new(self, text, budget));
        let is_whole = matches!(statement.kind, Kind::Let | Kind::Expression)
            && tree.without_groups(tree.root()) == tree.without_groups(node);
        match is_whole && tree.has_calls && statement.signature(0).is_some() {
            true => evaluator.whole(index),
            false => evaluator.value(index, body, node, Role::Operand),
        }
    }

    /// As [`value`](Self::value), but an automaton is turned into an expression.
    pub fn expression(
        &self,
        text: &str,
        index: usize,
        body: &Body,
        node: NodeId,
        budget: &Budget,
    ) -> Result<AnyExpression> {
        item(&Evaluator::new(self, text, budget).value(index, body, node, Role::Definition)?)?
            .to_expression(budget)
    }
}
