//! Evaluates statements in order, and keeps the values that took work.

use std::collections::BTreeSet;
use std::sync::{Arc, PoisonError};

use super::body::Body;
use super::evaluator::{Evaluator, Term, copy, item, located, no_value};
use super::lines::Kind;
use super::outcome::Memo;
use super::segments::Shape;
use super::typing::{Role, Types, Typing};
use crate::base::{Code, Diagnostic, Error, Resource, Result, excerpt};
use crate::expression::ExprId;
use crate::formats::imported::Signature;
use crate::operations::{AnyExpression, Need, Output, Value};
use crate::syntax::{NodeId, NodeKind};

impl Evaluator<'_> {
    /// The value of the statement at `index`.
    pub(super) fn whole(mut self, index: usize) -> Result<Value> {
        self.prepare([index])?;
        match self.values[&index].clone() {
            Term::Pooled(pool, root) => {
                let mut arena = self.arenas.swap_remove(pool);
                arena.set_context(self.signature(index)?.context.clone());
                Ok(Value::Expression(AnyExpression::new(arena, root)))
            }
            Term::Whole(value) => Ok(value),
        }
    }

    /// Evaluates these statements and all that they depend on.
    pub(super) fn prepare(&mut self, statements: impl IntoIterator<Item = usize>) -> Result<()> {
        let (mut pending, mut needed) = (Vec::from_iter(statements), BTreeSet::new());
        while let Some(index) = pending.pop() {
            if !self.values.contains_key(&index) && needed.insert(index) {
                pending.extend(self.document.statements[index].dependencies());
            }
        }
        for index in needed {
            let term = self.remembered(index)?;
            self.values.insert(index, term);
        }
        Ok(())
    }

    fn remembered(&mut self, index: usize) -> Result<Term> {
        let (statement, signature) = (&self.document.statements[index], self.signature(index)?);
        let is_costly = |outcome: &&Arc<super::outcome::Outcome>| {
            outcome.has_calls || signature.output == Output::Automaton && outcome.import.is_none()
        };
        let Some(outcome) = statement.outcome.as_ref().filter(is_costly) else {
            return self.define(index, signature);
        };
        let memo = || outcome.memo.lock().unwrap_or_else(PoisonError::into_inner);
        match memo().as_deref().filter(|memo| memo.fingerprint == statement.fingerprint) {
            Some(Memo { value: Some(value), steps, .. }) => {
                return self
                    .budget
                    .spend(if self.charges_memos { *steps as usize } else { 0 })
                    .map(|()| Term::Whole(value.clone()));
            }
            Some(Memo { steps, .. }) if *steps >= self.budget.remaining() => {
                self.budget.spend((*steps as usize).saturating_add(1))?
            }
            _ => {}
        }
        let (before, remaining) = (self.budget.spent(), self.budget.remaining());
        let value = self.define(index, signature).and_then(|term| self.detached(term, &signature.context));
        let steps = match &value {
            Ok(_) => self.budget.spent() - before,
            Err(Error::Limit(Resource::Steps, _)) if self.budget.remaining() == 0 => remaining,
            Err(_) => return value.map(Term::Whole),
        };
        *memo() =
            Some(Box::new(Memo { fingerprint: statement.fingerprint, value: value.clone().ok(), steps }));
        value.map(Term::Whole)
    }

    fn define(&mut self, index: usize, signature: &Arc<Signature>) -> Result<Term> {
        let statement = &self.document.statements[index];
        if let Some((_, Ok(imported))) =
            statement.outcome.as_ref().and_then(|outcome| outcome.import.as_ref())
        {
            return Ok(Term::Whole(imported.item.clone().into()));
        }
        if statement.kind == Kind::Automaton {
            let (automaton, _) = self.block(index)?;
            if signature.constant.is_none() {
                Need::Valid.establish(&automaton, self.budget).map_err(|error| {
                    located(error, |error| {
                        Diagnostic::new(
                            Code::InvalidAutomaton,
                            statement.name().unwrap_or(statement.span),
                            error.to_string(),
                        )
                    })
                })?;
            }
            return Ok(Term::Whole(Value::Automaton(automaton)));
        }
        let reading = self.document.read_syntax(self.text, index, false, &mut Vec::new());
        let body =
            reading.bodies.last().ok_or_else(|| no_value(statement.span, "its definition has an error"))?;
        let types = if body.tree.has_calls {
            self.types(index, body, body.tree.root(), Role::Definition)?.0
        } else {
            Types::default()
        };
        self.evaluate(
            index,
            body,
            body.tree.root(),
            &types,
            Shape::of(body, body.tree.root(), Role::Definition, signature),
        )
    }

    fn types(&self, index: usize, body: &Body, root: NodeId, role: Role) -> Result<(Types, Arc<Signature>)> {
        let (document, mut diagnostics) = (self.document, Vec::new());
        let (statement, tree) = (&document.statements[index], &body.tree);
        let known = |name: &str| document.statements[document.referent(index, name)?].signature(0).cloned();
        let scope = &document.scopes[statement.scope];
        if scope.spelling.is_broken || scope.semiring.is_none() && role != Role::Operand {
            return Err(no_value(tree.nodes()[root].span, "a directive above it has an error"));
        }
        let mut typing = Typing {
            text: self.text,
            statement,
            scope,
            body,
            known: &known,
            diagnostics: &mut diagnostics,
            types: Types::default(),
            better_semiring: None,
        };
        if let Some(signature) = typing.signature(root, role) {
            return Ok((typing.types, signature));
        }
        let undefined = tree
            .subtree(root)
            .find(|&id| tree.nodes()[id].kind == NodeKind::Name && known(tree.text(id)).is_none());
        Err(match (diagnostics.into_iter().find(Diagnostic::is_error), undefined) {
            (Some(error), _) => error.into(),
            (None, Some(id)) => {
                no_value(tree.nodes()[id].span, &format!("`${}` has no value", excerpt(tree.text(id))))
            }
            (None, None) => Diagnostic::new(
                Code::Syntax,
                tree.nodes()[root].span,
                "this part of the expression has an error",
            )
            .into(),
        })
    }

    /// The value of a subexpression of the statement at `index`.
    pub(super) fn value(&mut self, index: usize, body: &Body, root: NodeId, role: Role) -> Result<Value> {
        let ((types, signature), tree) = (self.types(index, body, root, role)?, &body.tree);
        let names = tree.subtree(root).filter(|&id| tree.nodes()[id].kind == NodeKind::Name);
        self.prepare(
            names.filter_map(|id| self.document.referent(index, tree.text(id))).collect::<Vec<_>>(),
        )?;
        let term = self.evaluate(index, body, root, &types, Shape::of(body, root, role, &signature))?;
        self.detached(term, &signature.context)
    }

    /// A label of the block at `index`, with Kleene's operators only, in the arena `pool`.
    pub(super) fn label(&mut self, index: usize, body: &Body, pool: usize) -> Result<ExprId> {
        let root = body.tree.root();
        let types = if body.tree.has_calls {
            self.types(index, body, root, Role::Label)?.0
        } else {
            Types::default()
        };
        let context = self.arenas[pool].context().clone();
        match self.evaluate(index, body, root, &types, Shape::In(pool))? {
            Term::Pooled(_, label) if self.arenas[pool].is_plain(label) => Ok(label),
            term => {
                let plain =
                    item(&self.detached(term, &context)?)?.to_expression(self.budget)?.plain(self.budget)?;
                copy(plain.0.arena(), plain.0.root(), &mut *self.arenas[pool])
            }
        }
    }
}
