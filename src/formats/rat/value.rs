//! Builds the expressions that statements denote, with their names put in.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::body::Body;
use super::document::Document;
use crate::algebra::Context;
use crate::algebra::weights::{Semiring, SemiringKind};
use crate::base::{Budget, Code, Diagnostic, Error, Result, Span, excerpt};
use crate::expression::{DynArena, ExprId, Translator};
use crate::operations::{AnyExpression, Item};
use crate::syntax::{NodeId, NodeKind, Tree};

impl Document {
    /// The type of one expression of the statement at `index`, or of its import, if it has a value.
    pub fn value_type(&self, index: usize, body: usize) -> Option<(SemiringKind, &Context)> {
        self.statements[index].signature(body).map(|signature| (signature.semiring, &signature.context))
    }

    /// The value that the `let` or `import` at `index` names.
    pub fn named_value(&self, text: &str, mut index: usize, budget: &Budget) -> Result<Item> {
        loop {
            let statement = &self.statements[index];
            if let Some((_, Ok(imported))) =
                statement.outcome.as_ref().and_then(|outcome| outcome.import.as_ref())
            {
                return Ok(imported.item.clone());
            }
            let body = self
                .read(text, index)
                .bodies
                .pop()
                .ok_or_else(|| no_value(statement.span, "its definition has an error"))?;
            match self.alias(index, &body.tree, body.tree.root()) {
                Some(other) if statement.signature(0).is_some() => index = other,
                _ => {
                    return Ok(Item::Expression(self.expression(
                        text,
                        index,
                        &body,
                        body.tree.root(),
                        budget,
                    )?));
                }
            }
        }
    }

    /// The value of the subexpression `node` of `body`, which belongs to the statement at `index`.
    ///
    /// It is an automaton if it is just the name of an imported one.
    pub fn value(
        &self,
        text: &str,
        index: usize,
        body: &Body,
        node: NodeId,
        budget: &Budget,
    ) -> Result<Item> {
        match self.alias(index, &body.tree, node) {
            Some(other) => self.named_value(text, other, budget),
            None => self.expression(text, index, body, node, budget).map(Item::Expression),
        }
    }

    /// The statement that `node` refers to, if it is a name and nothing else.
    fn alias(&self, index: usize, tree: &Tree, node: NodeId) -> Option<usize> {
        let inner = tree.without_groups(node);
        (tree.nodes()[inner].kind == NodeKind::Name && !tree.nodes()[node].is_broken)
            .then(|| self.referent(index, tree.text(inner)))?
    }

    /// As [`value`](Self::value), but an imported automaton is turned into an expression.
    pub fn expression(
        &self,
        text: &str,
        index: usize,
        body: &Body,
        node: NodeId,
        budget: &Budget,
    ) -> Result<AnyExpression> {
        let (tree, scope) = (&body.tree, &self.scopes[self.statements[index].scope]);
        let span = tree.nodes()[node].span;
        let semiring = scope
            .semiring
            .filter(|_| !scope.spelling.is_broken)
            .ok_or_else(|| no_value(span, "a directive above it has an error"))?;
        let mut context = Some(body.context.clone())
            .filter(|_| scope.spelling.inferred.is_none() || !self.statements[index].used.is_empty());
        let mut pending = Vec::new();
        for id in tree.subtree(node).filter(|&id| tree.nodes()[id].kind == NodeKind::Name) {
            let referent = self.referent(index, tree.text(id));
            let missing = || {
                no_value(
                    tree.nodes()[id].span,
                    &format!("`${}` has no value of this type", excerpt(tree.text(id))),
                )
            };
            let (_, theirs) = referent
                .and_then(|referent| self.value_type(referent, 0))
                .filter(|theirs| theirs.0 == semiring)
                .ok_or_else(missing)?;
            context = Some(context.map_or_else(
                || Ok(theirs.with_writing(body.context.writing().clone())),
                |ours| ours.union(theirs),
            )?);
            pending.extend(referent);
        }
        let mut needed = BTreeSet::new();
        while let Some(dependency) = pending.pop() {
            if needed.insert(dependency) {
                pending.extend(self.statements[dependency].dependencies());
            }
        }
        let arena = <dyn DynArena>::new(semiring, context.unwrap_or_else(|| body.context.clone()))?;
        let mut builder = Builder { document: self, arena, values: FxHashMap::default(), budget };
        needed.into_iter().try_for_each(|dependency| builder.define(text, dependency))?;
        let root = builder.lower(index, body, node)?;
        Ok(AnyExpression::new(builder.arena, root))
    }
}

fn no_value(span: Span, reason: &str) -> Error {
    Diagnostic::new(Code::UndefinedName, span, reason).into()
}

struct Builder<'a> {
    document: &'a Document,
    arena: Box<dyn DynArena>,
    /// By statement.
    values: FxHashMap<usize, ExprId>,
    budget: &'a Budget,
}

impl Builder<'_> {
    fn define(&mut self, text: &str, index: usize) -> Result<()> {
        let statement = &self.document.statements[index];
        let value = match statement
            .outcome
            .as_ref()
            .and_then(|outcome| outcome.import.as_ref()?.1.as_ref().ok())
            .map(|imported| &imported.item)
        {
            Some(item) => {
                let expression = item.to_expression(self.budget)?.0;
                Translator::embedding(item.context().monoid()).translate(
                    expression.arena(),
                    expression.root(),
                    &mut *self.arena,
                )?
            }
            None => {
                let body = self
                    .document
                    .read(text, index)
                    .bodies
                    .pop()
                    .ok_or_else(|| no_value(statement.span, "a name it uses has an error"))?;
                self.lower(index, &body, body.tree.root())?
            }
        };
        self.values.insert(index, value);
        Ok(())
    }

    fn lower(&mut self, index: usize, body: &Body, node: NodeId) -> Result<ExprId> {
        let (mut tree, (from, to)) =
            (Cow::Borrowed(&body.tree), (body.context.monoid(), self.arena.monoid()));
        self.budget.spend(tree.subtree(node).len())?;
        if from != to {
            // Letters outside the subexpression may have no image, and are not needed.
            tree.to_mut()
                .letters
                .iter_mut()
                .for_each(|letter| *letter = from.embed(*letter, to).unwrap_or(*letter));
        }
        tree.lower(node, &mut *self.arena, &|name| {
            self.values.get(&self.document.referent(index, name)?).copied()
        })
    }
}
